"""Truncated maximum likelihood for the Poisson and negative binomial, many fits at once.

Both families obey w_{x+1} / w_x = (rate + u·(x − 1)) / (x + 1), with rate = u·(r + 1). u is the
overdispersion, 1 − mean / variance. In these coordinates each limit is an ordinary edge of a box:
the Poisson is u = 0, the corner is u = 1, and r = 0 is the line rate = u.

Arrays hold one row for each count x = 1, 2, … and one column for each fit.
"""

from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints

MIN_RATE = 1e-9
MAX_RATE = 1e4
MAX_STEPS = 200
MAX_HALVINGS = 40
# Twice the gain in mean log-likelihood of the last Newton step, which is still taken.
TOLERANCE = 1e-11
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


def _derivatives(data: _Data, rate: Floats, overdispersion: Floats) -> tuple[Floats, Floats]:
    """The gradient (a, b) and curvature (aa, ab, bb), where a is the rate and b is u."""
    steps = np.arange(len(data.above), dtype=float)[:, None]
    chance = relative_weights(rate, overdispersion, len(data.inside)) * data.inside
    chance = (chance / chance.sum(0))[1:]
    inverse = 1 / (rate + overdispersion * steps)
    residual = (data.above - _tail_sums(chance)) * inverse
    gradient = np.array([residual.sum(0), (residual * steps).sum(0)])

    by_a, by_b = np.cumsum(inverse, axis=0), np.cumsum(inverse * steps, axis=0)
    weighted_a, weighted_b = chance * by_a, chance * by_b
    mean_a, mean_b = weighted_a.sum(0), weighted_b.sum(0)
    fisher = np.array(
        [
            (weighted_a * by_a).sum(0) - mean_a**2,
            (weighted_a * by_b).sum(0) - mean_a * mean_b,
            (weighted_b * by_b).sum(0) - mean_b**2,
        ]
    )
    residual *= inverse
    newton = fisher + np.array([(residual * steps**power).sum(0) for power in range(3)])
    # Newton's step is quicker where the model is wrong, but only Fisher's always points uphill.
    uphill = (newton[0] > 0) & (newton[0] * newton[2] > newton[1] ** 2)
    return gradient, np.where(uphill, newton, fisher)


def _direction(
    gradient: Floats, curvature: Floats, overdispersion: Floats, slope: float | None
) -> Floats:
    (g_a, g_b), (aa, ab, bb) = gradient, curvature
    if slope is not None:
        step = (g_a + slope * g_b) / np.maximum(aa + 2 * slope * ab + slope**2 * bb, 1e-300)
        return np.array([step, slope * step])
    # The exact maximum of the quadratic model with the overdispersion kept in [0, 1].
    aa = np.maximum(aa, 1e-300)
    free = (g_b - ab * g_a / aa) / np.maximum(bb - ab**2 / aa, 1e-30)
    step_b = np.clip(free, -overdispersion, 1 - overdispersion)
    return np.array([(g_a - ab * step_b) / aa, step_b])


def _maximise(
    data: _Data, rate: Floats, overdispersion: Floats, *, slope: float | None, limit: float
) -> Solution:
    """Projected Newton ascent: over the whole box, or along the line u = slope · rate."""
    converged = data.above[0] == 0
    # With nothing but hapaxes up to τ, the supremum is at rate 0: growth in a straight line.
    rate, overdispersion = (
        np.where(converged, MIN_RATE, rate),
        np.where(converged, 0.0, overdispersion),
    )
    active = np.flatnonzero(~converged)
    data = data.columns(active)
    likelihood = _log_likelihood(data, rate[active], overdispersion[active])
    for _ in range(MAX_STEPS):
        if not active.size:
            break
        a, b = rate[active], overdispersion[active]
        gradient, curvature = _derivatives(data, a, b)
        step = _direction(gradient, curvature, b, slope)
        room = np.clip(step[0], -0.9 * a, np.minimum(limit - a, 4 * a + 1))
        step *= np.divide(room, step[0], out=np.ones_like(a), where=step[0] != 0)
        done = (gradient * step).sum(0) < TOLERANCE
        rate[active], overdispersion[active], likelihood = _line_search(
            data, a, b, step, likelihood
        )
        converged[active[done]] = rate[active[done]] < MAX_RATE
        if done.any():
            active, data, likelihood = active[~done], data.columns(~done), likelihood[~done]
    return Solution(rate, overdispersion, converged)


def _line_search(
    data: _Data, rate: Floats, overdispersion: Floats, step: Floats, likelihood: Floats
) -> tuple[Floats, Floats, Floats]:
    pending = np.arange(len(rate))
    for _ in range(MAX_HALVINGS):
        a = rate[pending] + step[0, pending]
        b = np.clip(overdispersion[pending] + step[1, pending], 0.0, 1.0)
        trial = _log_likelihood(data, a, b)
        better = trial >= likelihood[pending] - ROUNDING
        moved = pending[better]
        rate[moved], overdispersion[moved], likelihood[moved] = a[better], b[better], trial[better]
        if better.all():
            break
        pending, data, step = pending[~better], data.columns(~better), step / 2
    return rate, overdispersion, likelihood
