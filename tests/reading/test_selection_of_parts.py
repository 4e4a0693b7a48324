"""Overruling what counts: keep, drop, start, stop and split."""

import json
import unicodedata

import pytest
from samples import tei, zipf_text

import vocabgrowth as vg
from vocabgrowth.reading import blocks

pytestmark = pytest.mark.filterwarnings("ignore:.*may not be the author's")

BOOK = "\n\n\n\n\n".join(
    [
        "CONTENTS\n\nThe Heron 1\nThe Weir 9",
        "PREFACE\n\nalpha is here.",
        "THE HERON\n\nCHAPTER I\n\nbeta is here.\n\n[Footnote: gamma]\n\n"
        "CHAPTER II\n\ndelta is here.",
        "THE WEIR\n\nCHAPTER I\n\nepsilon is here, and\nthen the café shut: zeta.",
        "NOTES\n\neta is here.",
        "INDEX\n\ntheta, 3\nweirs, 9",
    ]
)
MARKERS = "alpha beta gamma delta epsilon zeta eta theta".split()


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "alpha beta delta epsilon zeta eta"),
        ({"keep": "all"}, "alpha beta gamma delta epsilon zeta eta theta"),
        ({"keep": "all", "drop": "index"}, "alpha beta gamma delta epsilon zeta eta"),
        ({"keep": ["Footnotes", "index"]}, "alpha beta gamma delta epsilon zeta eta theta"),
        ({"drop": ["preface", "notes"]}, "beta delta epsilon zeta"),
        ({"drop": "the heron"}, "alpha epsilon zeta eta"),
        ({"drop": "*heron*", "keep": "Chapter II"}, "alpha delta epsilon zeta eta"),
        ({"drop": "chapter i"}, "alpha delta eta"),
        ({"drop": "all", "keep": "The Heron"}, "beta delta"),
        ({"drop": "all", "keep": "preface"}, "alpha"),
        ({"drop": "body"}, "alpha eta"),
        ({"start_at": "The Weir"}, "epsilon zeta eta"),
        ({"start_at": "chapter ii", "stop_at": "Chapter I"}, "delta"),
        ({"stop_at": "And then, the CAFÉ"}, "alpha beta delta epsilon"),
        ({"start_at": "eta is"}, "eta"),
        ({"start_at": "Notes", "keep": "all"}, "eta theta"),
    ],
)
def test_each_option(read, options, expected):
    for text in (BOOK, unicodedata.normalize("NFD", BOOK)):
        assert [w for w in read(text, **options).split() if w in MARKERS] == expected.split()


def test_headings_count_in_prose_unless_they_are_dropped(read):
    assert "the heron chapter i beta" in read(BOOK)
    assert read(BOOK, drop="heading").startswith("alpha is here beta is here delta")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"drop": "prefase"}, "role or title 'prefase'. Did you mean 'preface'"),
        ({"drop": "all", "keep": "Heron"}, r'keep="\*Heron\*"'),
        ({"split_at": "Canto"}, "No section has the title 'Canto'"),
        ({"start_at": "omega"}, "sample.txt has no heading or phrase 'omega' to start at"),
        ({"start_at": "The Weir", "stop_at": "beta"}, "no heading or phrase 'beta' to stop at"),
        ({"drop": "speakers", "speakers": True}, "both kept and dropped"),
        ({"drop": " "}, "`drop=` was given an empty value"),
        ({"drop": "all"}, "All of it was left out: parts of the text itself"),
    ],
)
@pytest.mark.parametrize("function", [vg.count, vg.indices])
def test_what_cannot_be_done_is_refused(write, function, options, message):
    with pytest.raises(vg.InputError, match=message):
        function(write(BOOK), **options)


def test_what_only_some_files_have_is_no_error(write):
    paths = [write(BOOK), write("Just one line.", "line.txt")]
    warnings = vg.count(paths, drop=["The Heron", "errata"], stop_at="Notes").warnings
    assert any("line.txt has no heading or phrase 'Notes'" in warning for warning in warnings)
    assert any("role 'errata' was found to drop" in warning for warning in warnings)


def test_lists_and_tokens_have_no_sections():
    for source_in_memory in ({"heron": 3, "weir": 1}, vg.Text(tokens=["heron"])):
        assert "`drop=` was not applied" in vg.count(source_in_memory, drop="Canto").warnings[0]
        with pytest.raises(vg.InputError, match="no heading or phrase can be found"):
            vg.count(source_in_memory, start_at="heron")


def test_a_phrase_in_tagged_text(read):
    words = "".join(f'<w lemma="{w[:3]}">{w}</w>' for w in "rowing boats sank slowly".split())
    assert (
        read(tei(f"<p>{words}</p>"), lemmas=True, start_at="boats", stop_at="slowly") == "boa san"
    )


def names_and_lengths(path, **options):
    return [(d.name.rpartition("/")[2], d.tokens) for d in vg.count(path, **options).documents]


def test_a_collection_is_split_at_its_titles(write):
    path = write(BOOK)
    assert names_and_lengths(path, split=True, drop="notes") == [
        ("sample.txt", 4),
        ("sample.txt#THE HERON", 12),
        ("sample.txt#THE WEIR", 13),
    ]
    assert [name for name, _ in names_and_lengths(path, split_at="Chapter", drop="preface")] == [
        "sample.txt#CHAPTER I",
        "sample.txt#CHAPTER II",
        "sample.txt#CHAPTER I (2)",
    ]
    assert vg.count(path, split=True).word_counts() == vg.count(path).word_counts()


def test_split_works_are_studied_by_their_titles(write, tmp_path):
    titles = ["The Heron", "Mr. Otto / A Weir", "Frost"]
    works = [f"<h2>{title}</h2><p>{zipf_text(900, n)}</p>" for n, title in enumerate(titles)]
    path = write(f"<html><body><h1>Tales</h1>{''.join(works)}", "tales.html")
    vg.count(path, split=True).save(tmp_path / "tales.vgp")
    for compared in (vg.compare(path, split=True), vg.compare(tmp_path / "tales.vgp")):
        assert [text.name for text in compared.texts] == ["The Heron", "Mr. Otto ⁄ A Weir", "Frost"]


def test_a_text_without_headings_is_one_work(write):
    assert "no headings to split at" in vg.count(write(zipf_text(300)), split=True).warnings[0]


def test_the_options_hold_across_blocks(write, monkeypatch):
    path = write("".join(f"CHAPTER {n}\n\n{zipf_text(3000, n)}\n" for n in range(1, 6)))
    options = {
        "start_at": "Chapter 2",
        "stop_at": "Chapter 5",
        "drop": "Chapter 3",
        "split_at": "Chapter",
    }
    expected = vg.count(path, **options)
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", 7_001)
    assert vg.count(path, **options) == expected
    assert [document.tokens for document in expected.documents] == [3001, 3001]


def test_the_choices_are_recorded_in_the_profile_and_the_methods(write, tmp_path, command):
    path = write(BOOK.replace("beta", zipf_text(3000)))
    flags = ["--drop", "preface", "--drop", "The Weir", "--keep", "footnote", "--stop-at", "Notes"]
    assert command("count", path, *flags, "-o", "a.vgp").returncode == 0
    counted = json.loads(command("forecast", "a.vgp", "--json").stdout)["counted"]
    assert counted["settings"]["drop"] == ["preface", "The Weir"]
    assert counted["words_left_out"] == {
        "contents": 5, "preface": 4, "body": 13, "notes": 4, "index": 3,
    }  # fmt: skip
    said = "kept on request: “footnote”; dropped on request: “preface”, “The Weir”; stopping before"
    assert said in vg.report(tmp_path / "a.vgp").html
    assert vg.fit(tmp_path / "a.vgp").to_dict()["counted"]["description"] == counted["description"]
    with pytest.raises(vg.InputError, match="already counted"):
        vg.count(tmp_path / "a.vgp", drop="notes")


def test_a_section_is_named_by_its_number_with_all_within_it(write):
    book = "# Book\n\n## One\n\nash\n\n## Two\n\nbeech\n\n# Book\n\n## One\n\ncedar\n"
    path, other = write(book, "a.md"), write(book, "b.md")
    first, one, *_ = vg.inspect(path).documents[0].sections

    def trees(*sources, **options):
        return [
            w for w in vg.tokens([*sources], lang="en", **options) if w in ("ash", "beech", "cedar")
        ]

    assert trees(path, drop=f"{path}#{one.number}") == ["beech", "cedar"]
    assert trees(path, other, drop=f"{path}#{first.number}") == ["cedar", "ash", "beech", "cedar"]
    assert trees(path, drop="Book", keep=f"{path}#{one.number}") == ["ash"]
    with pytest.raises(vg.InputError, match="No section"):
        vg.count(path, drop=f"{path}#99")
