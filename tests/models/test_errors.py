"""Standard errors, intervals and goodness of fit, each worked out again from SciPy's laws."""

import math

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import approx_fprime, minimize_scalar

import vocabgrowth as vg
from experiments.simulation import Scenario
from vocabgrowth.models import families
from vocabgrowth.models.information import log_normal_interval
from vocabgrowth.models.law import Law

LAWS = {
    "poisson": lambda x, theta: stats.poisson.pmf(x, theta),
    "negbin": lambda x, r, p: stats.nbinom.pmf(x, r, p),
    "poisson-mixture": lambda x, theta_1, weight_1, theta_2: (
        weight_1 * stats.poisson.pmf(x, theta_1) + (1 - weight_1) * stats.poisson.pmf(x, theta_2)
    ),
    "geometric": lambda x, p: stats.nbinom.pmf(x, 1, p),
}


def draw(family="poisson", parameter=1.0, richness=5000, seed=0):
    return Scenario(family, 0.6, richness, parameter).draw(np.random.default_rng(seed))


def errors_by_hand(fit):
    """The errors of q and θ, and Var N, from the multinomial of the counts 1..τ and the rest."""
    free = {"q": fit.q, **fit.parameters}
    free.pop("weight_2", None)
    point, types = np.array(list(free.values())), fit.spectrum.types

    def rare(point):
        return point[0] * LAWS[fit.family](np.arange(fit.tau + 1), *point[1:])

    def cells(point):
        return np.append(rare(point)[1:], 1 - rare(point).sum()) / (1 - rare(point)[0])

    slopes = approx_fprime(point, cells)
    covariance = np.linalg.inv(types * slopes.T @ (slopes / cells(point)[:, None]))
    by_point, zero = approx_fprime(point, lambda p: types / (1 - rare(p)[0])), rare(point)[0]
    variance = by_point @ covariance @ by_point + types * zero / (1 - zero) ** 2
    return dict(zip(free, np.sqrt(covariance.diagonal()), strict=True)), variance


def log_normal(types, richness, variance, level):
    sigma = math.sqrt(math.log(1 + variance / (richness - types) ** 2))
    return stats.lognorm(sigma, types, richness - types).interval(level)


def check_against_hand(fit):
    errors, variance = errors_by_hand(fit)
    assert {name: fit.standard_errors[name] for name in errors} == pytest.approx(errors, rel=2e-4)
    expected = log_normal(fit.spectrum.types, fit.richness, variance, 0.9)
    assert fit.interval(0.9) == pytest.approx(expected, rel=2e-5)


@pytest.mark.parametrize(
    ("family", "drawn", "options"),
    [
        ("poisson", "poisson", {}),
        ("negbin", "negbin", {}),
        ("poisson-mixture", "negbin", {"components": 2}),
    ],
)
def test_errors_and_the_interval_at_a_fixed_tau(family, drawn, options):
    check_against_hand(vg.fit(draw(drawn), family, tau=7, resamples=2, **options))


def geometric_estimate(counts, taus):
    """r = 1, so the rate is 2u."""
    columns = []
    for column, tau in zip(counts.T, taus, strict=True):
        head, x = column[:tau], np.arange(tau)
        u = minimize_scalar(
            lambda u, head=head, x=x: -head @ np.log(u**x / (u**x).sum()),
            bounds=(0.01, 0.99),
            options={"xatol": 1e-10},
        ).x
        columns.append([head.sum() / (u**x).sum(), 2 * u, u])
    return Law(*np.array(columns).T[:, None]), np.ones(len(taus), bool)


def test_a_family_added_as_the_manual_says_gets_its_own_errors(monkeypatch):
    geometric = families.Family(
        name="geometric",
        min_tau=2,
        estimate=geometric_estimate,
        theta=lambda law: law.overdispersion[0],
        components=lambda theta: families.Components(np.ones(1), 2 * theta, theta),
        parameters=lambda law: {"p": 1 - law.overdispersion.item()},
    )
    monkeypatch.setitem(families.FAMILIES, "geometric", geometric)
    fits = [vg.fit(draw("negbin", seed=s), "geometric", tau=9, resamples=2) for s in range(150)]
    check_against_hand(fits[0])
    simulated = np.std([fit.parameters["p"] for fit in fits])
    assert fits[0].standard_errors["p"] == pytest.approx(simulated, rel=0.15)
    assert fits[0].goodness().degrees_of_freedom == 7


@pytest.mark.parametrize(("theta", "seed"), [(1.0, 0), (1.0, 3), (0.6, 5), (1.5, 2), (0.6, 11)])
def test_the_interval_allows_for_the_choice_of_tau(theta, seed):
    spectrum = draw("poisson", theta, 1000, seed)
    fit = vg.fit(spectrum, "poisson")
    *smaller, chosen = (
        vg.fit(spectrum, "poisson", tau=tau, resamples=2) for tau in range(2, fit.tau + 1)
    )
    variance = errors_by_hand(chosen)[1]
    distances = [(each.richness - fit.richness) ** 2 for each in smaller]
    extra = [max(errors_by_hand(each)[1] - variance, 0) for each in smaller]
    allowance = max(distances[-1], *(np.array(distances) - 2 * np.array(extra)))
    expected = log_normal(spectrum.types, fit.richness, variance + allowance, 0.95)
    assert fit.interval() == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    "rows",
    [{1: 500, 2: 150, 3: 80, 4: 20, 5: 5, 6: 1}, {1: 520, 2: 200, 3: 110, 4: 35, 5: 9, 6: 2}],
)
def test_a_smaller_tau_that_is_far_off_widens_the_interval(rows):
    spectrum = vg.Spectrum({**rows, 30: 300})
    fit = vg.fit(spectrum, "poisson", penalty=1000, tau_max=6)
    fixed = vg.fit(spectrum, "poisson", tau=fit.tau)
    first = vg.fit(spectrum, "poisson", tau=2)
    (_, variance), (_, noisier) = errors_by_hand(fixed), errors_by_hand(first)
    allowance = (first.richness - fit.richness) ** 2 - 2 * (noisier - variance)
    expected = log_normal(spectrum.types, fit.richness, variance + allowance, 0.95)
    assert fit.interval() == pytest.approx(expected, rel=1e-5)
    assert fit.interval()[1] > fixed.interval()[1] + 50


def test_n_has_no_upper_limit_once_the_interval_for_r_reaches_0():
    fit = vg.fit(draw("negbin", 0.5, 1000), tau=9)
    reaching = 2 * stats.norm.cdf(fit.parameters["r"] / fit.standard_errors["r"]) - 1
    assert fit.interval(reaching * 0.9999)[1] < math.inf == fit.interval(reaching * 1.0001)[1]


def test_the_boundaries_have_no_errors(tartuffe):
    unbounded = vg.fit(tartuffe, tau=5)
    assert (unbounded.standard_errors, unbounded.interval(), unbounded.q) == (
        None,
        (2817, math.inf),
        1,
    )
    narrow = vg.Spectrum({1: 300, 2: 200, 3: 60, 4: 8, 30: 200})
    limit, poisson = vg.fit(narrow, tau=4), vg.fit(narrow, "poisson", tau=4)
    assert limit.parameters == pytest.approx({"r": math.inf, "p": 1, **poisson.parameters})
    assert list(limit.standard_errors) == ["q"]


@pytest.mark.parametrize(
    ("family", "drawn", "classes", "free"),
    [("poisson", "poisson", 5, 1), ("negbin", "negbin", 9, 2)],
)
def test_goodness_is_pearsons_test_with_the_sparse_classes_pooled(family, drawn, classes, free):
    fit = vg.fit(draw(drawn), family, tau=9, resamples=2)
    observed, chances = fit.spectrum.head(9), LAWS[family](np.arange(1, 10), **fit.parameters)
    expected = observed.sum() * chances / chances.sum()
    assert expected[classes:].sum() < 5 <= expected[classes - 1 :].sum()
    pooled = [np.add.reduceat(values, range(classes)) for values in (observed, expected)]
    goodness = fit.goodness()
    assert (goodness.chi_square, goodness.p_value) == pytest.approx(stats.chisquare(*pooled, free))
    assert f"on {classes - 1 - free} degrees of freedom" in str(goodness)
    table = goodness.to_frame()
    assert table.to_numpy() == pytest.approx(np.column_stack([range(1, 10), observed, expected]))
    assert [list(series.x) for series in goodness.chart().series] == [list(range(1, 10))] * 2


def test_one_degree_of_freedom_is_enough_for_a_test():
    one, none = (vg.fit(draw("negbin", richness=50_000), tau=tau).goodness() for tau in (4, 3))
    assert one.p_value == pytest.approx(stats.chi2.sf(one.chi_square, 1))
    assert (none.degrees_of_freedom, "cannot be tested" in str(none)) == (0, True)


def test_with_nothing_unseen_the_interval_runs_up_from_the_types_seen():
    assert log_normal_interval(100, 0, 25, 0.95) == pytest.approx((100, 100 + 1.96 * 5), abs=0.01)
