"""The one study that all the tabs show, with its earlier states for undoing."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from vocabgrowth.saved_study.record import StudyRecord

MAX_UNDONE = 50


class State(NamedTuple):
    """`files` says where each text lies, unless it is built in."""

    record: StudyRecord = StudyRecord()
    files: Mapping[str, Path] = {}

    @property
    def size(self) -> int:
        return sum(path.stat().st_size for path in self.files.values())


class Desk:
    def __init__(self) -> None:
        self.state = self.saved = State()
        self.revision = 0
        self._earlier: list[tuple[State, str]] = []  # each with what was done to it

    def change(self, state: State, done: str = "") -> None:
        """It can be undone if `done` says what it was."""
        names = {text.name for text in state.record.texts}
        state = state._replace(files={n: path for n, path in state.files.items() if n in names})
        if state != self.state:
            earlier = [*self._earlier, (self.state, done)] if done else self._earlier
            self._become(state, earlier[-MAX_UNDONE:])

    def undo(self) -> None:
        if self._earlier:
            self._become(self._earlier[-1][0], self._earlier[:-1])

    def mark_saved(self, state: State) -> None:
        self.saved, self.revision = state, self.revision + 1

    def _become(self, state: State, earlier: list[tuple[State, str]]) -> None:
        before = self.files_in_use()
        self.state, self._earlier, self.revision = state, earlier, self.revision + 1
        for path in before - self.files_in_use():
            with suppress(OSError):
                path.unlink()

    def files_in_use(self) -> set[Path]:
        states = [self.state, *(state for state, _ in self._earlier)]
        return {path for state in states for path in state.files.values()}

    @property
    def is_unsaved(self) -> bool:
        return bool(self.state.record.texts) and self.state != self.saved

    def for_page(self) -> dict[str, Any]:
        return {
            "record": msgspec.to_builtins(self.state.record),
            "revision": self.revision,
            "is_unsaved": self.is_unsaved,
            "last_done": self._earlier[-1][1] if self._earlier else None,
        }
