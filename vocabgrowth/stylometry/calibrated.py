"""One test of the three statistics together, judged by how the canon's own works score."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.errors import FitError
from vocabgrowth.stylometry.thisted_efron import Canon

# The covariance of three statistics needs four units, and its F test some freedom beyond that.
MIN_UNITS = 6
# Each unit costs a fit, and further blocks of the same text add little that is independent.
MAX_BLOCK_UNITS, BLOCKS_PER_UNIT = 20, 4
# A work stands for a text of a given length if it is within this factor of it, since the
# scores change only slowly with length.
LENGTH_FACTOR = 2.5


class Null(NamedTuple):
    """The scores of samples from `units` parts of the canon, each part left out in turn."""

    scores: Floats
    units: int
    on_works: bool

    def p_value(self, scores: Floats) -> float | None:
        """Hotelling's test that one more observation comes from the same distribution."""
        from scipy.special import fdtrc

        units, size = self.units, len(scores)
        if units < MIN_UNITS:
            return None
        covariance = np.cov(self.scores.T) + 1e-12 * np.eye(size)
        offset = scores - self.scores.mean(axis=0)
        distance = offset @ np.linalg.solve(covariance, offset) * units / (units + 1)
        return float(fdtrc(size, units - size, distance * (units - size) / (size * (units - 1))))


def calibrate(works: Sequence[Ints], counts: Ints, tokens: int) -> Null:
    """Leave out whole works where there are enough: the rest of a work would flatter its blocks."""
    units = _runs_of_works(works, tokens / LENGTH_FACTOR)
    on_works = len(units) >= MIN_UNITS
    if not on_works:
        whole = np.concatenate(works)
        units = np.array_split(whole, max(min(len(whole) // tokens, MAX_BLOCK_UNITS), 1))
    scores, used = [], 0
    for unit in units:
        try:
            rest = Canon(counts - np.bincount(unit, minlength=len(counts)), "the canon")
        except FitError:
            continue
        scores += [rest.statistics(ids).scores() for ids in _samples(unit, tokens)]
        used += 1
    return Null(np.array(scores), used, on_works)


def _runs_of_works(works: Sequence[Ints], least: float) -> list[Ints]:
    """Works, with those that are too short joined to the ones that follow."""
    runs, held = [], []
    for work in works:
        held.append(work)
        if sum(map(len, held)) >= least:
            runs.append(np.concatenate(held))
            held = []
    return runs


def _samples(unit: Ints, tokens: int) -> list[Ints]:
    if len(unit) < 2 * tokens:
        return [unit]
    blocks = min(len(unit) // tokens, BLOCKS_PER_UNIT)
    starts = ((np.arange(blocks) + 0.5) * len(unit) / blocks - tokens / 2).astype(int)
    return [unit[start : start + tokens] for start in starts]
