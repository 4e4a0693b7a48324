"""What a file said of a work when it was read."""

from collections.abc import Mapping, Sequence

from vocabgrowth.fields import AUTHOR, GENRE, stated_value
from vocabgrowth.metadata.description import (
    FROM_BOOK,
    FROM_COLUMN,
    FROM_GUTENBERG,
    FROM_HEADER,
    Clues,
)
from vocabgrowth.profiles.provenance import HEADED_FORMATS, Input

_BOOK_FORMATS = ("epub", "fb2")


def clues_of(path: str, documents: Sequence[str], records: Mapping[str, Input]) -> Clues:
    """A saved profile that stands as one work may have several `documents`. It has no name yet."""
    first, *others = documents
    if not (record := _record_of(first, records)):
        return Clues("", path, path)
    own = record.fields.get(first, {})
    # A collection's author and genre are those of its parts too, but its title and year are not.
    whole = record.fields.get(record.name, {})
    shared = {name: value for name in (AUTHOR, GENRE) if (value := stated_value(name, whole))}
    shared = {name: value for name, value in shared.items() if not stated_value(name, own)}
    stated = {} if others else own | shared
    file = record.name if path.startswith(f"{record.name}#") else path
    is_row = bool(own) and first != record.name
    return Clues("", path, file, stated, _origin(record, is_row=is_row), record.is_in_memory)


def _record_of(document: str, records: Mapping[str, Input]) -> Input | None:
    name = document
    while name and name not in records:
        name = name.rpartition("#")[0]
    return records.get(name) or (next(iter(records.values())) if len(records) == 1 else None)


def _origin(record: Input, *, is_row: bool) -> str:
    if record.format.startswith(HEADED_FORMATS):
        return FROM_HEADER
    if record.format.startswith(_BOOK_FORMATS):
        return FROM_BOOK
    return FROM_COLUMN if is_row or record.is_in_memory else FROM_GUTENBERG
