"""Keeping track of where each chunk stands in the whole text, and of how it was counted."""

from dataclasses import replace
from typing import NamedTuple

from vocabgrowth.counting import ready_made
from vocabgrowth.counting.events import Chunk, End, Event, Note, Outline
from vocabgrowth.errors import InputError
from vocabgrowth.profiles import tally
from vocabgrowth.profiles.profile import Document, Profile
from vocabgrowth.profiles.provenance import Input, Provenance
from vocabgrowth.profiles.tally import Grid, Tally
from vocabgrowth.settings import Settings, chosen, tokenizer_name

# About a screenful. A corpus may give one for each of its files.
MAX_WARNINGS = 50


class Place(NamedTuple):
    start: int
    document: int


def tallied(event: Event, entry: Place | Tally | None, grid: Grid) -> list[Tally]:
    """The event's tally, if it has one, given what the ledger made of it."""
    if isinstance(entry, Place):
        assert isinstance(event, Chunk)
        return [tally.tally_tokens(*event.tokens, *entry, grid)]
    return [entry] if entry else []


class Ledger:
    def __init__(self, name: str, settings: Settings) -> None:
        self.name, self.settings = name, settings
        self.tokens = 0
        self.documents: list[Document] = []
        self._opening: str | None = None
        self._inputs: list[Input] = []
        self._notes: dict[Note, None] = {}
        self._warnings: dict[str, None] = {}
        self._ready_made: list[Profile] = []
        self._tokens_before_source = 0

    @property
    def grid(self) -> Grid:
        return Grid.for_text(self.tokens, len(self.documents))

    def enter(self, event: Outline | Note | End) -> Place | Tally | None:
        """Gives the place of a chunk that has tokens, or the tally of counts that have one."""
        if isinstance(event, Outline):
            place = self._place(*event)
            return place if event.tokens else None
        self._warnings |= dict.fromkeys(event.warnings)
        if isinstance(event, Note):
            self._notes[event] = None
        elif event.input:
            self._close_text(event.input, is_explained=bool(event.warnings))
        elif event.counts:
            return self.add_counts(event.counts)
        return None

    def add_counts(self, profile: Profile) -> Tally | None:
        """Make room in the whole for counts that were made elsewhere."""
        self._ready_made.append(profile)
        self._warnings |= dict.fromkeys(profile.warnings)
        start, first_document = self.tokens, len(self.documents)
        self.documents += profile.documents
        self.tokens += profile.tokens
        self._tokens_before_source = self.tokens
        return ready_made.as_tally(profile, start, first_document)

    def _place(self, tokens: int, document: str | None) -> Place:
        """A document is opened only once it has a token."""
        self._opening = self._opening if document is None else document
        if tokens and self._opening is not None:
            self.documents.append(Document(self._opening, 0))
            self._opening = None
        if tokens:
            last = self.documents[-1]
            self.documents[-1] = last._replace(tokens=last.tokens + tokens)
        self.tokens += tokens
        return Place(self.tokens - tokens, len(self.documents) - 1)

    def _close_text(self, record: Input, *, is_explained: bool) -> None:
        left_out = dict.fromkeys(record.left_out)
        left_out |= dict.fromkeys(part for note in self._notes for part in note.left_out)
        unit = next((note.unit for note in self._notes if note.unit), "")
        if self.tokens > self._tokens_before_source:
            self._inputs.append(replace(record, unit=unit, left_out=tuple(left_out)))
        elif not is_explained:
            self._warnings[f"{record.name} holds no words."] = None
        self._notes, self._tokens_before_source = {}, self.tokens

    def check_not_empty(self) -> None:
        if not self.tokens:
            reasons = [w for w in self._warnings if not w.endswith("holds no words.")]
            raise InputError(
                f"{self.name} is empty of words. "
                + (" ".join(reasons[:3]) or "Give a text that has some, or check the options.")
            )

    def finish(self, tallies: list[Tally]) -> Profile:
        self.check_not_empty()
        return replace(
            self._profile(tallies),
            name=self.name,
            provenance=self.provenance(),
            warnings=self.warnings(),
        )

    def _profile(self, tallies: list[Tally]) -> Profile:
        if found := ready_made.without_merging(self._ready_made, self.tokens, self.name):
            return found
        whole = tally.merge(tallies, self.grid)
        segments = tuple(each.segment for each in whole.placed)
        return Profile(self.name, segments, tuple(self.documents), whole.words)

    def provenance(self) -> Provenance:
        settings = chosen(self.settings) | {"tokenizer": tokenizer_name(self.settings)}
        own = [Provenance(settings, tuple(self._inputs))] if self._inputs else []
        return Provenance.joined([*(p.provenance for p in self._ready_made), *own])

    def warnings(self) -> tuple[str, ...]:
        warnings = list(self._warnings)
        if len(warnings) > MAX_WARNINGS:
            warnings[MAX_WARNINGS:] = [f"There are {len(warnings) - MAX_WARNINGS:,} more warnings."]
        return tuple(dict.fromkeys([*warnings, *self.provenance().mismatches()]))
