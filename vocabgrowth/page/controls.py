"""The controls above a view, and what the study's choices make of them."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

from vocabgrowth.fields import AUTHOR, TITLE
from vocabgrowth.metadata.description import GUESSED
from vocabgrowth.page.examples import PLAYWRIGHTS
from vocabgrowth.reading.files.finding import natural_key
from vocabgrowth.saved_study.record import StudyRecord, WorkRow, group_key

# Each is a value, and what the user sees. A value that chooses works is a `Call`'s source.
MenuItems: TypeAlias = list[tuple[str, str]]
# An empty choice means the usual one, so all the ticked works need a sign of their own.
ALL_TICKED = "*"


class Control(NamedTuple):
    """It sets the choice called `key`, and puts back those that it `resets`.

    A "query" belongs to one tab, and stands in its address.
    """

    kind: Literal["select", "short", "wide", "slider", "query"]
    key: str
    label: str
    value: str = ""
    options: Sequence[tuple[str, str]] = ()
    placeholder: str = ""
    resets: tuple[str, ...] = ()


class Form:
    """Each method adds a control, and gives its value."""

    def __init__(self, record: StudyRecord, query: str) -> None:
        self.record, self.query = record, query
        self.works = record.ticked()
        self.controls: list[Control] = []
        self._wordless = {
            work.name: text.name
            for text in record.texts
            for work in text.works
            if text.built_in and text.name in PLAYWRIGHTS
        }

    def select(self, key: str, label: str, options: MenuItems, **more: Any) -> str:
        """The first option is the usual one. A choice that is no longer offered gives way to it."""
        chosen = self.record.choices.get(key)
        value = next((value for value, _ in options if value == chosen), options[0][0])
        self.controls.append(Control("select", key, label, value, options, **more))
        return "" if value == ALL_TICKED else value

    def typed(self, key: str, label: str, placeholder: str = "", kind: Any = "short") -> str:
        value = self.record.choices.get(key, "")
        self.controls.append(Control(kind, key, label, value, placeholder=placeholder))
        return value

    def searched(self, label: str) -> str:
        self.controls.append(Control("query", "query", label, self.query))
        return self.query

    def grouping(self, label: str = "Group by") -> str:
        """The field is the same in every view. Nothing, if no ticked work has a value in it."""
        filled = [f for f in self.record.fields if any(work.value(f) for work in self.works)]
        others = [field for field in filled if field not in (AUTHOR, TITLE)]
        field = AUTHOR
        if others and len(self.works) > 1:
            field = self.select("by", label, [(each, each) for each in (AUTHOR, *others)])
        return field if field in filled else ""

    def each_work(self, works: Sequence[WorkRow] | None = None) -> MenuItems:
        return [(work.name, shown_name(work)) for work in (self.works if works is None else works)]

    def each_group(self, field: str, least: int = 1) -> MenuItems:
        """Those that have at `least` so many works, which can be joined."""
        members: dict[str, list[WorkRow]] = {}
        for work in (work for work in self.works if work.value(field)):
            members.setdefault(group_key(field, work.value(field)), []).append(work)
        groups = [own for own in members.values() if len(own) >= least and self._can_join(own)]
        return [
            (f"{field}={own[0].value(field)}", f"{own[0].value(field)} ({_works(len(own))})")
            for own in sorted(groups, key=lambda own: natural_key(own[0].value(field)))
        ]

    def all_ticked(self) -> MenuItems:
        is_offered = len(self.works) > 1 and self._can_join(self.works)
        return [(ALL_TICKED, f"All {len(self.works):,} ticked works")] if is_offered else []

    def _can_join(self, works: Sequence[WorkRow]) -> bool:
        return len({self._wordless.get(work.name) for work in works}) == 1


def shown_name(work: WorkRow) -> str:
    title = work.cells.get(TITLE)
    is_known = title and title.text and title.origin not in GUESSED
    return work.value(TITLE) if is_known else work.name.rpartition("/")[2]


def _works(count: int) -> str:
    return f"{count:,} works" if count > 1 else "1 work"
