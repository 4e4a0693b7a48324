"""Every kind of source gives the counts of the same text."""

import gzip
import io
from collections import Counter

import nltk
import numpy as np
import pandas as pd
import pytest
import spacy
from nltk.corpus.reader import PlaintextCorpusReader, TaggedCorpusReader
from nltk.corpus.util import LazyCorpusLoader
from samples import SHARED, tei, zipf_text, zipf_words
from scipy.sparse import csr_matrix
from spacy.tokens import Doc

import vocabgrowth as vg


@pytest.fixture
def corpus_folder(tmp_path, monkeypatch):
    """NLTK reads only from the folders on its path."""
    monkeypatch.setattr(nltk.data, "path", [*nltk.data.path, str(tmp_path)])
    return tmp_path


def runs(tokens, size):
    return [tokens[start : start + size] for start in range(0, len(tokens), size)]


def lines(tokens, size):
    return [" ".join(run) for run in runs(tokens, size)]


def matrix(tokens):
    words = sorted(set(tokens))
    rows = [Counter(run) for run in runs(tokens, 1000)]
    return np.array([[row[word] for word in words] for row in rows]), words


def saved(folder, name, text):
    (folder / name).write_text(text, "utf-8")
    return str(folder)


IN_ORDER = {
    "string": lambda t, _: vg.Text(" ".join(t)),
    "tokens": lambda t, _: vg.Text(tokens=iter(t)),
    "text stream": lambda t, _: io.StringIO(" ".join(t)),
    "compressed stream": lambda t, _: io.BytesIO(gzip.compress(" ".join(t).encode("utf-16"))),
    "Series of lines": lambda t, _: pd.Series(lines(t, 9)),
    "Series of works": lambda t, _: pd.Series(lines(t, 1000)),
    "Series of lists": lambda t, _: pd.Series(runs(t, 1000)),
    "DataFrame": lambda t, _: pd.DataFrame({"year": 1669, "Text": lines(t, 9)}),
    "Doc": lambda t, _: Doc(spacy.blank("fr").vocab, words=t),
    "Docs": lambda t, _: (Doc(spacy.blank("xx").vocab, words=run) for run in runs(t, 5000)),
    "nltk.Text": lambda t, _: nltk.Text(t),
    "plain reader": lambda t, f: PlaintextCorpusReader(saved(f, "a.txt", " ".join(t)), ["a.txt"]),
    "tagged reader": lambda t, f: TaggedCorpusReader(
        saved(f, "a.pos", " ".join(f"{word}/NN" for word in t)), ["a.pos"]
    ),
    "groups": lambda t, _: {"a": vg.Text(tokens=t[:9]), "b": [vg.Text(tokens=t[9:])]},
    "pattern": lambda t, f: saved(f, "a.txt", " ".join(t)) + "/**/*.t?t",
}
AS_COUNTS = {
    "Counter": lambda t, _: Counter(t),
    "FreqDist": lambda t, _: nltk.FreqDist(t),
    "dict": lambda t, _: {word: float(count) for word, count in Counter(t).items()} | {"nil": 0},
    "Series of counts": lambda t, _: pd.Series(t).value_counts(),
    "word list": lambda t, _: pd.Series(t).value_counts().reset_index(),
    "unnamed word list": lambda t, _: pd.DataFrame(Counter(t).items()),
    "indexed word list": lambda t, _: pd.Series(t).value_counts().to_frame().assign(share=0.5),
    "matrix": lambda t, _: matrix(t),
    "sparse matrix": lambda t, _: (
        csr_matrix(matrix(t)[0]),
        {word: column for column, word in reversed(list(enumerate(matrix(t)[1])))},
    ),
    "matrix as a DataFrame": lambda t, _: pd.DataFrame(matrix(t)[0], columns=matrix(t)[1]),
}
KINDS = IN_ORDER | AS_COUNTS


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_gives_the_same_words(kind, corpus_folder):
    tokens = [word.replace("e", "é") for word in zipf_words(3000)]
    profile = vg.count(KINDS[kind](tokens, corpus_folder), lang="fr")
    assert profile.word_counts() == Counter(tokens)
    assert (profile.ordered, profile.warnings) == (kind in IN_ORDER, ())
    if profile.ordered:
        assert list(vg.tokens(KINDS[kind](tokens, corpus_folder), lang="fr")) == tokens


@pytest.mark.shared
@pytest.mark.parametrize("kind", KINDS)
def test_tartuffe_by_each_kind(kind, corpus_folder):
    tokens = list(vg.tokens(SHARED / "texts/moliere/13-tartuffe.xml", tokenizer="letters"))
    profile = vg.count(KINDS[kind](tokens, corpus_folder))
    assert (profile.tokens, profile.types) == (18_083, 2817)


@pytest.mark.parametrize(
    "function", [vg.fit, vg.forecast, vg.backtest, vg.richness, vg.indices, vg.compare]
)
def test_every_function_gives_for_a_string_what_it_gives_for_its_file(function, write):
    text = zipf_text(2000)
    from_file, from_memory = function(write(text, "a.txt")), function(vg.Text(text, name="a"))
    assert from_memory.table() == from_file.table()


def test_a_string_is_read_as_a_file_would_be_but_never_as_a_table():
    assert vg.count(vg.Text(tei("<p>Été <note>x</note></p>")), encoding="cp1252").words == ("été",)
    assert vg.count(vg.Text("oak 12\nash 7\nelm 3\n")).tokens == 3
    assert "1 source of text in memory" in str(vg.count(vg.Text("oak")))
    with pytest.raises(vg.InputError, match="the text is empty of words"):
        vg.count(vg.Text(""))


def test_tokens_count_as_they_stand_and_can_be_counted_twice():
    text = vg.Text(tokens=(token for token in ["New York", "The", "the", ",", "", "12"]))
    assert vg.count(text).words == vg.count(text).words == ("New York", "The", "the", ",", "12")
    assert "Left out: empty tokens" in str(vg.count(text))
    assert (
        vg.count([vg.Text(tokens=line.split()) for line in ("le roi de", "the of")]).warnings == ()
    )
    assert "tokeniser was not applied" in vg.count(text, tokenizer="letters").warnings[0]


def test_an_open_file_is_read_from_where_it_stands_and_left_open(write):
    path = write("Préface\ncafé thé café".encode("cp1252"))
    with path.open(encoding="cp1252") as stream:
        assert vg.count(stream, encoding="koi8-r").words == ("préface", "café", "thé")
        with pytest.raises(vg.InputError, match="already been read to its end"):
            vg.count(stream)
        stream.seek(0)
        next(stream)
        rest = vg.count(stream)
    assert (rest.name, rest.tokens) == (str(path), 3)
    assert "only the rest" in rest.warnings[0]
    with pytest.raises(vg.InputError, match="cannot be read"):
        vg.count(stream)
    with path.open(encoding="utf-8") as stream, pytest.raises(vg.InputError, match='with "rb"'):
        vg.count(stream)


def test_a_mapping_with_integer_keys_is_a_spectrum():
    assert vg.count(Counter({1: 118, 2: 74})).tokens == 266
    assert vg.count({1: 118, 2: 74}, tokenizer="letters").types == 192
    assert vg.count({"1": 118, "2": 74}).tokens == 192
    assert "`lemmas=` was not applied" in vg.count({1: 118, 2: 74}, lemmas=True).warnings[0]


def test_rows_are_documents_if_they_are_long_or_named():
    def documents(source):
        return [document.name for document in vg.count(source).documents]

    works = [zipf_text(600, seed) for seed in range(2)]
    assert documents(pd.Series(["oak ash", None, "elm"])) == ["the Series"]
    assert documents(pd.Series({"A/B.txt": "oak ash", "C": "elm"})) == ["A/B.txt", "C"]
    assert documents(pd.Series(works)) == ["the Series#1", "the Series#2"]
    titles = ["The Long Way to the Sea", "A Tale of Some Length"]
    assert documents(pd.DataFrame({"title": titles, "prose": works})) == titles
    assert vg.count(pd.Series([works[0], None])).warnings == ("the Series#2 holds no words.",)


def test_a_table_of_speeches_has_its_characters():
    play = pd.DataFrame({"speaker": ["Ada", "Otto", "Ada"], "line": ["Go on", "No", "Go"]})
    assert vg.count(play, character="ada").word_counts() == {"go": 2, "on": 1}
    assert vg.count(play, text_column="speaker").word_counts() == {"ada": 2, "otto": 1}


def test_a_series_of_paths_is_still_read_as_files(write):
    paths = [str(write("oak ash", f"my {name}.txt")) for name in "ab"]
    assert vg.count(pd.Series(paths)).word_counts() == {"oak": 2, "ash": 2}
    with pytest.raises(vg.InputError, match="does not exist"):
        vg.count(pd.Series(["plays/a.txt", "plays/b.txt"]))


def test_a_doc_brings_its_lemmas_and_names():
    vocab, words = spacy.blank("en").vocab, ["Ada", "saw", "\n", "Geese", "."]
    doc = Doc(
        vocab, words, lemmas=["Ada", "saw", "", "gander", "."], pos="PROPN NOUN X NOUN X".split()
    )
    assert list(vg.tokens(doc)) == ["ada", "saw", "geese"]
    assert list(vg.tokens(doc, lemmas=True, drop_names=True)) == ["saw", "gander"]
    assert list(vg.tokens(doc[3:], lemmas=True)) == ["gander"]
    assert "lemmas from simplemma" in str(vg.count(Doc(vocab, words), lemmas=True))
    with pytest.raises(vg.InputError, match="names cannot be recognised"):
        vg.count(Doc(vocab, words), drop_names=True)


def test_a_corpus_reader_gives_a_document_for_each_file(corpus_folder, write):
    write("Ada/NP-TL don't/DO* go/VB ./.", "a.pos")
    write("Go/VB", "b.pos")
    reader = TaggedCorpusReader(str(corpus_folder), r".*\.pos")
    assert vg.count(reader).documents == (("a.pos", 3), ("b.pos", 1))
    assert vg.count(reader, drop_names=True).word_counts() == {"go": 2, "don't": 1}
    write("Don't go", "corpora/tales/a.txt")
    not_yet_loaded = LazyCorpusLoader("tales", PlaintextCorpusReader, r".*")
    assert vg.count(not_yet_loaded).words == ("don't", "go")


def test_a_word_list_may_hold_phrases_or_be_headed_text():
    for heading, entry in (("word", "in the oak"), ("text", "Oak")):
        assert vg.count(pd.DataFrame({heading: [entry], "count": [3]})).word_counts() == {entry: 3}
    assert vg.count(pd.DataFrame({"tweet": ["in the oak"], "tokens": [9]})).tokens == 3


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (None, "cannot be None"),
        (b"oak", "io.BytesIO"),
        ([3, 1, 1], "Spectrum.from_counts"),
        ({"Ada": []}, "No source was given for Ada"),
        ({"oak": 1.5}, "raw counts"),
        ({"oak": -1}, "raw counts"),
        ({"oak": 1, 2: 1}, "2 where a word should be"),
        (Counter(), "empty of words"),
        (pd.Series([3, 1]), "two ways"),
        (pd.DataFrame(), "is empty"),
        (pd.DataFrame({"m": [1, 2, 3], "Vm": [9, 4, 2]}), "is ambiguous"),
        (pd.DataFrame({"fr": ["un deux trois"], "en": ["one two three"]}), "`text_column=`"),
        (pd.DataFrame({"title": ["On the Sea"], "path": ["a/b.txt"]}), "is ambiguous"),
        (pd.DataFrame({"path": ["a/b.txt"]}), "has file names"),
        (pd.DataFrame({"mot_cle": ["oak", "ash"], "hits": [3, 1], "rank": [1, 2]}), "is ambiguous"),
        (pd.DataFrame({"trigram": ["in the oak"], "count": [3]}), "is ambiguous"),
        (pd.DataFrame({"author": ["Ada"], **dict.fromkeys("abcdefghijklmn", 1)}), "is ambiguous"),
        (pd.DataFrame({"tag": ["N"], "count": [3]}, index=["oak"]), "is ambiguous"),
        (pd.Series([None, None]), "empty of words"),
        (np.ones((2, 3)), r"pair \(matrix, vocabulary\)"),
        ((np.ones((2, 3)), ["oak", "ash"]), "Transpose it"),
        ((np.ones((1, 2)), {"oak", "ash"}), "order of the columns"),
        ((np.ones((1, 2)), {"oak": 5, "ash": 9}), "order of the columns"),
        ((np.full((1, 2), 0.7), ["oak", "ash"]), "raw counts"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_counted_is_refused_with_its_cause(source, cause):
    with pytest.raises(vg.InputError, match=cause):
        vg.count(source)


@pytest.mark.parametrize(
    "arguments",
    [{}, {"text": "a", "tokens": []}, {"text": ["a"]}, {"tokens": "a b"}, {"tokens": [["a"]]}],
)
def test_a_text_takes_a_string_or_a_list_of_strings(arguments):
    with pytest.raises(vg.InputError, match="tokens="):
        vg.Text(**arguments)


@pytest.mark.parametrize("options", [{"drop_names": True}, {"character": "Ada"}])
def test_an_option_that_tokens_cannot_serve_is_refused(options):
    with pytest.raises(vg.InputError, match=r"cannot be (found|recognised)"):
        vg.count(vg.Text(tokens=["Ada", "went"]), **options)


@pytest.mark.parametrize(
    "text",
    [
        zipf_text(50_000),
        " ".join(zipf_words(50_000)),
        "See http://example.invalid/a for more.",
        "To be, or not to be?",
        "Ça / là\0",
        "水" * 200,
        ["the", "otter"],
    ],
    ids=range(7),
)
def test_a_text_mistaken_for_a_path_gets_a_short_message(text):
    with pytest.raises(vg.InputError, match=r"vg\.Text") as caught:
        vg.forecast(text)
    assert len(str(caught.value)) < 300


def test_patterns_and_the_home_folder(write, tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    for name in ("10.txt", "2.txt", "deep/3.txt", ".hidden.txt", "~$2.txt", "[2].md", "2.md"):
        write("oak", f"plays/{name}")

    def names(source):
        return [name.split("plays/")[1] for name, _ in vg.count(source).documents]

    assert names("~/plays/*.txt") == ["2.txt", "10.txt"]
    assert names("~/plays/**") == names("~/plays")
    assert names("~/plays/[2].md") == ["[2].md"]
    with pytest.raises(vg.InputError, match=r"\*\.xml does not exist"):
        vg.count("~/plays/*.xml")
    vg.count("~/plays/2.txt").save("~/saved.vgp")
    assert vg.count(tmp_path / "saved.vgp").words == ("oak",)
