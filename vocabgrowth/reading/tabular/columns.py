"""Finding a table's header, and what its columns hold."""

import re
from dataclasses import dataclass
from functools import cached_property

from vocabgrowth.reading.files.folders import TEXT_NAMES
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings
from vocabgrowth.reading.tabular.grids import MAX_TITLE_ROWS, GridRow, is_number, whole_number

CLEAR_COUNT_NAMES = (
    "frequency", "freq", "count", "f", "absolute frequency", "raw frequency", "counts",
    "occurrences", "fréquence", "frequence", "häufigkeit", "anzahl", "frecuencia", "frequenza",
    "freqcount", "fq",
)  # fmt: skip
# These may head other figures too, so they decide only where the values do not.
VAGUE_COUNT_NAMES = ("n", "tokens", "total")
COUNT_NAMES = (*CLEAR_COUNT_NAMES, *VAGUE_COUNT_NAMES)
WORD_NAMES = (
    "word", "type", "item", "token", "term", "form", "wordform", "words", "mot", "forme", "wort",
    "palabra", "parola", "feature", "lemma", "headword",
)  # fmt: skip
RANK_NAMES = ("rank", "k", "id", "rang", "#", "no", "index")


@dataclass
class Table:
    """The first rows of a table: the header's names, in lower case, and some data."""

    source: Source
    findings: Findings
    names: list[str]
    sample: list[GridRow]

    @classmethod
    def from_rows(cls, rows: list[GridRow], source: Source, findings: Findings) -> "Table":
        settings = source.settings
        given = (settings["text_column"], settings["word_column"], settings["count_column"])
        known = {*COUNT_NAMES, *TEXT_NAMES, "vm", "v", *(name.lower() for name in given if name)}
        for index, row in enumerate(rows[:MAX_TITLE_ROWS]):
            names = [_name(cell) for cell in row.cells]
            is_wide = len([name for name in names if name]) > 1 or len(rows[-1].cells) <= len(names)
            if known & set(names) and is_wide and not any(map(is_number, names)):
                return cls(source, findings, names, rows[index + 1 :])
        is_one_column = all(len(row.cells) == 1 for row in rows)
        numeric = [
            (len(row.cells) > 1 or is_one_column) and any(map(is_number, row.cells)) for row in rows
        ]
        if settings["word_column"] and not any(numeric):
            return cls(source, findings, [], rows)  # only its name could show a heading
        first = numeric.index(True) if True in numeric[:MAX_TITLE_ROWS] else 1
        header = rows[first - 1].cells if first and rows else []
        has_header = len(header) > 1 and len(header) == len(rows[-1].cells)
        return cls(
            source, findings, [_name(cell) for cell in header] if has_header else [], rows[first:]
        )

    @cached_property
    def width(self) -> int:
        widths = sorted(len(row.cells) for row in self.sample)
        return len(self.names) or widths[len(widths) // 2]

    def cells(self, column: int) -> list[str]:
        rows = [row.cells for row in self.sample if len(row.cells) >= self.width]
        return [
            cells[column] for cells in rows or [r.cells + [""] * self.width for r in self.sample]
        ]

    def named(self, names: tuple[str, ...]) -> int | None:
        return next((self.names.index(name) for name in names if name in self.names), None)

    def chosen(self, option: str | None) -> int | None:
        """The column that an option gives by name, or by number from 1."""
        if option is None:
            return None
        if _name(option) in self.names:
            return self.names.index(_name(option))
        if option.isdecimal() and 1 <= int(option) <= self.width:
            return int(option) - 1
        raise self.source.error(
            "has no column {option!r}. Give one of: {choices}.",
            code="no-such-part",
            option=option,
            choices=self.describe(list(range(self.width))),
        )

    def describe(self, columns: list[int]) -> str:
        return ", ".join(
            f"{column + 1} ({(self.names or self.cells(column)[:1] * self.width)[column][:20]!r})"
            for column in columns
        )

    def _most(self, column: int, holds: list[bool]) -> bool:
        # The rest may be gaps, notes or a row of totals.
        return sum(holds) > 0.7 * len(self.cells(column))

    def whole_columns(self) -> list[int]:
        return [
            column
            for column in range(self.width)
            if self._most(column, [whole_number(cell) is not None for cell in self.cells(column)])
            # 1.000 in every row is a share with three decimals, not a thousand.
            and not all(re.fullmatch(r"\d[.,]000", cell) for cell in self.cells(column))
        ]

    def textual_columns(self) -> list[int]:
        # Numerals and empty cells can fill most of the first rows of a real column of words.
        return [
            column
            for column in range(self.width)
            if sum(bool(c) and not is_number(c) for c in self.cells(column))
            > 0.3 * len(self.cells(column))
        ]

    def words_per_cell(self, column: int) -> float:
        cells = self.cells(column)
        return sum(map(words_in, cells)) / len(cells)


def words_in(cell: str) -> float:
    """Text without spaces, such as Chinese, is judged by its length. Few words are that long."""
    return max(len(cell.split()), len(cell) / 12)


def _name(cell: str) -> str:
    return cell.lower().strip('" ').removesuffix(".")
