"""Groups of works, and the characters of a play."""

import unicodedata

import numpy as np
import pytest
from samples import tei, zipf_text, zipf_words

import vocabgrowth as vg
from vocabgrowth.stylometry.equal_size import Jackknife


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


def test_handfuls_of_one_authors_uneven_works_seldom_differ():
    random = np.random.default_rng(0)
    works = [(20 * random.pareto(random.uniform(0.6, 1.1), 600)).astype(int) for _ in range(40)]
    works = [work % 100_000 for work in works]

    def share_clear(lengths):
        clear = []
        for _ in range(200):
            halves = random.permutation(works)[:8].reshape(2, -1)
            first, second = (Jackknife(half, lengths).at_length(2400) for half in halves)
            _, lower, upper = first.minus(second, 0.95)
            clear.append(not lower < 0 < upper)
        return np.mean(clear)

    assert share_clear([600] * 4) <= 0.08 < share_clear([])


def test_a_group_of_few_works_is_said_to_stand_for_no_author():
    works = [vg.Text(tokens=zipf_words(500, seed)) for seed in range(5)]
    result = vg.compare({"three": works[:3], "two": works[3:]})
    assert [text.over_works for text in result.texts] == [True, False]
    assert "For two, this is about these texts and not their authors" in result.answer()
    assert [series.role for series in result.chart().series] == ["dots", "hollow-dots"]
    answer = vg.compare({"a": works[:3], "b": works[2:]}).answer()
    assert answer.endswith("The intervals allow for how each one's works differ.")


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
