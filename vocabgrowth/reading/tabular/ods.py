"""OpenDocument spreadsheets."""

from vocabgrowth.budget import Budget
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
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.tabular.grids import GridRow
from vocabgrowth.reading.tabular.tables import cell_text, read_sheets

_TREATMENTS = dict.fromkeys(("s", "tab"), Treatment(" ")) | {"annotation": DROP, "frame": DROP}
_TREATMENTS |= dict.fromkeys(("p", "line-break"), Treatment(after="\n"))


recognise = opendocument.is_spreadsheet


def read(source: Source) -> Reading:
    findings = Findings()
    return read_sheets(source, findings, sheets(source, findings))


def sheets(source: Source, findings: Findings) -> dict[str, list[GridRow]]:
    tables = opendocument.parts(source, findings)[0].iterfind(".//{*}spreadsheet/{*}table")
    named = ((attribute(table, "name") or f"sheet {n}", table) for n, table in enumerate(tables, 1))
    return {name: _rows(table, source.budget) for name, table in named}


def _rows(table: Element, budget: Budget) -> list[GridRow]:
    """A row or a cell may be repeated any number of times."""
    rows, number = [], 1
    for row in table.iter("{*}table-row"):
        cells, times = _cells(row, budget), _repeats(row, "number-rows-repeated")
        if cells:
            budget.elements.spend(times * len(cells))
            budget.unpacked.spend(times * sum(map(len, cells)))
            rows += [GridRow(number + again, cells) for again in range(times)]
        number += times
    return rows


def _cells(row: Element, budget: Budget) -> list[str]:
    """Without the empty ones that fill the sheet to its edge."""
    runs = [(_text(cell), _repeats(cell, "number-columns-repeated")) for cell in row]
    while runs and not runs[-1][0]:
        runs.pop()
    budget.elements.check(sum(times for _, times in runs))
    return [text for text, times in runs for _ in range(times)]


def _repeats(element: Element, name: str) -> int:
    times = attribute(element, name)
    return int(times) if times.isdecimal() and len(times) < 20 else 1


def _text(cell: Element) -> str:
    """A number or a date is shown as the sheet's language has it, but is stored exactly."""
    if date := attribute(cell, "date-value"):
        return date
    try:
        return cell_text(float(attribute(cell, "value")))
    except ValueError:
        return flatten(
            cell, lambda each: _TREATMENTS.get(local_name(each.tag), INLINE)
        ).text.strip()
