"""The findings of a report: each in a sentence, and then each in a section."""

from vocabgrowth.forecasting.result import Forecast
from vocabgrowth.messages import join
from vocabgrowth.reports.analyses import MAX_SEPARATE, Analyses
from vocabgrowth.reports.evidence import distances_section, distinctive_section
from vocabgrowth.reports.parts import ReportPart, ReportSection, ReportTable, Subheading
from vocabgrowth.stylometry.attribution.result import RECORDS_CAPTION, Attribution
from vocabgrowth.stylometry.comparison.result import Comparison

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


def finding_sections(found: Analyses) -> list[ReportSection]:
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
        f"tokens. At {forecast.to:,} tokens, expect {forecast.expected:,.0f} "
        f"{forecast.describe_interval()}{forecast.describe_assumption()}."
    )
    return join(" ", [expected, forecast.describe_alternative()])


def _comparison(comparison: Comparison) -> ReportSection:
    differences = comparison.differences_table()
    caption = (
        "Differences at equal length. If an interval includes 0, that difference could be chance."
    )
    caption += " The intervals allow for the number of pairs." if len(differences) > 1 else ""
    if len(differences) > MAX_DIFFERENCES:
        caption += f" These are the first {MAX_DIFFERENCES} pairs."
    parts: list[ReportPart] = [
        "Longer texts always have more distinct words, so each is measured over stretches of the "
        f"same length, and at the same coverage. Intervals are at {comparison.level * 100:g}%.",
        comparison.chart(),
        ReportTable(comparison.short_table()),
        comparison.curves,
        ReportTable(differences[:MAX_DIFFERENCES], caption),
    ]
    return ReportSection("Whose vocabulary is richer?", parts)


def _chronology(careers: list[tuple[str, Comparison]]) -> ReportSection:
    parts: list[ReportPart] = []
    for author, career in careers:
        parts.append(Subheading(author) if author else "The texts are taken as one author's works.")
        parts += [career.answer(), career.chart(), ReportTable(career.short_table())]
    return ReportSection("Did the vocabulary change?", parts)


def _attribution(result: Attribution) -> ReportSection:
    parts: list[ReportPart] = [result.answer(), result.chart(), ReportTable(result.short_table())]
    parts += [*result.findings(), ReportTable(result.records_table(), RECORDS_CAPTION)]
    if len(result.texts) == 1 and len(result.texts[0].along) > 1:
        parts.append(result.along_chart())
    return ReportSection("Who wrote it?", parts)


def _forecasts(forecasts: list[Forecast]) -> ReportSection:
    parts: list[ReportPart] = []
    if len(forecasts) > 1:
        rows = [
            {"name": each.profile.title, "tokens": each.tokens, "types": each.types}
            | {"forecast for": each.to, "expected": each.expected}
            | {"lower": each.lower, "upper": each.upper}
            for each in forecasts
        ]
        parts.append(ReportTable(rows, "The distinct words to expect at another length"))
    for forecast in forecasts:
        parts += [Subheading(forecast.profile.title)] if len(forecasts) > 1 else []
        answer = join(" ", [_forecast_answer(forecast), forecast.describe_kind_of_text()])
        parts += [answer, forecast.chart()]
    return ReportSection("How would the vocabulary grow?", parts)
