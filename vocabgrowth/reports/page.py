"""Every analysis of one text or several, as one page that works offline."""

import base64
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from vocabgrowth.display.charts import Chart
from vocabgrowth.display.files import PathLike, write_text
from vocabgrowth.display.result import html_table
from vocabgrowth.display.tables import Row, format_cell
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting.approach import Approach
from vocabgrowth.forecasting.backtest import make_backtest
from vocabgrowth.forecasting.continuation import SAME_WORK
from vocabgrowth.forecasting.forecast import Forecast
from vocabgrowth.forecasting.forecaster import make_forecasts
from vocabgrowth.forecasting.target import Target
from vocabgrowth.reading.files import short_name
from vocabgrowth.reports.methods import methods_paragraph
from vocabgrowth.stylometry.comparing import Terms, compare_groups
from vocabgrowth.stylometry.comparison import Comparison
from vocabgrowth.stylometry.indices import LENGTH_DEPENDENT
from vocabgrowth.stylometry.study import Study, Work, profile_of

# Up to this many texts get a forecast each. More are taken as one body of work.
MAX_SEPARATE = 6
# Every pair of six texts.
MAX_DIFFERENCES = 15
# Half the command's default, to keep the page short.
BACKTEST_STEPS = 10


class Section(NamedTuple):
    heading: str
    text: str
    chart: Chart | None = None
    rows: Sequence[Row] = ()


@dataclass(frozen=True, repr=False)
class Report:
    """What `report` returns: a page that displays in Jupyter, and that `save` writes.

    Attributes
    ----------
    answer : str
        The main finding.
    html : str
        The whole page.
    continues : str or None
        What its forecasts assume, or None unless they all assume the same.
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    docs/stylometry.md says what the page holds.

    Examples
    --------
    >>> page = vg.report("efron-thisted", title="Shakespeare")
    >>> "<h1>Shakespeare</h1>" in page.html
    True
    """

    answer: str
    html: str
    warnings: tuple[str, ...]
    continues: str | None = None

    def save(self, path: PathLike) -> None:
        """Write the page to `path`, whole or not at all."""
        write_text(path, self.html)

    def __repr__(self) -> str:
        return f"<Report: {self.answer}>"

    def _repr_html_(self) -> str:
        return f'<iframe sandbox srcdoc="{escape(self.html)}" width="100%" height="800"></iframe>'


def make_report(
    study: Study,
    groups: list[tuple[str, list[Work]]],
    name: str,
    *,
    is_grouped: bool,
    title: str | None,
    target: Target,
    approach: Approach,
) -> Report:
    level, seed = approach.level, approach.seed
    comparison = compare_groups(study, groups, Terms(level=level, seed=seed))
    works = [work for _, members in groups for work in members]
    as_one = (
        len(groups) > MAX_SEPARATE and not is_grouped and len({w.numbering for w in works}) == 1
    )
    subjects = [(f"{short_name(name)}, taken together", works)] if as_one else groups
    forecasts: list[Forecast] = []
    warnings = list(comparison.warnings)
    for subject, members in subjects:
        try:
            forecasts += make_forecasts(profile_of(subject, members), [target], approach)
        except FitError as error:
            if len(groups) == 1:
                raise
            warnings.append(f"No forecast: {error}")
    sections = _comparison_sections(comparison) if len(groups) > 1 else []
    for forecast in forecasts:
        suffix = f": {forecast.profile.name}" if len(groups) > 1 else ""
        sections += _forecast_sections(forecast, approach, suffix)
        warnings += forecast.warnings
    sections.append(_indices_section(comparison))
    answer = comparison.answer() if len(groups) > 1 else _answer(forecasts[0])
    unique = tuple(dict.fromkeys(warnings))
    html = _render(
        title=title or f"Vocabulary of {groups[0][0] if len(groups) == 1 else name}",
        answer=answer,
        sections=sections,
        warnings=unique,
        methods=methods_paragraph(study.provenance, forecasts, comparison, seed),
        settings=study.provenance.settings,
        inputs=study.provenance.inputs,
    )
    assumed = {forecast.continues for forecast in forecasts}
    return Report(answer, html, unique, assumed.pop() if len(assumed) == 1 else None)


def _answer(forecast: Forecast) -> str:
    return (
        f"{forecast.profile.name} has {forecast.types:,} distinct words in {forecast.tokens:,} "
        f"tokens; at {forecast.to:,} tokens, expect {forecast.expected:,.0f} "
        f"{forecast.describe_interval()}{forecast.describe_assumption()}. "
        f"{forecast.describe_alternative()}"
    ).strip()


def _comparison_sections(comparison: Comparison) -> list[Section]:
    differences = [difference._asdict() for difference in comparison.differences]
    is_long = len(differences) > MAX_DIFFERENCES
    shortened = f"These are the first {MAX_DIFFERENCES} pairs." if is_long else ""
    return [
        Section(
            "Vocabulary at equal size",
            "Longer texts always have more distinct words, so each is measured over stretches of "
            f"the same length, and at the same coverage. "
            f"Intervals are at {comparison.level * 100:g}%.",
            comparison.chart(),
            comparison.short_table(),
        ),
        Section(
            "Differences",
            f"A difference whose interval includes 0 could be chance. {shortened}",
            rows=differences[:MAX_DIFFERENCES],
        ),
    ]


def _forecast_sections(forecast: Forecast, approach: Approach, suffix: str) -> list[Section]:
    profile = forecast.profile
    text = f"{_answer(forecast)} {forecast.describe_method()}"
    steps = [{"step": step["meaning"], "expected": step["expected"]} for step in forecast.steps]
    sections = [Section(f"Growth and forecast{suffix}", text, forecast.chart(), steps)]
    if profile.ordered:
        # Whatever may follow a single work, what follows its own prefixes is more of it.
        within = replace(approach, continues=SAME_WORK) if len(profile.documents) == 1 else approach
        with suppress(FitError):
            test = make_backtest(profile, within, (), None, BACKTEST_STEPS)
            sections.append(
                Section(f"Backtest{suffix}", test.answer(), test.chart(), test.short_table())
            )
    if fit := forecast.fit:
        goodness = fit.goodness()
        counted = "A word's count here is the number of parts of the text that hold it. "
        choice = (
            "The model describes only words with counts up to τ. A larger τ uses more data but "
            f"fits worse; the least risk was at τ = {fit.tau}."
        )
        sections += [
            Section(
                f"Fit{suffix}",
                counted + goodness.summary() if forecast.basis == "parts" else goodness.summary(),
                goodness.chart(),
            ),
            Section(f"Choice of τ{suffix}", choice, fit.chart()),
        ]
    return sections


def _indices_section(comparison: Comparison) -> Section:
    def label(key: str) -> str:
        return f"{key} †" if key in LENGTH_DEPENDENT else key

    texts = comparison.texts
    rows: list[Row] = [
        {"text": text.name, **{label(key): value for key, value in text.indices.items()}}
        for text in texts
    ]
    if len(texts) == 1:
        rows = [
            {"index": label(k), "value": format_cell(k, v)} for k, v in texts[0].indices.items()
        ]
    reasons = dict.fromkeys(
        f" {key} is missing where {reason}."
        for text in texts
        for key, reason in text.missing.items()
        if key in text.indices
    )
    note = "Those marked † depend on the text's length: compare them only at equal lengths."
    return Section("Richness indices", note + "".join(reasons), rows=rows)


def _image(chart: Chart) -> str:
    # As an image, a figure can run no script and its ids cannot clash with another's.
    from vocabgrowth.display.figures import render

    svg = render(chart, "svg", live_text=True)
    return "data:image/svg+xml;base64," + base64.b64encode(svg).decode()


def _render(**context: Any) -> str:
    from jinja2 import Environment, StrictUndefined

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    template = environment.from_string(Path(__file__).with_name("page.html").read_text("utf-8"))
    return template.render(image=_image, table=html_table, **context)
