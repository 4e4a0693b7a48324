"""From the sections of a report to its HTML."""

import base64
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from vocabgrowth.counting.workers import in_order
from vocabgrowth.display.charts import Chart
from vocabgrowth.display.escaping import escaped
from vocabgrowth.display.result import html_table
from vocabgrowth.reports.parts import ReportSection
from vocabgrowth.reports.wording import for_report

# Each figure is drawn a second time for phones, unless there are so many that it would be slow.
MAX_NARROW_FIGURES = 40


def render(
    title: str,
    headlines: Sequence[str],
    warnings: Sequence[str],
    sections: Sequence[ReportSection],
    jobs: int,
) -> str:
    from jinja2 import Environment, StrictUndefined

    from vocabgrowth.display import figures

    charts = [part for section in sections for part in section.parts if isinstance(part, Chart)]
    suits_phones = len(charts) <= MAX_NARROW_FIGURES
    widths = [figures.WIDTH, figures.NARROW_WIDTH] if suits_phones else [figures.WIDTH]
    style = figures.present_style()
    calls = [(chart, width, style) for chart in charts for width in widths]
    drawn = zip(calls, in_order(_image, calls, jobs), strict=True)
    images = {(id(chart), width < figures.WIDTH): svg for (chart, width, _), svg in drawn}
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, finalize=for_report
    )
    template = environment.from_string(Path(__file__).with_name("page.html").read_text("utf-8"))
    html = template.render(
        title=title, headlines=headlines, warnings=warnings, sections=sections,
        image=lambda chart, narrow=False: images[id(chart), narrow], suits_phones=suits_phones,
        table=html_table, kind=lambda part: type(part).__name__,
    )  # fmt: skip
    return escaped(html)


def _image(chart: Chart, width: float, style: Any) -> str:
    """As an image, a figure can run no script and its ids cannot clash with another's."""
    import matplotlib as mpl

    from vocabgrowth.display import figures

    with mpl.rc_context(style):
        svg = figures.for_screen(chart, width).svg
    return "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
