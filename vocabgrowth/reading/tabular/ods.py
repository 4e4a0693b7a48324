"""OpenDocument spreadsheets."""

from vocabgrowth.reading import limits
from vocabgrowth.reading.documents import opendocument
from vocabgrowth.reading.documents.markup import (
    DROP,
    INLINE,
    Element,
    Treatment,
    attribute,
    flatten,
    local_name,
)
from vocabgrowth.reading.passages import Content
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.tabular.grids import GridRow
from vocabgrowth.reading.tabular.tables import cell_text, read_sheets

_TREATMENTS = dict.fromkeys(("s", "tab"), Treatment(" ")) | {"annotation": DROP, "frame": DROP}
_TREATMENTS |= dict.fromkeys(("p", "line-break"), Treatment(after="\n"))
# What a cell takes in memory, even an empty one.
CELL_BYTES = 60


def read_ods(source: Source) -> Content:
    reader = _Reader(source)
    tables = opendocument.parts(source)[0].iterfind(".//{*}spreadsheet/{*}table")
    sheets = {attribute(t, "name") or f"sheet {n}": reader.rows(t) for n, t in enumerate(tables, 1)}
    return read_sheets(source, sheets)


class _Reader:
    """A row or a cell may be repeated any number of times, so their size is kept count of."""

    def __init__(self, source: Source) -> None:
        self.source, self._size = source, 0

    def rows(self, table: Element) -> list[GridRow]:
        rows, number, width = [], 1, 0
        for row in table.iter("{*}table-row"):
            cells, times = self._cells(row), _repeats(row, "number-rows-repeated")
            if cells:
                width = max(width, len(cells))
                self._spend(times * (CELL_BYTES * width + sum(map(len, cells))))
                rows += [GridRow(number + again, cells) for again in range(times)]
            number += times
        return rows

    def _cells(self, row: Element) -> list[str]:
        """Without the empty ones that fill the sheet to its edge."""
        runs = [(_text(cell), _repeats(cell, "number-columns-repeated")) for cell in row]
        while runs and not runs[-1][0]:
            runs.pop()
        if CELL_BYTES * sum(times for _, times in runs) > self.source.allowed:
            raise limits.too_expanded(self.source.name, self.source.allowed)
        return [text for text, times in runs for _ in range(times)]

    def _spend(self, size: int) -> None:
        self._size += size
        if self._size > self.source.allowed:
            raise limits.too_expanded(self.source.name, self.source.allowed)


def _repeats(element: Element, name: str) -> int:
    times = attribute(element, name)
    return int(times) if times.isdecimal() and len(times) < 20 else 1


def _text(cell: Element) -> str:
    """A number is shown rounded and grouped, as the sheet's language has it, but stored exactly."""
    try:
        return cell_text(float(attribute(cell, "value")))
    except ValueError:
        return flatten(
            cell, lambda each: _TREATMENTS.get(local_name(each.tag), INLINE)
        ).text.strip()
