import math

import numpy as np
import pytest
from samples import shared_spectrum

import vocabgrowth as vg
from experiments.simulation import Scenario
from vocabgrowth.models.classical import ESTIMATORS

# SPECIES 1.2.0 with cut-off 9. None stands for its negative values.
NAMES = ("chao", "ace", "ace-1", "chao-bunge", "wang-lindsay")
SPECIES = {
    "tartuffe": (5791, 5807, 7700, None, 8230),
    "butterfly": (714, 711, 734, 752, 723),
    "est": (8007, 8877, 13176, None, 8934),
    "simulated-poisson": (5069, 5061, 5061, 5015, 5069),
}


@pytest.mark.parametrize(
    "name", ["tartuffe", *(pytest.param(n, marks=pytest.mark.shared) for n in list(SPECIES)[1:])]
)
def test_the_comparators_agree_with_species(name):
    result = vg.richness(name if name == "tartuffe" else shared_spectrum(name), tau=4)
    found = {estimate.method: estimate for estimate in result.estimates}
    for method, expected in zip(NAMES, SPECIES[name], strict=True):
        if expected is None:
            assert found[method].estimate is None
            assert "breaks down" in found[method].note
        else:
            margin = 0.005 * expected if method == "wang-lindsay" else 0.5
            assert found[method].estimate == pytest.approx(expected, abs=margin)
            assert found[method].lower < expected < found[method].upper


def test_closed_forms():
    n = np.array([40.0, 20, 15, 5])
    unseen = {name: estimator.unseen(n, 20) for name, estimator in ESTIMATORS.items()}
    assert unseen["chao-bias-corrected"] == pytest.approx(40 * 39 / 42)
    assert unseen["lanumteang-boehning"] == pytest.approx(90)
    assert unseen["zelterman"] + 100 == pytest.approx(100 / (1 - math.exp(-1)))
    assert [unseen[f"jackknife-{order}"] for order in (1, 2, 3)] == [40, 60, 75]


def test_the_variance_of_chaos_estimate_is_the_published_one():
    # Chao (1987): n₂·(ρ⁴/4 + ρ³ + ρ²/2), with ρ = n₁/n₂.
    assert ESTIMATORS["chao"].variance(np.array([40.0, 20, 15]), 20) == pytest.approx(280, 1e-4)


def test_it_says_whether_the_data_bound_the_vocabulary(tartuffe):
    assert "set no upper limit" in str(vg.richness(tartuffe, tau=4))
    finite = Scenario("poisson", 0.6, 5000, 1.0).draw(np.random.default_rng(0))
    assert vg.richness(finite, tau=5).bounded


def test_ace_and_chao_bunge_by_hand():
    n = np.array([40.0, 10, 5, 5])  # 60 types and 95 tokens, with Σx(x−1)n = 110 and Σx²n = 205
    coverage = 1 - 40 / 95
    variation = 60 / coverage * 110 / (95 * 94) - 1
    higher = variation * (1 + (1 - coverage) * 110 / (coverage * 94))
    expected = {
        "ace": (60 + 40 * variation) / coverage - 60,
        "ace-1": (60 + 40 * higher) / coverage - 60,
        "chao-bunge": 20 / (1 - 40 * 205 / 95**2) - 60,
    }
    assert {name: ESTIMATORS[name].unseen(n, 0) for name in expected} == pytest.approx(expected)
    even = np.array([10.0, 40, 5])
    assert ESTIMATORS["ace"].unseen(even, 0) == pytest.approx(55 / (1 - 10 / 105) - 55)
    assert ESTIMATORS["lanumteang-boehning"].unseen(even, 0) == 100 / 80


@pytest.mark.parametrize(
    ("name", "n", "reason"),
    [
        ("chao", [9, 0, 3], "no type occurs twice"),
        ("zelterman", [9, 0, 3], "no type occurs twice"),
        ("ace", [9, 0, 0], "every rare type occurs once"),
        ("classical-truncated", [9, 0, 0], "has no fit"),
        ("chao-bunge", [90, 1, 9], "negative share"),
        ("jackknife-2", [1, 3, 0], "fewer types than were seen"),
    ],
)
def test_a_formula_says_where_it_breaks_down(name, n, reason):
    with pytest.raises(vg.FitError, match=reason):
        ESTIMATORS[name].unseen(np.array(n, float), 5)


def test_the_least_counts_that_each_formula_needs():
    n = np.array([1.0, 1, 0])
    unseen = [ESTIMATORS[name].unseen(n, 0) for name in ("chao", "zelterman", "jackknife-2")]
    assert unseen == pytest.approx([0.5, 2 / math.expm1(2), 1])


def test_each_interval_is_log_normal_with_the_delta_methods_variance():
    result = vg.richness({1: 40, 2: 20, 3: 15, 4: 5, 30: 20}, level=0.9, cutoff=3, tau=3)
    rows = {row.method: row for row in result.estimates}
    # The first-order jackknife is 2n₁ + the rest, so its variance is 4n₁ + the rest − N = 2n₁.
    for method, unseen, variance in (("chao", 40, 280), ("jackknife-1", 40, 80)):
        factor = math.exp(1.6448536 * math.sqrt(math.log(1 + variance / unseen**2)))
        expected = (100 + unseen, 100 + unseen / factor, 100 + unseen * factor)
        assert rows[method][1:4] == pytest.approx(expected, rel=1e-5)
    assert rows["zelterman"].estimate == pytest.approx(100 / (1 - math.exp(-1)))
    assert "Intervals are at 90%" in str(result)
    with pytest.raises(vg.InputError, match="from 3 to 200"):
        vg.richness("tartuffe", cutoff=2)


def test_the_figure_shows_only_what_is_finite(tartuffe):
    result = vg.richness(tartuffe, tau=4)
    chart, rows = result.chart(), {row.method: row for row in result.estimates}
    points, seen = chart.series
    assert not {"negbin", "extended-negbin", "chao-bunge"} & set(chart.x_names)
    assert list(zip(points.y, points.lower, points.upper, strict=True)) == [
        rows[name][1:4] for name in chart.x_names
    ]
    assert (points.label, seen.y) == ("Estimate and 95% interval", [2817])
    assert chart.title.endswith("lower bounds only")
    assert "on its boundary" in rows["negbin"].note
