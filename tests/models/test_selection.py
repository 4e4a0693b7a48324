"""The choice of τ, as docs/methods/formulas.md describes it."""

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import minimize

import vocabgrowth as vg
from experiments.simulation import Scenario
from vocabgrowth.models import mixture

SMALL = vg.Spectrum({1: 118, 2: 74, 3: 44, 50: 90})


def test_the_bootstrap_resamples_the_types():
    # At τ = 2 each refit has a closed form: Chao's estimate.
    draws = np.random.default_rng(7).multinomial(326, np.array([118, 74, 134]) / 326, size=101)
    resampled = 326 + draws[:, 0] ** 2 / (2 * draws[:, 1])
    fit = vg.fit(SMALL, "poisson", tau=2, resamples=101, seed=7)
    (row,) = fit.selection
    assert row.variance == pytest.approx(np.mean((1 - 326 / resampled - row.estimate) ** 2))
    assert fit.bootstrap_interval(0.8) == pytest.approx(np.sort(resampled)[[10, 90]])
    assert fit.bootstrap_interval() == fit.bootstrap_interval(0.95)


def test_the_estimate_where_n_is_unbounded(tartuffe):
    on_boundary, beyond = (vg.fit(tartuffe, name, tau=5) for name in ("negbin", "extended-negbin"))
    u = 1 - on_boundary.parameters["p"]
    c = tartuffe.spectrum().head(5).sum() / sum(u**x / x for x in range(1, 6))
    assert on_boundary.selection[0].estimate == pytest.approx(2817 / c)
    assert on_boundary.expected_types(3) == pytest.approx(2817 + c * np.log(1 + 2 * u))
    assert beyond.selection[0].estimate == pytest.approx(beyond.expected_types(4))
    assert beyond.criterion == "forecast at γ = 4"


@pytest.mark.parametrize("penalty", [0, 9])
def test_the_penalty_multiplies_the_variance_of_the_smaller_tau(tartuffe, penalty):
    rows = vg.fit(tartuffe, "poisson", penalty=penalty, tau_max=8).selection
    for index, row in enumerate(rows):
        gaps = [(e.estimate - row.estimate) ** 2 - penalty * e.variance for e in rows[: index + 1]]
        assert row.bias_proxy == pytest.approx(max(0, *gaps))


def poisson_deviance(spectrum, tau):
    """With the count that the fit expects just beyond τ."""
    theta = vg.fit(spectrum, "poisson", tau=tau, resamples=2).parameters["theta"]
    observed, chances = spectrum.head(tau), stats.poisson.pmf(range(1, tau + 2), theta)
    expected = observed.sum() * chances / chances[:-1].sum()
    return stats.power_divergence(observed, expected[:-1], lambda_=0).statistic, expected[-1]


@pytest.mark.parametrize("count", [3, 4, 6])
@pytest.mark.parametrize("sigmas", [-6, 3, 3.5, 4, 5, 6, 8, 10])
def test_the_rule_stops_before_the_first_clear_excess(count, sigmas):
    rows = {x: round(20_000 * stats.poisson.pmf(x, 2.5)) for x in range(1, 8)}
    rows[count] += round(sigmas * rows[count] ** 0.5)
    spectrum, last = vg.Spectrum(rows), 7
    for k, tau in enumerate(range(2, 7), 1):
        (before, due), (after, _) = (poisson_deviance(spectrum, t) for t in (tau, tau + 1))
        if after - before > 6 + 12 / k**2 and rows[tau + 1] > due:
            last = tau
            break
    fit = vg.fit(spectrum, "poisson", resamples=5)
    assert [row.tau for row in fit.selection if row.eligible] == list(range(2, last + 1))
    assert fit.tau <= last


def mixture_likelihood(head, rates, weights):
    chances = stats.poisson.pmf(np.arange(1, len(head) + 1)[:, None], rates) @ weights
    return head @ np.log(chances / chances.sum())


@pytest.mark.parametrize("seed", range(3))
def test_em_reaches_the_likelihood_of_a_general_optimiser(seed):
    spectrum = Scenario("negbin", 0.8, 5000, 1.0).draw(np.random.default_rng(seed))
    head = spectrum.head(9)
    found = vg.fit(spectrum, "poisson-mixture", components=2, tau=9, resamples=2).parameters
    slow = minimize(
        lambda p: -mixture_likelihood(head, p[:2], [p[2], 1 - p[2]]),
        [1.0, 6.0, 0.5],
        method="Nelder-Mead",
        options={"xatol": 1e-7, "fatol": 1e-9},
    )
    assert [found[key] for key in ("theta_1", "theta_2", "weight_1")] == pytest.approx(slow.x, 2e-4)


def test_the_leaps_make_em_converge_in_few_rounds(monkeypatch):
    spectrum = Scenario("negbin", 0.8, 5000, 0.5).draw(np.random.default_rng(0))
    options = {"components": 2, "tau": 6, "resamples": 2}
    settled = vg.fit(spectrum, "poisson-mixture", **options).richness
    monkeypatch.setattr(mixture, "MAX_ROUNDS", 50)
    assert vg.fit(spectrum, "poisson-mixture", **options).richness == pytest.approx(settled, 1e-5)


@pytest.mark.parametrize(("second", "components"), [(0, 1), (14, 1), (18, 1), (26, 2), (60, 2)])
def test_the_size_of_a_mixture_has_the_least_bic(second, components):
    x = np.arange(1, 10)
    head = np.round(2000 * stats.poisson.pmf(x, 1.5) + second * stats.poisson.pmf(x, 6))
    spectrum = vg.Spectrum(dict(zip(x, head, strict=True)) | {40: 500})

    def bic(size):
        fit = vg.fit(spectrum, "poisson-mixture", components=size, tau=9, resamples=2)
        values = list(fit.parameters.values())
        likelihood = mixture_likelihood(head, values[::2], values[1::2])
        return (2 * size - 1) * np.log(head.sum()) - 2 * likelihood

    chosen = vg.fit(spectrum, "poisson-mixture", tau=9, resamples=2)
    assert len(chosen.parameters) // 2 == min((1, 2), key=bic) == components


def test_the_candidates_run_from_the_least_tau_to_the_largest_count():
    def taus(source, *arguments, **options):
        return [row.tau for row in vg.fit(source, *arguments, resamples=2, **options).selection]

    assert taus({1: 90, 2: 40, 3: 15, 4: 4}, "poisson") == [2, 3, 4]
    assert taus(SMALL, "poisson") == list(range(2, 21))
    assert taus("tartuffe", "poisson-mixture", components=3, tau_max=7) == [6, 7]
    assert taus("tartuffe", tau=200) == [200]


@pytest.mark.parametrize(
    "options",
    [
        {"tau": 201}, {"penalty": -1}, {"resamples": 1}, {"seed": -1}, {"components": 1},
        {"family": "poisson-mixture", "components": 0},
        {"family": "poisson-mixture", "components": 5},
    ],
)  # fmt: skip
def test_a_value_out_of_range_is_refused(options):
    with pytest.raises(vg.InputError, match="|".join(options)):
        vg.fit(SMALL, **options)


def test_the_figure_and_the_json_show_the_table(tartuffe):
    for fit, is_log in (
        (vg.fit(tartuffe, "poisson", tau_max=8), True),
        (vg.fit(SMALL, tau=3), False),
    ):
        chart, table = fit.chart(), fit.to_frame().set_index("tau")
        risk, variance, bias, mark = chart.series
        assert (list(risk.y), list(variance.y)) == (list(table["risk"]), list(table["variance"]))
        assert list(bias.y) == [b or (None if is_log else 0) for b in table["bias_proxy"]]
        assert (chart.log_y, mark.x, mark.y) == (is_log, [fit.tau], [table["risk"].min()])
        assert fit.to_dict()["selection"] == fit.table()


def test_a_fit_dilates_but_does_not_shrink():
    fit = vg.fit(SMALL, "poisson", tau=2)
    assert fit.expected_types(1) == 326
    with pytest.raises(vg.InputError, match="only forecast longer texts"):
        fit.expected_types(0.99)
