"""Vocabulary at equal length and at equal coverage, with errors that allow for bursts.

Each figure is the mean over unbroken windows of the text. Tokens drawn at random would
favour the longer text, since they mix more of its topics. The error is a jackknife that leaves
out one work at a time, or a tenth of a single text, so a burst of one word counts as one event.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.stylometry.gaps import Occurrences, Windows

# Long enough to hold a burst whole, and many enough to leave the interval nine degrees of freedom.
BLOCKS = 10
# A block of fewer than five tokens has no vocabulary to speak of.
MIN_TOKENS = 5 * BLOCKS
# With two works, the interval has one degree of freedom, and says nothing.
MIN_WORKS, MAX_SHARE = 3, 0.8
# Beyond this, neighbouring works are left out together.
MAX_UNITS = 40


class Measure(NamedTuple):
    value: float
    error: float
    freedom: float = BLOCKS - 1

    def interval(self, level: float) -> tuple[float, float]:
        from scipy.special import stdtrit

        margin = float(stdtrit(self.freedom, (1 + level) / 2)) * self.error
        return self.value - margin, self.value + margin

    def minus(self, other: "Measure", level: float) -> tuple[float, float, float]:
        """The difference and its interval, with Welch's degrees of freedom."""
        ours, theirs = self.error**2, other.error**2
        shares = ours**2 / self.freedom + theirs**2 / other.freedom
        freedom = (ours + theirs) ** 2 / shares if shares else self.freedom
        difference = Measure(self.value - other.value, math.sqrt(ours + theirs), freedom)
        return difference.value, *difference.interval(level)


class Jackknife:
    """`lengths` are those of the works in the text. `over_works` says if they are the units."""

    def __init__(self, ids: Ints, lengths: Sequence[int] = ()) -> None:
        occurrences = Occurrences.of(ids)
        self.whole = Windows(occurrences)
        # If one work is nearly all of the text, the others say too little about it.
        self.over_works = len(lengths) >= MIN_WORKS and max(lengths) < MAX_SHARE * len(ids)
        edges = np.arange(BLOCKS + 1) * len(ids) // BLOCKS
        if self.over_works:
            chosen = np.linspace(0, len(lengths), min(len(lengths), MAX_UNITS) + 1).round()
            edges = np.cumsum([0, *lengths])[chosen.astype(int)]
        self._reduced = [Windows(occurrences.without(a, b)) for a, b in pairwise(edges.tolist())]
        self._shares = np.diff(edges) / len(ids)

    @property
    def safe_coverage(self) -> float:
        """The highest coverage that the text reaches whichever unit is left out."""
        return min(part.coverage for part in (self.whole, *self._reduced))

    def at_length(self, length: float) -> Measure:
        # What is left may be too short, so it is set against the whole at a length that it has.
        lengths = [min(length, part.tokens) for part in self._reduced]
        if not self.over_works:
            lengths = [length * part.tokens / self.whole.tokens for part in self._reduced]
        ratios = [
            p.types(n) / self.whole.types(n) for p, n in zip(self._reduced, lengths, strict=True)
        ]
        return self._measure(self.whole.types(length), ratios)

    def at_coverage(self, coverage: float) -> Measure:
        value, *values = (p.types(p.length_at(coverage)) for p in (self.whole, *self._reduced))
        return self._measure(value, [each / value for each in values])

    def _measure(self, value: float, ratios: list[float]) -> Measure:
        """The jackknife for units of unequal size, on a logarithmic scale."""
        shares = self._shares
        # What each unit would have to be like, by itself, to move the whole as it does.
        own = -np.log(ratios) * (1 - shares) / shares
        variance = ((own - shares @ own) ** 2 * shares**2 / (1 - shares)).sum()
        # A few long works among short ones are fewer units than they seem.
        freedom = max(1 / float(shares @ shares) - 1, 1.0)
        return Measure(value, value * math.sqrt(variance), freedom)
