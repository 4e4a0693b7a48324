"""Rows that were not read as they may have been meant, which get one warning for each kind."""

from collections import Counter

from vocabgrowth.messages import Message
from vocabgrowth.reading.source import Source


class Mishaps:
    """`unit` is what the file is made of, and `place` what it is numbered by."""

    def __init__(self, source: Source, unit: str, place: str) -> None:
        self._source, self._unit, self._place = source, unit, place
        self._times: Counter[str] = Counter()
        self._first: dict[str, int] = {}

    def add(self, what: str, number: int) -> None:
        self._times[what] += 1
        self._first.setdefault(what, number)

    def report(self, total: int) -> None:
        self._source.warnings += [
            Message(
                "In {name}, {times:,} of {total:,} {unit} {kind} The first is {place} {first:,}.",
                code="irregular-rows",
                name=self._source.name,
                times=times,
                total=total,
                unit=self._unit,
                kind=what,
                place=self._place,
                first=self._first[what],
            )
            for what, times in self._times.items()
        ]
