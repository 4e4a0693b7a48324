"""Fits at every candidate τ with their bootstrap, and the Goldenshluger–Lepski choice of one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints
from vocabgrowth.errors import InputError
from vocabgrowth.models.families import Family
from vocabgrowth.models.law import Law
from vocabgrowth.profiles.spectrum import Spectrum

# The bootstrap variance is then good to about a tenth, which is enough to rank the values of τ.
RESAMPLES = 200
# Fixed, so that one τ serves every target and the forecast cannot fall as γ grows.
REFERENCE_GAMMA = 4.0
# A rise in deviance that one count more brings by chance about once in 140 times, one-sided.
EXCESS_DEVIANCE = 6.0
# Stopping at the very first τ throws most of the data away, so it takes more evidence.
EARLY_EXCESS = 12.0


class Criterion(NamedTuple):
    """The quantity that the rule compares across τ: a row for each τ, the data's own fit first."""

    name: str
    values: Floats


@dataclass(frozen=True, eq=False)
class Candidates:
    taus: Ints
    head: Floats  # n_1, …, n_τmax
    types: int
    law: Law  # for each τ in turn, the data's fit and then its resamples
    usable: Bools

    def by_tau(self, values: Floats) -> Floats:
        return values.reshape(len(self.taus), -1)

    def law_at(self, index: int) -> Law:
        return self.law.columns([index * (self.law.rate.shape[1] // len(self.taus))])

    @cached_property
    def last_before_excess(self) -> int:
        """The largest τ before a count that holds clearly more types than the fit below predicts.

        Abundant types can only add to a count, and a smooth family absorbs them too quietly for
        the bias proxy to notice.
        """
        usable = np.flatnonzero(self.usable)
        expected = [self.law_at(int(index)).spectrum(len(self.head))[:, 0] for index in usable]
        deviances = []
        for tau, fitted in zip(self.taus[usable], expected, strict=True):
            seen = self.head[:tau]
            scaled = np.maximum(fitted[:tau] * seen.sum() / fitted[:tau].sum(), 1e-300)
            deviances.append(2 * seen @ np.log(np.maximum(seen, 1e-9) / scaled))
        for tau, fitted, rise in zip(self.taus[usable], expected, np.diff(deviances), strict=False):
            if (
                rise > EXCESS_DEVIANCE + EARLY_EXCESS / (tau - self.taus[0] + 1) ** 2
                and self.head[tau] > fitted[tau]
            ):
                return int(tau)
        return int(self.taus[-1])

    def richness(self) -> Floats:
        return self.by_tau(self.types + self.law.unseen())

    def forecast_criterion(self) -> Criterion:
        forecasts = self.types + self.law.new_types(REFERENCE_GAMMA)
        return Criterion(f"forecast at γ = {REFERENCE_GAMMA:g}", self.by_tau(forecasts))

    def paper_criterion(self, ceiling: int) -> Criterion:
        """P(0) as in the paper, or what stands in for it where N is unbounded and P(0) is 1."""
        richness, eligible = self.richness(), self.usable & (self.taus <= ceiling)
        if np.isfinite(richness[eligible, 0]).all():
            return Criterion("P(0)", 1 - self.types / richness)
        on_boundary = self.by_tau(self.law.rate[0] - self.law.overdispersion[0])[eligible, 0] == 0
        if on_boundary.all() and len(self.law.rate) == 1:
            # As r → 0, 1 − P(0) → r·D/c, and the rule ignores the common factor r.
            scale = np.maximum(self.law.hapaxes[0], 1.0)
            return Criterion("D/c", self.by_tau(self.types * self.law.overdispersion[0] / scale))
        return self.forecast_criterion()


class RiskRow(NamedTuple):
    """One candidate τ. The numbers are missing where the family cannot identify it."""

    tau: int
    estimate: float | None
    variance: float | None
    bias_proxy: float | None
    risk: float | None
    richness: float | None
    eligible: bool
    selected: bool


def fit_candidates(
    spectrum: Spectrum, family: Family, taus: Sequence[int], *, resamples: int, seed: int
) -> Candidates:
    """Resampling D types is one multinomial draw over (n_1, …, n_τmax, the rest)."""
    if seed < 0:
        raise InputError("`seed=` must be 0 or more, not {seed}.", code="bad-option", seed=seed)
    head, types = spectrum.head(max(taus)), spectrum.types
    shares = np.append(head, types - head.sum()) / types
    draws = np.random.default_rng(seed).multinomial(types, shares, size=resamples)
    samples = np.column_stack([head, draws[:, :-1].T])
    # Three τ at a time: few rows are wasted beyond τ, and the arrays stay in the cache.
    fits = [
        family.estimate(np.tile(samples[: max(run)], len(run)), np.repeat(run, resamples + 1))
        for run in (taus[start : start + 3] for start in range(0, len(taus), 3))
    ]
    law = Law.stack([part for part, _ in fits])
    if family.caps_q:
        law = law.capped(np.array(float(types)))
    sound = np.concatenate([flags for _, flags in fits])[:: resamples + 1]
    has_repeats = np.array([head[1:tau].any() for tau in taus])
    return Candidates(np.array(taus), head, types, law, sound & has_repeats)


def select(
    candidates: Candidates, criterion: Criterion, penalty: float, ceiling: int
) -> tuple[RiskRow, ...]:
    """Minimise bias proxy + variance over τ up to the ceiling, where

    bias proxy(τ) = max over τ′ ≤ τ of [(estimate(τ′) − estimate(τ))² − penalty·variance(τ′)]₊.
    """
    values = criterion.values[candidates.usable]
    estimate = values[:, 0]
    variance = ((values[:, 1:] - estimate[:, None]) ** 2).mean(axis=1)
    excess = (estimate - estimate[:, None]) ** 2 - penalty * variance
    bias = np.maximum(np.tril(excess).max(axis=1), 0.0)
    risk = bias + variance
    richness = candidates.richness()[candidates.usable, 0]
    taus = candidates.taus[candidates.usable].tolist()
    numbers = dict(
        zip(taus, np.column_stack([estimate, variance, bias, risk, richness]).tolist(), strict=True)
    )
    best = taus[int(risk[np.array(taus) <= ceiling].argmin())]
    return tuple(
        RiskRow._make(
            [tau, *numbers.get(tau, [None] * 5), tau in numbers and tau <= ceiling, tau == best]
        )
        for tau in candidates.taus.tolist()
    )
