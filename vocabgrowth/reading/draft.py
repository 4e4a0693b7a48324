"""A text while its parts are being labelled. Readers and rules add marks, and remove no word."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from operator import attrgetter
from typing import Any, TypeVar

from vocabgrowth.reading.passages import Word
from vocabgrowth.roles import APPARATUS

Placed = TypeVar("Placed")

# The level of the headings of whole works.
WORK = 1


@dataclass(slots=True, eq=False, repr=False)
class Span:
    start: int
    end: int

    @property
    def size(self) -> int:
        return self.end - self.start


@dataclass(slots=True, eq=False, repr=False)
class Book(Span):
    """A file may hold several, each between Project Gutenberg's header and its licence."""

    # The edge of a block is not that of a book.
    has_front: bool
    has_back: bool

    @property
    def follows_header(self) -> bool:
        return self.start > 0


@dataclass(slots=True, eq=False, repr=False)
class Part(Span):
    """One or more whole sections with a role, such as a preface or an index."""

    role: str
    title: str = ""
    set_aside: bool = False
    is_authors: bool = False  # though its role is a doubtful one


@dataclass(slots=True, eq=False, repr=False)
class Label(Span):
    """Something within a section, such as a stage direction."""

    role: str
    set_aside: bool = False


@dataclass(slots=True, eq=False, repr=False)
class Heading(Span):
    """Opens a section, which holds those of a higher `level` that follow it.

    `kind` says how it is numbered or what it names. One that `is_major` has more than the usual
    space above it, or is marked up as a heading.
    """

    title: str
    level: int
    kind: str = ""
    is_major: bool = True

    @property
    def is_closing(self) -> bool:
        """Such a heading as "The End" or "Curtain" opens no section."""
        return self.kind in ("end", "close")

    @property
    def is_of_work(self) -> bool:
        return self.level <= WORK


@dataclass(slots=True, eq=False, repr=False)
class Speech(Span):
    speakers: tuple[str, ...]


@dataclass(slots=True, eq=False, repr=False)
class Aside(Span):
    """Text that interrupts the flow, as a page number may in the middle of a word."""

    role: str
    text: str


@dataclass(slots=True, eq=False, repr=False)
class Italics(Span):
    pass


@dataclass(slots=True, eq=False, repr=False)
class Preformatted(Span):
    pass


@dataclass(slots=True, eq=False, repr=False)
class TaggedWord(Span):
    word: Word


@dataclass(slots=True, eq=False, repr=False)
class InLanguage(Span):
    language: str


@dataclass
class Draft:
    text: str
    parts: list[Part] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
    speeches: list[Speech] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)
    italics: list[Italics] = field(default_factory=list)
    preformatted: list[Preformatted] = field(default_factory=list)
    words: list[TaggedWord] = field(default_factory=list)
    languages: list[InLanguage] = field(default_factory=list)

    @classmethod
    def marked(cls, text: str, marks: Iterable[Span]) -> "Draft":
        draft = cls(text)
        lists: dict[type[Span], list[Any]] = {
            Part: draft.parts, Label: draft.labels, Heading: draft.headings, Speech: draft.speeches,
            Aside: draft.asides, Italics: draft.italics, Preformatted: draft.preformatted,
            TaggedWord: draft.words, InLanguage: draft.languages,
        }  # fmt: skip
        for mark in marks:
            lists[type(mark)].append(mark)
        return draft

    @classmethod
    def joined(cls, drafts: Iterable["Draft"], separator: str) -> "Draft":
        texts: list[str] = []
        marks: list[Span] = []
        offset = 0
        for draft in drafts:
            for mark in draft.marks():
                mark.start, mark.end = mark.start + offset, mark.end + offset
                marks.append(mark)
            texts.append(draft.text)
            offset += len(draft.text) + len(separator)
        return cls.marked(separator.join(texts), marks)

    def marks(self) -> Iterator[Span]:
        return chain(
            self.parts, self.labels, self.headings, self.speeches, self.asides, self.italics,
            self.preformatted, self.words, self.languages,
        )  # fmt: skip

    def substitute(self, pattern: re.Pattern[str], change: Callable[[re.Match[str]], str]) -> None:
        """As `pattern.sub`, with every mark staying on its text."""
        starts: list[int] = []
        ends: list[int] = []
        shifts = [0]

        def noted(found: re.Match[str]) -> str:
            new = change(found)
            if growth := len(new) - len(found[0]):
                starts.append(found.start())
                ends.append(found.end())
                shifts.append(shifts[-1] + growth)
            return new

        def moved(place: int) -> int:
            edits = bisect_right(starts, place - 1)
            return max(place, ends[edits - 1]) + shifts[edits] if edits else place

        self.text = pattern.sub(noted, self.text)
        for mark in self.marks() if starts else ():
            mark.start, mark.end = moved(mark.start), moved(mark.end)

    def apparatus(self) -> "Spans":
        return Spans(part for part in self.parts if part.role in APPARATUS)


class Spans:
    """The places that some spans cover."""

    def __init__(self, spans: Iterable[Span]) -> None:
        self._starts: list[int] = []
        self._ends: list[int] = []
        for span in sorted(spans, key=lambda span: span.start):
            if self._ends and span.start <= self._ends[-1]:
                self._ends[-1] = max(self._ends[-1], span.end)
            else:
                self._starts.append(span.start)
                self._ends.append(span.end)

    def __contains__(self, place: int) -> bool:
        index = bisect_right(self._starts, place)
        return index > 0 and place < self._ends[index - 1]

    def covers(self, start: int, end: int) -> bool:
        index = bisect_right(self._starts, start)
        return index > 0 and end <= self._ends[index - 1]

    def __iter__(self) -> Iterator[Span]:
        return map(Span, self._starts, self._ends)

    def next_start(self, place: int, limit: int) -> int:
        index = bisect_right(self._starts, place - 1)
        return min(self._starts[index], limit) if index < len(self._starts) else limit

    def gaps(self, start: int, end: int) -> Iterator[Span]:
        """What is not covered between two places."""
        for index in range(bisect_right(self._ends, start), len(self._starts)):
            if self._starts[index] >= end:
                break
            if self._starts[index] > start:
                yield Span(start, self._starts[index])
            start = self._ends[index]
        if start < end:
            yield Span(start, end)

    def parts_in_gaps(self, start: int, end: int, role: str, title: str = "") -> list[Part]:
        return [Part(gap.start, gap.end, role, title) for gap in self.gaps(start, end)]


def starting_in(marks: Sequence[Placed], start: int, end: int) -> Sequence[Placed]:
    """Of marks that are in order, those that start between two places."""
    key = attrgetter("start")
    return marks[bisect_left(marks, start, key=key) : bisect_left(marks, end, key=key)]
