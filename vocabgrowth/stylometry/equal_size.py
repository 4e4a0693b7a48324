"""Vocabulary at equal length and at equal coverage, with errors that allow for bursts.

Each figure is the mean over unbroken windows of the text. Tokens drawn at random would
favour the longer text, since they mix more of its topics. The error is a jackknife that leaves
out a tenth of the text at a time, so a burst of one word counts as one event.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.stylometry.gaps import Windows

# Long enough to hold a burst whole, and many enough to leave the interval nine degrees of freedom.
BLOCKS = 10
# A block of fewer than five tokens has no vocabulary to speak of.
MIN_TOKENS = 5 * BLOCKS


class Measure(NamedTuple):
    value: float
    error: float

    def interval(self, level: float, freedom: float = BLOCKS - 1) -> tuple[float, float]:
        from scipy.special import stdtrit

        margin = float(stdtrit(freedom, (1 + level) / 2)) * self.error
        return self.value - margin, self.value + margin

    def minus(self, other: "Measure", level: float) -> tuple[float, float, float]:
        """The difference and its interval, with Welch's degrees of freedom."""
        ours, theirs = self.error**2, other.error**2
        freedom = (BLOCKS - 1) * ((ours + theirs) ** 2 / (ours**2 + theirs**2) if ours else 1)
        difference = Measure(self.value - other.value, math.sqrt(ours + theirs))
        return difference.value, *difference.interval(level, freedom)


class Jackknife:
    def __init__(self, ids: Ints) -> None:
        self.whole = Windows(ids)
        edges = np.arange(BLOCKS + 1) * len(ids) // BLOCKS
        self._reduced = [Windows(np.delete(ids, np.s_[a:b])) for a, b in pairwise(edges)]

    @property
    def safe_coverage(self) -> float:
        """The highest coverage that the text reaches whichever block is left out."""
        return min(part.coverage for part in (self.whole, *self._reduced))

    def at_length(self, length: int) -> Measure:
        share = length / self.whole.tokens
        values = [part.types(share * part.tokens) for part in self._reduced]
        return _measure(self.whole.types(length), values)

    def at_coverage(self, coverage: float) -> Measure:
        value, *values = (p.types(p.length_at(coverage)) for p in (self.whole, *self._reduced))
        return _measure(value, values)


def _measure(value: float, replicates: list[float]) -> Measure:
    return Measure(value, float(value * math.sqrt((BLOCKS - 1) * np.log(replicates).var())))
