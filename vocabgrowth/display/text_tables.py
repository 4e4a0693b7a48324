"""Tables for a terminal: they fit its width, and never break a number."""

import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from vocabgrowth.display.tables import Row, formatted

# Fixed, so that the same input gives the same output.
WIDTH = 80
GAP = "  "
# Narrower text would be hard to read.
MIN_TEXT_WIDTH = 12
# A longer word, such as a path, may be broken. No figure or range of figures is this long.
MAX_WHOLE_WORD = 26


@dataclass(frozen=True)
class _Column:
    heading: str
    cells: list[str]
    is_text: bool
    width: int

    def narrowest(self) -> int:
        if not self.is_text:
            return self.width
        words = [word for cell in (self.heading, *self.cells) for word in cell.split()]
        return max(MIN_TEXT_WIDTH, min(max(map(_width, words), default=0), MAX_WHOLE_WORD))

    def lines(self, cell: str) -> list[str]:
        return [cell] if _width(cell) <= self.width else _wrapped(cell, self.width)

    def padded(self, line: str) -> str:
        padding = " " * (self.width - _width(line))
        return line + padding if self.is_text else padding + line


def to_text(rows: Sequence[Row]) -> str:
    """If need be headings wrap, then long text does, and then the table goes on below."""
    headings, cells, textual = formatted(rows)
    columns = [
        _Column(heading, list(values), is_text, max(map(_width, [heading, *values])))
        for heading, values, is_text in zip(
            headings, zip(*cells, strict=True), textual, strict=True
        )
    ]
    columns = _with_wrapped_text(_with_wrapped_headings(columns))
    return "\n\n".join(map(_render, _panels(columns)))


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    spacing = (character for character in text if unicodedata.category(character) != "Mn")
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)


def _wrapped(text: str, width: int) -> list[str]:
    # textwrap counts characters, and those of Chinese or Japanese take two columns each.
    for characters in range(width, 1, -1):
        lines = textwrap.wrap(text, characters)
        if all(_width(line) <= width for line in lines):
            return lines
    return list(text)


def _excess(columns: Sequence[_Column]) -> int:
    return sum(column.width for column in columns) + len(GAP) * (len(columns) - 1) - WIDTH


def _with_wrapped_headings(columns: list[_Column]) -> list[_Column]:
    if _excess(columns) <= 0:
        return columns
    return [
        replace(column, width=max(map(_width, [*_pieces(column.heading), *column.cells])))
        for column in columns
    ]


def _pieces(heading: str) -> list[str]:
    return textwrap.wrap(heading, 1, break_long_words=False)


def _with_wrapped_text(columns: list[_Column]) -> list[_Column]:
    """The widest text gives way first. It does so only as far as that spares a panel."""
    narrowed, floors = list(columns), [column.narrowest() for column in columns]
    while _excess(narrowed) > 0:
        wide = [index for index, floor in enumerate(floors) if narrowed[index].width > floor]
        if not wide:
            limit = (WIDTH - len(GAP)) // 2  # so that any column fits beside the first
            return [replace(c, width=min(c.width, limit)) if c.is_text else c for c in columns]
        widest = max(wide, key=lambda index: narrowed[index].width)
        narrowed[widest] = replace(narrowed[widest], width=narrowed[widest].width - 1)
    return narrowed


def _panels(columns: list[_Column]) -> Iterator[list[_Column]]:
    """Each repeats the first column, which names the rows."""
    panel = columns[:1]
    for column in columns[1:]:
        if len(panel) > 1 and _excess([*panel, column]) > 0:
            yield panel
            panel = columns[:1]
        panel.append(column)
    yield panel


def _render(columns: list[_Column]) -> str:
    # A heading's last line stands just above its cells.
    headings = [column.lines(column.heading)[::-1] for column in columns]
    lines = list(zip_longest(*headings, fillvalue=""))[::-1]
    for row in zip(*(column.cells for column in columns), strict=True):
        lines += zip_longest(*map(_Column.lines, columns, row), fillvalue="")
    return "\n".join(GAP.join(map(_Column.padded, columns, line)).rstrip() for line in lines)
