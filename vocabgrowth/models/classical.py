"""The classical estimators of richness, each as N − D from the first counts.

Each takes n_1, n_2, … up to the cut-off and the number of types above it, as real numbers, so
that their variances can all come from one numerical delta method.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.errors import FitError
from vocabgrowth.models.optimiser import fit_poisson
from vocabgrowth.models.wang_lindsay import penalised_unseen


def _need(condition: object, reason: str) -> None:
    if not condition:
        raise FitError("the formula breaks down: {reason}", code="cannot-fit", reason=reason)


def chao(n: Floats, abundant: float) -> float:
    """n₁² / 2n₂ (Chao 1984), a lower bound."""
    _need(n[1] > 0, "no type occurs twice")
    return float(n[0] ** 2 / (2 * n[1]))


def chao_corrected(n: Floats, abundant: float) -> float:
    return float(n[0] * (n[0] - 1) / (2 * (n[1] + 1)))


def _coverage_terms(n: Floats) -> tuple[float, float, float]:
    """The rare types' coverage, their squared coefficient of variation, and Σx(x−1)n / (m − 1)."""
    x = np.arange(1, len(n) + 1)
    tokens = x @ n
    _need(tokens > n[0], "every rare type occurs once")
    coverage, pairs = 1 - n[0] / tokens, (x * (x - 1)) @ n / (tokens - 1)
    return coverage, max(n.sum() / coverage * pairs / tokens - 1, 0.0), float(pairs)


def ace(n: Floats, abundant: float) -> float:
    """The abundance-based coverage estimator (Chao and Lee 1992)."""
    coverage, variation, _ = _coverage_terms(n)
    return float((n.sum() + n[0] * variation) / coverage - n.sum())


def ace_1(n: Floats, abundant: float) -> float:
    """ACE for very unequal abundances."""
    coverage, variation, pairs = _coverage_terms(n)
    variation *= 1 + (1 - coverage) * pairs / coverage
    return float((n.sum() + n[0] * variation) / coverage - n.sum())


def chao_bunge(n: Floats, abundant: float) -> float:
    """The repeated rare types over their expected share, 1 − n₁·Σx²n / (Σxn)² (2002)."""
    x = np.arange(1, len(n) + 1)
    share = 1 - n[0] * (x**2 @ n) / (x @ n) ** 2
    _need(share > 0, "it expects a negative share of repeated types")
    unseen = float(n[1:].sum() / share - n.sum())
    _need(unseen >= 0, "it gives fewer types than were seen")
    return unseen


def wang_lindsay(n: Floats, abundant: float) -> float:
    return penalised_unseen(n, chao(n, abundant))


def lanumteang_boehning(n: Floats, abundant: float) -> float:
    """3n₁³n₃ / 4n₂³, and at least Chao's bound (2011)."""
    return max(chao(n, abundant), float(3 * n[0] ** 3 * n[2] / (4 * n[1] ** 3)))


def zelterman(n: Floats, abundant: float) -> float:
    """From N = D / (1 − exp(−2n₂/n₁))."""
    _need(n[0] > 0 and n[1] > 0, "no type occurs twice")
    return float((n.sum() + abundant) * np.exp(-2 * n[1] / n[0]) / -np.expm1(-2 * n[1] / n[0]))


def classical_truncated(n: Floats, abundant: float) -> float:
    """D_τ·R(0) / (1 − R(0)), for the Poisson fitted to the counts up to the cut-off."""
    fit = fit_poisson(n[:, None], np.array([len(n)]))
    _need(n[1:].any() and fit.converged.item(), "the truncated Poisson has no fit")
    return truncated_unseen(n.sum(), math.exp(-fit.rate.item()))


def truncated_unseen(rare_types: float, chance_of_zero: float) -> float:
    return float(rare_types * chance_of_zero / (1 - chance_of_zero))


def _jackknife(order: int) -> Callable[[Floats, float], float]:
    """Σ (−1)^(x+1)·C(order, x)·n_x (Burnham and Overton, for a large sample)."""

    def unseen(n: Floats, abundant: float) -> float:
        total = -sum((-1) ** x * math.comb(order, x) * n[x - 1] for x in range(1, order + 1))
        _need(total >= 0, "it gives fewer types than were seen")
        return float(total)

    return unseen


class Estimator(NamedTuple):
    unseen: Callable[[Floats, float], float]
    is_smooth: bool = True

    def variance(self, n: Floats, abundant: float) -> float:
        """Of N̂, with Cov(n_x, n_y) = n_x·[x = y] − n_x·n_y / N̂, as Chao has it."""
        counts = np.append(n, abundant)
        richness = counts.sum() + self.unseen(n, abundant)
        slopes = np.zeros(len(counts))
        for index in np.flatnonzero(counts):
            step = np.zeros(len(counts))
            # An estimator with kinks is judged over the range in which the count really varies.
            step[index] = 1e-4 * counts[index] if self.is_smooth else math.sqrt(counts[index]) / 2
            above, below = (self.unseen(c[:-1], c[-1]) for c in (counts + step, counts - step))
            slopes[index] = 1 + (above - below) / (2 * step[index])
        return float(max(slopes**2 @ counts - (slopes @ counts) ** 2 / richness, 0.0))


ESTIMATORS = {
    "chao": Estimator(chao),
    "chao-bias-corrected": Estimator(chao_corrected),
    "ace": Estimator(ace),
    "ace-1": Estimator(ace_1),
    "chao-bunge": Estimator(chao_bunge),
    "wang-lindsay": Estimator(wang_lindsay, is_smooth=False),
    "lanumteang-boehning": Estimator(lanumteang_boehning),
    "zelterman": Estimator(zelterman),
    "classical-truncated": Estimator(classical_truncated),
    **{f"jackknife-{order}": Estimator(_jackknife(order)) for order in (1, 2, 3)},
}
