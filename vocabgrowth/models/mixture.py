"""A mixture of Poissons, fitted to the truncated counts by EM, many fits at once.

A truncated mixture is a mixture of truncated Poissons, so EM runs on those: `share` is each
component's part of the types with counts up to τ. Arrays are (count, component, fit).
"""

from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints
from vocabgrowth.models.law import Law

MAX_COMPONENTS = 4
MAX_ROUNDS = 400
TOLERANCE = 1e-11
# A rate this small stands for 0, a component of hapaxes alone. EM cannot leave it.
ZERO_RATE, MAX_RATE = 1e-12, 200.0


class _Data(NamedTuple):
    shares: Floats
    base: Floats  # −log x! up to τ, and −∞ beyond

    def columns(self, keep: Ints | Bools) -> "_Data":
        return _Data(self.shares[..., keep], self.base[..., keep])


def estimate(counts: Floats, tau: Ints, components: int) -> tuple[Law, Bools]:
    x = np.arange(1, len(counts) + 1)[:, None]
    inside = counts * (x <= tau)
    types = inside.sum(0)
    base = np.where(x <= tau, -np.cumsum(np.log(x), axis=0), -np.inf)
    data = _Data((inside / np.maximum(types, 1))[:, None], base[:, None])

    even = np.full((components, len(tau)), -np.log(components))
    rates = np.log(np.linspace(0.6, 0.6 * np.minimum(tau, 12), components))
    state, height = _climb(data, np.array([even, rates]))
    if components > 1:
        # EM only creeps towards a rate of 0, and would stop at an arbitrary huge N.
        pinned = state.copy()
        pinned[1, 0] = np.log(ZERO_RATE)
        pinned, pinned_height = _climb(data, pinned)
        state = np.where(pinned_height > height + 10 * TOLERANCE, pinned, state)

    rate = np.exp(state[1])
    hapaxes = types * np.exp(state[0]) * _truncated_poissons(data, state[1])[0]
    # A rate beyond 2τ describes only the edge of the truncation, and so does not identify q.
    sound = (rate < 2 * tau + 5).all(0) & (inside[1:].sum(0) > 0)
    return Law(hapaxes, np.where(rate < 1e-6, 0.0, rate), np.zeros_like(rate)), sound


def parameters(law: Law) -> dict[str, float]:
    """Each component's θ, and its weight among the rare types, seen or not."""
    order = np.argsort(law.rate[:, 0])
    rate, hapaxes = law.rate[order, 0], law.hapaxes[order, 0]
    sizes = hapaxes * np.exp(rate) / rate if rate.all() else (rate == 0).astype(float)
    values: dict[str, float] = {}
    for number, (theta, size) in enumerate(zip(rate, sizes, strict=True), 1):
        values |= {f"theta_{number}": float(theta), f"weight_{number}": float(size / sizes.sum())}
    return values


def _truncated_poissons(data: _Data, log_rate: Floats) -> Floats:
    logs = data.base + np.arange(len(data.base))[:, None, None] * log_rate
    weights = np.exp(logs - logs.max(0))
    return np.asarray(weights / weights.sum(0))


def _em_step(data: _Data, state: Floats) -> tuple[Floats, Floats]:
    """The next (log share, log rate), and the mean log-likelihood of the present ones."""
    log_share, log_rate = state
    excess = np.arange(len(data.base))[:, None, None]
    chance = _truncated_poissons(data, log_rate)
    joint = chance * np.exp(log_share)
    marginal = joint.sum(1, keepdims=True) + 1e-300
    assigned = joint * (data.shares / marginal)
    share = assigned.sum(0) + 1e-100
    # One Newton step towards the rate whose truncated mean is that of the assigned counts.
    target, mean = (assigned * excess).sum(0) / share, (chance * excess).sum(0)
    variance = (chance * excess**2).sum(0) - mean**2
    step = np.clip((target - mean) / (variance + 1e-300), -1, 1)
    height = (data.shares * np.log(marginal)).sum((0, 1))
    return _bounded(np.array([np.log(share), log_rate + step])), height


def _bounded(state: Floats) -> Floats:
    log_share = np.maximum(state[0] - state[0].max(0), -100)
    log_share -= np.log(np.exp(log_share).sum(0))
    return np.array([log_share, np.clip(state[1], np.log(ZERO_RATE), np.log(MAX_RATE))])


def _climb(data: _Data, start: Floats) -> tuple[Floats, Floats]:
    """EM with Varadhan and Roland's squared extrapolation, kept only where it gains."""
    states, heights = start.copy(), np.full(start.shape[-1], -np.inf)
    active = np.arange(start.shape[-1])
    reach = np.full(len(active), 4.0)
    for _ in range(MAX_ROUNDS):
        state = states[..., active]
        first, _ = _em_step(data, state)
        second, plain_height = _em_step(data, first)
        move, bend = first - state, second - 2 * first + state
        length = np.sqrt((move**2).sum((0, 1)) / ((bend**2).sum((0, 1)) + 1e-300))
        length = np.clip(length, 1, reach)
        leap, leap_height = _em_step(data, _bounded(state + 2 * length * move + length**2 * bend))
        gained = leap_height >= plain_height
        reach = np.where(gained, np.minimum(reach * 4, 1e6), np.maximum(length / 4, 1))
        height = np.where(gained, leap_height, plain_height)
        going = height - heights[active] > TOLERANCE * gained - 1e-15 * ~gained
        states[..., active], heights[active] = np.where(gained, leap, second), height
        active, data, reach = active[going], data.columns(going), reach[going]
        if not active.size:
            break
    return states, heights
