import sys

import pytest
from samples import SHARED, zipf_text

import vocabgrowth as vg
from vocabgrowth.words import frontends, lemmas

TEXT = "The geese didn't stay. They were flying home—quickly."


@pytest.mark.parametrize("tokenizer", ["nltk", "spacy"])
def test_tokenisers(read, tokenizer):
    assert read(TEXT, tokenizer=tokenizer) == "the geese did n't stay they were flying home quickly"


@pytest.mark.parametrize("tokenizer", ["nltk", "spacy"])
def test_there_is_no_limit_on_length(write, tokenizer):
    text = ("lengthiness " * 99 + "ends. ") * 900
    assert len(text) > 1_000_000
    assert vg.count(write(text), tokenizer=tokenizer, lang="en").word_counts() == {
        "lengthiness": 89_100,
        "ends": 900,
    }


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"lemmas": True}, "le cheval manger le pomme"),
        ({"lemmatizer": "spacy"}, "le cheval manger le pomme"),
        ({"lemmatizer": "snowball"}, "le cheval mang le pomm"),
        ({"drop_stop_words": True}, "chevaux mangeaient pommes"),
    ],
)
def test_lemmas_stems_and_stop_words(read, options, expected):
    assert read("Les chevaux mangeaient les pommes.", lang="fr", **options) == expected


def test_a_lemmatiser_runs_once_for_each_type(write, monkeypatch):
    asked = []
    monkeypatch.setitem(lemmas.LEMMATIZERS, "probe", lambda _: lambda w: asked.append(w) or [w])
    paths = [write(zipf_text(500, seed), f"{seed}.txt") for seed in (1, 2)]
    assert vg.count(paths, lemmatizer="probe", lang="en").types == len(asked)


def test_an_installed_pipeline_lemmatises_and_finds_names(read, tmp_path):
    import spacy

    pipeline = spacy.blank("en")
    ruler = pipeline.add_pipe("attribute_ruler")
    ruler.add([[{"LOWER": "geese"}]], {"LEMMA": "goose"})
    ruler.add([[{"LOWER": "ada"}]], {"POS": "PROPN"})
    pipeline.to_disk(tmp_path / "model")
    options = {"spacy_model": str(tmp_path / "model"), "lemmas": True, "drop_names": True}
    assert read("Ada fed the geese.", **options) == "fed the goose"


def test_names_are_told_by_their_capitals(read, write):
    text = "Then I saw Tabitha. Tabitha's hope rose, and Hope came."
    assert read(text, drop_names=True, lang="en") == "then i saw hope rose and hope came"
    with pytest.raises(vg.InputError, match="capitalises every noun"):
        vg.count(write("Der Hund sah Anna."), drop_names=True, lang="de")


def test_a_missing_model_gives_the_command_that_installs_it(read):
    with pytest.raises(vg.InputError, match="python -m spacy download xx_absent"):
        read(TEXT, spacy_model="xx_absent")


def test_a_missing_extra_gives_the_command_that_installs_it(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "spacy", None)
    frontends._blank.cache_clear()
    with pytest.raises(vg.InputError, match="pip install spacy"):
        read(TEXT, tokenizer="spacy")


def test_a_language_without_lemmas_is_named(read):
    with pytest.raises(vg.InputError, match=r"sample\.txt cannot be lemmatised.*'zu'"):
        read(TEXT, lemmas=True, lang="zu")


@pytest.mark.shared
@pytest.mark.parametrize("lemmatizer", ["simplemma", "spacy"])
def test_tartuffe_by_lemma(lemmatizer):
    path = SHARED / "texts/moliere/13-tartuffe.xml"
    result = vg.backtest(path, lemmatizer=lemmatizer, steps=2)
    assert 1700 < result.types < 2100
    half = result.rows[0]
    assert half["lower"] < result.types < half["upper"]
    assert abs(half["error"]) < 0.07  # Measured: +5.2% and +6.1%
