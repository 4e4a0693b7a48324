"""Excel workbooks."""

import io
import warnings

from vocabgrowth.reading.compression import reporting_damage
from vocabgrowth.reading.passages import Content
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.tabular.grids import GridRow
from vocabgrowth.reading.tabular.tables import cell_text, read_sheets


def read_xlsx(source: Source) -> Content:
    from openpyxl import load_workbook

    source.package()  # checks the size before openpyxl expands anything
    with reporting_damage(source.name, Exception), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        sheets = {}
        for sheet in load_workbook(io.BytesIO(source.data), read_only=True, data_only=True):
            sheet.reset_dimensions()
            rows = [
                GridRow(number, list(map(cell_text, cells)))
                for number, cells in enumerate(sheet.iter_rows(values_only=True), 1)
            ]
            sheets[sheet.title] = [row for row in rows if any(row.cells)]
    return read_sheets(source, sheets)
