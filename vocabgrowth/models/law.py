"""The fitted law of the rare types, in a form where nothing cancels at its boundaries."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from vocabgrowth.arrays import Floats, Ints, exprel
from vocabgrowth.models.optimiser import relative_weights


@dataclass(frozen=True, eq=False)
class Law:
    """Arrays with a row for each component of a mixture and a column for each fit.

    `hapaxes` is the expected number of types with a count of 1, and `overdispersion` is u, or
    1 − mean / variance. The negative binomial has rate = u·(r + 1); the Poisson, rate = θ, u = 0.
    """

    hapaxes: Floats
    rate: Floats
    overdispersion: Floats

    @classmethod
    def stack(cls, laws: Sequence["Law"]) -> "Law":
        return cls(
            np.hstack([law.hapaxes for law in laws]),
            np.hstack([law.rate for law in laws]),
            np.hstack([law.overdispersion for law in laws]),
        )

    def columns(self, which: Ints | list[int]) -> "Law":
        return Law(self.hapaxes[:, which], self.rate[:, which], self.overdispersion[:, which])

    def effective_length(self, extra: float | Floats) -> Floats:
        """log(1 + extra·u) / u: how much `extra` more text is worth. For the Poisson, all of it."""
        overdispersion = np.maximum(self.overdispersion, 1e-150)
        with np.errstate(divide="ignore"):
            return np.asarray(np.log1p(extra * overdispersion) / overdispersion)

    def new_types(self, gamma: float | Floats) -> Floats:
        """Expected unseen types in a text `gamma` times as long: c·(1 − (1 + (γ−1)u)^−r) / r."""
        length = self.effective_length(gamma - 1)
        growth = length * exprel((self.overdispersion - self.rate) * length)
        return np.asarray((self.hapaxes * growth).sum(0))

    def unseen(self) -> Floats:
        """N − D, which is c / r, and infinite for r ≤ 0."""
        margin = self.rate - self.overdispersion
        infinite = np.full_like(margin, np.inf)
        return np.asarray(np.divide(self.hapaxes, margin, out=infinite, where=margin > 0).sum(0))

    def seen(self) -> Floats:
        """The expected number of rare types that were seen at all: c·Σ w_x over every x ≥ 1."""
        margin, corner = self.rate - self.overdispersion, self.overdispersion >= 1
        length = -replace(
            self, overdispersion=np.where(corner, 0.0, self.overdispersion)
        ).effective_length(-1.0)
        at_corner = np.divide(-1, margin, out=np.full_like(margin, np.inf), where=margin < 0)
        total = np.where(corner, at_corner, length * exprel(margin * length))
        with np.errstate(over="ignore"):
            return np.asarray((self.hapaxes * np.minimum(total, 1e300)).sum(0))

    def rare_share(self, types: int) -> float:
        """q, for one fit to that many observed types. It tends to 1 as N becomes unbounded."""
        unseen = self.unseen().item()
        return (
            1.0
            if np.isinf(unseen)
            else float(min((unseen + self.seen().item()) / (types + unseen), 1))
        )

    def capped(self, types: Floats) -> "Law":
        """Keep q ≤ 1: the rare types that were seen cannot outnumber all that were seen."""
        return replace(self, hapaxes=self.hapaxes * (types / np.maximum(self.seen(), types)))

    def dilated_head(self, observed: Floats, gamma: float) -> Floats:
        """The expected n_1, …, n_m at `gamma`, given those observed, for one fit of one component.

        A type seen x times gains a negative-binomial number of tokens, of shape r + x.
        """
        rate, overdispersion, size = self.rate.item(), self.overdispersion.item(), len(observed)
        length = self.effective_length(gamma - 1).item()
        odds = (gamma - 1) / (1 + (gamma - 1) * overdispersion)
        expected = np.zeros(size + 1)
        for count, types in enumerate([self.hapaxes.item(), *observed]):
            start, gains = rate + overdispersion * (count - 1), np.arange(size - count)
            factors = start + overdispersion * gains
            if count == 0:
                factors[0] = 1.0  # `hapaxes` already holds the first factor, r·u
            logs = np.cumsum(np.log(np.maximum(factors * odds / (gains + 1), 1e-300)))
            expected[count:] += types * np.exp(np.append(0.0, logs) - start * length)
        return expected[1:]

    def spectrum(self, size: int) -> Floats:
        """The expected n_1, …, n_size."""
        parts = zip(self.hapaxes, self.rate, self.overdispersion, strict=True)
        return np.asarray(sum(n * relative_weights(a, b, size) for n, a, b in parts))
