"""Rows of plain values as text, CSV, JSON or a pandas table."""

import csv
import io
import json
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from vocabgrowth.display.escaping import on_one_line

Row: TypeAlias = Mapping[str, Any]

# Apostrophes count as part of the prefix, so that removing one always undoes the guard.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_PERCENTAGES = {"error", "coverage", "bias"}
_SCORES = {"likeness", "Burrows's Delta", "Cosine Delta", "Delta", "Zeta"}
_NUMBERS_OF_TYPES = (
    "difference",
    "expected",
    "lower",
    "upper",
    "new_types",
    "hapaxes",
    "if_other_works",
)


def guard_formula(cell: str) -> str:
    """Keep a spreadsheet from running a user's word as a formula."""
    return "'" + cell if _FORMULA.match(cell) else cell


def unguard_formula(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def to_csv(rows: Sequence[Row], delimiter: str = ",") -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter, lineterminator="\n")
    for cells in [list(rows[0]), *(row.values() for row in rows)] if rows else []:
        writer.writerow([guard_formula(cell) if isinstance(cell, str) else cell for cell in cells])
    text = buffer.getvalue()
    # Without the byte-order mark, Excel reads accents in the wrong code page.
    return text if text.isascii() else "\ufeff" + text


def to_json(value: object) -> str:
    """Strict JSON, in which an unbounded value is null."""
    return json.dumps(_bounded(value), indent=2, allow_nan=False)


def _bounded(value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _bounded(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_bounded(item) for item in value]
    return None if isinstance(value, float) and math.isinf(value) else value


def to_frame(rows: Sequence[Row]) -> Any:
    import numpy as np
    import pandas as pd

    frame = pd.DataFrame(list(rows))
    for column in frame.columns[frame.isna().any()]:
        # Some versions of pandas try an unbounded value as an integer, and warn of it.
        with np.errstate(invalid="ignore"):
            frame[column] = frame[column].convert_dtypes()
    return frame


def format_cell(column: str, value: object) -> str:
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, int):
        return f"{value:,}"
    if not isinstance(value, float):
        return on_one_line(str(value))
    if math.isinf(value):
        return "unbounded"
    if column in _SCORES:
        return f"{value:.3f}"
    if column in _PERCENTAGES:
        return f"{value:+.1%}" if column in ("error", "bias") else f"{value:.1%}"
    # Fractions of a word are false precision, but an index needs its decimals up to about 200.
    is_whole = abs(value) >= (10 if column.startswith(_NUMBERS_OF_TYPES) else 200)
    return f"{value:,.0f}" if is_whole else f"{value:.4g}"


def formatted(rows: Sequence[Row]) -> tuple[list[str], list[list[str]], list[bool]]:
    """The headings, the cells, and for each column whether it holds text."""
    columns = list(rows[0]) if rows else []
    cells = [[format_cell(column, row[column]) for column in columns] for row in rows]
    textual = [any(isinstance(row[column], str) for row in rows) for column in columns]
    return [column.replace("_", " ") for column in columns], cells, textual


def to_markdown(rows: Sequence[Row]) -> str:
    headings, cells, _ = formatted(rows)
    lines = [headings, ["---"] * len(headings), *cells]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
