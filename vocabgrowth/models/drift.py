"""A negative binomial whose shape r rises with the length of the text."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import numpy as np

from vocabgrowth.arrays import Floats, exprel
from vocabgrowth.models.law import Law

# The fitted shapes of the benchmarks' longest texts lie around this one.
FINAL_SHAPE = -0.25
# The shape is held still over this many steps when words are moved from class to class.
CLASS_STEPS = 16


@cache
def _quadrature() -> tuple[Floats, Floats]:
    """Gauss–Legendre nodes and weights, made on first use to keep start-up quick."""
    return np.polynomial.legendre.leggauss(24)


@dataclass(frozen=True, eq=False)
class DriftingLaw:
    """`start` is the law at γ = 1, of one component. A fixed r < 0 would grow as a power law.

    Real text bends below that, so r rises by `drift` for each unit of log(1 + (γ−1)u), until it
    reaches FINAL_SHAPE. A law that starts above that keeps its shape.
    """

    start: Law
    drift: float | Floats = 0.0

    def column(self, number: int) -> "DriftingLaw":
        """One of many fits."""
        drifts = np.broadcast_to(self.drift, self.start.rate.shape[1:])
        return DriftingLaw(self.start.columns([number]), float(drifts[number]))

    def new_types(self, gamma: float | Floats) -> Floats:
        """Expected unseen types in a text `gamma` times as long: the integral of their rate."""
        law = self.start
        length = law.effective_length(gamma - 1)
        growth, bend = law.overdispersion - law.rate, self.drift * law.overdispersion**2
        final_growth = np.minimum(growth, -FINAL_SHAPE * law.overdispersion)
        drifting = np.minimum(length, (growth - final_growth) / np.maximum(bend, 1e-12))

        def rate_at(point: Floats) -> Floats:
            return np.exp(growth * point - bend * point**2 / 2)

        nodes, weights = _quadrature()
        points = drifting * (nodes[:, None] + 1) / 2
        while_drifting = drifting * (weights @ rate_at(points)) / 2
        rest = length - drifting
        afterwards = rate_at(drifting) * rest * exprel(final_growth * rest)
        return np.asarray((law.hapaxes * (while_drifting + afterwards)).sum(0))

    def dilated_head(self, observed: Floats, gamma: float) -> Floats:
        """The expected n_1, …, n_m at `gamma`, given those observed, for one fit.

        Types only move up, and each step adds just the types that `new_types` gives it. So the
        classes never hold more types than the forecast does.
        """
        overdispersion, rate = self.start.overdispersion.item(), self.start.rate.item()
        gammas = np.geomspace(1, gamma, CLASS_STEPS + 1)
        head = observed
        for (low, high), new in zip(pairwise(gammas), np.diff(self.new_types(gammas)), strict=True):
            risen = np.asarray(self.drift).item() * np.log1p(
                (np.sqrt(low * high) - 1) * overdispersion
            )
            # In this step's own unit of length, in which the text so far is 1.
            unit = low / (1 + (low - 1) * overdispersion)
            rate_now = max(
                min(rate + risen * overdispersion, (1 + FINAL_SHAPE) * overdispersion), rate
            )
            step = Law(*np.array([1.0, rate_now * unit, overdispersion * unit]).reshape(3, 1, 1))
            hapaxes = new / np.maximum(step.new_types(high / low), 1e-300)
            head = replace(step, hapaxes=hapaxes[None]).dilated_head(head, high / low)
        return head
