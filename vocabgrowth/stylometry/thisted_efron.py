"""Thisted and Efron's three tests of a text's rare words against a canon (1987)."""

import math
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.models.checks import check_fittable
from vocabgrowth.models.fit import fit_spectrum
from vocabgrowth.profiles.spectrum import Spectrum

# Thisted and Efron count the words that the canon has up to 99 times.
CLASSES = 100
# The largest τ of the other fits. It is fixed, since each work left out needs a fit of its own.
TAU = 20
# Where the series is used, each term is under a tenth of the last, so a ninth would not show.
SERIES_TERMS = 8
# The series for ν_x is used while its terms fall off this fast and rest on this many types.
MAX_SERIES_RATIO, MIN_SERIES_TYPES = 0.1, 5
# At this slope, practically all the words fall into one class.
MAX_SLOPE = 20.0


class Statistics(NamedTuple):
    """For x = 0..99, the text's types that the canon has x times; and the slope with its error."""

    observed: Floats
    expected: Floats
    slope: float
    slope_error: float

    def textbook(self) -> dict[str, dict[str, float]]:
        """The tests with their Poisson p-values, which are far too small for real texts."""
        tests = {
            "total": _poisson_test(self.observed.sum(), self.expected.sum()),
            "new_words": _poisson_test(self.observed[0], self.expected[0]),
        }
        p_value = math.erfc(abs(self.slope) / self.slope_error / math.sqrt(2))
        slope = {"slope": self.slope, "standard_error": self.slope_error}
        return tests | {"slope": slope | {"textbook_p_value": p_value}}

    def scores(self) -> Floats:
        """The total and the slope, on scales that hardly depend on the text's length.

        The new words follow from these all but exactly. What they add is noise, which is greater
        in a short text, and would count against it.
        """
        total = math.log((self.observed.sum() + 0.5) / (self.expected.sum() + 0.5))
        return np.array([total, self.slope])


class Canon:
    """An author's known words, with the law of the rare ones."""

    def __init__(self, counts: Ints, name: str) -> None:
        self.counts = counts
        self.spectrum = Spectrum.from_counts(counts, name=name)
        check_fittable(self.spectrum)
        tau = min(TAU, max(3, max(self.spectrum)))
        self._law = fit_spectrum(self.spectrum, "extended-negbin", tau=tau, resamples=2).law

    def expected_counts(self, tokens: int) -> Floats:
        """ν_x = Σ (−1)^(k+1)·C(x+k, k)·t^k·n_{x+k}, or the law's value where that is unstable."""
        law, t, x = self._law, tokens / self.spectrum.tokens, np.arange(CLASSES)
        n = np.append(0.0, self.spectrum.head(CLASSES + SERIES_TERMS))
        # A type seen x times is missed again with the chance (1 + t·u)^−(r + x).
        rates = law.rate.item() + law.overdispersion.item() * np.maximum(x - 1, 0)
        model = n[:CLASSES] * -np.expm1(-rates * law.effective_length(t).item())
        model[0] = law.new_types(1 + t).item()
        series, term = np.zeros(CLASSES), np.full(CLASSES, -1.0)
        for k in range(1, SERIES_TERMS + 1):
            term = -term * (x + k) / k * min(t, 1.0)
            series += term * n[x + k]
        is_stable = ((x + 1) * t <= MAX_SERIES_RATIO) & (n[x + 1] >= MIN_SERIES_TYPES)
        return np.where(is_stable & (series > 0), series, model)

    def statistics(self, ids: Ints) -> Statistics:
        in_canon = self.counts[np.flatnonzero(np.bincount(ids))]
        observed = np.bincount(in_canon[in_canon < CLASSES], minlength=CLASSES).astype(float)
        expected = self.expected_counts(len(ids))
        return Statistics(observed, expected, *_slope(observed, expected))


def _slope(observed: Floats, expected: Floats) -> tuple[float, float]:
    """Poisson regression of m_x on log(x + 1) with offset log ν_x: its slope and error.

    With shares p_x ∝ ν_x·(x + 1)^β, the slope β makes the mean of log(x + 1) under p equal to the
    observed mean. Its variance is 1 / (Σ m_x · Var_p log(x + 1)).
    """
    from scipy.optimize import brentq

    known = expected > 0
    covariate, offset = np.log(np.arange(1, CLASSES + 1))[known], expected[known]
    counts = observed[known]
    if np.count_nonzero(counts) < 2:
        # Half a type more, shared out as expected, keeps the slope finite for a very short text.
        counts = counts + 0.5 * offset / offset.sum()

    def shares_at(slope: float) -> Floats:
        weights = offset * np.exp(slope * covariate)
        return np.asarray(weights / weights.sum())

    def excess(slope: float) -> float:
        return float((shares_at(slope) - counts / counts.sum()) @ covariate)

    if excess(-MAX_SLOPE) < 0 < excess(MAX_SLOPE):
        slope = float(brentq(excess, -MAX_SLOPE, MAX_SLOPE))
    else:
        slope = MAX_SLOPE if excess(-MAX_SLOPE) < 0 else -MAX_SLOPE
    shares = shares_at(slope)
    variance = shares @ (covariate - shares @ covariate) ** 2
    return slope, float((counts.sum() * variance + 1e-12) ** -0.5)


def _poisson_test(observed: float, expected: float) -> dict[str, float]:
    from scipy.special import pdtr, pdtrc

    at_least = pdtrc(observed - 1, expected) if observed else 1.0
    p_value = min(1.0, 2 * float(min(pdtr(observed, expected), at_least)))
    return {"observed": int(observed), "expected": float(expected), "textbook_p_value": p_value}
