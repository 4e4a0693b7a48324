"""Keeping track of where each chunk stands in the whole text, and of how it was counted."""

from collections import Counter
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from vocabgrowth.arrays import Ints
from vocabgrowth.counting import like_warnings, ready_made
from vocabgrowth.counting.doubts import Doubt, doubt_warnings
from vocabgrowth.counting.finding import FoundSources
from vocabgrowth.counting.tokenising import EDGE_WORDS, Chunk
from vocabgrowth.errors import InputError, shortened
from vocabgrowth.messages import Message, Phrase, join, unique
from vocabgrowth.profiles import sketches
from vocabgrowth.profiles.differences import made_with
from vocabgrowth.profiles.duplicates import pair_warnings
from vocabgrowth.profiles.profile import Document, Profile
from vocabgrowth.profiles.provenance import Input, Provenance, tally_phrases
from vocabgrowth.profiles.tally import Grid, Place, Tally
from vocabgrowth.roles import ROLES
from vocabgrowth.settings import chosen, tokenizer_name
from vocabgrowth.words import rules
from vocabgrowth.words.refining import TokenRecord


class Amendment(NamedTuple):
    """A field of a file's record that only a later range, or the whole file, can give."""

    field: str
    value: str


# What comes of a source, in order: chunks and warnings, and then its record. Or its ready counts.
Event: TypeAlias = Chunk | Message | Amendment | Input | Profile


class Ledger:
    def __init__(self, found: FoundSources) -> None:
        self.name, self._protected = found.name, found.protected
        self.settings = chosen(found.settings) | {"tokenizer": tokenizer_name(found.settings)}
        self.tokens = 0
        self.documents: list[Document] = []
        self.inputs: list[Input] = []
        self._opening: str | None = None
        self._sketches: dict[int, Ints] = {}  # by the number of the document
        self._ready_made: list[Profile] = []
        # Each with the file that it is about.
        self._warnings: dict[Message, str | None] = dict.fromkeys(found.warnings)
        self._begin_source()

    def _begin_source(self) -> None:
        self._tokens_before_source = self.tokens
        self._record, self._is_explained = TokenRecord(), False
        self._words_left_out: Counter[str] = Counter()
        self._doubts: list[Doubt] = []
        self._first_words: list[str] = []
        self._last_words: list[str] = []
        self._amendments: dict[str, Any] = {}

    @property
    def grid(self) -> Grid:
        return Grid.for_text(self.tokens, len(self.documents))

    def enter(self, event: Event) -> Place | None:
        """Gives the place in the whole text of whatever is to be tallied."""
        if isinstance(event, Chunk):
            return self._add_chunk(event)
        if isinstance(event, Profile):
            return self._add_counts(event)
        if isinstance(event, Message):
            self._warn(event)
            self._is_explained |= event.code not in ("skipped-files", "skipped-unreadable")
        elif isinstance(event, Amendment):
            self._amendments.setdefault(*event)
        else:
            self._close_source(event)
        return None

    def _warn(self, *warnings: Message) -> None:
        self._warnings |= {warning: warning.values.get("name") for warning in warnings}

    def _add_counts(self, profile: Profile) -> Place | None:
        place = Place(self.tokens, len(self.documents), True)
        self._ready_made.append(profile)
        self._warnings |= dict.fromkeys(profile.warnings)
        self.documents += profile.documents
        self.tokens += profile.tokens
        self._begin_source()
        return place if profile.ordered and profile.vocabulary is not None else None

    def _add_chunk(self, chunk: Chunk) -> Place | None:
        self._warn(*chunk.record.warnings)
        self._record.add(chunk.record)
        self._words_left_out.update(chunk.words_left_out)
        self._doubts += chunk.doubts
        self._first_words = [*self._first_words, *chunk.first_words][:EDGE_WORDS]
        self._last_words = [*self._last_words, *chunk.last_words][-EDGE_WORDS:]
        self._opening = self._opening if chunk.document is None else chunk.document
        if not chunk.size:
            return None  # a document is opened only once it has a token
        opens = self._opening is not None
        if opens:
            self.documents.append(Document(str(self._opening), 0))
            self._opening = None
        last = self.documents[-1]
        self.documents[-1] = last._replace(tokens=last.tokens + chunk.size)
        if chunk.sketch is not None:
            self._sketches[len(self.documents) - 1] = chunk.sketch
        self.tokens += chunk.size
        return Place(self.tokens - chunk.size, len(self.documents) - 1, opens)

    def _close_source(self, read: Input) -> None:
        tokens, by_role = self.tokens - self._tokens_before_source, self._words_left_out
        phrases = [
            *(ROLES[role].phrase for role in by_role),
            *read.left_out,
            *self._record.left_out,
        ]
        record = replace(
            read, left_out=tuple(dict.fromkeys(phrases)), tokens=tokens,
            words_left_out=tuple(by_role.items()), first_words=_quoted(self._first_words),
            last_words=_quoted(self._last_words), **self._amendments,
        )  # fmt: skip
        if tokens:
            made = made_with(self.settings, rules.VERSION) | self._record.versions
            self.inputs.append(
                replace(record, unit=self._record.unit, made_with=tuple(made.items()))
            )
        elif by_role:
            self.inputs.append(replace(record, language=None, language_from=None))
        self._warn(*doubt_warnings(record.name, self._doubts, tokens))
        if not tokens and not self._is_explained:
            kind = "has only text that is left out" if by_role else "holds no words"
            self._warn(Message("{name} {kind}.", code="no-words", name=record.name, kind=kind))
        self._begin_source()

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
        advice = join(" ", reasons[:3]) or "Give a text that has words, or check the options."
        raise InputError(
            "{name} is empty of words. {advice}", code="empty", name=self.name, advice=advice
        )

    def profile(self, whole: Tally | None) -> Profile:
        self.check_not_empty()
        profile = ready_made.without_merging(self._ready_made, self.tokens, self.name)
        if profile is None:
            assert whole
            segments = tuple(each.segment for each in whole.placed)
            profile = Profile(self.name, segments, tuple(self.documents), whole.words)
        warnings = unique([*self.warnings(), *self._sketched_duplicates(profile)])
        provenance = self.provenance()
        provenance.check_found()
        return replace(profile, name=self.name, provenance=provenance, warnings=warnings)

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

    def provenance(self) -> Provenance:
        own = [Provenance(self.settings, tuple(self.inputs))] if self.inputs else []
        files = Provenance(files=self._protected)
        return Provenance.joined([*(p.provenance for p in self._ready_made), *own, files])

    def own_warnings(self) -> list[Message]:
        """Those about single sources, without those about how they go together."""
        return like_warnings.merged(self._warnings)

    def warnings(self) -> tuple[Message, ...]:
        return unique([*self.own_warnings(), *self.provenance().mismatches()])


def _quoted(words: list[str]) -> str:
    """A token can be as long as a book."""
    return " ".join(map(shortened, words))
