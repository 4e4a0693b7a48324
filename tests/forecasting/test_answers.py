"""The figures in sentences, tables and charts are the result's own."""

import numpy as np
import pytest
from samples import zipf_words

import vocabgrowth as vg


def test_the_sentences_of_a_forecast(tartuffe):
    f = vg.forecast(tartuffe, gamma=4, level=0.8, continues="same-work")
    assert f.coverage == pytest.approx(1 - f.hapaxes / 72_332)
    assert f.summary().splitlines()[:5] == [
        f"At 72,332 tokens, expect {f.expected:,.0f} distinct words (80% interval: {f.lower:,.0f} "
        f"to {f.upper:,.0f}), assuming that the same work goes on.",
        "Seen in tartuffe: 18,083 tokens, 2,817 types. The next 54,249 tokens should bring "
        f"{f.expected - 2817:,.0f} new types ({f.lower - 2817:,.0f} to {f.upper - 2817:,.0f}).",
        f"At that length about {f.hapaxes:,.0f} words occur once. The chance that the next word is "
        f"already known (the sample coverage) is {f.coverage:.1%}.",
        "The forecast takes the text to be French drama. To change that, use `lang=` or `genre=`.",
        "Method: auto, γ = 4, τ = 6, from the spread of words over 8 parts. Before its "
        f"adjustments for real text, the model gives {f.fit.expected_types(4):,.0f}.",
    ]
    assert "γ = 1,234, τ = 20, from the spectrum alone" in str(
        vg.forecast(tartuffe.spectrum(), gamma=1234)
    )


def test_the_papers_method_says_what_it_makes_of_n(tartuffe):
    assert "N is unbounded" in str(vg.forecast(tartuffe, method="paper"))
    bounded = vg.forecast({1: 300, 2: 240, 3: 160, 4: 110, 30: 900}, method="paper", tau=4)
    assert f"total vocabulary N = {bounded.fit.richness:,.0f}." in str(bounded)
    assert bounded.basis == "spectrum"


def test_an_interpolation_and_its_curve(tartuffe):
    f = vg.forecast(tartuffe, to=5000, level=0.9)
    margin = 1.6448536 * f.standard_deviation
    assert (f.lower, f.upper) == pytest.approx((f.expected - margin, f.expected + margin))
    assert (f.basis, f.new_types, f.fit) == ("interpolation", 0, None)
    curve = f.to_frame()
    assert curve["tokens"].tolist() == list(range(0, 5001, 100))
    assert curve.iloc[[0, -1], 1:4].to_numpy().tolist() == [
        [0, 0, 0],
        [f.expected, f.lower, f.upper],
    ]
    _, line, band, mark = f.chart().series
    assert (band.label, line.y[-1], mark.x, mark.y) == (
        "90% interval",
        f.expected,
        [5000],
        [f.expected],
    )
    assert vg.forecast(tartuffe, to=3).upper == 3
    assert vg.forecast(tartuffe, to=18_082).upper == 2817
    assert vg.forecast(tartuffe, gamma=1e-9).to == 1
    assert vg.forecast(tartuffe, gamma=1).basis == "interpolation"


def test_the_chart_of_a_forecast_has_the_other_figure_too(tartuffe):
    f = vg.forecast(tartuffe, gamma=4)
    observed, line, band, other, _ = f.chart().series
    assert (observed.x[-1], line.x[0], line.x[-1]) == (18_083, 18_083, 72_332)
    assert (band.lower[-1], band.upper[-1]) == (f.lower, f.upper)
    assert other.y[-1] == pytest.approx(f.alternative.expected)
    assert "rival" not in [s.role for s in vg.forecast(tartuffe, method="chao").chart().series]


@pytest.mark.parametrize("times", [0, 1001])
def test_types_seen_has_a_range(tartuffe, times):
    with pytest.raises(vg.InputError, match="from 1 to 1,000"):
        vg.forecast(tartuffe).types_seen(times)


def test_the_table_of_several_targets(tartuffe):
    table = vg.forecast(tartuffe, to=[50_000, 5000], level=0.8)
    lines = table.summary().splitlines()
    assert lines[0].startswith("Distinct words to expect at each length, with 80% intervals")
    assert lines[1].startswith("The last column is for other works")
    assert lines[3].startswith("Lengths within the text are interpolated")
    assert lines[5].startswith("For 50,000 tokens.")
    assert "interpolated" not in str(vg.forecast(tartuffe, to=[50_000, 60_000]))
    assert [each["to"] for each in table.to_dict()["forecasts"]] == [50_000, 5000]
    assert [series.role for series in table.chart().series].count("mark") == 1


def test_a_backtest_reports_its_worst_errors_of_either_sign(tartuffe):
    result = vg.backtest(tartuffe, method="chao", steps=10)
    table = result.to_frame()
    assert table["error"].tolist() == pytest.approx(table["expected"] / 2817 - 1)
    assert table["gamma"].tolist() == pytest.approx(18_083 / table["seen_tokens"])
    fifth, half = (table["error"][start:].abs().max() for start in (1, 4))
    assert "Given 20% of the text or more, the method “chao” predicts" in result.answer()
    assert f"within {fifth:.1%}. Given 50% or more, it is within {half:.1%}." in result.answer()
    assert result.summary().splitlines()[1].startswith("The intervals are those of the method auto")
    assert [row["seen"] for row in result.short_table()][::9] == [" 10%", "100%"]


def test_the_chart_of_a_backtest(tartuffe):
    result = vg.backtest(tartuffe, steps=4, tau=4)
    chart = result.chart()
    total, observed, line, _, *fixed = chart.series
    assert (total.y, observed.x[[0, -1]].tolist(), observed.y[0]) == ([2817], [0, 100], 0)
    assert line.x == pytest.approx([25, 50, 75, 100], abs=0.2)
    assert (line.label, list(line.y)) == (
        "Forecast: auto, τ = 4",
        [r["expected"] for r in result.rows],
    )
    assert [series.label for series in fixed] == ["τ = 3", "τ = 5", "τ = 10", "τ = 20"]
    assert max(line.y) < chart.y_top < 2 * 2817


@pytest.mark.parametrize(
    ("cut", "options", "cause"),
    [
        (64, {}, "too few segments"),
        (18_083, {"steps": 1}, "from 2 to 500"),
        (18_083, {"steps": 501}, "from 2 to 500"),
        (18_083, {"fixed_taus": [2]}, "cannot identify"),
        (18_083, {"method": ["auto", "nil"]}, "no method called 'nil'"),
    ],
)
def test_a_backtest_that_cannot_be_made(tartuffe, cut, options, cause):
    with pytest.raises(vg.InputError, match=cause):
        vg.backtest(tartuffe.prefix(cut), **options)


def test_a_backtest_needs_word_order_and_a_prefix_that_can_be_fitted(tartuffe):
    with pytest.raises(vg.InputError, match="without word order"):
        vg.backtest(tartuffe.spectrum())
    with pytest.raises(vg.FitError, match="too short or too uneven"):
        vg.backtest(vg.Text(tokens=zipf_words(80)), steps=2)


def test_auto_uses_the_spectrum_where_parts_will_not_do(tartuffe):
    cases = [(18_083, 6), (18_083, 7), (512, None), (448, None)]
    bases = [vg.forecast(tartuffe.prefix(cut), tau=tau).basis for cut, tau in cases]
    assert bases == ["parts", "spectrum", "parts", "spectrum"]
    assert vg.forecast(tartuffe).fit.penalty == 4


def test_the_fit_of_auto_is_to_the_number_of_parts_that_hold_each_word():
    words = zipf_words(4096)
    parts = [set(words[start : start + 512]) for start in range(0, 4096, 512)]
    in_parts = [sum(word in part for part in parts) for word in set(words)]
    fit = vg.forecast(vg.Text(tokens=words)).fit
    assert fit.spectrum == vg.Spectrum.from_counts(np.array(in_parts))
    assert [row.tau for row in fit.selection] == [3, 4, 5, 6]
