"""The paper's propositions and lemma, and the errors and intervals that rest on them."""

import numpy as np
import pytest
from scipy.stats import poisson

import vocabgrowth as vg
from experiments.simulation import Scenario
from vocabgrowth.models.classical import classical_truncated

SCENARIOS = [Scenario("poisson", 0.6, 5000, 1.0), Scenario("negbin", 0.6, 50_000, 1.0)]


def draw(scenario, seed=0):
    return scenario.draw(np.random.default_rng(seed))


@pytest.mark.parametrize(("theta", "agree"), [(0.5, True), (6.0, False)])
def test_proposition_1_equals_the_classical_estimator_only_if_nothing_lies_beyond_tau(theta, agree):
    spectrum = draw(Scenario("poisson", 0.6, 5000, theta))
    spectrum = vg.Spectrum({**spectrum, 1: spectrum[1] + 1})
    unseen = vg.fit(spectrum, "poisson", tau=9).richness - spectrum.types
    assert (unseen == pytest.approx(classical_truncated(spectrum.head(9), 0), rel=1e-6)) == agree


@pytest.mark.parametrize("family", ["poisson", "negbin", "poisson-mixture"])
def test_lemma_2_the_efficient_scores_sum_to_zero_at_the_fit(family):
    spectrum = draw(SCENARIOS[family != "poisson"])
    size = {"components": 2} if family == "poisson-mixture" else {}
    scores = vg.fit(spectrum, family, tau=8, resamples=2, **size).model.efficient_scores()
    counts = np.append(spectrum.head(8), spectrum.types - spectrum.head(8).sum())
    assert (np.abs(scores @ counts) < 1e-4 * (np.abs(scores) @ counts)).all()


def test_the_information_has_the_closed_form_of_the_appendix():
    fit = vg.fit(draw(SCENARIOS[0]), "poisson", tau=4)
    q, theta, x = fit.q, fit.parameters["theta"], np.arange(5)
    pmf = poisson.pmf(x, theta)
    dot, seen, rest = pmf * (x / theta - 1), 1 - q * pmf[0], 1 - q * pmf.sum()
    by_q = (pmf[1:].sum() / q + pmf.sum() ** 2 / rest - pmf[0] ** 2 / seen) / seen
    by_theta = (dot[1:] ** 2 / pmf[1:]).sum() + q * dot.sum() ** 2 / rest - q * dot[0] ** 2 / seen
    mixed = dot[1:].sum() / q + pmf.sum() * dot.sum() / rest - dot[0] * pmf[0] / seen
    closed = [[by_q, q / seen * mixed], [q / seen * mixed, q / seen * by_theta]]
    assert fit.model.information() == pytest.approx(np.array(closed), rel=1e-6)


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_information_predicts_the_simulated_variance(scenario):
    fits = [
        vg.fit(draw(scenario, seed), scenario.family, tau=9, resamples=2) for seed in range(300)
    ]
    for key in fits[0].standard_errors:
        values = [{"q": fit.q, **fit.parameters}[key] for fit in fits]
        predicted = np.mean([fit.standard_errors[key] for fit in fits])
        assert np.std(values) == pytest.approx(predicted, rel=0.13)
    covered = [fit.interval()[0] <= scenario.richness <= fit.interval()[1] for fit in fits]
    assert 0.91 <= np.mean(covered) <= 0.985


def test_the_bootstrap_interval_surrounds_the_estimate_and_is_narrower_than_ours():
    fit = vg.fit(draw(Scenario("poisson", 0.6, 5000, 3.0)), "poisson", tau=9)
    lower, upper = fit.bootstrap_interval()
    assert fit.interval()[0] < lower < fit.richness < upper < fit.interval()[1]


def test_the_pseudo_estimator_of_f_is_the_papers():
    spectrum = draw(SCENARIOS[0])
    fit = vg.fit(spectrum, "poisson", tau=4)
    q, pmf = fit.q, poisson(fit.parameters["theta"]).pmf
    factor = (1 - q * pmf(range(5)).sum()) / ((1 - q) * (spectrum.types - spectrum.head(4).sum()))
    papers = {x: factor * spectrum[x] - q / (1 - q) * pmf(x) for x in range(5, 41)}
    assert fit.abundant_distribution() == pytest.approx(papers, abs=1e-9)
    assert sum(papers.values()) == pytest.approx(1)
