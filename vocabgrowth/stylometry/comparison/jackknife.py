"""Vocabulary at equal length and at equal coverage, with errors that allow for bursts.

Each figure is the mean over unbroken windows of the text. Tokens drawn at random would
favour the longer text, since they mix more of its topics. The error is a jackknife that leaves
out one work at a time, or a tenth of a single text, so a burst of one word counts as one event.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.stylometry.gaps import Occurrences, Windows

# Long enough to hold a burst whole, and many enough to leave the interval nine degrees of freedom.
BLOCKS = 10
# A block of fewer than five tokens has no vocabulary to speak of.
MIN_TOKENS = 5 * BLOCKS
# If one work is this share of a text, the others say too little about how its works vary.
MAX_SHARE = 0.8
# Beyond this, neighbouring works are left out together.
MAX_UNITS = 40
# Real works vary more than the jackknife sees. With the bare variance, handfuls of one dramatist's
# plays differ at the 5% level in 7% of trials (`scripts/score_studies.py groups`).
WIDENING = 1.25


class JackknifeEstimate(NamedTuple):
    """A vocabulary, and what its text shows of how its logarithm varies.

    `within_text` is a standard error. `between_works` is the variance of one work, and has
    `freedom` degrees of freedom. Its `works` tell as much as so many `equal_works` would.
    """

    value: float
    within_text: float
    between_works: float
    freedom: float
    works: int
    equal_works: float


class LeftOutUnits:
    """What is left of a text without each of its units in turn."""

    def __init__(self, occurrences: Occurrences, edges: Ints) -> None:
        self.reduced = [Windows(occurrences.without(a, b)) for a, b in pairwise(edges.tolist())]
        self.shares = np.diff(edges) / edges[-1]

    def variance(self, ratio_to_whole: Callable[[Windows], float]) -> float:
        """The jackknife for units of unequal size (Busing, Meijer and van der Leeden 1999).

        Unit j is the share s_j of the text, and r_j is the figure without it over that with it:

            u_j = −log(r_j) · (1 − s_j) / s_j
            variance of the log of the figure = Σ (u_j − Σ s_k·u_k)² · s_j² / (1 − s_j)

        The u_j are their pseudo-values, less the estimate. We weigh each by its share of the
        text, where they weigh all alike. For equal units, both are the ordinary jackknife.
        """
        shares = self.shares
        pseudo = -np.log(list(map(ratio_to_whole, self.reduced))) * (1 - shares) / shares
        return float(((pseudo - shares @ pseudo) ** 2 * shares**2 / (1 - shares)).sum())


class Jackknife:
    """`lengths` are those of the works in the text."""

    def __init__(self, ids: Ints, lengths: Sequence[int] = ()) -> None:
        occurrences, lengths = Occurrences.of(ids), lengths or [len(ids)]
        self.whole, self._count = Windows(occurrences), len(lengths)
        chosen = np.linspace(0, len(lengths), min(len(lengths), MAX_UNITS) + 1).round()
        edges = np.cumsum([0, *lengths])[chosen.astype(int)]
        # A few long works among short ones are fewer than they seem.
        self._equal_works = 1 / float(((np.diff(edges) / len(ids)) ** 2).sum())
        self._works = (
            LeftOutUnits(occurrences, edges) if max(lengths) < MAX_SHARE * len(ids) else None
        )
        self._blocks = None
        if not self._works or len(lengths) == 2:
            self._blocks = LeftOutUnits(occurrences, np.arange(BLOCKS + 1) * len(ids) // BLOCKS)

    @property
    def safe_coverage(self) -> float:
        """The highest coverage that the text reaches whichever small unit is left out."""
        units = self._blocks or self._works
        return min(part.coverage for part in (self.whole, *(units.reduced if units else ())))

    def at_length(self, length: float) -> JackknifeEstimate:
        whole = self.whole

        # What is left may be too short, so it is set against the whole at a length that it has.
        def without_work(part: Windows) -> float:
            return part.types(shorter := min(length, part.tokens)) / whole.types(shorter)

        def without_block(part: Windows) -> float:
            return part.types(shorter := length * part.tokens / whole.tokens) / whole.types(shorter)

        return self._estimate(whole.types(length), without_block, without_work)

    def at_coverage(self, coverage: float) -> JackknifeEstimate:
        def types(text: Windows, reached: float) -> float:
            return text.types(text.length_at(reached))

        def ratio(part: Windows) -> float:
            return types(part, lower := min(coverage, part.coverage)) / types(self.whole, lower)

        return self._estimate(types(self.whole, coverage), ratio, ratio)

    def _estimate(
        self,
        value: float,
        without_block: Callable[[Windows], float],
        without_work: Callable[[Windows], float],
    ) -> JackknifeEstimate:
        blocks, works, equal_works = self._blocks, self._works, self._equal_works
        return JackknifeEstimate(
            value,
            within_text=math.sqrt(blocks.variance(without_block)) if blocks else 0.0,
            between_works=WIDENING * works.variance(without_work) * equal_works if works else 0.0,
            freedom=equal_works - 1 if works else 0.0,
            works=self._count,
            equal_works=equal_works,
        )
