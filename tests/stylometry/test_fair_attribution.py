"""Candidates of unequal size, the rates that are printed, and the warnings about the evidence."""

import json

import numpy as np
import pandas as pd
import pytest
from samples import work_of
from scipy import stats

import vocabgrowth as vg
from vocabgrowth.stylometry.attribution import model
from vocabgrowth.stylometry.attribution.blocks import blocks_of
from vocabgrowth.stylometry.attribution.calibration import thresholds_from
from vocabgrowth.stylometry.attribution.reliability import reliability_of
from vocabgrowth.stylometry.attribution.trials import Passages

NAMES = ["Ada", "Bea", "Cy", "Dov"]


def text(author, seed, size=4000):
    return vg.Text(tokens=work_of(author, seed, size))


def known(works, size=4000):
    counts = enumerate(works)
    return {NAMES[a]: [text(a, 100 * a + n, size) for n in range(count)] for a, count in counts}


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.mark.parametrize("canons", [((30, 2), (3, 2)), ((4, 20), (4, 2)), ((20, 2), (2, 20))])
def test_a_text_midway_between_two_authors_goes_to_each_as_often(canons):
    # Each canon has so many works of so many blocks. Every work has a subject of its own.
    random, words = np.random.default_rng(0), 3000
    styles = random.lognormal(0, 0.25, (2, words)) / np.arange(10, words + 10)

    def work(style, blocks):
        rates = style * random.lognormal(0, 0.5, words)
        return blocks_of(random.choice(words, 1000 * blocks, p=rates / rates.sum()), 1000, words)

    pairs = zip(styles, canons, strict=True)
    fitted = model.fit([[work(style, blocks) for _ in range(n)] for style, (n, blocks) in pairs])
    ours, theirs = (
        np.mean([fitted.scores(work(style, 1))[0, 0] for _ in range(100)]) for style in styles
    )
    assert ours > 0 > theirs
    assert abs(ours + theirs) / 2 < 0.2 * (ours - theirs)


def test_a_small_candidate_is_named_beside_a_large_one():
    asked = {str(seed): text(1, seed, 2000) for seed in range(900, 910)}
    result = vg.attribute(asked, candidates=known([30, 2, 3], 2000))
    assert [each.best for each in result.texts] == ["Bea"] * 10


def test_one_long_work_is_allowed_with_a_warning():
    result = vg.attribute(text(1, 999), candidates=known([3, 1, 3]))
    (found,) = result.texts
    assert (found.best, found.reliability.records[1].works) == ("Bea", 1)
    (warning,) = [each for each in result.warnings if each.code == "one-known-work"]
    assert warning.values["candidates"] == "Bea"
    # One work is one trial, however many passages it gave.
    assert found.reliability.records[1].first == pytest.approx((1, 0.025, 1))


def test_with_one_work_each_no_text_is_disowned():
    (found,) = vg.attribute(text(9, 999), candidates=known([1, 1, 1, 1])).texts
    assert found.verdict == "too close to call"


def passages(own_leads, strangers_leads, authors=4):
    """A passage for each work, and the true author first in all."""
    lead = np.concatenate([own_leads, strangers_leads])
    work = np.concatenate([np.arange(len(own_leads)), np.arange(len(strangers_leads))])
    is_stranger = np.arange(len(lead)) >= len(own_leads)
    author = work % authors
    return Passages(author, work, is_stranger, author, lead, lead, np.ones(len(lead)))


def test_the_lead_needed_is_that_which_a_tenth_of_strangers_pass():
    strangers = np.linspace(0, 1, 101)
    thresholds = thresholds_from(passages(np.full(101, 0.8), strangers), [25] * 4)
    assert thresholds.names_author(strangers).mean() == pytest.approx(0.1, abs=0.01)


@pytest.mark.parametrize(
    ("candidates", "strangers_lead", "needed"), [(4, 0.01, 0.6), (4, 9, 2), (3, 9, 0.8)]
)
def test_a_few_odd_strangers_do_not_set_the_lead_needed(candidates, strangers_lead, needed):
    tried = passages(np.ones(12), np.full(12, strangers_lead), candidates)
    assert thresholds_from(tried, [3] * candidates).lead_needed == pytest.approx(needed)


def test_a_stranger_has_no_part_in_the_thresholds_that_judge_them():
    # One of four always leads by 1.5. With them in it, the standard would let no stranger pass.
    tried = passages(np.ones(40), np.tile([1.5, 0.7, 0.7, 0.7], 10))
    assert not thresholds_from(tried, [10] * 4).names_author(tried.strangers.lead).any()
    rate = reliability_of(tried, NAMES, [10] * 4, 0).strangers_named
    assert rate == pytest.approx((0.25, *stats.binomtest(1, 4).proportion_ci()))


def test_a_work_has_no_part_in_the_thresholds_that_judge_it():
    tried = passages(np.ones(40), np.zeros(40))
    first, lead = tried.first.copy(), tried.lead.copy()
    first[0], lead[0] = 1, 3
    tried = tried._replace(first=first, lead=lead)
    assert not thresholds_from(tried, [10] * 4).names_author(lead).any()
    measured = reliability_of(tried, NAMES, [10] * 4, 0)
    ada = measured.records[0]
    expected = pytest.approx((0.1, *stats.binomtest(1, 10).proportion_ci()))
    assert (ada.another_named, ada.taken_for) == (expected, {"Bea": expected})
    saved = json.loads(json.dumps(measured.to_dict()))
    assert saved["records"][0]["taken_for"] == {"Bea": ada.taken_for["Bea"]._asdict()}


def test_works_are_the_unit_and_passages_do_not_overlap():
    candidates = known([3, 3, 3], 8000)
    candidates["Cy"][0] = text(2, 200, 1000)
    (found,) = vg.attribute(text(0, 999, 2000), candidates=candidates).texts
    measured = found.reliability
    assert (measured.passages, measured.works, measured.shorter_works) == (8 * 4 + 1, 9, 1)
    assert measured.first == pytest.approx((1, *stats.binomtest(9, 9).proportion_ci()))


def test_each_candidate_has_a_record_and_one_that_is_seldom_named_a_warning():
    candidates = known([6, 6, 6, 6])
    candidates["Dov"] = [text(20 + n, 300 + n) for n in range(6)]  # no two by one hand
    result = vg.attribute(text(0, 999), candidates=candidates)
    ada, *_, dov = result.texts[0].reliability.records
    assert (ada.first.share, ada.taken_for) == (1, {})
    (warning,) = [each for each in result.warnings if each.code == "seldom-named"]
    assert warning.values["candidates"] == "Dov"
    assert str(dov.named) in str(result)


def test_a_list_on_which_strangers_are_often_named_gets_a_warning():
    candidates = known([4, 4, 4])
    candidates["Cy"] = [text(1, 300 + n) for n in range(4)]
    result = vg.attribute(text(0, 999), candidates=candidates)
    assert result.texts[0].best == "Ada"
    assert "strangers-named" in codes(result)


def test_every_naming_has_the_line_on_genre_and_none_of_these_is_no_proof():
    own, other = (vg.attribute(text(a, 999), candidates=known([3] * 4)) for a in (0, 9))
    both = vg.attribute({"a": text(0, 999), "b": text(9, 999)}, candidates=known([3] * 4))
    line = own.to_dict()["texts"][0]["caution"]
    assert "Genre" in line
    assert [line in result.summary() for result in (own, other, both)] == [True, False, True]
    assert "no proof" in other.answer()


@pytest.mark.parametrize(
    ("asked", "others", "expected"),
    [
        (("Tragedy", 1660), ("comedy", 1670), ["only-one-in-genre"]),
        (("tragedy", 1660), ("tragedy", 1750), ["only-one-in-period"]),
        (("tragedy", 1660), ("comedy", 1750), ["only-one-in-genre", "only-one-in-period"]),
        (("tragedy", 1660), ("tragedy", 1680), []),
        (("tragedy", 1660), ("tragedy", 1681), ["only-one-in-period"]),
        (("farce", 1500), ("comedy", 1750), []),
        (("tragedy", 1660), ("", ""), []),
        (("", ""), ("comedy", 1750), []),
    ],
)
@pytest.mark.parametrize("is_named", [False, True])
def test_the_only_candidate_of_a_genre_or_period_gets_a_warning(
    write, asked, others, expected, is_named
):
    rows = [("asked.txt", "", *asked)]
    for author, works in known([3] * 4).items():
        for number, work in enumerate(works):
            folder = write(" ".join(work.tokens), f"known/{author}{number}.txt").parent
            fields = ("tragedy", 1655) if author == "Ada" else others
            rows.append((f"{author}{number}.txt", author, *fields))
    path = write(" ".join(work_of(0, 999)), "asked.txt")
    table = pd.DataFrame(rows, columns=["file", "author", "genre", "year"])
    result = vg.attribute({"mine": path} if is_named else path, candidates=folder, metadata=table)
    assert [code for code in codes(result) if code.startswith("only-one")] == expected


def test_a_naming_says_which_candidates_have_no_work_of_the_genre():
    works = {f"{name} {n}": w for name, own in known([3] * 4).items() for n, w in enumerate(own)}
    rows = [(name, name[:-2], "epic" if name[0] in "CD" else "farce") for name in works]
    table = pd.DataFrame([*rows, ("asked", "", "farce")], columns=["file", "author", "genre"])
    asked = vg.Text(tokens=work_of(0, 999), name="asked")
    candidates = [vg.Text(tokens=work.tokens, name=name) for name, work in works.items()]
    (warning,) = vg.attribute(asked, candidates=candidates, metadata=table).warnings
    assert (warning.code, warning.values["candidates"]) == ("genre-not-covered", "Cy, Dov")


def test_every_candidate_weighs_the_same_in_the_overall_rates():
    candidates = known([12, 3, 3], 2000)
    candidates["Cy"][0] = text(0, 500, 2000)
    measured = vg.attribute(text(1, 999, 2000), candidates=candidates).texts[0].reliability
    shares = [record.first.share for record in measured.records]
    assert min(shares) < max(shares)
    assert measured.first.share == pytest.approx(np.mean(shares))


def test_every_author_weighs_the_same_in_how_even_a_word_is():
    # Word 1 is in both blocks of half of one author's works, and in none of the other's.
    has, lacks = (blocks_of(np.array(ids), 2, 2) for ids in ([0, 1, 0, 1], [0, 0, 0, 0]))
    by_chance, spread = 0.25 * 0.75 * (1 / 2 + 1 / 2), np.var([1, 0, 1, 0], ddof=1)
    fitted = model.fit([[has, lacks, has, lacks], [lacks] * 12])
    assert fitted.evenness[1] == pytest.approx(np.sqrt(by_chance / spread))
