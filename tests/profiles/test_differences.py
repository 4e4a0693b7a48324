"""Counts that were made differently are never joined or compared in silence."""

import re

import pytest
from samples import ROOT, zipf_text

import vocabgrowth as vg
from vocabgrowth.words import lemmas, rules

TEXT = "The miller and his 2 sons rowed to Ely, and the river rose. "


@pytest.fixture
def saved(write, tmp_path):
    def saved(name, seed=0, **options):
        path = tmp_path / f"{name}.vgp"
        text = write(TEXT * 20 + zipf_text(2000, seed), f"{name}.txt")
        vg.count(text, lang="en", **options).save(path)
        return path

    return saved


def difference(result):
    return next((warning for warning in result.warnings if "counted alike" in warning), None)


@pytest.mark.parametrize(
    ("options", "named"),
    [
        (
            {"drop_stop_words": True},
            r"stop words were dropped from \S+a\.txt but not from \S+b\.txt",
        ),
        ({"stop_words": ["the"]}, "your own stop words were dropped"),
        ({"numbers": True}, "numbers were counted in"),
        ({"fold": True}, "accents were folded in"),
        ({"drop_names": True}, "names were dropped from"),
        ({"speakers": True}, "speaker labels were counted in"),
        ({"lemmas": True}, r"a\.txt by tokeniser words, lemmas from simplemma"),
        ({"tokenizer": "letters"}, r"a\.txt by tokeniser letters"),
    ],
)
@pytest.mark.parametrize("function", [vg.count, vg.compare])
def test_the_difference_is_named(saved, function, options, named):
    assert re.search(named, difference(function([saved("a", **options), saved("b", 1)])))


def test_counts_that_were_made_alike_get_no_warning(saved, write):
    text = write(zipf_text(2000, 2))
    both = [saved("a", drop_stop_words=True), text]
    assert not difference(vg.compare(both, drop_stop_words=True, lang="en"))
    assert difference(vg.compare(both, lang="en"))


def test_two_lists_of_stop_words(saved):
    both = [saved("a", stop_words=["the"]), saved("b", 1, stop_words=["and"])]
    assert "different lists of stop words" in difference(vg.count(both))


def test_the_version_of_the_word_rules(saved, monkeypatch):
    words, letters = saved("a"), saved("b", tokenizer="letters")
    monkeypatch.setattr(rules, "VERSION", rules.VERSION + 1)
    assert "word rules differed" in difference(vg.count([words, saved("c", 1)]))
    assert not difference(vg.count([letters, saved("d", 1, tokenizer="letters")]))


def test_the_version_of_the_dictionaries(saved, monkeypatch):
    first = saved("a", lemmas=True)
    monkeypatch.setattr(lemmas, "simplemma_version", lambda: "99")
    assert "version 99 for" in difference(vg.count([first, saved("b", 1, lemmas=True)]))


@pytest.mark.parametrize(("version", "word_rules"), [(1, "1"), (2, "1"), (3, "2")])
def test_each_saved_format_says_by_which_rules_it_was_counted(version, word_rules):
    (record, *_) = vg.count(ROOT / f"tests/data/profile-v{version}.vgp").provenance.inputs
    assert dict(record.made_with)["word rules"] == word_rules
