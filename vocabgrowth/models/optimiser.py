"""Truncated maximum likelihood for the Poisson and negative binomial, many fits at once.

Both families obey w_{x+1} / w_x = (rate + u·(x − 1)) / (x + 1), with rate = u·(r + 1). u is the
overdispersion, 1 − mean / variance. In these coordinates each limit is an ordinary edge of a box:
the Poisson is u = 0, the corner is u = 1, and r = 0 is the line rate = u.

Arrays hold one row for each count x = 1, 2, … and one column for each fit.
"""

from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints

# The rate must stay positive for its logarithm. Below this it moves no forecast.
MIN_RATE = 1e-9
# A rate that runs up to here has no maximum: the counts rise with x instead of falling.
MAX_RATE = 1e4
# Newton's method needs far fewer steps, so these only end a fit that is going nowhere.
MAX_STEPS, MAX_HALVINGS = 200, 40
# Twice the gain in mean log-likelihood of the last Newton step, which is still taken.
TOLERANCE = 1e-11
# Near the maximum, rounding alone can lower the likelihood by this much.
ROUNDING = 1e-13


class Solution(NamedTuple):
    rate: Floats
    overdispersion: Floats
    converged: Bools


class _Data(NamedTuple):
    inside: Floats  # 1 where x ≤ τ
    above: Floats  # the share of the truncated types that were seen more than x times

    def columns(self, keep: Ints | Bools) -> "_Data":
        return _Data(self.inside[:, keep], self.above[:, keep])


class _Gradient(NamedTuple):
    rate: Floats
    overdispersion: Floats


class _Curvature(NamedTuple):
    """The symmetric matrix of second derivatives, with its sign reversed."""

    rate: Floats
    mixed: Floats
    overdispersion: Floats


def relative_weights(rate: Floats, overdispersion: Floats, size: int) -> Floats:
    """w_x / w_1 for x = 1..size."""
    x = np.arange(1.0, size)[:, None]
    weights = np.ones((size, len(rate)))
    np.cumprod((rate + overdispersion * (x - 1)) / (x + 1), axis=0, out=weights[1:])
    return weights


def fit_poisson(counts: Floats, tau: Ints) -> Solution:
    """Maximise along overdispersion = 0."""
    return _fit_line(_prepare(counts, tau), slope=0.0, limit=MAX_RATE)


def fit_negbin(counts: Floats, tau: Ints, *, extended: bool) -> Solution:
    """Maximise over r ≥ 0, or over r > −1 if `extended`."""
    data = _prepare(counts, tau)
    rate, overdispersion, converged = _maximise(
        data, *_moment_start(data), slope=None, limit=MAX_RATE
    )
    outside = np.flatnonzero(rate < overdispersion)
    if not extended and outside.size:
        edge = _fit_line(data.columns(outside), slope=1.0, limit=1.0)
        rate[outside], overdispersion[outside], converged[outside] = edge
    return Solution(rate, overdispersion, converged)


def _prepare(counts: Floats, tau: Ints) -> _Data:
    inside = (np.arange(1, len(counts) + 1)[:, None] <= tau).astype(float)
    at_least = _tail_sums(counts * inside)
    return _Data(inside, at_least[1:] / np.maximum(at_least[0], 1e-300))


def _tail_sums(values: Floats) -> Floats:
    return np.cumsum(values[::-1], axis=0)[::-1]


def _moment_start(data: _Data) -> tuple[Floats, Floats]:
    """Solve the recurrence, summed over x with the weights 1 and x, for rate and overdispersion."""
    shares = -np.diff(data.above, axis=0, prepend=1.0, append=0.0)
    x = np.arange(1.0, len(shares))[:, None]
    before, after = shares[:-1] * data.inside[1:], shares[1:] * (x + 1)
    mass, first = before.sum(0) + 1e-12, (before * (x - 1)).sum(0)
    variance = (before * (x - 1) ** 2).sum(0) - first**2 / mass
    covariance = (after * (x - 1)).sum(0) - after.sum(0) * first / mass
    # The start is kept off the edges of the box, where the first step could not turn back.
    overdispersion = np.clip(covariance / (variance + 1e-12), 0.02, 0.98)
    return np.clip((after.sum(0) - overdispersion * first) / mass, 0.05, 20.0), overdispersion


def _fit_line(data: _Data, *, slope: float, limit: float) -> Solution:
    excess = data.above.sum(0)
    start = np.clip(excess / (1 + excess) if slope else excess, 0.01, limit)
    return _maximise(data, start, slope * start, slope=slope, limit=limit)


def _log_likelihood(data: _Data, rate: Floats, overdispersion: Floats) -> Floats:
    size = len(data.inside)
    gained = (data.above * np.log(rate + overdispersion * np.arange(size - 1.0)[:, None])).sum(0)
    with np.errstate(over="ignore", invalid="ignore"):
        total = (relative_weights(rate, overdispersion, size) * data.inside).sum(0)
    return np.asarray(gained - np.log(total))


def _derivatives(data: _Data, rate: Floats, overdispersion: Floats) -> tuple[_Gradient, _Curvature]:
    """Of the mean log-likelihood. Each w_x is a product of the factors rate + u·k, for k < x − 1.

    So factor k counts once for each type seen more than k + 1 times, and its logarithm changes
    by 1 / factor for each unit of rate, and by k / factor for each unit of u.
    """
    k = np.arange(len(data.above), dtype=float)[:, None]
    by_rate = 1 / (rate + overdispersion * k)
    by_overdispersion = k * by_rate

    weights = relative_weights(rate, overdispersion, len(data.inside)) * data.inside
    chances = (weights / weights.sum(0))[1:]  # of the counts 2, 3, …
    surplus = data.above - _tail_sums(chances)  # the share that has each factor, less that expected
    rate_terms, overdispersion_terms = surplus * by_rate, surplus * by_overdispersion
    gradient = _Gradient(rate_terms.sum(0), overdispersion_terms.sum(0))

    expected = _fisher_information(chances, by_rate, by_overdispersion)
    observed = _Curvature(
        expected.rate + (rate_terms * by_rate).sum(0),
        expected.mixed + (rate_terms * by_overdispersion).sum(0),
        expected.overdispersion + (overdispersion_terms * by_overdispersion).sum(0),
    )
    # Newton's step is quicker where the model is wrong, but only Fisher's always points uphill.
    is_concave = (observed.rate > 0) & (observed.rate * observed.overdispersion > observed.mixed**2)
    return gradient, _Curvature(*np.where(is_concave, observed, expected))


def _fisher_information(chances: Floats, by_rate: Floats, by_overdispersion: Floats) -> _Curvature:
    """The covariance, under the model, of the derivatives of log w_x. At x = 1 both are 0."""
    of_rate, of_overdispersion = np.cumsum(by_rate, axis=0), np.cumsum(by_overdispersion, axis=0)
    weighted_rate, weighted_overdispersion = chances * of_rate, chances * of_overdispersion
    mean_rate, mean_overdispersion = weighted_rate.sum(0), weighted_overdispersion.sum(0)
    return _Curvature(
        (weighted_rate * of_rate).sum(0) - mean_rate**2,
        (weighted_rate * of_overdispersion).sum(0) - mean_rate * mean_overdispersion,
        (weighted_overdispersion * of_overdispersion).sum(0) - mean_overdispersion**2,
    )


def _step_along_line(gradient: _Gradient, curvature: _Curvature, slope: float) -> Floats:
    rise = gradient.rate + slope * gradient.overdispersion
    bend = curvature.rate + 2 * slope * curvature.mixed + slope**2 * curvature.overdispersion
    step = rise / np.maximum(bend, 1e-300)
    return np.array([step, slope * step])


def _step_in_box(gradient: _Gradient, curvature: _Curvature, overdispersion: Floats) -> Floats:
    """To the exact maximum of the quadratic model, with u kept in [0, 1]."""
    rate_bend, mixed = np.maximum(curvature.rate, 1e-300), curvature.mixed
    # The rate is maximised out first, which leaves a parabola in u.
    rise = gradient.overdispersion - mixed * gradient.rate / rate_bend
    bend = np.maximum(curvature.overdispersion - mixed**2 / rate_bend, 1e-30)
    step = np.clip(rise / bend, -overdispersion, 1 - overdispersion)
    return np.array([(gradient.rate - mixed * step) / rate_bend, step])


def _shortened(step: Floats, rate: Floats, limit: float) -> Floats:
    """The quadratic model holds only nearby, so a rate may at most fall tenfold or quintuple."""
    allowed = np.clip(step[0], -0.9 * rate, np.minimum(limit - rate, 4 * rate + 1))
    return np.asarray(
        step * np.divide(allowed, step[0], out=np.ones_like(rate), where=step[0] != 0)
    )


def _maximise(
    data: _Data, rate: Floats, overdispersion: Floats, *, slope: float | None, limit: float
) -> Solution:
    """Projected Newton ascent: over the whole box, or along the line u = slope · rate."""
    # With nothing but hapaxes up to τ, the supremum is at rate 0: growth in a straight line.
    converged = data.above[0] == 0
    rate = np.where(converged, MIN_RATE, rate)
    overdispersion = np.where(converged, 0.0, overdispersion)
    active = np.flatnonzero(~converged)
    data = data.columns(active)
    likelihood = _log_likelihood(data, rate[active], overdispersion[active])
    for _ in range(MAX_STEPS):
        if not active.size:
            break
        gradient, curvature = _derivatives(data, rate[active], overdispersion[active])
        if slope is None:
            step = _step_in_box(gradient, curvature, overdispersion[active])
        else:
            step = _step_along_line(gradient, curvature, slope)
        step = _shortened(step, rate[active], limit)
        done = gradient.rate * step[0] + gradient.overdispersion * step[1] < TOLERANCE
        rate[active], overdispersion[active], likelihood = _line_search(
            data, rate[active], overdispersion[active], step, likelihood
        )
        converged[active[done]] = rate[active[done]] < MAX_RATE
        if done.any():
            active, data, likelihood = active[~done], data.columns(~done), likelihood[~done]
    return Solution(rate, overdispersion, converged)


def _line_search(
    data: _Data, rate: Floats, overdispersion: Floats, step: Floats, likelihood: Floats
) -> tuple[Floats, Floats, Floats]:
    """Halve each fit's step until it loses nothing."""
    pending = np.arange(len(rate))
    for _ in range(MAX_HALVINGS):
        tried_rate = rate[pending] + step[0, pending]
        tried_overdispersion = np.clip(overdispersion[pending] + step[1, pending], 0.0, 1.0)
        reached = _log_likelihood(data, tried_rate, tried_overdispersion)
        better = reached >= likelihood[pending] - ROUNDING
        moved = pending[better]
        rate[moved], overdispersion[moved] = tried_rate[better], tried_overdispersion[better]
        likelihood[moved] = reached[better]
        if better.all():
            break
        pending, data, step = pending[~better], data.columns(~better), step / 2
    return rate, overdispersion, likelihood
