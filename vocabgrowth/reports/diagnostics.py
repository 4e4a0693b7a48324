"""The report's appendix on how far each forecast can be trusted."""

from contextlib import suppress
from dataclasses import replace

from vocabgrowth.counting.workers import in_order
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting.assumptions import SAME_WORK
from vocabgrowth.forecasting.backtest import make_backtest
from vocabgrowth.forecasting.choices import ForecastChoices
from vocabgrowth.forecasting.result import Forecast
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.reports.parts import ReportPart, ReportSection, ReportTable, Subheading

# Half the command's default, to keep the page short.
BACKTEST_STEPS = 10
SIGNIFICANCE = 0.05
# docs/methods/accuracy.md has the figures behind this.
_WHAT_FOLLOWS = (
    "The forecast can still be used, because its interval comes from errors on real texts and "
    "not from this fit. In our benchmarks, the texts that failed this test were forecast no "
    "worse than the others. But do not cite the model as a description of this text."
)


def diagnostics_section(
    forecasts: list[Forecast], choices: ForecastChoices, jobs: int
) -> ReportSection:
    parts: list[ReportPart] = [
        "These checks are for a reader who wants to see how each forecast was made. A backtest "
        "forecasts the whole text from its beginning, so it shows the method's error on this very "
        "text."
    ]
    backtests = in_order(_backtest, ((each.profile, choices) for each in forecasts), jobs)
    for forecast, backtest in zip(forecasts, backtests, strict=True):
        parts += [Subheading(forecast.profile.title)] if len(forecasts) > 1 else []
        steps = [{"step": step["meaning"], "expected": step["expected"]} for step in forecast.steps]
        parts += [*backtest, forecast.describe_method(), ReportTable(steps)]
        parts += _fit(forecast)
    return ReportSection("Appendix: checks of the forecasts", parts)


def _backtest(profile: Profile, choices: ForecastChoices) -> list[ReportPart]:
    # Whatever may follow a single work, what follows its own prefixes is more of it.
    within = replace(choices, continues=SAME_WORK) if len(profile.documents) == 1 else choices
    with suppress(FitError):
        if profile.ordered:
            test = make_backtest(profile, within, (), (), BACKTEST_STEPS)
            return [f"Backtest: {test.answer()}", test.chart(), ReportTable(test.short_table())]
    return []


def _fit(forecast: Forecast) -> list[ReportPart]:
    if (fit := forecast.fit) is None:
        return []
    goodness = fit.goodness()
    sentences = [goodness.summary()]
    if goodness.p_value is not None and goodness.p_value >= SIGNIFICANCE:
        sentences.append("So the rare words depart from the model by no more than chance allows.")
    elif goodness.p_value is not None:
        sentences.append("So the rare words depart from the model by more than chance allows.")
        is_auto = forecast.method == "auto"
        sentences.append(_WHAT_FOLLOWS if is_auto else "Prefer the forecast of the method auto.")
    if forecast.basis == "parts":
        sentences.append("A word's count here is the number of parts of the text that hold it.")
    choice = (
        "The model describes only words with counts up to τ. A larger τ uses more data, but fits "
        f"worse. The estimated error was smallest at τ = {fit.tau}."
    )
    return [" ".join(sentences), goodness.chart(), choice, fit.chart()]
