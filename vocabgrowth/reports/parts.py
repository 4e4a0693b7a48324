"""What a report is made of."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from vocabgrowth.display.charts import Chart
from vocabgrowth.display.tables import Row


class ReportTable(NamedTuple):
    rows: Sequence[Row]
    caption: str = ""


class Subheading(NamedTuple):
    text: str


class Definitions(NamedTuple):
    meanings: Sequence[tuple[str, str]]


# A string is a paragraph.
ReportPart: TypeAlias = str | Subheading | Chart | ReportTable | Definitions


class ReportSection(NamedTuple):
    heading: str
    parts: Sequence[ReportPart]
