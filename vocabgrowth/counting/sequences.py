"""Texts as sequences of numbered tokens, for the measures that need exact word order."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import FoundSources, Needs, SingleSource, find
from vocabgrowth.counting.ledger import Event, Ledger
from vocabgrowth.counting.path import run_all
from vocabgrowth.counting.speakers import events_by_speaker
from vocabgrowth.counting.tokenising import Chunk
from vocabgrowth.errors import InputError
from vocabgrowth.profiles.profile import Document, Profile
from vocabgrowth.profiles.provenance import Input, Provenance
from vocabgrowth.profiles.strings import Strings
from vocabgrowth.words.splitting import Tokens

# A study holds a dozen arrays as long as its text, which at this length take some gigabytes.
MAX_TOKENS = 50_000_000


@dataclass(frozen=True, eq=False)
class TokenSequence:
    """One file. Where only its counts are known, tokens are shuffled and `exact` is false."""

    name: str
    words: Strings | None
    ids: Ints
    documents: Sequence[Document]
    ordered: bool
    exact: bool
    provenance: Provenance

    def by_document(self) -> list[tuple[str, Ints]]:
        names, sizes = zip(*self.documents, strict=True)
        return list(zip(names, np.split(self.ids, np.cumsum(sizes)[:-1]), strict=True))


class Gathering:
    """The files of one group of sources, apart, so that word lists can stand beside texts."""

    def __init__(self, found: FoundSources, jobs: int | None, *, needs: Needs) -> None:
        self.jobs = jobs  # as the user gave them
        self.ledger, self._needs = Ledger(found), needs
        self.cells = found.cells
        self.files: list[TokenSequence] = []
        self._tokens: list[Tokens] = []
        self._first_document = 0

    def add(self, event: Event) -> None:
        ledger = self.ledger
        ledger.enter(event)
        if ledger.tokens > MAX_TOKENS:
            raise InputError(
                "{name} has over {limit:,} tokens, the limit for a study that needs every token in "
                "memory. Give a part of it.",
                code="too-large",
                name=ledger.name,
                limit=MAX_TOKENS,
            )
        if isinstance(event, Chunk) and event.size:
            self._tokens.append(event.tokens)
        elif isinstance(event, Profile):
            if self._needs != "counts" and event.vocabulary is None:
                event.word_counts()  # explains what is missing
            self.files.append(_shuffled(event))
        elif isinstance(event, Input) and self._tokens:
            words, ids = Tokens.joined(self._tokens)
            documents = ledger.documents[self._first_document :]
            provenance = Provenance(ledger.settings, (ledger.inputs[-1],))
            self.files.append(
                TokenSequence(
                    name=event.name,
                    words=words,
                    ids=ids,
                    documents=documents,
                    ordered=True,
                    exact=True,
                    provenance=provenance,
                )
            )
        if isinstance(event, Input | Profile):
            self._tokens, self._first_document = [], len(ledger.documents)


def _shuffled(counts: Profile) -> TokenSequence:
    """Within each segment, so that a saved profile keeps what order it has."""
    random = np.random.default_rng(0)
    segments = [random.permutation(np.repeat(*segment)) for segment in counts.segments]
    ids = np.concatenate(segments).astype(np.int32)
    return TokenSequence(
        name=counts.name,
        words=counts.vocabulary,
        ids=ids,
        documents=counts.documents,
        ordered=counts.ordered,
        exact=False,
        provenance=counts.provenance,
    )


def gather_tokens(
    counter: TextCounter,
    groups: Sequence[Sequence[SingleSource]],
    *,
    needs: Needs = "counts",
    by_speaker: bool = False,
) -> list[Gathering]:
    with ExitStack() as stack:
        finding = partial(find, counter=counter, needs="text" if by_speaker else needs)
        found = [stack.enter_context(finding(sources)) for sources in groups]
        gatherings = [Gathering(each, counter.jobs, needs=needs) for each in found]
        if by_speaker:
            numbered = ((n, e) for n, each in enumerate(found) for e in events_by_speaker(each))
        else:
            numbered = ((task.group, e) for task, events in run_all(found, counter) for e in events)
        for number, event in numbered:
            gatherings[number].add(event)
    for gathering in gatherings:
        gathering.ledger.check_not_empty()
    return gatherings


def stream_tokens(
    sources: Sequence[SingleSource], counter: TextCounter, when_done: Callable[[Ledger], object]
) -> Iterator[list[str]]:
    """The tokens themselves, a chunk at a time."""
    with find(sources, counter, needs="text") as found:
        ledger = Ledger(found)
        for event in (each for _, events in run_all([found], counter) for each in events):
            if isinstance(event, Profile):
                raise InputError(
                    "{name} holds counts, not running text, so it has no tokens to print. Use "
                    "`vg.count` for its words.",
                    code="counts-only",
                    name=event.name,
                )
            ledger.enter(event)
            if isinstance(event, Chunk):
                words = event.tokens.words.to_pylist()
                yield [words[index] for index in event.tokens.ids.tolist()]
    ledger.check_not_empty()
    ledger.provenance().check_found()
    when_done(ledger)
