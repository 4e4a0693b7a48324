"""Groups of works, and the characters of a play."""

import unicodedata

import pytest
from samples import tei, zipf_text

import vocabgrowth as vg


def groups(source, **options):
    return {text.name: text.works for text in vg.compare(source, **options).texts}


def test_folders_of_the_same_name_are_not_pooled(write, tmp_path):
    for seed, name in enumerate(["hugo/txt/a", "hugo/txt/b", "zola/txt/a", "sand/c"]):
        write(zipf_text(300, seed), f"all/{name}.txt")
    assert groups(tmp_path / "all", by="folder") == {"hugo/txt": 2, "sand": 1, "zola/txt": 1}


def test_two_unicode_spellings_of_a_name_are_one_author(write):
    spellings = [unicodedata.normalize(form, "Molière") for form in ("NFC", "NFD")]
    paths = [write(zipf_text(300, n), f"{name}_{n}.txt") for n, name in enumerate(spellings)]
    table = "file,author\n" + "".join(
        f"{p.name},{n}\n" for p, n in zip(paths, spellings, strict=True)
    )
    assert groups(paths, by="author") == {"Molière": 2}
    assert groups(paths, metadata=write(table, "list.csv")) == {"Molière": 2}
    assert groups(dict(zip(spellings, paths, strict=True))) == {"Molière": 2}


@pytest.fixture
def play(write):
    turns = [("Ada", 400, 1.5), ("Otto", 600, 2.2), ("Page", 20, 2), ("ADA", 400, 1.5)]
    speeches = (
        f"<sp><speaker>{name}</speaker><p>{zipf_text(size, seed, exponent)}</p></sp>"
        for seed, (name, size, exponent) in enumerate(turns)
    )
    return write(tei("".join(speeches)), "play.xml")


def test_the_characters_of_a_play_are_compared(play):
    result = vg.compare(play, by="speaker")
    assert [(text.name, text.tokens) for text in result.texts] == [("Ada", 800), ("Otto", 600)]
    assert result.texts[0].types == vg.count(play, character="Ada").types
    assert "under 500 tokens were left out: Page" in result.warnings[0]
    assert "author" not in result.answer()
    assert len(vg.compare(play, by="speaker", length=20).texts) == 3


def test_a_text_without_speakers_cannot_be_compared_by_them(write):
    with pytest.raises(vg.InputError, match="no speakers"):
        vg.compare(write(zipf_text(300)), by="speaker")
