"""The fitted law of the rare types, in a form where nothing cancels at its boundaries."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from vocabgrowth.arrays import Floats, Ints, exprel
from vocabgrowth.models.optimiser import relative_weights


@dataclass(frozen=True, eq=False)
class Law:
    """Arrays with a row for each component of a mixture and a column for each fit.

    `singles` is the expected number of types seen once. For the negative binomial,
    rate = u·(r + 1) and spread = u; for the Poisson, rate = θ and spread = 0.
    """

    singles: Floats
    rate: Floats
    spread: Floats

    @classmethod
    def stack(cls, laws: Sequence["Law"]) -> "Law":
        return cls(
            np.hstack([law.singles for law in laws]),
            np.hstack([law.rate for law in laws]),
            np.hstack([law.spread for law in laws]),
        )

    def columns(self, which: Ints | list[int]) -> "Law":
        return Law(self.singles[:, which], self.rate[:, which], self.spread[:, which])

    def stretch(self, extra: float | Floats) -> Floats:
        """log(1 + extra·u) / u, which is `extra` itself for the Poisson."""
        spread = np.maximum(self.spread, 1e-150)
        with np.errstate(divide="ignore"):
            return np.asarray(np.log1p(extra * spread) / spread)

    def new_types(self, gamma: float | Floats) -> Floats:
        """Expected unseen types in a text `gamma` times as long: c·(1 − (1 + (γ−1)u)^−r) / r."""
        stretch = self.stretch(gamma - 1)
        growth = stretch * exprel((self.spread - self.rate) * stretch)
        return np.asarray((self.singles * growth).sum(0))

    def unseen(self) -> Floats:
        """N − D, which is c / r, and infinite for r ≤ 0."""
        margin = self.rate - self.spread
        infinite = np.full_like(margin, np.inf)
        return np.asarray(np.divide(self.singles, margin, out=infinite, where=margin > 0).sum(0))

    def seen(self) -> Floats:
        """The expected number of rare types that were seen at all: c·Σ w_x over every x ≥ 1."""
        margin, corner = self.rate - self.spread, self.spread >= 1
        stretch = -replace(self, spread=np.where(corner, 0.0, self.spread)).stretch(-1.0)
        at_corner = np.divide(-1, margin, out=np.full_like(margin, np.inf), where=margin < 0)
        total = np.where(corner, at_corner, stretch * exprel(margin * stretch))
        with np.errstate(over="ignore"):
            return np.asarray((self.singles * np.minimum(total, 1e300)).sum(0))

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
        return replace(self, singles=self.singles * (types / np.maximum(self.seen(), types)))

    def dilated_head(self, observed: Floats, gamma: float) -> Floats:
        """The expected n_1, …, n_m at `gamma`, given those observed, for one fit of one component.

        A type seen x times gains a negative-binomial number of tokens, of shape r + x.
        """
        rate, spread, size = self.rate.item(), self.spread.item(), len(observed)
        stretch = self.stretch(gamma - 1).item()
        odds = (gamma - 1) / (1 + (gamma - 1) * spread)
        expected = np.zeros(size + 1)
        for count, types in enumerate([self.singles.item(), *observed]):
            start, gains = rate + spread * (count - 1), np.arange(size - count)
            factors = start + spread * gains
            if count == 0:
                factors[0] = 1.0  # `singles` already holds the first factor, r·u
            logs = np.cumsum(np.log(np.maximum(factors * odds / (gains + 1), 1e-300)))
            expected[count:] += types * np.exp(np.append(0.0, logs) - start * stretch)
        return expected[1:]

    def spectrum(self, size: int) -> Floats:
        """The expected n_1, …, n_size."""
        parts = zip(self.singles, self.rate, self.spread, strict=True)
        return np.asarray(sum(n * relative_weights(a, b, size) for n, a, b in parts))
