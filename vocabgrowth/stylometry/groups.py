"""Authors as groups of texts: by folder, by stylo's file names, or from a metadata table."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import NamedTuple, TypeAlias

from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.reading.files import read_small_file, short_name
from vocabgrowth.stylometry.study import Work
from vocabgrowth.words.spelling import nfc

# Spreadsheets often have a title and a note or two above the headings.
MAX_TITLE_ROWS = 10

Group: TypeAlias = tuple[str, list[Work]]


class Metadata(NamedTuple):
    """A table that is not in a file: its headings, and then its rows."""

    rows: list[list[str]]


def group(
    texts: Sequence[Work], by: str | None, metadata: PathLike | Metadata | None
) -> list[Group]:
    if by is None and metadata is None:
        return [(text.name, [text]) for text in texts]
    if metadata is not None:
        author = _from_table(metadata, by or "author", texts)
    elif by in ("folder", "author"):
        author = _folder if by == "folder" else _stylo_author
    else:
        raise InputError(
            f'Texts cannot be grouped by {by!r}. Use `by="folder"`, `by="author"` for names like '
            "Author_Title.txt, or `metadata=` with a table that has that column."
        )
    groups: dict[str, list[Work]] = {}
    for text in texts:
        groups.setdefault(author(text), []).append(text)
    return list(groups.items())


def regroup(
    named: list[Group], by: str | None, metadata: PathLike | Metadata | None
) -> list[Group]:
    """Asked to group what the user has named already, take a lone work's name as its title."""
    if by is None and metadata is None:
        return named
    texts = [
        replace(work, name=name) if len(works) == 1 else work
        for name, works in named
        for work in works
    ]
    return group(texts, by, metadata)


def _folder(text: Work) -> str:
    return text.numbering or PurePosixPath(text.path).parent.name or Path.cwd().name


def _stylo_author(text: Work) -> str:
    author, mark, _ = short_name(text.path).partition("_")
    if not (mark and author):
        raise InputError(
            f"{text.path} is not named like Author_Title.txt. Rename it, or use "
            '`by="folder"` or `metadata=`.'
        )
    return author


def _key(name: str) -> str:
    return nfc(name.strip()).casefold().replace("\\", "/")


def _keys(text: Work) -> list[str]:
    """Every way to name the text, the most exact first."""
    parts = PurePosixPath(text.path).parts
    tails = [PurePosixPath(*parts[start:]).as_posix() for start in range(len(parts))]
    return [_key(name) for name in (*tails, text.name, short_name(text.path))]


def _readings(metadata: PathLike | Metadata) -> Iterator[list[list[str]]]:
    """The table's rows, by each delimiter that a file might have."""
    if isinstance(metadata, Metadata):
        yield metadata.rows
        return
    content, _ = read_small_file(metadata)
    for delimiter in ",;\t|":
        with suppress(csv.Error):
            yield list(csv.reader(io.StringIO(content), delimiter=delimiter))


def _rows(metadata: PathLike | Metadata, name: str, column: str) -> tuple[list[list[str]], int]:
    for rows in _readings(metadata):
        for index, header in enumerate(rows[:MAX_TITLE_ROWS]):
            headings = [_key(cell) for cell in header]
            if len(headings) > 1 and _key(column) in headings:
                return rows[index + 1 :], headings.index(_key(column))
    raise InputError(
        f"{name} has no column {column!r} beside a column of file names. Name another with `by=`."
    )


def _from_table(
    metadata: PathLike | Metadata, column: str, texts: Sequence[Work]
) -> Callable[[Work], str]:
    name = "The metadata" if isinstance(metadata, Metadata) else str(metadata)
    rows, at = _rows(metadata, name, column)
    rows = [row for row in rows if at < len(row) and row[at].strip()]
    wanted = {key for text in texts for key in _keys(text)}
    # The column of file names is the one that names most of the texts.
    files = max(
        (c for c in range(max(map(len, rows), default=0)) if c != at),
        key=lambda c: sum(_key(row[c]) in wanted for row in rows if c < len(row)),
        default=0,
    )
    authors: dict[str, set[str]] = {}
    for row in (row for row in rows if files < len(row)):
        authors.setdefault(_key(row[files]), set()).add(nfc(row[at].strip()))

    def author(text: Work) -> str:
        found = next((authors[key] for key in _keys(text) if key in authors), set())
        if len(found) != 1:
            raise InputError(
                f"{name} gives {'more than one' if found else 'no'} {column} for {text.path}. "
                "Give each file one row, with its name."
            )
        return min(found)

    return author
