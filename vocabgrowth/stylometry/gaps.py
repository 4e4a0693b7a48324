"""Distances between repeats of a word, from which the types in any window follow exactly."""

from typing import NamedTuple, Self

import numpy as np

from vocabgrowth.arrays import Ints


class Occurrences(NamedTuple):
    """A text's positions, those of each type together and in rising order, and the type at each."""

    positions: Ints
    types: Ints

    @classmethod
    def of(cls, ids: Ints) -> Self:
        # Sorting type and position packed in one number is several times quicker than an argsort.
        packed = ids.astype(np.int64) << 32 | np.arange(len(ids))
        packed.sort()
        return cls(packed.astype(np.int32), (packed >> 32).astype(np.int32))

    def without(self, start: int, stop: int) -> "Occurrences":
        """Those of the text with one stretch cut out."""
        is_kept = (self.positions < start) | (self.positions >= stop)
        positions = self.positions[is_kept]
        positions -= (positions >= stop) * np.int32(stop - start)
        return Occurrences(positions, self.types[is_kept])

    def firsts(self) -> Ints:
        """Where the positions of each type begin."""
        return np.append(0, np.flatnonzero(self.types[1:] != self.types[:-1]) + 1)


def previous_occurrence(ids: Ints) -> Ints:
    """For each token, where its type last occurred, or −1."""
    occurrences = Occurrences.of(ids)
    before = np.roll(occurrences.positions, 1)
    before[occurrences.firsts()] = -1
    previous = np.empty_like(before)
    previous[occurrences.positions] = before
    return previous


def backwards(previous: Ints) -> Ints:
    """The same for the text read from its end."""
    # The last place takes the first occurrences, whose previous one is −1.
    following = np.full(len(previous) + 1, len(previous), previous.dtype)
    following[previous] = np.arange(len(previous))
    return len(previous) - 1 - following[-2::-1]


class Windows:
    """The vocabulary of a window of a given length, averaged over every starting point.

    The text is read as a ring, so that every token lies in as many windows as any other.
    A token is new to a window when its gap reaches back beyond the window's start. So for n tokens,

        mean types in a window of length L = Σ over the tokens of min(gap, L) / n
    """

    def __init__(self, text: Ints | Occurrences) -> None:
        occurrences = text if isinstance(text, Occurrences) else Occurrences.of(text)
        positions, firsts = occurrences.positions, occurrences.firsts()
        self.tokens = len(positions)
        gaps = positions - np.roll(positions, 1)
        lasts = np.append(firsts[1:], self.tokens) - 1
        gaps[firsts] = positions[firsts] + self.tokens - positions[lasts]
        counts = np.bincount(gaps)
        self._gaps = np.flatnonzero(counts > 0)
        counts = counts[self._gaps]
        # The number and the sum of the gaps that are shorter than each distinct one.
        self._shorter = np.append(0, np.cumsum(counts))
        self._sums = np.append(0, np.cumsum(counts * self._gaps))

    def types(self, length: float) -> float:
        at = np.searchsorted(self._gaps, int(length), side="right")
        return float((self._sums[at] + length * (self.tokens - self._shorter[at])) / self.tokens)

    @property
    def coverage(self) -> float:
        """Of the whole text: the share of tokens that are not hapaxes."""
        return float(self._shorter[np.searchsorted(self._gaps, self.tokens)] / self.tokens)

    def length_at(self, coverage: float) -> int:
        """The length at which the next token repeats one in the window with this chance."""
        return int(self._gaps[np.searchsorted(self._shorter[1:], coverage * self.tokens - 1e-6)])
