"""The first screen, and the paper's experiment behind it. Neither touches the user's study."""

from dataclasses import replace

import vocabgrowth as vg
from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.page.answers import Answer, Panel, Question

SHARE_SEEN = 0.2
_TAU = (
    "The method learns from the words that have occurred only a few times. The paper calls the "
    "limit τ (tau): with τ = 5, it uses the words seen up to five times. The thick line lets the "
    "method choose τ. Each thin line holds τ at one value. The choice matters most when little "
    "of the play has been seen."
)


def start(question: Question) -> Answer:
    play: vg.Profile = question.result()
    seen = play.prefix(play.nearest_edge(SHARE_SEEN * play.tokens))
    forecast = vg.forecast(seen, to=play.tokens)
    columns = ("tokens", "expected", "lower", "upper")
    lengths, expected, lower, upper = ([row[key] for row in forecast.table()] for key in columns)
    series = [
        replace(play.observed_series(), label="The play's true vocabulary"),
        Series("Forecast from the first fifth", "main", lengths, expected),
        Series("Its margin of error (95%)", "band", lengths, expected, lower, upper),
        Series("End of the first fifth", "vertical", [seen.tokens], [0]),
    ]
    chart = Chart(
        "Tartuffe: the forecast and the truth",
        "Words of the play",
        "Different words so far",
        series,
    )
    sentence = (
        "From the first fifth of Molière's Tartuffe, vocabgrowth forecasts that the whole play "
        f"uses {forecast.expected:,.0f} different words, and it really uses {play.types:,}."
    )
    return Answer(sentence, panels=[Panel("tartuffe", chart=chart)])


def experiment(question: Question) -> Answer:
    result: vg.Backtest = question.result()
    _, worst = result.worst_error_from(SHARE_SEEN)
    sentences = [
        "Given a fifth of Tartuffe or more, the paper's method predicts its "
        f"{result.types:,} different words to within {worst:.1%}.",
        "Each point is a forecast for the whole play. It is made from the share of the play that "
        "the horizontal axis shows.",
        _TAU,
        "The paper is Koladjo, Ohannessian and Gassiat (2017), A truncation model for estimating "
        "Species Richness.",
    ]
    chart = result.chart()
    # The intervals are those of another method, and are no part of the paper's figure.
    series = [each for each in chart.series if each.lower is None]
    series = [
        replace(s, label="Forecast, with τ chosen") if s.role == "main" else s for s in series
    ]
    chart = replace(chart, title="Tartuffe, forecast from more and more of the play", series=series)
    return Answer("\n".join(sentences), panels=[Panel("backtest", "", chart, (), result.table)])
