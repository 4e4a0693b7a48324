"""What is known of one work, and where each value came from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from vocabgrowth.errors import InputError, nearest
from vocabgrowth.fields import TITLE, YEAR, field_of, heading_key, year_in_words
from vocabgrowth.messages import Message
from vocabgrowth.metadata.dates import Date

# Each completes "The year is in …".
FROM_USER, FROM_METADATA = "the name that you gave", "the metadata"
FROM_NAME, FROM_FOLDER = "the file name", "the folder name"
FROM_HEADER, FROM_COLUMN = "the TEI header", "the table of texts"
FROM_BOOK, FROM_GUTENBERG = "the e-book", "the Project Gutenberg header"
FROM_PAGE, FROM_CATALOGUE = "what was typed on the page", "the catalogue"
GUESSED = (FROM_NAME, FROM_FOLDER)


class Value(NamedTuple):
    """A `fault` stops only a study that needs this value."""

    text: str
    origin: str
    heading: str = ""  # of its column
    date: Date | None = None
    fault: Message | None = None

    @property
    def written_out(self) -> str:
        """A date so that it means the same in any other table, unless it is unclear."""
        if self.fault or self.date is None or self.date.is_vague:
            return self.text
        year, month, day, _ = self.date
        if month and year >= 100:
            return f"{year}-{month:02}-{day or 0:02}"
        return year_in_words(year)


class Clues(NamedTuple):
    """What is known of a work before anything is decided.

    It was read from the `file`, which `stated` some fields. The user `named` others. A study that
    was `saved` has decided them all, and gives each with its origin.
    """

    name: str = ""
    path: str = ""
    file: str = ""
    stated: Mapping[str, str] = {}
    stated_in: str = ""
    is_in_memory: bool = False
    named: Mapping[str, str] = {}
    saved: Mapping[str, tuple[str, str]] | None = None


@dataclass(frozen=True)
class Description:
    path: str = ""
    values: Mapping[str, Value] = field(default_factory=dict)

    def get(self, name: str) -> Value | None:
        """For a study that needs the field, and so must stop at a fault in it."""
        value = self.values.get(name)
        if value and value.fault:
            raise InputError(value.fault)
        return value

    def text(self, name: str) -> str:
        """Nothing, if the value has a fault."""
        value = self.values.get(name)
        return value.text if value and not value.fault else ""

    def origin(self, name: str) -> str:
        return self.values[name].origin if name in self.values else ""

    @property
    def date(self) -> Date | None:
        value = self.get(YEAR)
        return value.date if value else None

    @property
    def known_title(self) -> str:
        """One that a file's name suggests is no better than that name."""
        return "" if self.origin(TITLE) in GUESSED else self.text(TITLE)


def fields_among(works: Sequence[Description]) -> list[str]:
    return list(dict.fromkeys(name for work in works for name in work.values))


def find_field(typed: str, works: Sequence[Description]) -> str | None:
    """The column with that heading, or else the main field that it stands for."""
    by_letters = {name.replace(" ", ""): name for name in fields_among(works)}
    own = by_letters.get(heading_key(typed).replace(" ", ""))
    return own or by_letters.get(field_of(typed) or "")


def field_named(typed: str, works: Sequence[Description]) -> str:
    if name := find_field(typed, works):
        return name
    fields = fields_among(works)
    meant = nearest(typed, fields)
    raise InputError(
        "The works have no field or column {column!r}, only: {fields}.{question} You can add "
        "fields with `metadata=`. If each row of a table of texts is a work, add `split=True`.",
        code="no-such-part",
        column=typed,
        fields=fields,
        question=f" Did you mean {meant!r}?" if meant else "",
    )
