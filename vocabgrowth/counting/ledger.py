"""Keeping track of where each chunk stands in the whole text, and of how it was counted."""

from bisect import bisect_right
from dataclasses import replace
from typing import NamedTuple

from vocabgrowth.counting.chunks import Chunk, Event, Note, Outline
from vocabgrowth.counting.lists import add_up
from vocabgrowth.errors import InputError
from vocabgrowth.profiles import tally
from vocabgrowth.profiles.profile import Document, Profile
from vocabgrowth.profiles.provenance import Input, Provenance
from vocabgrowth.profiles.tally import Grid, PlacedSegment, Tally
from vocabgrowth.settings import Settings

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
        self._notes: list[Note] = []
        self._warnings: dict[str, None] = {}
        self._ready_made: list[Profile] = []
        self._tokens_before_file = 0

    @property
    def grid(self) -> Grid:
        return Grid.for_text(self.tokens, len(self.documents))

    def enter(self, event: Outline | Profile | Note) -> Place | Tally | None:
        """Gives the place of a chunk that has tokens, or the tally of a profile that has one."""
        if isinstance(event, Note):
            self._note(event)
            return None
        if isinstance(event, Profile):
            return self._enter_profile(event)
        place = self._place(*event)
        return place if event.tokens else None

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

    def _note(self, note: Note) -> None:
        self._warnings |= dict.fromkeys(note.warnings)
        if note.input is None:
            self._notes += [note] * (note not in self._notes)
            return
        left_out = dict.fromkeys(part for n in (note, *self._notes) for part in n.left_out)
        unit = next((n.unit for n in self._notes if n.unit), "")
        if self.tokens > self._tokens_before_file:
            self._inputs.append(replace(note.input, unit=unit, left_out=tuple(left_out)))
        elif not note.warnings:
            self._warnings[f"{note.input.name} holds no words."] = None
        self._notes, self._tokens_before_file = [], self.tokens

    def _enter_profile(self, profile: Profile) -> Tally | None:
        self._ready_made.append(profile)
        self._warnings |= dict.fromkeys(profile.warnings)
        first = len(self.documents)
        starts = [self._place(tokens, name).start for name, tokens in profile.documents]
        self._tokens_before_file = self.tokens
        if not profile.ordered or profile.vocabulary is None:
            return None
        edges = [starts[0], *(starts[0] + profile.edges[:-1]).tolist()]
        placed = [
            PlacedSegment(start, first + bisect_right(starts, start) - 1, segment)
            for start, segment in zip(edges, profile.segments, strict=True)
        ]
        return Tally(profile.vocabulary, placed)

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
        ready = self._ready_made
        if len(ready) == 1 and ready[0].tokens == self.tokens:
            return ready[0]
        if wordless := next((p for p in ready if p.vocabulary is None), None):
            raise InputError(
                f"{wordless.name} holds counts without their words, so it cannot be joined to "
                "another source. Give it alone, or give the texts themselves; for a text of the "
                "catalogue, run 'vocabgrowth corpora fetch' and name a tokeniser."
            )
        lists = [profile for profile in ready if not profile.ordered]
        if lists and tallies:
            raise InputError(
                f"{lists[0].name} is a list of counts, and cannot be joined to running text. "
                "Give it alone, or move it out of the folder; if it is a text, use --format text."
            )
        if lists:
            return add_up(lists, self.name)
        whole = tally.merge(tallies, self.grid)
        segments = tuple(each.segment for each in whole.placed)
        return Profile(self.name, segments, tuple(self.documents), whole.words)

    def provenance(self) -> Provenance:
        settings = self.settings.chosen() | {"tokenizer": self.settings.tokenizer_name}
        own = [Provenance(settings, tuple(self._inputs))] * bool(self._inputs)
        return Provenance.joined([*(p.provenance for p in self._ready_made), *own])

    def warnings(self) -> tuple[str, ...]:
        warnings = list(self._warnings)
        if len(warnings) > MAX_WARNINGS:
            warnings[MAX_WARNINGS:] = [f"There are {len(warnings) - MAX_WARNINGS:,} more warnings."]
        return tuple(dict.fromkeys([*warnings, *self.provenance().mismatches()]))
