"""Excel workbooks."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

from vocabgrowth.messages import Message
from vocabgrowth.reading.files.compression import reporting_damage
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.tabular.grids import GridRow
from vocabgrowth.reading.tabular.tables import cell_text, read_sheets

# The last row that Excel has.
MAX_ROWS = 1_048_576


def read(source: Source) -> Reading:
    findings = Findings()
    return read_sheets(source, findings, sheets(source, findings))


def sheets(source: Source, findings: Findings) -> dict[str, list[GridRow]]:
    from openpyxl import load_workbook

    package = source.package()
    for member in package.namelist():
        if member.endswith((".xml", ".rels")):
            source.budget.spend_on_markup(source.part_bytes(package, member).decode("latin-1"))
    with reporting_damage(source.name, Exception), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        book = load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
        return {sheet.title: list(_rows(sheet, source, findings)) for sheet in book.worksheets}


def _stored_cells(sheet: Any) -> Iterator[tuple[int, dict[int, Any]]]:
    """Each row's number, and its values by column.

    `iter_rows` makes up every empty cell between the stored ones, which is slow. The parser behind
    it is private, so a later openpyxl may not have it.
    """
    try:
        from openpyxl.worksheet._reader import WorkSheetParser

        book, stream = sheet.parent, sheet._get_source()
        rows = WorkSheetParser(
            stream, sheet._shared_strings, data_only=True, epoch=book.epoch,
            date_formats=book._date_formats, timedelta_formats=book._timedelta_formats,
        ).parse()  # fmt: skip
    except (ImportError, AttributeError, TypeError):
        sheet.reset_dimensions()  # those that a file states may be wrong
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            yield number, dict(enumerate(values, 1))
        return
    with stream:
        for number, cells in rows:
            yield number, {cell["column"]: cell["value"] for cell in cells}


def _rows(sheet: Any, source: Source, findings: Findings) -> Iterator[GridRow]:
    for number, stored in _stored_cells(sheet):
        # Sheets may share one part, which is then read for each.
        source.budget.elements.spend(1 + len(stored))
        texts = {column: text for column, value in stored.items() if (text := cell_text(value))}
        if texts and number > MAX_ROWS:
            findings.warnings.append(
                Message(
                    "{name} has cells beyond row {limit:,}, which no spreadsheet shows. They "
                    "were left out.",
                    code="cells-beyond-sheet",
                    name=source.name,
                    limit=MAX_ROWS,
                )
            )
        elif texts:
            source.budget.elements.spend(max(texts) - len(texts))
            yield GridRow(number, [texts.get(column + 1, "") for column in range(max(texts))])
