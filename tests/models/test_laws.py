"""The closed forms, against direct sums, enumeration and integration."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import solve_ivp

import vocabgrowth as vg
from vocabgrowth.models import interpolation, optimiser
from vocabgrowth.models.drift import DriftingLaw
from vocabgrowth.models.law import Law


def law(hapaxes, rate, overdispersion):
    return Law(*np.array([hapaxes, rate, overdispersion], float).reshape(3, 1, 1))


@pytest.mark.parametrize(("r", "p"), [(0.5, 0.3), (3.0, 0.8)])
def test_a_law_is_a_thousand_negative_binomial_types(r, p):
    before, after = stats.nbinom(r, p), stats.nbinom(r, p / (p + 3 * (1 - p)))
    types = law(1000 * before.pmf(1), (1 - p) * (r + 1), 1 - p)
    head = 1000 * before.pmf(range(1, 6))
    assert types.spectrum(5)[:, 0] == pytest.approx(head)
    assert (types.unseen().item(), types.seen().item()) == pytest.approx(
        (1000 * before.pmf(0), 1000 * before.sf(0))
    )
    assert types.new_types(3).item() == pytest.approx(1000 * (before.pmf(0) - after.pmf(0)))
    assert types.dilated_head(head, 3) == pytest.approx(1000 * after.pmf(range(1, 6)))


def test_at_u_1_the_types_seen_are_finite_only_for_a_negative_shape():
    # With r = −½ the weights are those of 1 − √(1 − z), whose first is ½ and whose sum is 1.
    assert law(100, 0.5, 1).seen().item() == pytest.approx(200)
    assert law(100, 1.5, 1).seen().item() > 1e100


@pytest.mark.parametrize(("rate", "gamma"), [(0.4, 10), (0.6, 100), (0.66, 5)])
def test_the_drifting_classes_follow_a_birth_process(rate, gamma):
    u, drift, head = 0.9, 0.13, np.array([900.0, 250, 90])

    def change(length, state):
        """In L = log(1 + (γ−1)u), a type seen x times gains a token at the rate r + x."""
        shape = min(rate / u - 1 + drift * length, -0.25)
        moving = np.append(state[0], state[1:] * (shape + np.arange(1, 4)))
        return np.append(-shape * state[0], -np.diff(moving))

    span = (0, np.log1p((gamma - 1) * u))
    exact = solve_ivp(change, span, np.append(1000 / u, head), rtol=1e-9).y[1:, -1]
    found = DriftingLaw(law(1000, rate, u), drift).dilated_head(head, gamma)
    assert found == pytest.approx(exact, rel=1e-3)


@pytest.mark.parametrize("text", ["aaaabbbccdef", "aaabbbbcde"])
@pytest.mark.parametrize("drawn", [1, 2, 5, 9])
def test_interpolation_agrees_with_every_possible_draw(text, drawn):
    spectrum = vg.Spectrum(Counter(Counter(text).values()))
    places = list(combinations(range(len(text)), drawn))
    samples = [Counter(text[place] for place in chosen) for chosen in places]
    types = [len(sample) for sample in samples]
    assert interpolation.expected_types(spectrum, drawn) == pytest.approx(np.mean(types))
    assert interpolation.types_deviation(spectrum, drawn) == pytest.approx(np.std(types), abs=1e-6)
    for times in (1, 2, 3):
        exactly = np.mean([list(sample.values()).count(times) for sample in samples])
        assert interpolation.types_seen(spectrum, drawn, times) == pytest.approx(exactly, abs=1e-9)
    is_seen = [
        text[following] in sample
        for chosen, sample in zip(places, samples, strict=True)
        for following in set(range(len(text))) - set(chosen)
    ]
    assert interpolation.coverage(spectrum, drawn) == pytest.approx(np.mean(is_seen))


def test_interpolation_at_its_ends():
    spectrum = vg.Spectrum({1: 3, 2: 2, 3: 1})
    assert [interpolation.expected_types(spectrum, drawn) for drawn in (0, 10)] == [0, 6]
    assert (
        interpolation.types_deviation(spectrum, 10),
        interpolation.types_seen(spectrum, 10, 2),
    ) == (0, 2)
    # Chao and Jost: 1 − f₁/n · (n−1)f₁ / ((n−1)f₁ + 2f₂), with f₁ − 1 and 1 where f₂ is 0.
    assert interpolation.coverage(spectrum, 10) == pytest.approx(1 - 0.3 * 27 / 31)
    assert interpolation.coverage(vg.Spectrum({1: 4, 6: 1}), 10) == pytest.approx(1 - 0.4 * 27 / 29)


def test_the_optimisers_derivatives_are_those_of_its_likelihood():
    data = optimiser._prepare(np.array([[500.0], [190], [120], [60], [45]]), np.array([5]))
    point, steps = np.array([0.8, 0.6]), 1e-4 * np.eye(2)

    def slopes(function, at):
        return np.array([(function(at + step) - function(at - step)) / 2e-4 for step in steps])

    def gradient_at(at):
        return slopes(lambda p: optimiser._log_likelihood(data, p[:1], p[1:]).item(), at)

    gradient, curvature = optimiser._derivatives(data, point[:1], point[1:])
    assert np.ravel(gradient) == pytest.approx(gradient_at(point), rel=1e-5)
    assert np.ravel(curvature) == pytest.approx(
        -slopes(gradient_at, point).ravel()[[0, 1, 3]], 1e-4
    )


def test_newtons_method_needs_few_steps(tartuffe, monkeypatch):
    sources = [tartuffe, vg.Spectrum({1: 300, 2: 240, 3: 160, 4: 110, 5: 60, 6: 40, 30: 900})]

    def fits():
        return [
            vg.fit(source, family, tau=6, resamples=2).expected_types(4)
            for source in sources
            for family in ("poisson", "negbin", "extended-negbin")
        ]

    settled = fits()
    monkeypatch.setattr(optimiser, "MAX_STEPS", 6)
    assert fits() == pytest.approx(settled, rel=1e-9)


def test_fifty_tokens_are_the_least_that_can_be_fitted():
    assert vg.forecast({1: 27, 2: 7, 3: 3}).tokens == 50
    with pytest.raises(vg.FitError, match="too short to fit: it has 49 tokens"):
        vg.forecast({1: 26, 2: 7, 3: 3})
    with pytest.raises(vg.FitError, match="its lowest count is 5"):
        vg.forecast({5: 20, 9: 3})
