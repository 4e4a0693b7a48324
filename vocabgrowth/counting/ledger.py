"""Keeping track of where each chunk stands in the whole text, and of how it was counted."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from vocabgrowth.arrays import Ints
from vocabgrowth.counting import like_warnings, ready_made
from vocabgrowth.counting.doubts import doubt_warnings
from vocabgrowth.counting.events import Chunk, End, Event, Note, Outline
from vocabgrowth.display.files import Protected
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message, Phrase, join, unique
from vocabgrowth.profiles import sketches, tally
from vocabgrowth.profiles.differences import made_with
from vocabgrowth.profiles.duplicates import pair_warnings
from vocabgrowth.profiles.profile import Document, Profile
from vocabgrowth.profiles.provenance import Input, Provenance, tally_phrases
from vocabgrowth.profiles.tally import Grid, Tally
from vocabgrowth.roles import ROLES
from vocabgrowth.settings import Settings, chosen, tokenizer_name
from vocabgrowth.words import rules


class Place(NamedTuple):
    start: int
    document: int
    opens: bool


def tallied(event: Event, entry: Place | Tally | None, grid: Grid) -> list[Tally]:
    """The event's tally, if it has one, given what the ledger made of it."""
    if isinstance(entry, Place):
        assert isinstance(event, Chunk)
        words, ids = event.tokens
        return [tally.tally_tokens(words, ids, entry.start, entry.document, entry.opens, grid)]
    return [entry] if entry else []


class Ledger:
    def __init__(self, name: str, settings: Settings) -> None:
        self.name, self.settings = name, settings
        self._recorded_settings = chosen(settings) | {"tokenizer": tokenizer_name(settings)}
        self.tokens = 0
        self.documents: list[Document] = []
        self._opening: str | None = None
        self._sketches: dict[int, Ints] = {}  # by the number of the document
        self._files: frozenset[Protected] = frozenset()
        self._inputs: list[Input] = []
        self._notes: list[Note] = []
        self._warnings: dict[Message, str | None] = {}  # each with the file that it is about
        self._ready_made: list[Profile] = []
        self._tokens_before_source = 0

    @property
    def grid(self) -> Grid:
        return Grid.for_text(self.tokens, len(self.documents))

    def enter(self, event: Outline | Note | End) -> Place | Tally | None:
        """Gives the place of a chunk that has tokens, or the tally of counts that have one."""
        if isinstance(event, Outline):
            place = self._place(event.tokens, event.document)
            if event.sketch is not None:
                self._sketches[place.document] = event.sketch
            return place if event.tokens else None
        about = event.about if isinstance(event, Note) else event.name
        self._warnings |= dict.fromkeys(event.warnings, about)
        if isinstance(event, Note):
            self._notes.append(event)
            if event.files:
                self._files |= event.files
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
        opens = bool(tokens) and self._opening is not None
        if opens:
            self.documents.append(Document(str(self._opening), 0))
            self._opening = None
        if tokens:
            last = self.documents[-1]
            self.documents[-1] = last._replace(tokens=last.tokens + tokens)
        self.tokens += tokens
        return Place(self.tokens - tokens, len(self.documents) - 1, opens)

    def _close_text(self, record: Input, *, is_explained: bool) -> None:
        notes, tokens = self._notes, self.tokens - self._tokens_before_source
        self._notes, self._tokens_before_source = [], self.tokens
        by_role: Counter[str] = Counter()
        for note in notes:
            by_role.update(note.words_left_out)
        left_out = [*(ROLES[role].phrase for role in by_role), *record.left_out]
        left_out += (part for note in notes for part in note.left_out)
        record = replace(
            record, left_out=tuple(dict.fromkeys(left_out)), tokens=tokens,
            words_left_out=tuple(by_role.items()),
            sha256=next((note.sha256 for note in notes if note.sha256), record.sha256),
            encoding=next((note.encoding for note in notes if note.encoding), record.encoding),
        )  # fmt: skip
        if tokens:
            unit = next((note.unit for note in notes if note.unit), "")
            made = made_with(self._recorded_settings, rules.VERSION)
            made |= (pair for note in notes for pair in note.versions.items())
            self._inputs.append(replace(record, unit=unit, made_with=tuple(made.items())))
        elif by_role:
            self._inputs.append(replace(record, language=None, language_from=None))
        doubts = [doubt for note in notes for doubt in note.doubts]
        warnings = doubt_warnings(record.name, doubts, tokens)
        if not tokens and not is_explained:
            template = (
                "{name} has only text that is left out." if by_role else "{name} holds no words."
            )
            warnings.append(
                Message(template, code="no-words", name=record.name, kind=bool(by_role))
            )
        self._warnings |= dict.fromkeys(warnings, record.name)

    def check_not_empty(self) -> None:
        if self.tokens:
            return
        provenance = self.provenance()
        provenance.check_found()
        reasons: list[str] = [w for w in self.warnings() if w.code != "no-words"]
        if not reasons and (left_out := provenance.words_left_out):
            reasons.append(
                Phrase(
                    "All of it was left out: {parts}. Check the options, or count everything with "
                    '`keep="all"`.',
                    parts=tally_phrases(left_out),
                )
            )
        advice = join(" ", reasons[:3]) or "Give a text that has some, or check the options."
        raise InputError(
            "{name} is empty of words. {advice}", code="empty", name=self.name, advice=advice
        )

    def finish(self, tallies: list[Tally]) -> Profile:
        self.check_not_empty()
        profile = self._profile(tallies)
        warnings = dict.fromkeys([*self.warnings(), *self._sketched_duplicates(profile)])
        provenance = self.provenance()
        return replace(profile, name=self.name, provenance=provenance, warnings=tuple(warnings))

    def _sketched_duplicates(self, profile: Profile) -> list[Message]:
        """For a profile whose segments do not keep its documents apart."""
        if any(each is profile for each in self._ready_made) or len(profile.documents) < 2:
            return []
        if profile.document_parts() is not None:
            return []
        names, tokens = zip(*self.documents, strict=True)
        pairs = sketches.alike([self._sketches.get(number) for number in range(len(names))])
        warnings = pair_warnings(pairs, names, tokens, self.provenance().other_formats())
        if self._ready_made:
            warnings.append(
                Message(
                    "{name} is too large for its saved counts to be checked for documents that "
                    "repeat each other. Count the texts themselves to check them.",
                    code="duplicates-unchecked",
                    name=self.name,
                )
            )
        return warnings

    def _profile(self, tallies: list[Tally]) -> Profile:
        if found := ready_made.without_merging(self._ready_made, self.tokens, self.name):
            return found
        whole = tally.merge(tallies, self.grid)
        segments = tuple(each.segment for each in whole.placed)
        return Profile(self.name, segments, tuple(self.documents), whole.words)

    def provenance(self) -> Provenance:
        own = [Provenance(self._recorded_settings, tuple(self._inputs))] if self._inputs else []
        files = Provenance(files=self._files)
        return Provenance.joined([*(p.provenance for p in self._ready_made), *own, files])

    def own_warnings(self) -> list[Message]:
        """Those about single sources, without those about how they go together."""
        return like_warnings.merged(self._warnings)

    def warnings(self) -> tuple[Message, ...]:
        return unique([*self.own_warnings(), *self.provenance().mismatches()])
