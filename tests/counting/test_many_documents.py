"""Corpora of more documents than a profile's segments keep apart."""

import numpy as np
import pytest
from samples import zipf_words

import vocabgrowth as vg
from vocabgrowth.counting import tallying
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.sketches import sketch_of


def texts(words):
    return [vg.Text(tokens=own, name=f"text {number}") for number, own in enumerate(words)]


@pytest.fixture(scope="module")
def words():
    return [zipf_words(60 + seed % 90, seed) for seed in range(1200)]


def repeats(profile):
    return [warning for warning in profile.warnings if "repeat" in warning]


def test_copies_are_found_by_their_sketches(words):
    assert not repeats(vg.count(texts(words)))
    edited = [*words[80][:50], "misprint", *words[80][51:]]
    profile = vg.count(texts([*words, words[7], edited, words[7]]))
    (warning,) = repeats(profile)
    for copy, original in ((1200, 7), (1201, 80), (1202, 7)):
        assert f"text {copy} repeats or nearly repeats text {original}" in warning
    assert warning in vg.forecast(profile).warnings


def test_no_small_document_is_cut_however_it_is_merged(words, monkeypatch):
    profile = vg.count(texts(words))
    ends = np.cumsum([document.tokens for document in profile.documents])
    assert len(profile.documents) == 1200
    assert 100 < len(profile.edges) <= 512
    assert set(profile.edges) <= set(ends)
    monkeypatch.setattr(tallying, "MIN_WAITING_WORDS", 3000)
    assert vg.count(texts(words)) == profile
    joined = vg.count([vg.count(texts(words[:700])), *texts(words[700:])])
    assert joined == profile
    assert "too large for its saved counts to be checked" in repeats(joined)[0]


def test_a_sketch_does_not_depend_on_how_the_words_are_numbered(words):
    tokens = [word for document in words[:5] for word in document]

    def sketch(spellings):
        ids = np.array([spellings.index(token) for token in tokens])
        return sketch_of(strings.from_list(spellings), ids).tolist()

    assert sketch(sorted(set(tokens))) == sketch(list(dict.fromkeys(tokens)))
