import math
import re
from collections import Counter

import numpy as np
import pytest
from hypothesis import example, given, reject, settings
from hypothesis import strategies as st
from samples import zipf_words

import vocabgrowth as vg
from vocabgrowth.display.tables import to_json
from vocabgrowth.forecasting.methods import METHODS
from vocabgrowth.profiles.tally import profile_of_ids

spectra = st.lists(st.integers(0, 3000), min_size=3, max_size=12).map(
    lambda rows: vg.Spectrum({x: n // x + (x < 3) for x, n in enumerate(rows, 1)} | {60: 5})
)
nearly_all_hapaxes = st.tuples(st.integers(50, 90_000), st.integers(0, 9), st.integers(1, 3)).map(
    lambda rows: vg.Spectrum(dict(enumerate(rows, 1)))
)


def forecast_unless_unfittable(spectrum, **options):
    """`auto` must always answer. `paper` may refuse only counts that hardly fall off at first."""
    try:
        return vg.forecast(spectrum, **options)
    except vg.FitError:
        if options["method"] == "auto" or 3 * spectrum[3] < 2 * spectrum[2] < spectrum[1]:
            raise
        reject()  # Hypothesis draws another example, and fails if it finds too few


@settings(max_examples=40)
@given(spectra, st.sampled_from(["paper", "auto"]))
def test_the_forecast_starts_at_d_never_falls_and_never_exceeds_n(spectrum, method):
    found = forecast_unless_unfittable(spectrum, gamma=(1, 1.001, 2, 10, 1e9), method=method)
    expected = [forecast.expected for forecast in found]
    assert expected[0] == spectrum.types
    assert expected == sorted(expected)
    assert all(f.lower <= f.expected <= f.upper < math.inf for f in found)
    assert method == "auto" or expected[-1] <= found[-1].fit.richness * (1 + 1e-12)
    assert "NaN" not in to_json(found[-1].to_dict())


@settings(max_examples=60)
@given(
    spectra | nearly_all_hapaxes,
    st.sampled_from(["paper", "auto"]),
    st.sampled_from(["same-work", "other-works"]),
    st.sampled_from([0.5, 1, 1.001, 2, 30, 1e6]),
)
@example(vg.Spectrum({1: 90_000, 2: 1}), "auto", "same-work", 2)
def test_the_figures_of_a_forecast_agree_with_each_other(spectrum, method, continues, gamma):
    forecast = forecast_unless_unfittable(spectrum, gamma=gamma, method=method, continues=continues)
    classes, rounding = np.array([forecast.types_seen(times) for times in (1, 2, 3)]), 1 + 1e-9
    assert classes.min() >= 0
    assert classes.sum() <= forecast.expected * rounding
    assert forecast.expected <= forecast.upper <= forecast.to + 0.5
    assert 0 <= forecast.coverage <= 1


@pytest.mark.parametrize("continues", ["same-work", "other-works"])
@pytest.mark.parametrize("gamma", [1.5, 10, 100])
def test_the_curve_starts_at_the_observed_point_and_rises_ever_more_slowly(
    tartuffe, gamma, continues
):
    curve = vg.forecast(tartuffe, gamma=gamma, continues=continues).to_frame()
    lengths = 18_083 * (1 + (gamma - 1) * np.linspace(0, 1, len(curve)) ** 1.5)
    slopes = np.diff(curve["expected"]) / np.diff(lengths)
    assert curve["tokens"].tolist() == pytest.approx(lengths, abs=0.5)
    assert curve.iloc[0, :4].tolist() == [18_083, 2817, 2817, 2817]
    assert (slopes > 0).all()
    assert (np.diff(slopes) < 0).all()
    assert curve["lower"].is_monotonic_increasing
    assert curve["upper"].is_monotonic_increasing


def test_the_classes_start_from_those_observed(tartuffe):
    forecast = vg.forecast(tartuffe, more=1, continues="other-works")
    for times in (1, 2, 9):
        assert forecast.types_seen(times) == pytest.approx(tartuffe.spectrum()[times], abs=0.2)


def test_it_forecasts_a_text_that_it_was_not_calibrated_on(write):
    words = zipf_words(160_000)
    forecast = vg.forecast(write(" ".join(words[:40_000])), to=160_000)
    counts = Counter(Counter(words).values())
    assert forecast.expected == pytest.approx(counts.total(), rel=0.05)
    assert forecast.lower < counts.total() < forecast.upper
    # At this length a power law is not yet told for sure from real text, whose hapaxes thin out.
    for times in (1, 2, 3):
        assert forecast.types_seen(times) == pytest.approx(counts[times], rel=0.12)
    assert forecast.warnings == ()


def test_a_clear_power_law_is_not_bent_like_real_text():
    ranks = (20 * np.random.default_rng(0).pareto(0.8, 3_000_000)).astype(np.int64)
    forecast = vg.forecast(profile_of_ids("draws", [("draws", ranks[:750_000])]), gamma=4)
    counts = np.unique(ranks, return_counts=True)[1]
    assert forecast.basis == "spectrum"
    assert forecast.expected == pytest.approx(len(counts), rel=0.02)
    assert forecast.hapaxes == pytest.approx((counts == 1).sum(), rel=0.05)


def test_bursts_do_not_hide_the_rare_words(write):
    words = [word for word in zipf_words(20_000) for _ in range(1 + len(word) % 4 // 2)]
    from_text = vg.forecast(write(" ".join(words[:12_000])), to=len(words))
    from_spectrum = vg.forecast(from_text.profile.spectrum(), to=len(words))
    assert from_text.expected == pytest.approx(len(set(words)), rel=0.06)
    assert from_spectrum.expected < 0.92 * len(set(words)) < from_text.expected
    assert "spectrum alone" in from_spectrum.warnings[-1]


def test_a_higher_level_widens_the_interval(tartuffe):
    narrow, wide = (vg.forecast(tartuffe, gamma=4, level=level) for level in (0.5, 0.99))
    assert wide.lower < narrow.lower < narrow.expected < narrow.upper < wide.upper


# From vegan's rarefy.
@pytest.mark.parametrize(
    ("tokens", "types", "deviation"),
    [(1000, 428.80896, 12.90855), (5000, 1286.315, 20.71013), (10_000, 1989.24989, 20.58165)],
)
def test_a_target_below_the_length_is_interpolated(tartuffe, tokens, types, deviation):
    forecast = vg.forecast(tartuffe, to=tokens)
    assert (forecast.expected, forecast.standard_deviation) == pytest.approx(
        (types, deviation), 1e-6
    )


def test_coverage_agrees_with_inext(tartuffe):
    found = [vg.forecast(tartuffe, to=tokens).coverage for tokens in (5000, 18_083)]
    assert found == pytest.approx([0.832966, 0.911466], abs=1e-6)


def test_the_interpolated_classes_are_hypergeometric(tartuffe):
    from scipy.stats import hypergeom

    counts, types = tartuffe.spectrum().arrays()
    forecast = vg.forecast(tartuffe, to=3000)
    for times in (1, 2, 7):
        exact = types @ hypergeom.pmf(times, 18_083, counts, 3000)
        assert forecast.types_seen(times) == pytest.approx(exact, rel=1e-8)


def test_the_expected_hapaxes_are_the_slope_of_a_well_fitting_curve():
    spectrum = vg.Spectrum({1: 6000, 2: 3600, 3: 2160, 4: 1296, 50: 9000})
    at, after = (vg.forecast(spectrum, gamma=g, method="paper", tau=4) for g in (3, 3.0001))
    assert at.hapaxes == pytest.approx(3 * (after.expected - at.expected) / 0.0001, rel=1e-3)


def test_efron_and_thisteds_second_canon():
    # Good–Toulmin on counts up to 100, and a slow optimiser at τ = 40.
    assert vg.forecast("efron-thisted", gamma=2, method="good-toulmin").new_types == 11_486
    fit = vg.fit("efron-thisted", "extended-negbin", tau=40)
    assert fit.expected_types(2) - 31_534 == pytest.approx(11_513.6, abs=0.05)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_forecasts_a_modest_step(write, method):
    words = zipf_words(30_000)
    forecast = vg.forecast(write(" ".join(words[:20_000])), to=30_000, method=method)
    assert forecast.expected == pytest.approx(len(set(words)), rel=0.05)


def test_good_toulmin_refuses_to_diverge(tartuffe):
    with pytest.raises(vg.FitError, match="diverges"):
        vg.forecast(tartuffe, gamma=3, method="good-toulmin")


def test_the_papers_experiment_on_tartuffe(tartuffe):
    result = vg.backtest(tartuffe, method="paper")
    table = result.to_frame()
    errors, seen = (table["expected"] / 2817 - 1).abs(), table["seen_tokens"] / 18_083
    assert (result.tokens, result.types) == (18_083, 2817)
    assert errors[seen > 0.19].max() < 0.08
    assert errors[seen > 0.49].max() < 0.035
    assert (table["tau_20"] <= table["tau_5"]).all()
    assert not table.isna().any(axis=None)


def test_a_backtest_row_sees_only_its_prefix(write):
    words = zipf_words(8192)
    changed = words[:4096] + [word + "x" for word in words[4096:]]
    rows = [
        vg.backtest(write(" ".join(text)), steps=2, fixed_taus=()).rows[0]
        for text in (words, changed)
    ]
    assert rows[0]["expected"] == rows[1]["expected"]


def test_the_summary_claims_only_the_prefixes_that_have_rows(tartuffe):
    result = vg.backtest(tartuffe, method="good-toulmin", steps=4)
    assert re.findall(r"Given \d+%", result.answer()) == ["Given 75%"]
    assert "diverges" in result.warnings[0]


def test_one_backtest_compares_methods(tartuffe):
    rows = vg.backtest(tartuffe, method=["auto", "good-toulmin", "chao"], steps=4).rows
    assert [row["good-toulmin"] is None for row in rows] == [True, True, False, False]
    assert rows[-1]["chao"] == 2817


def test_results_plot_on_the_axes_that_they_are_given(tartuffe):
    from matplotlib.figure import Figure

    forecast = vg.forecast(tartuffe, gamma=2)
    results = (
        forecast,
        forecast.fit,
        forecast.fit.goodness(),
        tartuffe,
        vg.backtest(tartuffe, steps=3),
    )
    for result in results:
        axes = Figure().subplots()
        assert result.plot(axes) is axes
        assert all([axes.get_xlabel(), axes.get_ylabel(), axes.lines])
    assert forecast.plot().lines[1].get_ydata()[-1] == pytest.approx(forecast.expected)


def areas(result):
    return [series for series in result.chart().series if series.lower is not None]


def test_another_method_is_drawn_with_autos_own_band_and_what_was_added_to_it(tartuffe):
    auto, paper = (vg.backtest(tartuffe, method=m, fixed_taus=()) for m in ("auto", "paper"))
    (own,), (borrowed, added) = areas(auto), areas(paper)
    assert (own.label, borrowed.label) == ("95% interval", "95% interval of the method auto")
    assert borrowed.lower.tolist() == own.lower.tolist() == [row["lower"] for row in auto.rows]
    assert (added.lower[0], added.upper[0]) == (own.lower[0], paper.rows[0]["lower"])
    assert paper.rows[0]["lower"] == paper.rows[0]["expected"] < own.lower[0]


def test_a_forecast_says_when_its_interval_was_widened(tartuffe):
    auto, chao = (vg.forecast(tartuffe, gamma=10, method=m) for m in ("auto", "chao"))
    assert f"auto ({auto.lower:,.0f} to {auto.upper:,.0f}), widened" in str(chao)
    assert areas(chao)[0].lower[-1] == auto.lower
    near = vg.forecast(tartuffe, gamma=1.2, method="chao")
    assert ("widened" in str(near), len(areas(near))) == (False, 1)
