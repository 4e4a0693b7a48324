"""The intervals of a comparison, which borrow how works vary from all the groups."""

import math

import numpy as np
import pytest
from samples import zipf_words
from scipy import stats

import vocabgrowth as vg
from vocabgrowth.stylometry.comparison import intervals
from vocabgrowth.stylometry.comparison.intervals import WithError
from vocabgrowth.stylometry.comparison.jackknife import Jackknife, JackknifeEstimate


def of_works(value, variance, works):
    return JackknifeEstimate(value, 0.001, variance, works - 1, works, works)


def works(*seeds):
    return [vg.Text(tokens=zipf_words(500, seed, 1.6 + seed % 5 / 10)) for seed in seeds]


def test_the_intervals_are_students_and_welchs():
    assert WithError(100, 4).interval(0.9) == pytest.approx(stats.t.interval(0.9, 9, 100, 4))
    first, second = np.arange(10.0) * 3, np.arange(10.0)
    ours, theirs = (WithError(values.mean(), stats.sem(values)) for values in (first, second))
    expected = stats.ttest_ind(first, second, equal_var=False).confidence_interval(0.8)
    assert ours.minus(theirs).interval(0.8) == pytest.approx(expected)


def test_two_small_groups_are_compared_by_the_pooled_t_test():
    first, second = np.array([1.0, 1.1, 1.3]), np.array([0.9, 1.2, 1.3])
    estimates = [of_works(1, values.var(ddof=1), 3) for values in (first, second)]
    found = intervals.difference(*intervals.measures(estimates, 0.95), estimates)
    lower, upper = stats.ttest_ind(first, second).confidence_interval()
    assert found.margin(0.95) == pytest.approx((upper - lower) / 2)


def test_a_group_with_many_works_is_judged_mostly_by_them():
    many, _ = intervals.measures([of_works(100, 0.01, 25), of_works(100, 0.09, 25)], 0.95)
    assert many == pytest.approx((100, 100 * math.sqrt((24 * 0.01 + 8 * 0.09) / 32 / 25), 32))


def test_fewer_works_never_look_firmer():
    random = np.random.default_rng(0)
    for _ in range(100):
        sizes = random.integers(1, 12, 5)
        estimates = [of_works(random.uniform(1, 9), random.exponential(0.01), n) for n in sizes]
        found = intervals.measures(estimates, 0.95)
        margins = np.array([each.margin(0.95) for each in found])
        fewer = sizes[:, None] < sizes
        for widths in (margins, margins / [each.value for each in found]):
            assert (widths[:, None] >= widths * (1 - 1e-9))[fewer].all()


@pytest.mark.parametrize("size", [2, 3, 4])
def test_handfuls_of_one_authors_uneven_works_seldom_differ(size):
    random = np.random.default_rng(0)
    own = [(20 * random.pareto(random.uniform(0.6, 1.1), 600)).astype(int) for _ in range(40)]
    own = [work % 100_000 for work in own]

    def share_clear(lengths):
        clear = []
        for _ in range(200):
            halves = random.permutation(own)[: 2 * size].reshape(2, -1)
            estimates = [Jackknife(half, lengths).at_length(600 * size) for half in halves]
            gap = intervals.difference(*intervals.measures(estimates, 0.95), estimates)
            clear.append(abs(gap.value) > gap.margin(0.95))
        return np.mean(clear)

    assert share_clear([600] * size) <= 0.08 < share_clear([])


def test_the_differences_allow_for_the_number_of_pairs():
    texts = dict(zip("abcd", works(0, 1, 2, 3), strict=True))
    among_four = vg.compare(texts).differences[0]
    pair = {name: texts[name] for name in among_four[:2]}
    (alone,) = vg.compare(pair, level=0.95 ** (1 / 6)).differences
    assert among_four[2:] == pytest.approx(alone[2:])
    assert "allows for all 6 pairs" in vg.compare(texts).answer()


def test_one_table_has_one_kind_of_interval():
    mixed = vg.compare({"three": works(0, 1, 2), "two": works(3, 4), "one": works(5)})
    assert [text.over_works for text in mixed.texts] == [True] * 3
    assert "For one, there are too few works to show that" in mixed.answer()
    assert [series.role for series in mixed.chart().series] == ["dots"]
    single = vg.compare({"a": works(0), "b": works(1)})
    assert [text.over_works for text in single.texts] == [False] * 2
    assert "about these texts and not their authors" in single.answer()
    assert [series.role for series in single.chart().series] == ["hollow-dots"]


def test_a_profile_of_many_works_is_judged_by_its_own():
    answer = vg.compare(["tartuffe", "racine"]).answer()
    assert "For tartuffe, there are too few works to show that" in answer


def test_texts_in_which_every_word_recurs_have_no_common_coverage():
    result = vg.compare({"a": vg.Text("ebb and flow " * 40), "b": vg.Text("to and fro go " * 40)})
    assert (result.coverage, result.texts[0].at_length.types) == (None, 3)
    assert result.texts[0].missing["at_coverage"] == "every word in it recurs"
    assert "may repeat itself" in result.warnings[-1]
