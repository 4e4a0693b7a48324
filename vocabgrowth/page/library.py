"""Calling the library for a question, without counting a text twice."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import vocabgrowth as vg
from vocabgrowth.display.tables import Row
from vocabgrowth.page import switches
from vocabgrowth.page.calls import Call
from vocabgrowth.page.questions import Entry, Question

# Profiles are small, and the outlines of a few texts are all that a user goes back to.
KEPT_PROFILES, KEPT_OUTLINES = 32, 16


class Library:
    def __init__(self, progress: Callable[[int, int], object]) -> None:
        # More processes would outlive a worker that is cancelled.
        self._how: dict[str, Any] = {"jobs": 1, "progress": progress}
        self._profile = lru_cache(KEPT_PROFILES)(lambda *call: self._thawed("count", *call))
        self._outline = lru_cache(KEPT_OUTLINES)(lambda *call: self._thawed("inspect", *call))

    def run(self, call: Call) -> Any:
        return call.run(**self._how)

    def _thawed(self, function: str, names: tuple[str, ...], *keywords: tuple[str, Any]) -> Any:
        return self.run(Call(function, names, dict(keywords)))

    def profile(self, names: Sequence[str], options: dict[str, Any]) -> "vg.Profile":
        profile: vg.Profile = self._profile(tuple(names), *_frozen(options))
        return profile

    def outline(self, name: str, options: dict[str, Any]) -> "vg.Inspection":
        outline: vg.Inspection = self._outline((name,), *_frozen(options))
        return outline

    def options(self, question: Question) -> dict[str, Any]:
        """Those of reading and counting that are not the defaults."""
        wishes: dict[str, bool] = {}
        for text in question.texts:
            if text.is_example and Path(text.name).exists():
                raise vg.InputError(
                    "You have added a {name} of your own. Remove it, or the built-in one.",
                    code="bad-source",
                    name=text.name,
                )
            if text.switches:
                usual, is_alone = self.outline(text.name, {}), len(question.texts) == 1
                wishes |= switches.wishes(text.switches, usual, is_alone=is_alone)
        options = {
            "lang": question.lang,
            "lemmas": question.lemmas,
            "keep": [name for name, counted in wishes.items() if counted],
            "drop": [name for name, counted in wishes.items() if not counted],
        }
        return {name: value for name, value in options.items() if value}

    def table(self, texts: Sequence[Entry], *columns: str) -> list[Row]:
        """The metadata, with those of the columns that are filled in for some text."""
        used = [column for column in columns if any(getattr(text, column) for text in texts)]
        return [
            {"file": name} | {column: getattr(text, column) for column in used}
            for text in (texts if used else ())
            for name in dict.fromkeys([text.name, *self._documents(text)])
        ]

    def _documents(self, text: Entry) -> list[str]:
        """An archive, a table or a saved profile may hold several works."""
        is_plain = Path(text.name).suffix.lower() == ".txt"
        return [] if is_plain else [each.name for each in self.profile([text.name], {}).documents]


def _frozen(options: dict[str, Any]) -> list[tuple[str, Any]]:
    return [(k, tuple(value) if isinstance(value, list) else value) for k, value in options.items()]
