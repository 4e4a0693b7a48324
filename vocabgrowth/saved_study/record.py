"""All that a study holds besides its texts. docs/reference/files.md describes it as it is saved."""

import re
from collections.abc import Iterator
from typing import Any, Literal

from msgspec import Struct, structs

from vocabgrowth.fields import AUTHOR, MAIN_FIELDS, heading_key
from vocabgrowth.metadata.people import author_key

EXTENSION = ".vgs"
_NEVER_IN_A_NAME = re.compile(r"[\x00-\x1f\x7f\\<>\ud800-\udfff]")


class Strict(Struct, frozen=True, forbid_unknown_fields=True):
    """A key that we do not know could be a choice, which must not be ignored."""


class Cell(Strict, frozen=True):
    """One with no `text` was emptied on purpose, and is never filled by a guess."""

    text: str
    origin: str


class WorkRow(Strict, frozen=True):
    """A `removed` work stays listed, since its file still holds it beside others."""

    name: str
    cells: dict[str, Cell] = {}
    ticked: bool = True
    removed: bool = False

    def value(self, field: str) -> str:
        return self.cells[field].text if field in self.cells else ""

    def is_in_group(self, field: str, value: str) -> bool:
        return group_key(field, self.value(field)) == group_key(field, value)


class TextEntry(Strict, frozen=True):
    """A file, or a name in the catalogue. `switches` has values of `keep=` and `drop=`."""

    name: str
    works: tuple[WorkRow, ...] = ()
    built_in: bool = False
    switches: dict[str, bool] = {}


class Counting(Strict, frozen=True):
    """Options of the library. None of them can name a file, or a program to run."""

    lang: str = ""
    tokenizer: Literal["", "letters", "characters", "whitespace"] = ""
    lemmas: bool = False
    numbers: bool = False
    fold: bool = False
    drop_stop_words: bool = False
    drop_names: bool = False
    stop_words: tuple[str, ...] = ()
    speakers: bool = False
    stage_directions: bool = False

    def options(self) -> dict[str, Any]:
        return {name: value for name, value in structs.asdict(self).items() if value}


class StudyRecord(Strict, frozen=True):
    """`choices` are those of the page's views. `titles` has the user's title for each of ours."""

    name: str = "study"
    texts: tuple[TextEntry, ...] = ()
    fields: tuple[str, ...] = MAIN_FIELDS
    counting: Counting = Counting()
    choices: dict[str, str] = {}
    titles: dict[str, str] = {}

    def works(self) -> Iterator[WorkRow]:
        return (work for text in self.texts for work in text.works if not work.removed)

    def ticked(self) -> list[WorkRow]:
        return [work for work in self.works() if work.ticked]

    def field_named(self, typed: str) -> str | None:
        return next((f for f in self.fields if heading_key(f) == heading_key(typed)), None)

    def groups(self, field: str) -> list[str]:
        """The values that the ticked works have, each as it is first spelt."""
        spellings: dict[str, str] = {}
        for value in filter(None, (work.value(field) for work in self.ticked())):
            spellings.setdefault(group_key(field, value), value)
        return list(spellings.values())


def group_key(field: str, value: str) -> str:
    return author_key(value) if field == AUTHOR and value else value.casefold()


def is_plain_name(name: str) -> bool:
    """Whether it stays within its folder, and holds no markup or control character."""
    return not _NEVER_IN_A_NAME.search(name) and {"", ".", ".."}.isdisjoint(name.split("/"))
