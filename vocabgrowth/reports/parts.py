"""What a report is made of."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from vocabgrowth.display.charts import Chart
from vocabgrowth.display.tables import Row


class Table(NamedTuple):
    rows: Sequence[Row]
    caption: str = ""


class Subheading(NamedTuple):
    text: str


class Definitions(NamedTuple):
    meanings: Sequence[tuple[str, str]]


# A string is a paragraph.
Part: TypeAlias = str | Subheading | Chart | Table | Definitions


class Section(NamedTuple):
    heading: str
    parts: Sequence[Part]
