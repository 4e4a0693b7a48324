"""Distances between repeats of a word, from which the types in any window follow exactly."""

import numpy as np

from vocabgrowth.arrays import Ints


def previous_occurrence(ids: Ints, *, cyclic: bool = False) -> Ints:
    """For each token, where its type last occurred.

    A first occurrence gets −1, or, if `cyclic`, the last occurrence minus the text's length.
    """
    packed = ids.astype(np.int64) << 32 | np.arange(len(ids))
    packed.sort()
    order = packed & 0xFFFFFFFF
    firsts = np.flatnonzero(np.diff(packed >> 32, prepend=-1))
    before = np.roll(order, 1)
    before[firsts] = order[np.append(firsts[1:], len(ids)) - 1] - len(ids) if cyclic else -1
    previous = np.empty_like(order)
    previous[order] = before
    return previous


class Windows:
    """The vocabulary of a window of a given length, averaged over every starting point.

    The text is read as a ring, so that every token lies in as many windows as any other.
    A token is new to a window when its gap reaches back beyond the window's start.
    """

    def __init__(self, ids: Ints) -> None:
        self.tokens = len(ids)
        gaps = np.arange(len(ids)) - previous_occurrence(ids, cyclic=True)
        self._gaps, counts = np.unique(gaps, return_counts=True)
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
