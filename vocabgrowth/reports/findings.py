"""The findings of a report: each in a sentence, and then each in a section."""

from vocabgrowth.forecasting.forecast import Forecast
from vocabgrowth.messages import join
from vocabgrowth.reports.analyses import MAX_SEPARATE, Analyses
from vocabgrowth.reports.evidence import distances_section, distinctive_section
from vocabgrowth.reports.parts import Part, Section, Subheading, Table
from vocabgrowth.stylometry.attribution.result import RECORDS_CAPTION, Attribution
from vocabgrowth.stylometry.comparison import Comparison

# Every pair of six texts.
MAX_DIFFERENCES = 15


def headlines(found: Analyses) -> list[str]:
    """The first is the report's answer."""
    lines = [found.comparison.answer()] if found.is_of_several else []
    if len(found.forecasts) == 1:
        lines.append(_forecast_answer(found.forecasts[0]))
    elif 1 < len(found.forecasts) <= MAX_SEPARATE:
        expected = (
            f"{f.profile.title}, {f.expected:,.0f} ({f.lower:,.0f} to {f.upper:,.0f}) in {f.to:,} "
            "tokens"
            for f in found.forecasts
        )
        lines.append(f"Distinct words to expect at another length: {'; '.join(expected)}.")
    for author, career in found.careers:
        lines.append(f"{author}: {_trend_answer(career)}" if author else _trend_answer(career))
    return [*lines, found.attribution.answer()] if found.attribution else lines


def finding_sections(found: Analyses) -> list[Section]:
    sections = [_comparison(found.comparison)] if found.is_of_several else []
    sections += [_chronology(found.careers)] if found.careers else []
    sections += [distances_section(found.distances)] if found.distances else []
    sections += [distinctive_section(found.distinctive)] if found.distinctive else []
    sections += [_attribution(found.attribution)] if found.attribution else []
    return [*sections, _forecasts(found.forecasts)] if found.forecasts else sections


def _trend_answer(career: Comparison) -> str:
    return career.career.answer if career.career else ""


def _forecast_answer(forecast: Forecast) -> str:
    expected = (
        f"{forecast.profile.title} has {forecast.types:,} distinct words in {forecast.tokens:,} "
        f"tokens; at {forecast.to:,} tokens, expect {forecast.expected:,.0f} "
        f"{forecast.describe_interval()}{forecast.describe_assumption()}."
    )
    return join(" ", [expected, forecast.describe_alternative()])


def _comparison(comparison: Comparison) -> Section:
    differences = comparison.differences_table()
    caption = "Differences at equal length. One whose interval includes 0 could be chance."
    caption += " The intervals allow for the number of pairs." if len(differences) > 1 else ""
    if len(differences) > MAX_DIFFERENCES:
        caption += f" These are the first {MAX_DIFFERENCES} pairs."
    parts: list[Part] = [
        "Longer texts always have more distinct words, so each is measured over stretches of the "
        f"same length, and at the same coverage. Intervals are at {comparison.level * 100:g}%.",
        comparison.chart(),
        Table(comparison.short_table()),
        comparison.curves,
        Table(differences[:MAX_DIFFERENCES], caption),
    ]
    return Section("Whose vocabulary is richer?", parts)


def _chronology(careers: list[tuple[str, Comparison]]) -> Section:
    parts: list[Part] = []
    for author, career in careers:
        parts.append(Subheading(author) if author else "The texts are taken as one author's works.")
        parts += [career.answer(), career.chart(), Table(career.short_table())]
    return Section("Did the vocabulary change?", parts)


def _attribution(result: Attribution) -> Section:
    parts: list[Part] = [result.answer(), result.chart(), Table(result.short_table())]
    parts += [*result.findings(), Table(result.records_table(), RECORDS_CAPTION)]
    if len(result.texts) == 1 and len(result.texts[0].along) > 1:
        parts.append(result.along_chart())
    return Section("Who wrote it?", parts)


def _forecasts(forecasts: list[Forecast]) -> Section:
    parts: list[Part] = []
    if len(forecasts) > 1:
        rows = [
            {"name": each.profile.title, "tokens": each.tokens, "types": each.types}
            | {"forecast for": each.to, "expected": each.expected}
            | {"lower": each.lower, "upper": each.upper}
            for each in forecasts
        ]
        parts.append(Table(rows, "The distinct words to expect at another length"))
    for forecast in forecasts:
        parts += [Subheading(forecast.profile.title)] if len(forecasts) > 1 else []
        answer = join(" ", [_forecast_answer(forecast), forecast.describe_kind_of_text()])
        parts += [answer, forecast.chart()]
    return Section("How would the vocabulary grow?", parts)
