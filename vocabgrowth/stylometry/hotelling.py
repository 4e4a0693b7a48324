"""One test of two statistics together, judged by how the canon's own works score."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.errors import FitError
from vocabgrowth.stylometry.thisted_efron import Canon

TokenRange: TypeAlias = tuple[int, int]

# The covariance of two statistics needs three units, and its F test some freedom beyond that.
MIN_UNITS = 6
# Each unit costs a fit. Further blocks of one text, or works beyond these, add little.
MAX_BLOCK_UNITS, MAX_WORK_UNITS, SAMPLES_PER_UNIT = 20, 40, 3
# A work stands for a text of a given length unless it is shorter by this factor.
LENGTH_FACTOR = 2.5
# Lengths within a step of each other share one calibration.
LENGTH_STEP = 2**0.25
# An author's odd works lie farther out than a normal law has them, and a dozen works seldom show
# one. docs/methods/attribution.md has the rates of rejection that result.
EXTRA_VARIANCE = 1.15


class NullDistribution(NamedTuple):
    """The scores of samples from `units` parts of the canon, each part left out in turn."""

    scores: Floats
    weights: Floats  # each unit's add up to 1
    units: int
    on_works: bool

    def p_value(self, scores: Floats) -> float | None:
        """Hotelling's test (1931) that one more observation x comes from the same distribution.

        For n units and p statistics, T² = n/(n + 1) · (x − mean)ᵀ·S⁻¹·(x − mean), and
        T² · (n − p) / (p·(n − 1)) has the F distribution with p and n − p degrees of freedom.
        """
        from scipy.special import fdtrc

        units, size = self.units, len(scores)
        if units < MIN_UNITS:
            return None
        mean = self.weights @ self.scores / units
        spread = (self.scores - mean).T * self.weights @ (self.scores - mean) / (units - 1)
        covariance, offset = EXTRA_VARIANCE * spread + 1e-12 * np.eye(size), scores - mean
        distance = offset @ np.linalg.solve(covariance, offset) * units / (units + 1)
        return float(fdtrc(size, units - size, distance * (units - size) / (size * (units - 1))))


class Calibrator:
    """Of one canon. It keeps its fits, which many questioned texts can share."""

    def __init__(self, works: Sequence[Ints], counts: Ints) -> None:
        self._tokens, self._counts = np.concatenate(works), counts
        self._ends = np.cumsum([len(work) for work in works]).tolist()
        self._rests: dict[TokenRange, Canon | None] = {}
        self._nulls: dict[int, NullDistribution] = {}

    def null(self, tokens: int) -> NullDistribution:
        """Whole works are left out if there are enough: the rest of one flatters its blocks."""
        step = math.floor(math.log(tokens, LENGTH_STEP))
        if step not in self._nulls:
            self._nulls[step] = self._measure(math.ceil(LENGTH_STEP**step))
        return self._nulls[step]

    def _measure(self, tokens: int) -> NullDistribution:
        units = _runs_of_works(self._ends, tokens / LENGTH_FACTOR)
        if on_works := len(units) >= MIN_UNITS:
            chosen = np.linspace(0, len(units) - 1, min(len(units), MAX_WORK_UNITS)).round()
            units = [units[int(index)] for index in chosen]
        else:
            blocks = max(min(len(self._tokens) // tokens, MAX_BLOCK_UNITS), 1)
            units = list(pairwise(len(self._tokens) * n // blocks for n in range(blocks + 1)))
        scores, weights, used = [], [], 0
        for start, stop in units:
            if rest := self._rest(start, stop):
                samples = _samples(self._tokens[start:stop], tokens)
                scores += [rest.statistics(ids).scores() for ids in samples]
                weights += [1 / len(samples)] * len(samples)
                used += 1
        return NullDistribution(np.array(scores), np.array(weights), used, on_works)

    def _rest(self, start: int, stop: int) -> Canon | None:
        if (start, stop) not in self._rests:
            own = np.bincount(self._tokens[start:stop], minlength=len(self._counts))
            try:
                self._rests[start, stop] = Canon(self._counts - own, "the canon")
            except FitError:
                self._rests[start, stop] = None
        return self._rests[start, stop]


def _runs_of_works(ends: Sequence[int], least: float) -> list[TokenRange]:
    """Works, with those that are too short joined to the ones that follow."""
    runs, start = [], 0
    for end in ends:
        if end - start >= least:
            runs.append((start, end))
            start = end
    return runs


def _samples(unit: Ints, tokens: int) -> list[Ints]:
    """A longer sample would vary less than the text does, and make any short text look odd."""
    if len(unit) <= LENGTH_STEP * tokens:
        return [unit]
    count = min(math.ceil(len(unit) / tokens), SAMPLES_PER_UNIT)
    return [unit[s : s + tokens] for s in np.linspace(0, len(unit) - tokens, count).astype(int)]
