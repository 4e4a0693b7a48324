"""The statistics of the authorship test and of the comparison, each worked out again."""

import math

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import minimize
from scipy.special import comb

import vocabgrowth as vg
from vocabgrowth.stylometry import hotelling
from vocabgrowth.stylometry.comparison.jackknife import Jackknife
from vocabgrowth.stylometry.gaps import Windows
from vocabgrowth.stylometry.thisted_efron import Canon, Statistics, _slope


def draws(size, seed):
    return np.minimum(20 * np.random.default_rng(seed).pareto(0.8, size), 1e5).astype(int)


def null_of(sample):
    return hotelling.NullDistribution(sample, np.ones(len(sample)), len(sample), True)


def test_hotellings_test_with_one_statistic_is_a_widened_prediction_interval():
    sample = np.random.default_rng(0).normal(size=(6, 1))
    t = (2.5 - sample.mean()) / (sample.std(ddof=1) * math.sqrt(1.15 * (1 + 1 / 6)))
    assert null_of(sample).p_value(np.array([2.5])) == pytest.approx(2 * stats.t.sf(abs(t), 5))
    assert null_of(sample[:5]).p_value(np.array([2.5])) is None


def test_hotellings_test_is_the_two_sample_test_with_a_sample_of_one(monkeypatch):
    monkeypatch.setattr(hotelling, "EXTRA_VARIANCE", 1)
    sample, new = np.random.default_rng(1).normal(size=(8, 3)), np.array([2.0, -1, 0.5])
    everything = np.vstack([sample, new])
    wilks = np.linalg.det(7 * np.cov(sample.T)) / np.linalg.det(8 * np.cov(everything.T))
    expected = stats.f.sf((1 - wilks) / wilks * 5 / 3, 3, 5)
    assert null_of(sample).p_value(new) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("lengths", "units", "on_works", "samples"),
    [
        ([410] * 6, 6, True, 6),
        ([409] * 13, 6, True, 6),
        ([1200] * 5 + [2000, 9000], 7, True, 5 + 2 + 3),
        ([3072] * 5, 15, False, 15),
        ([40_960], 20, False, 40),
    ],
)
def test_works_are_joined_or_cut_to_the_length_of_the_text(lengths, units, on_works, samples):
    works = [draws(length, seed) for seed, length in enumerate(lengths)]
    null = hotelling.Calibrator(works, np.bincount(np.concatenate(works))).null(1025)
    assert (null.units, null.on_works, len(null.scores)) == (units, on_works, samples)
    assert null.weights.sum() == pytest.approx(units)


def test_each_work_is_scored_against_the_others_in_samples_of_the_texts_length():
    works = [draws(2000, seed) for seed in range(6)]
    counts = np.bincount(np.concatenate(works), minlength=100_001)
    null = hotelling.Calibrator(works, counts).null(1100)
    rest = Canon(np.bincount(np.concatenate(works[1:]), minlength=100_001), "the rest")
    expected = [rest.statistics(works[0][start : start + 1024]).scores() for start in (0, 976)]
    assert null.scores[:2] == pytest.approx(np.array(expected))


@pytest.mark.parametrize("new_words", [0, 2, 7, 15])
def test_the_textbook_p_values_are_two_sided(new_words):
    found = Statistics(np.array([new_words, 30.0]), np.array([7.0, 20]), -0.3, 0.2)
    tests = found.textbook()
    for name, seen, due in (("new_words", new_words, 7), ("total", new_words + 30, 27)):
        tails = stats.poisson.cdf(seen, due), stats.poisson.sf(seen - 1, due)
        expected = {"observed": seen, "expected": due, "textbook_p_value": min(2 * min(tails), 1)}
        assert tests[name] == pytest.approx(expected)
    assert tests["slope"]["textbook_p_value"] == pytest.approx(2 * stats.norm.sf(1.5))
    assert found.scores() == pytest.approx([np.log((new_words + 30.5) / 27.5), -0.3])


def test_the_slope_is_that_of_a_poisson_regression():
    expected = 30 / np.arange(1.0, 101)
    observed = np.random.default_rng(0).poisson(expected).astype(float)
    design = np.column_stack([np.ones(100), np.log(np.arange(1, 101))])

    def means(beta):
        return expected * np.exp(design @ beta)

    best = minimize(lambda beta: -stats.poisson.logpmf(observed, means(beta)).sum(), [0, 0]).x
    error = np.linalg.inv(design.T @ (means(best)[:, None] * design))[1, 1] ** 0.5
    assert _slope(observed, expected) == pytest.approx((best[1], error), abs=1e-5)
    assert _slope(np.zeros(100), expected)[0] == pytest.approx(0, abs=1e-9)
    assert -5 < _slope(np.eye(100)[0], expected)[0] < 0


@pytest.mark.parametrize("t", [0.0009, 0.03, 0.5, 2])
def test_the_expected_counts_come_from_the_series_or_else_from_the_law(t):
    profile = vg.count("moliere")
    spectrum, tokens = profile.spectrum(), round(t * profile.tokens)
    t, fit = tokens / profile.tokens, vg.fit(spectrum, "extended-negbin", tau=20, resamples=2)
    r, u = fit.parameters["r"], 1 - fit.parameters["p"]

    def by_hand(x):
        if (x + 1) * t <= 0.1 and spectrum[x + 1] >= 5:
            return sum(-comb(x + k, k) * (-t) ** k * spectrum[x + k] for k in range(1, 30))
        if x == 0:
            return fit.expected_types(1 + t) - spectrum.types
        return spectrum[x] * (1 - (1 + t * u) ** -(r + x))

    found = Canon(profile.counts(), "Molière").expected_counts(tokens)
    assert found == pytest.approx([by_hand(x) for x in range(100)], rel=1e-6)


def mean_types(ids, length):
    return np.mean([len(set(np.roll(ids, -start)[:length])) for start in range(len(ids))])


def coverage(ids, length):
    """The chance that a token is among the `length` before it."""
    return np.mean([ids[at] in np.roll(ids, -at)[-length:] for at in range(len(ids))])


def test_the_length_at_a_coverage_is_the_least_that_reaches_it():
    ids = draws(200, 0)
    windows = Windows(ids)
    for wanted in (0.1, 0.25, coverage(ids, 40), windows.coverage):
        length = windows.length_at(wanted)
        assert coverage(ids, length - 1) < wanted <= coverage(ids, length)
    assert windows.coverage == 1 - (np.bincount(ids) == 1).sum() / 200
    assert windows.types(200) == len(set(ids))


def test_the_jackknife_leaves_out_each_tenth():
    ids = draws(200, 1)
    reduced = [np.delete(ids, np.s_[start : start + 20]) for start in range(0, 200, 20)]

    def measure(value, replicates):
        logs = np.log(replicates)
        return value, math.sqrt(0.9 * ((logs - logs.mean()) ** 2).sum())

    at_length = measure(mean_types(ids, 100), [mean_types(part, 90) for part in reduced])
    whole, *parts = (mean_types(p, Windows(p).length_at(0.3)) for p in (ids, *reduced))
    assert Jackknife(ids).at_length(100)[:2] == pytest.approx(at_length)
    assert Jackknife(ids).at_coverage(0.3)[:2] == pytest.approx(measure(whole, parts))
    assert Jackknife(ids).safe_coverage == min(Windows(part).coverage for part in reduced)


def test_the_jackknife_of_a_group_leaves_out_each_work():
    works = [draws(100, seed) for seed in range(4)]
    ids = np.concatenate(works)
    logs = np.log([mean_types(np.concatenate(works[:i] + works[i + 1 :]), 80) for i in range(4)])
    of_one_work = 4 * 0.75 * ((logs - logs.mean()) ** 2).sum()
    expected = (mean_types(ids, 80), 0, 1.25 * of_one_work, 3, 4, 4)
    assert Jackknife(ids, [100] * 4).at_length(80) == pytest.approx(expected)
    assert Jackknife(ids, [200, 200]).at_length(80).freedom == 1
    assert Jackknife(ids, [300, 50, 50]).at_length(80).equal_works == pytest.approx(16 / 9.5)
    assert Jackknife(ids, [330, 30, 40]).at_length(80).freedom == 0
