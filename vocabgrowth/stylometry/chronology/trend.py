"""A straight line through successive works, in which neighbouring works may be correlated.

    types_i = a + b · time_i + e_i,    e_i = ρ · e_(i−1) + independent normal noise

For each ρ, the line is fitted by generalised least squares (Prais and Winsten 1954), and b has
Student's distribution with n − 2 degrees of freedom. A career has too few works to estimate ρ. So
those distributions are mixed, with weights from the restricted likelihood (Harville 1974):

    weight(ρ) ∝ (1 − ρ) · √(1 − ρ²) · det(XᵀX)^(−1/2) · s^−(n − 2)

Here X is the whitened design, s² the residual variance, and 1 − ρ our prior.
"""

from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats

# A line leaves two degrees of freedom then, and a broken line needs as many works on each side.
MIN_WORKS = 4
CORRELATIONS = np.linspace(0, 0.9, 19)
# Each is as likely beforehand as its distance from 1, since few careers are nearly a random walk.
PRIOR = 1 - CORRELATIONS
SIMULATIONS, MAX_BREAKS = 999, 40


class TrendLine:
    def __init__(self, times: Floats, values: Floats) -> None:
        self.centre, self.freedom = float(times.mean()), len(times) - 2
        design = np.column_stack([np.ones(len(times)), times - self.centre])
        fits = [_fit(_whitened(design, each), _whitened(values, each)) for each in CORRELATIONS]
        self._coefficients, self._covariances, likelihoods = map(np.array, zip(*fits, strict=True))
        likelihoods += 0.5 * np.log1p(-(CORRELATIONS**2)) + np.log(PRIOR)
        self.weights = np.exp(likelihoods - likelihoods.max())
        self.weights /= self.weights.sum()

    def slope(self, level: float) -> tuple[float, float, float]:
        """With the ends of its interval."""
        return self._estimate(np.array([0.0, 1.0]), level)

    def at(self, time: float, level: float) -> tuple[float, float, float]:
        return self._estimate(np.array([1.0, time - self.centre]), level)

    @property
    def p_value(self) -> float:
        below = self._below(np.array([0.0, 1.0]), 0.0)
        return 2 * min(below, 1 - below)

    def _below(self, contrast: Floats, value: float) -> float:
        from scipy.special import stdtr

        errors = np.sqrt(contrast @ self._covariances @ contrast)
        return float(
            self.weights @ stdtr(self.freedom, (value - self._coefficients @ contrast) / errors)
        )

    def _estimate(self, contrast: Floats, level: float) -> tuple[float, float, float]:
        from scipy.optimize import brentq
        from scipy.special import stdtrit

        def quantile(share: float) -> float:
            # That of a mixture lies among those of its parts.
            errors = np.sqrt(contrast @ self._covariances @ contrast)
            parts = self._coefficients @ contrast + stdtrit(self.freedom, share) * errors
            low, high = parts.min() - errors.max(), parts.max() + errors.max()
            return float(brentq(lambda value: self._below(contrast, value) - share, low, high))

        middle = float(self.weights @ self._coefficients @ contrast)
        return middle, quantile((1 - level) / 2), quantile((1 + level) / 2)


def _whitened(rows: Floats, correlation: float) -> Floats:
    first = np.sqrt(1 - correlation**2) * rows[:1]
    return np.concatenate([first, rows[1:] - correlation * rows[:-1]])


def _fit(design: Floats, values: Floats) -> tuple[Floats, Floats, float]:
    """The coefficients, their covariance, and the restricted log-likelihood."""
    inverse, freedom = np.linalg.inv(design.T @ design), len(values) - design.shape[1]
    coefficients = inverse @ design.T @ values
    # Counts of words are known to no better than a rounding, even if they lie on a line.
    variance = max(float(((values - design @ coefficients) ** 2).sum()) / freedom, 1e-6)
    likelihood = 0.5 * np.linalg.slogdet(inverse)[1] - 0.5 * freedom * np.log(variance)
    return coefficients, variance * inverse, float(likelihood)


class Break(NamedTuple):
    """Two lines fit best if the second begins with the work at this `place`."""

    place: int
    p_value: float


def best_break(times: Floats, values: Floats, line: TrendLine, seed: int) -> Break | None:
    """The statistic is min over breaks of (squares left by two lines) / (those left by one).

    That is Quandt's test (1960). Its p-value comes from careers simulated without a break.
    """
    size = len(times)
    places = [
        place
        for place in range(MIN_WORKS, size - MIN_WORKS + 1)
        if times[0] < times[place - 1] < times[place] < times[-1]
    ]
    if not places:
        return None
    places = places[:: len(places) // MAX_BREAKS + 1]
    random = np.random.default_rng(seed)
    correlations = random.choice(CORRELATIONS, SIMULATIONS, p=line.weights)
    noise = random.standard_normal((size, SIMULATIONS))
    noise[0] /= np.sqrt(1 - correlations**2)
    for index in range(1, size):
        noise[index] += correlations * noise[index - 1]
    careers = np.column_stack([values, noise])
    broken = [
        _misfit(times[:at], careers[:at]) + _misfit(times[at:], careers[at:]) for at in places
    ]
    left = np.min(broken, axis=0) / np.maximum(_misfit(times, careers), 1e-6)
    if _misfit(times, careers)[0] < 1e-6:
        return None
    best = places[int(np.argmin(np.array(broken)[:, 0]))]
    return Break(best, float(np.mean(left <= left[0])))


def _misfit(times: Floats, careers: Floats) -> Floats:
    """The squares that a straight line leaves, in each column."""
    times, careers = times - times.mean(), careers - careers.mean(axis=0)
    return np.asarray((careers**2).sum(axis=0) - (times @ careers) ** 2 / (times @ times))
