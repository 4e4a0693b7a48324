"""Parquet, the columns of which hold text or counts as those of any table do."""

from collections.abc import Iterator
from typing import Any

from vocabgrowth.budget import CELLS_PER_ELEMENT
from vocabgrowth.reading.files.compression import reporting_damage
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.tabular.grids import GridRow
from vocabgrowth.reading.tabular.tables import cell_text, read_rows

# A row may be a whole book.
BATCH_ROWS = 256


def read(source: Source) -> Reading:
    findings = Findings()
    return read_rows(_rows(source), "\t", source, findings)


def sheets(source: Source, _: Findings) -> dict[str, list[GridRow]]:
    return {"": list(_rows(source))}


def _rows(source: Source) -> Iterator[GridRow]:
    import pyarrow as pa
    from pyarrow.parquet import ParquetFile

    with reporting_damage(source.name, pa.ArrowException, ValueError, OverflowError):
        file = ParquetFile(pa.BufferReader(source.data))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        budget, columns = source.budget, file.metadata.num_columns
        budget.unpacked.check(sum(group.total_byte_size for group in groups))
        budget.elements.spend(file.metadata.num_rows * (1 + columns // CELLS_PER_ELEMENT))
        names = _flat(file.schema_arrow.empty_table()).column_names
        yield GridRow(0, [_heading(name, file.schema_arrow.names) for name in names])
        number = 0
        for batch in file.iter_batches(BATCH_ROWS, use_threads=False):
            # A value that recurs is stored once, so the file's own figure may be far too low.
            budget.unpacked.spend(batch.nbytes)
            cells_by_column = _flat(pa.Table.from_batches([batch])).columns
            for values in zip(*(column.to_pylist() for column in cells_by_column), strict=True):
                number += 1
                if any(cells := list(map(_cell, values))):
                    yield GridRow(number, cells)


def _heading(name: str, outermost: list[str]) -> str:
    # pandas saves the numbers of its rows under such a name.
    if name.startswith("__index_level"):
        return "index"
    last = name.rpartition(".")[2]
    return name if name in outermost or last in outermost else last


def _flat(table: Any) -> Any:
    """With a column for each field of a nested one."""
    while (flatter := table.flatten()).schema != table.schema:
        table = flatter
    return table


def _cell(value: object) -> str:
    if isinstance(value, list):
        return " ".join(map(_cell, value))
    if isinstance(value, bytes):
        return value.decode("utf-8", "replace") if b"\0" not in value else ""
    return _cell(value.get("text")) if isinstance(value, dict) else cell_text(value)
