"""The changes that a tab can ask for. Each is small, so that two tabs do not undo each other's."""

import re
from collections.abc import Callable
from typing import Any, TypeAlias

import msgspec
from msgspec.structs import asdict, replace

from vocabgrowth.errors import InputError
from vocabgrowth.fields import heading_key
from vocabgrowth.metadata.description import FROM_PAGE
from vocabgrowth.saved_study.record import Cell, Counting, StudyRecord, TextEntry, WorkRow

# The library gives these a meaning of its own, as a column or as a way to group.
RESERVED_FIELDS = ("name", "file", "tokens", "month", "day", "work", "speaker", "folder")
MAX_NAME = 100


class _Edit(msgspec.Struct, tag=str.lower, forbid_unknown_fields=True):
    def applied(self, record: StudyRecord) -> StudyRecord:
        raise NotImplementedError

    def described(self) -> str:
        """For the button that undoes it. An edit without a description is not undone by itself."""
        return ""


def with_works(record: StudyRecord, change: Callable[[WorkRow], WorkRow]) -> StudyRecord:
    texts = (replace(text, works=tuple(map(change, text.works))) for text in record.texts)
    return replace(record, texts=tuple(t for t in texts if not all(w.removed for w in t.works)))


def as_field(typed: str) -> str:
    """Without the signs that choose works on a command line. Nothing, if it cannot be a field."""
    name = " ".join(re.sub(r"[=!<>#]", " ", typed).split())[:MAX_NAME]
    return name if heading_key(name) not in ("", *RESERVED_FIELDS) else ""


def _counted(works: set[str]) -> str:
    return f"{len(works):,} works" if len(works) > 1 else "one work"


class Tick(_Edit):
    """With `only`, all the other works are unticked."""

    works: set[str]
    ticked: bool = True
    only: bool = False

    def applied(self, record: StudyRecord) -> StudyRecord:
        def changed(work: WorkRow) -> WorkRow:
            is_named = work.name in self.works
            return replace(work, ticked=self.ticked if is_named else work.ticked and not self.only)

        return with_works(record, changed)

    def described(self) -> str:
        return f"{'ticking' if self.ticked else 'unticking'} {_counted(self.works)}"


class Label(_Edit):
    works: set[str]
    field: str
    text: str

    def applied(self, record: StudyRecord) -> StudyRecord:
        if self.field not in record.fields:
            raise InputError("The table has no field {name}.", code="bad-option", name=self.field)
        cell = {self.field: Cell(" ".join(self.text.split()), FROM_PAGE)}
        return with_works(
            record, lambda w: replace(w, cells=w.cells | cell) if w.name in self.works else w
        )

    def described(self) -> str:
        return f"changing the {self.field} of {_counted(self.works)}"


class Remove(_Edit):
    works: set[str]

    def applied(self, record: StudyRecord) -> StudyRecord:
        return with_works(record, lambda w: replace(w, removed=w.removed or w.name in self.works))

    def described(self) -> str:
        return f"removing {_counted(self.works)}"


class AddField(_Edit):
    name: str

    def applied(self, record: StudyRecord) -> StudyRecord:
        if not (field := as_field(self.name)) or record.field_named(field):
            raise InputError(
                "A new field cannot be called {name!r}: that name is empty or taken.",
                code="bad-option",
                name=self.name,
            )
        return replace(record, fields=(*record.fields, field))

    def described(self) -> str:
        return "adding a field"


class Switch(_Edit):
    """Whether each named part of a text counts. None leaves that to the library again."""

    parts: dict[str, bool | None]

    def applied(self, record: StudyRecord) -> StudyRecord:
        switches: dict[str, dict[str, bool | None]] = {t.name: {**t.switches} for t in record.texts}
        for part, is_counted in self.parts.items():
            if holders := [t.name for t in record.texts if _holds(t, part)]:
                switches[max(holders, key=len)][part] = is_counted
        texts = (
            replace(text, switches={k: v for k, v in switches[text.name].items() if v is not None})
            for text in record.texts
        )
        return replace(record, texts=tuple(texts))

    def described(self) -> str:
        return "switching what counts"


def _holds(text: TextEntry, part: str) -> bool:
    return not text.built_in and part.startswith(tuple(text.name + sign for sign in ":#/"))


class Count(_Edit):
    options: dict[str, Any]

    def applied(self, record: StudyRecord) -> StudyRecord:
        counting = msgspec.convert(asdict(record.counting) | self.options, Counting)
        return replace(record, counting=counting)

    def described(self) -> str:
        return "changing how words are counted"


class Choose(_Edit):
    """An empty value puts back the usual choice, or the usual title of a figure."""

    choices: dict[str, str] = {}
    titles: dict[str, str] = {}

    def applied(self, record: StudyRecord) -> StudyRecord:
        choices, titles = record.choices | self.choices, record.titles | self.titles
        return replace(
            record,
            choices={key: value for key, value in choices.items() if value},
            titles={key: value for key, value in titles.items() if value and value != key},
        )


class Rename(_Edit):
    name: str

    def applied(self, record: StudyRecord) -> StudyRecord:
        """It must suit a file on any system."""
        name = re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|#]|\.vgs$', " ", self.name)
        return replace(record, name=" ".join(name.split())[:MAX_NAME].strip(". -") or "study")


class Clear(_Edit):
    def applied(self, record: StudyRecord) -> StudyRecord:
        return StudyRecord()

    def described(self) -> str:
        return "starting a new study"


Edit: TypeAlias = Tick | Label | Remove | AddField | Switch | Count | Choose | Rename | Clear
