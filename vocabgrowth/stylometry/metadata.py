"""A table that says something of each text, such as its author or its year."""

import csv
import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import PurePosixPath
from typing import NamedTuple

from vocabgrowth.display.files import PathLike, Protected
from vocabgrowth.display.tables import unguard_formula
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.reading.files.finding import local_files, read_small_file, short_name
from vocabgrowth.stylometry.study import Work
from vocabgrowth.words.spelling import nfc

# Spreadsheets often have a title and a note or two above the headings.
MAX_TITLE_ROWS = 10


class Metadata(NamedTuple):
    """`readings` has the table's rows, by each delimiter that a file might have."""

    name: str
    readings: list[list[list[str]]]
    warnings: tuple[Message, ...] = ()
    files: frozenset[Protected] = frozenset()

    @classmethod
    def from_rows(cls, rows: list[list[str]]) -> "Metadata":
        return cls("The metadata", [rows])

    @classmethod
    def from_file(cls, path: PathLike) -> "Metadata":
        content, warnings = read_small_file(path)
        return cls(str(path), list(_readings(content)), warnings, frozenset(local_files(path)))

    def has(self, column: str) -> bool:
        return self._find(column) is not None

    def values(self, column: str, texts: Sequence[Work]) -> list[str | None]:
        """For each text, or None if the table has nothing for it."""
        if not (found := self._find(column)):
            raise InputError(
                "{name} has no column {column!r} beside a column of file names. Name another with "
                "`by=`.",
                code="no-such-part",
                name=self.name,
                column=column,
            )
        rows, at = found
        rows = [row for row in rows if at < len(row) and row[at].strip()]
        wanted = {key for text in texts for key in _keys(text)}
        # The column of file names is the one that names most of the texts.
        files = max(
            (c for c in range(max(map(len, rows), default=0)) if c != at),
            key=lambda c: sum(_key(row[c]) in wanted for row in rows if c < len(row)),
            default=0,
        )
        by_file: dict[str, set[str]] = {}
        for row in (row for row in rows if files < len(row)):
            by_file.setdefault(_key(row[files]), set()).add(nfc(row[at].strip()))
        values = [next((by_file[k] for k in _keys(text) if k in by_file), set()) for text in texts]
        for text, own in zip(texts, values, strict=True):
            if len(own) > 1:
                raise self.lacking(f"more than one {column}", text)
        return [min(own, default=None) for own in values]

    def lacking(self, what: str, text: Work) -> InputError:
        return InputError(
            "{name} gives {what} for {work}. Give each file one row, with its name.",
            code="cannot-group",
            name=self.name,
            what=what,
            work=text.path,
        )

    def _find(self, column: str) -> tuple[list[list[str]], int] | None:
        for rows in self.readings:
            for index, header in enumerate(rows[:MAX_TITLE_ROWS]):
                headings = [_key(cell) for cell in header]
                if len(headings) > 1 and _key(column) in headings:
                    return rows[index + 1 :], headings.index(_key(column))
        return None


def _readings(content: str) -> Iterator[list[list[str]]]:
    for delimiter in ",;\t|":
        with suppress(csv.Error):
            rows = csv.reader(io.StringIO(content), delimiter=delimiter)
            yield [list(map(unguard_formula, row)) for row in rows]


def _key(name: str) -> str:
    return nfc(name.strip()).casefold().replace("\\", "/")


def _keys(text: Work) -> list[str]:
    """Every way to name the text, the most exact first."""
    parts = PurePosixPath(text.path).parts
    tails = [PurePosixPath(*parts[start:]).as_posix() for start in range(len(parts))]
    return [_key(name) for name in (*tails, text.name, short_name(text.path))]
