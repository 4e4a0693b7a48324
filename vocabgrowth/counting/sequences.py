"""Texts as sequences of numbered tokens, for the measures that need exact word order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.counting.counter import TextCounter, tallies_of
from vocabgrowth.counting.events import Chunk, End, Event, outline
from vocabgrowth.counting.ledger import Ledger
from vocabgrowth.counting.sources import One, name_of
from vocabgrowth.counting.speakers import speakers_events
from vocabgrowth.errors import InputError
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.words.splitting import Tokens

# A study holds a dozen arrays as long as its text, which at this length take some gigabytes.
MAX_TOKENS = 50_000_000


@dataclass(frozen=True, eq=False)
class Sequenced:
    """Where only counts are known, tokens are shuffled within segments and `exact` is false."""

    whole: Profile
    ids: Ints
    exact: bool

    def documents(self) -> list[tuple[str, Ints]]:
        cuts = np.cumsum([document.tokens for document in self.whole.documents])[:-1]
        names = [document.name for document in self.whole.documents]
        return list(zip(names, np.split(self.ids, cuts), strict=True))


def read_each(
    counter: TextCounter,
    sources: Sequence[One],
    *,
    needs_words: bool = False,
    by_speaker: bool = False,
) -> tuple[list[Sequenced], Ledger]:
    """A sequence for each file, so that word lists can stand beside texts; and their record."""
    overall = Ledger(name_of(sources), counter.settings)
    parts = []
    found = (
        speakers_events(counter, sources)
        if by_speaker
        else counter.events(sources, needs_words=needs_words)
    )
    for name, events in _by_file(found):
        before = overall.tokens
        for event in events:
            overall.enter(outline(event))
        if overall.tokens > MAX_TOKENS:
            raise InputError(
                "{name} has over {limit:,} tokens, the limit for a study that needs every token in "
                "memory. Give a part of it.",
                code="too-large",
                name=overall.name,
                limit=MAX_TOKENS,
            )
        if overall.tokens > before:
            parts.append(_sequence(name, events, counter))
    overall.check_not_empty()
    return parts, overall


def _by_file(events: Iterator[Event]) -> Iterator[tuple[str, list[Event]]]:
    held: list[Event] = []
    for event in events:
        held.append(event)
        if isinstance(event, End):
            yield event.name, held
            held = []
    yield "", held


def _sequence(name: str, events: list[Event], counter: TextCounter) -> Sequenced:
    ledger = Ledger(name, counter.settings)
    whole = ledger.finish(list(tallies_of(events, ledger)))
    if chunks := [event.tokens for event in events if isinstance(event, Chunk)]:
        return Sequenced(whole, Tokens.joined(chunks).ids, True)
    random = np.random.default_rng(0)
    shuffled = [random.permutation(np.repeat(*segment)) for segment in whole.segments]
    return Sequenced(whole, np.concatenate(shuffled).astype(np.int32), False)
