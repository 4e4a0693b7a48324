"""Parquet, the columns of which hold text or counts as those of any table do."""

from collections.abc import Iterator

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
        # pandas saves the numbers of its rows under such a name.
        names = [
            n if not n.startswith("__index_level") else "index" for n in file.schema_arrow.names
        ]
        yield GridRow(0, names)
        number = 0
        for batch in file.iter_batches(BATCH_ROWS, use_threads=False):
            # A value that recurs is stored once, so the file's own figure may be far too low.
            budget.unpacked.spend(batch.nbytes)
            for values in zip(*(column.to_pylist() for column in batch.columns), strict=True):
                number += 1
                if any(cells := list(map(_cell, values))):
                    yield GridRow(number, cells)


def _cell(value: object) -> str:
    if isinstance(value, list):
        return " ".join(map(_cell, value))
    if isinstance(value, bytes):
        return value.decode("utf-8", "replace") if b"\0" not in value else ""
    return "" if isinstance(value, dict) else cell_text(value)
