"""The rival methods, against their formulas in docs/methods/formulas.md."""

import math

import numpy as np
import pytest
from samples import zipf_words
from scipy import stats
from scipy.integrate import quad

import vocabgrowth as vg
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.forecasting.methods import METHODS, Method


@pytest.mark.parametrize("gamma", [2.2, 4, 10])
def test_smoothed_good_toulmin(tartuffe, gamma):
    t, x = gamma - 1, np.arange(1, 30)
    trials = math.ceil(0.5 * math.log(18_083 * t**2 / (t - 1)) / math.log(3))
    weights = stats.binom.sf(x - 1, trials, 2 / (t + 2))
    expected = -((-t) ** x * weights) @ tartuffe.spectrum().head(29)
    found = vg.forecast(tartuffe, gamma=gamma, method="smoothed-good-toulmin")
    assert found.new_types == pytest.approx(expected)


@pytest.mark.parametrize("method", ["good-toulmin", "smoothed-good-toulmin"])
def test_up_to_twice_the_length_the_series_is_plain(method):
    spectrum = {1: 80, 2: 24, 3: 8, 100: 3, 101: 2}
    found = vg.forecast(spectrum, gamma=[1.5, 2], method=method)
    assert [each.new_types for each in found] == pytest.approx([40 - 6 + 1, 80 - 24 + 8 - 3])


def test_good_toulmin_reaches_a_token_beyond_twice_the_length_and_no_further(tartuffe):
    twice, beyond = vg.forecast(tartuffe, more=[18_083, 18_084], method="good-toulmin")
    assert twice.expected == beyond.expected
    with pytest.raises(vg.FitError, match="diverges"):
        vg.forecast(tartuffe, more=18_086, method="good-toulmin")
    with pytest.raises(vg.FitError, match="fewer types than were seen"):
        vg.forecast({1: 30, 2: 40, 3: 5}, method="good-toulmin")


@pytest.mark.parametrize(("rows", "f0"), [({1: 30, 2: 10, 10: 5}, 45), ({1: 30, 7: 10}, 435)])
def test_chao(rows, f0):
    unseen = 0.99 * f0
    expected = unseen * (1 - (1 - 30 / (100 * unseen + 30)) ** 200)
    assert vg.forecast(rows, gamma=3, method="chao").new_types == pytest.approx(expected)


def test_heaps_from_the_growth_curve_or_else_from_random_samples():
    words = zipf_words(1280)
    profile, lengths = vg.count(vg.Text(tokens=words)), range(64, 1281, 64)
    curves = {
        profile: [len(set(words[:length])) for length in lengths],
        profile.spectrum(): [each.expected for each in vg.forecast(profile, to=lengths)],
    }
    for source, types in curves.items():
        line = stats.linregress(np.log(lengths), np.log(types))
        expected = math.exp(line.intercept) * 5000**line.slope
        assert vg.forecast(source, to=5000, method="heaps").expected == pytest.approx(expected)


@pytest.mark.parametrize(
    ("method", "low"), [("zipf-mandelbrot", 1e-40), ("finite-zipf-mandelbrot", 0.05)]
)
def test_zipf_mandelbrot_recovers_a_spectrum_of_its_own_law(method, low):
    """Types whose expected counts λ have the density C·λ^−1.6, from `low` to 200."""

    def types(chance):
        def density(log_rate):
            return 1e6 * math.exp(-0.6 * log_rate) * chance(math.exp(log_rate))

        return quad(density, math.log(low), math.log(200), points=[-2, 0, 2, 4], limit=200)[0]

    rows = {x: round(types(lambda rate, x=x: stats.poisson.pmf(x, rate))) for x in range(1, 16)}
    common = round(types(lambda rate: stats.poisson.sf(15, rate)))
    tokens = round(types(lambda rate: rate * stats.poisson.sf(14, rate)))
    count, longer = divmod(tokens, common)
    spectrum = vg.Spectrum(rows | {count: common - longer, count + 1: longer})
    expected = types(lambda rate: -math.expm1(-8 * rate))
    assert vg.forecast(spectrum, gamma=8, method=method).expected == pytest.approx(expected, 1e-4)


def test_a_method_added_to_the_table_serves_forecasts_and_backtests(tartuffe, monkeypatch):
    def steep(profile, *_):
        return Curve(lambda gammas: 2 * profile.tokens * (gammas - 1))

    monkeypatch.setitem(METHODS, "steep", Method(steep))
    monkeypatch.setitem(METHODS, "auto", Method(steep, has_tau=True))
    for method in ("steep", "auto"):
        # No token can bring more than one type.
        assert vg.forecast(tartuffe, more=100, method=method).new_types == pytest.approx(100)
    assert "steep" in vg.backtest(tartuffe, method="all", steps=2).rows[0]
    with pytest.raises(vg.InputError, match="has no τ"):
        vg.forecast(tartuffe, method="steep", tau=3)


def test_a_backtest_of_several_methods_leaves_out_the_fixed_taus(tartuffe):
    alone, several = (
        vg.backtest(tartuffe, method=method, steps=2).rows[0] for method in ("auto", "all")
    )
    assert [any(key.startswith("tau_") for key in row) for row in (alone, several)] == [True, False]
