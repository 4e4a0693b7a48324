import inspect
import re
import threading

import numpy as np
import pytest
from mypy import api as mypy
from samples import ROOT, zipf_text

import vocabgrowth as vg
from vocabgrowth.api.forecasts import ForecastOptions
from vocabgrowth.settings import Options

TEXT = vg.Text("The geese, the Geese and l’oie ran 12 miles.")
TAKE_SOURCES = [
    vg.count, vg.tokens, vg.fit, vg.forecast, vg.backtest, vg.richness, vg.indices, vg.compare,
    vg.authorship, vg.report,
]  # fmt: skip


def words(source=TEXT, **options):
    return " ".join(vg.tokens(source, **options))


def test_the_tokens_of_a_function_count_as_they_stand():
    assert words(tokenizer=str.split) == TEXT.text
    assert words(tokenizer=lambda text: iter(text.upper().split(" ")[:2])) == "THE GEESE,"
    assert "tokeniser str.split(); " in str(vg.count(TEXT, tokenizer=str.split))


def test_a_function_lemmatises_each_type_once_in_each_count():
    lemmas, asked = {"geese": "Goose"}, []

    def lemma(word):
        asked.append(word)
        return lemmas.get(word)

    assert vg.count([TEXT, TEXT], lemmatizer=lemma, lang="en").word_counts()["Goose"] == 4
    assert len(asked) == len(set(asked)) == 6
    lemmas["geese"] = "gander"
    assert vg.count({"geese": 2, "gander": 1}, lemmatizer=lemma).word_counts() == {"gander": 3}


def test_functions_reach_other_processes_or_say_that_they_cannot(write):
    paths = [write(zipf_text(500, seed), f"{seed}.txt") for seed in range(3)]
    options = {"tokenizer": lambda text: text.split()[1:], "lemmatizer": lambda word: word[:3]}
    assert vg.count(paths, jobs=2, **options) == vg.count(paths, **options)
    lock = threading.Lock()
    assert vg.count(paths, tokenizer=lambda text: lock and text.split()).tokens == 1500
    with pytest.raises(vg.InputError, match="cannot be sent"):
        vg.count(paths, tokenizer=lambda text: lock and text.split(), jobs=2)


def test_a_profile_records_a_function_and_refuses_another(tmp_path):
    profile = vg.count(TEXT, tokenizer=lambda text: text.split(), stop_words=["geese"])
    profile.save(tmp_path / "a.vgp", words=False)
    assert vg.count(tmp_path / "a.vgp", stop_words=["Geese"]).provenance == profile.provenance
    assert "geese" not in str(profile.provenance.to_dict())
    for options in ({"tokenizer": lambda text: [text]}, {"stop_words": ["the"]}):
        with pytest.raises(vg.InputError, match="already counted"):
            vg.count(profile, **options)


def test_only_the_users_own_stop_words_are_dropped():
    assert words(stop_words=["THE", "l'"], lang="fr") == "geese geese and oie ran miles"
    assert words(stop_words=iter(["ran"]), drop_stop_words=True, lang="en") == (
        "geese geese l'oie miles"
    )
    assert words(stop_words={"goose"}, lemmas=True, lang="en").startswith("the the and")
    assert words(stop_words=[]) == words()
    assert "a stop list of 1." in str(vg.count({"the": 9, "oak": 1}, stop_words=["the"]))


@pytest.mark.parametrize(
    "content",
    [
        "the\nété\n#tag\n",
        "\ufeffThe\r\nE\u0301te\u0301 \r\n\r\n#tag",
        "# Function words\nthe | the oak\nété  # oak\n#tag",
        '"the", "été";#tag'.encode("cp1252"),
        "the\tété #tag".encode("utf-16"),
    ],
)
def test_a_file_of_stop_words_however_it_was_saved(write, content):
    tokens = vg.Text(tokens=["the", "oak", "Été", "#tag", "words"])
    assert words(tokens, stop_words=write(content)) == "oak words"


def test_a_file_of_stop_words_in_a_doubtful_encoding_is_warned_of(write):
    path = write("été\n寡贰毫督\n".encode("gbk"))
    for function in (vg.count, vg.compare):
        assert "accents may be wrong" in function(TEXT, stop_words=path).warnings[0]


@pytest.mark.parametrize("function", TAKE_SOURCES)
def test_every_option_is_a_keyword_of_every_function(function):
    parameters = inspect.signature(function).parameters
    assert set(Options.__annotations__) < set(parameters)
    assert all(f"\n{name}\n" in function.__doc__ for name in Options.__annotations__)
    with pytest.raises(TypeError, match=r"no keyword 'lemas'\. Did you mean `lemmas=`"):
        function("absent.txt", lemas=True)


def test_the_overloads_of_forecast_have_all_its_keywords():
    targets = {"source", "to", "gamma", "more", "vocabulary"}
    assert set(inspect.signature(vg.forecast).parameters) - targets == set(
        ForecastOptions.__annotations__
    )


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"famly": "poisson"}, "Did you mean `family=`?"),
        ({"language": "fr"}, "Did you mean `lang=`?"),
        ({"zzz": 1}, "See help(vg.fit)"),
        ({"family": "poison"}, "Did you mean 'poisson'?"),
        ({"drop_stop_words": ["the"]}, "Give words of your own as `stop_words=`"),
        ({"stop_words": True}, "give `drop_stop_words=True`"),
        ({"stop_words": "english"}, "use `drop_stop_words=True`"),
        ({"stop_words": [1]}, "a list of strings"),
        ({"lemmas": "spacy"}, "Give a lemmatiser as `lemmatizer=`"),
        ({"numbers": "False"}, "takes True or False, not 'False'"),
        ({"tau": 4.5}, "takes a whole number, not 4.5"),
        ({"tau": True}, "takes a whole number"),
        ({"penalty": "9"}, "takes a number"),
        ({"progress": True}, "takes a function"),
        ({"lang": "xx"}, "not a known language"),
        ({"lang": "xyz"}, "not a known language"),
        ({"lang": "jp"}, "Did you mean 'ja'?"),
        ({"jobs": 0}, "`jobs=` must be 1 or more"),
        ({"tokenizer": str.split, "numbers": True}, "Leave `numbers=` out"),
    ],
    ids=str,
)
def test_a_bad_option_is_refused_even_for_a_spectrum(options, advice):
    with pytest.raises(vg.InputError, match=re.escape(advice)):
        vg.fit(vg.Spectrum({1: 118, 2: 74, 3: 44}), **options)


@pytest.mark.parametrize(
    "options",
    [{"tokenizer": str.lower}, {"tokenizer": len}, {"tokenizer": str.encode}, {"lemmatizer": list}],
)
def test_a_function_that_returns_the_wrong_thing_is_refused(options):
    with pytest.raises(vg.InputError, match="must return"):
        vg.count(TEXT, **options)


def test_values_that_stand_for_the_right_type_are_taken(tartuffe):
    plain = vg.backtest(tartuffe, steps=2, fixed_taus=[3], level=0.5)
    loose = vg.backtest(
        tartuffe, steps=2.0, fixed_taus=np.array([3]), level=np.float32(0.5), seed=np.int64(0),
        lemmas=np.False_, numbers=0, speakers=None, progress=False,
    )  # fmt: skip
    assert loose.to_dict() == plain.to_dict()
    assert all(vg.count(TEXT, lang=code).tokens for code in ("grc", "oc", "en-GB", "French", "und"))


def test_mypy_checks_the_keywords(write, monkeypatch):
    right = [
        'vg.forecast(vg.Text("a"), gamma=2, tokenizer=str.split, method="paper").expected + 1',
        'vg.compare({"a": ["b.txt"], "c": open("d.txt")}, stop_words={"the"}).length + 1',
    ]
    wrong = [
        'vg.fit("a", famly="poisson")',
        'vg.count("a", drop_stop_words=["the"])',
        'vg.forecast("a", level="high")',
        'vg.indices("a", lang=3)',
    ]
    program = write("\n".join(["import vocabgrowth as vg", *right, *wrong]), "program.py")
    monkeypatch.chdir(ROOT)
    output, _, _ = mypy.run([str(program)])
    assert {int(line) for line in re.findall(r"program\.py:(\d+): error", output)} == {4, 5, 6, 7}
