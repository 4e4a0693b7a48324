"""Spreadsheets, Parquet, tar archives and matrices of counts."""

import struct

import pandas as pd
import pyarrow as pa
import pytest
from format_samples import MATRIX, ods, parquet, tar
from samples import zipf_words

import vocabgrowth as vg
from vocabgrowth import budget


def row(*cells, times=1):
    written = "".join(cell if "<" in cell else f"<cell><p>{cell}</p></cell>" for cell in cells)
    padding = '<cell number-columns-repeated="16000"/>'
    return f'<table-row number-rows-repeated="{times}">{written}{padding}</table-row>'


def test_a_word_list_in_ods(write):
    shown = '<cell value="1200"><p>1.2k</p><annotation><p>check</p></annotation></cell>'
    rows = row("word", "count") + row("the", shown) + row("oar", "2", times=2) + row("eel", "1")
    counts = vg.count(write(ods(rows + row(times=1_000_000)))).word_counts()
    assert counts == {"the": 1200, "oar": 4, "eel": 1}


def test_text_in_ods(read):
    assert (
        read(ods(row("text") + row("<cell><p>The<s/>oar</p><p>slid</p></cell>"))) == "the oar slid"
    )


@pytest.mark.parametrize(
    "rows", [row("a", "1", times=10**12), row('<cell number-columns-repeated="9999999999"/>', "1")]
)
def test_repetition_in_ods_is_bounded(read, rows):
    with pytest.raises(vg.InputError, match="expands to over"):
        read(ods(rows))


def test_parquet(write, read):
    texts = {"id": [1, 2, 3], "text": ["The oar slid away", None, "We must swim for it"]}
    assert read(parquet(texts)) == "the oar slid away we must swim for it"
    counts = {"count": [12.0, 3.0, 1.0], "word": ["the", "oar", "eel"]}
    assert vg.count(write(parquet(counts))).word_counts() == {"the": 12, "oar": 3, "eel": 1}


def test_a_value_that_parquet_stores_once_is_bounded(read, monkeypatch):
    monkeypatch.setattr(budget, "FREE_BYTES", 1_000_000)
    with pytest.raises(vg.InputError, match="expands to over"):
        read(parquet({"text": ["row on " * 1000] * 1000}))


@pytest.mark.parametrize("mode", ["w", "w:gz", "w:xz"])
def test_a_tar_archive_is_read_as_a_folder_is(write, mode):
    members = {"./b/10.txt": "ten", "./b/2.txt": "two", "README": "about", "b/._2.txt": "\0"}
    profile = vg.count(write(tar(members | {"b/3.txt": None}, mode)))
    assert profile.words == ("two", "ten")
    assert "b/3.txt" in profile.warnings[0]
    assert "README" in profile.warnings[1]


@pytest.mark.parametrize("length", [600, 1024, 1100])
def test_a_tar_archive_that_is_cut_short_is_refused(read, length):
    with pytest.raises(vg.InputError, match="truncated or damaged"):
        read(tar({"a.txt": "one " * 100, "b.txt": "two"})[:length])


def test_zstandard_may_open_with_a_frame_to_skip(read):
    skipped = struct.pack("<II", 0x184D2A5B, 2) + b"ab"
    assert read(skipped + pa.compress(b"row on", "zstd", asbytes=True)) == "row on"


@pytest.mark.parametrize(
    "text",
    [
        MATRIX,
        "Fenland study\n\n,Ada,Otto\nthe,12,9\noar,0,2\nmill,1,0\nweir,1,1\n",
        "Ada\tOtto\nthe\t12\t9\noar\t0\t2\nmill\t1\tNA\nweir\t1\t1\n",
        "word;Ada;Otto;Total\nthe;12;9;21\noar;;2;2\nmill;1;0;1\nweir;1;1;2\nTotal;14;12;26\n",
    ],
)
def test_a_matrix_has_a_text_in_each_column(write, text):
    path = write(text)
    assert vg.count(path).word_counts() == {"the": 21, "oar": 2, "weir": 2, "mill": 1}
    chosen = vg.count(path, format="matrix", count_column="Otto")
    assert chosen.word_counts() == {"the": 9, "oar": 2, "weir": 1}
    assert vg.count(path, count_column="Otto").word_counts() == chosen.word_counts()


@pytest.mark.parametrize("across", [False, True])
def test_the_texts_of_a_matrix_are_compared_as_lists_are(write, across):
    texts = {"Ada": zipf_words(3000, 1), "Otto": zipf_words(2000, 2, 1.5)}
    frame = pd.DataFrame({name: pd.Series(words).value_counts() for name, words in texts.items()})
    frame = frame.fillna(0).astype(int)
    found = vg.compare(write((frame.T if across else frame).to_csv(), "m.csv")).to_dict()["texts"]
    expected = {(name, len(words), len(set(words))) for name, words in texts.items()}
    assert {(text["name"], text["tokens"], text["types"]) for text in found} == expected


def test_a_matrix_of_shares_is_refused(read):
    with pytest.raises(vg.InputError, match="relative frequencies"):
        read(MATRIX.replace("12 9", "5.25 4.5"))


def test_a_list_with_more_figures_is_no_matrix(write):
    text = "word,freq,range\nthe,12,2\noar,2,0\nmill,1,1\n"
    assert vg.count(write(text)).tokens == 15


def test_a_frequency_list_with_its_counts_first(write):
    assert vg.count(write("f\ttype\n9\toar\n2\teel\n1\tfen\n1\tmud\n")).tokens == 13


def test_an_empty_column_of_text_does_not_make_a_word_list(read):
    with pytest.raises(vg.InputError, match="nothing in its column 'text'"):
        read("n,character,text\n1,Ada,\n2,Otto,\n", "lines.csv")
