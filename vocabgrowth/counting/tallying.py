"""The last two stages: tallying tokens at their place in the text, and merging the tallies."""

from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain

from vocabgrowth.counting.ledger import Event, Ledger
from vocabgrowth.counting.tokenising import Chunk
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.tally import (
    MAX_FINE_TOKENS,
    Grid,
    Place,
    Tally,
    merge_tallies,
    tally_counts,
    tally_tokens,
)

# Tallies wait until they outweigh the vocabulary so far, since each merge hashes all of that.
MIN_WAITING_WORDS = 500_000
# A tally takes memory even if it has few words, so each weighs this many more.
TALLY_OVERHEAD_WORDS = 100
# Each takes memory too, however few tokens it has.
MAX_WAITING_EVENTS = 5_000


class Tallies:
    """Those of a whole text, as they come in."""

    def __init__(self, ledger: Ledger, jobs: int | None) -> None:
        self._ledger, self._jobs = ledger, jobs
        self._untallied: list[tuple[Event, Place | None]] = []
        self._merged: list[Future[Tally]] = []  # none, or that of all before `_unmerged`
        self._unmerged: list[Tally] = []
        self._waiting_words, self._threshold = 0, MIN_WAITING_WORDS

    def tally(self, events: Iterable[Event]) -> None:
        """The first chunks wait, since cutting them finely is wasted if the text turns out long."""
        self._untallied += ((event, self._ledger.enter(event)) for event in events)
        if self._ledger.tokens > MAX_FINE_TOKENS or len(self._untallied) > MAX_WAITING_EVENTS:
            self.add([])

    def add(self, later: Iterable[Tally]) -> None:
        """Tallies what waits, and then takes tallies that were made elsewhere."""
        waiting, self._untallied = self._untallied, []
        for each in chain(tallied(waiting, self._ledger.grid), later):
            self._unmerged.append(each)
            self._waiting_words += len(each.words) + TALLY_OVERHEAD_WORDS
            if self._waiting_words > self._threshold:
                self._begin_merging()

    def _begin_merging(self) -> None:
        """With several jobs a merge runs beside the reading, or the workers would wait for it."""
        earlier = [future.result() for future in self._merged]
        self._threshold = max(MIN_WAITING_WORDS, 2 * sum(len(each.words) for each in earlier))
        thread = ThreadPoolExecutor(1)
        self._merged = [thread.submit(merge_tallies, earlier + self._unmerged, self._ledger.grid)]
        thread.shutdown(wait=self._jobs == 1)
        self._unmerged, self._waiting_words = [], 0

    def merge(self) -> Tally | None:
        self.add([])
        parts = [future.result() for future in self._merged] + self._unmerged
        return merge_tallies(parts, self._ledger.grid) if parts else None


def tallied(placed: Iterable[tuple[Event, Place | None]], grid: Grid) -> Iterator[Tally]:
    for event, place in placed:
        if place and isinstance(event, Chunk):
            yield tally_tokens(*event.tokens, place, grid)
        elif place and isinstance(event, Profile):
            yield tally_counts(event, place)
