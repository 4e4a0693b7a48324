"""From the sections of a report to its HTML."""

import base64
from collections.abc import Sequence
from pathlib import Path

from vocabgrowth.display.charts import Chart
from vocabgrowth.display.escaping import escaped
from vocabgrowth.display.result import html_table
from vocabgrowth.messages import Message
from vocabgrowth.reports.parts import Section
from vocabgrowth.reports.wording import for_report

# Each figure is drawn a second time for phones, unless there are so many that it would be slow.
MAX_NARROW_FIGURES = 40


def render(
    title: str, headlines: Sequence[str], warnings: Sequence[Message], sections: Sequence[Section]
) -> str:
    from jinja2 import Environment, StrictUndefined

    from vocabgrowth.display import figures

    def image(chart: Chart, *, narrow: bool = False) -> str:
        # As an image, a figure can run no script and its ids cannot clash with another's.
        svg = figures.for_screen(chart, figures.NARROW_WIDTH if narrow else figures.WIDTH).svg
        return "data:image/svg+xml;base64," + base64.b64encode(svg).decode()

    charts = sum(isinstance(part, Chart) for section in sections for part in section.parts)
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, finalize=for_report
    )
    template = environment.from_string(Path(__file__).with_name("page.html").read_text("utf-8"))
    html = template.render(
        title=title, headlines=headlines, warnings=warnings, sections=sections, image=image,
        table=html_table, kind=lambda part: type(part).__name__,
        suits_phones=charts <= MAX_NARROW_FIGURES,
    )  # fmt: skip
    return escaped(html)
