"""Delimited text with quoted cells, in which one stray quotation mark can swallow whole rows."""

import csv
import re
from collections.abc import Iterable, Iterator
from typing import Any

from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings


def quoted_rows(
    lines: Iterable[str], delimiter: str, source: Source, findings: Findings | None
) -> Iterator[tuple[int, list[str]]]:
    """Each row, with the number of its last line."""
    taken: list[str] = []

    def watched() -> Iterator[str]:
        for line in lines:
            taken.append(line)
            yield line
        taken.append("")  # asked for only by a cell that is still open, or after the last row

    csv.field_size_limit(2**31 - 1)
    dialect: dict[str, Any] = {"delimiter": delimiter, "skipinitialspace": delimiter != "\t"}
    reader = csv.reader(watched(), **dialect)
    try:
        for cells in reader:
            if findings and len(taken) > 1:
                first = reader.line_num - sum(map(bool, taken)) + 1
                _check_row_of_several_lines(taken, first, dialect, source, findings)
            taken.clear()
            yield reader.line_num, cells
    except csv.Error as error:
        raise broken_off(source, reader.line_num, error) from error


def broken_off(source: Source, line: int, cause: csv.Error) -> InputError:
    return source.error(
        "breaks off on line {line} ({cause}). Correct that line.",
        code="damaged",
        line=line,
        cause=cause,
    )


def _check_row_of_several_lines(
    lines: list[str], first: int, dialect: dict[str, Any], source: Source, findings: Findings
) -> None:
    # Spaces between the closing mark and the separator are harmless.
    mark = re.escape(dialect["delimiter"])
    tidied = [re.sub(rf'" +(?={mark}|$)', '"', line) for line in lines]
    try:
        next(csv.reader(tidied, strict=True, **dialect))
    except csv.Error:
        raise source.error(
            "has a quotation mark on line {first:,} that opens a cell and is not properly closed, "
            "so other cells would be read as part of it. Remove it, or export the table again.",
            code="damaged",
            first=first,
        ) from None
    # A second stray mark can close the first. Rows that are numbered still give that away.
    if all(re.match(rf"\d+{mark}", line) for line in lines):
        findings.warnings.append(
            Message(
                "{name} has a quoted cell from line {first:,} to line {last:,}, whose lines look "
                "like rows. If they are, remove the quotation marks: their other columns were "
                "counted as text.",
                code="quoted-rows",
                name=source.name,
                first=first,
                last=first + len(lines) - 1,
            )
        )
