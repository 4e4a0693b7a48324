"""A mixture of Poissons, fitted to the truncated counts by EM, many fits at once.

A truncated mixture is a mixture of truncated Poissons, so EM runs on those: `share` is each
component's part of the types with counts up to τ. Arrays are (count, component, fit), and a
`state` holds the log shares and then the log rates.
"""

from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints
from vocabgrowth.models.law import Law

# J components need τ ≥ 2J, and their number is chosen on the counts up to 9.
MAX_COMPONENTS = 4
# Enough for any fit that settles. Only components that the counts cannot tell apart creep on.
MAX_ROUNDS = 400
# A gain in mean log-likelihood below this moves no printed figure.
TOLERANCE = 1e-11
# A rate this small stands for 0, a component of hapaxes alone. EM cannot leave it.
ZERO_RATE = 1e-12
# A fitted rate below this is on its way to 0, and is reported as 0.
NEGLIGIBLE_RATE = 1e-6
# The largest τ allowed. Above it a component has no mass among the rare counts.
MAX_RATE = 200.0
# The limit on a leap grows by this factor with each gain, and is cut by it with each loss.
LEAP_FACTOR, MAX_LEAP = 4.0, 1e6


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
    # EM starts from rates that lie evenly over the lower part of the counts.
    rates = np.log(np.linspace(0.6, 0.6 * np.minimum(tau, 12), components))
    state, likelihood = _maximise(data, np.array([even, rates]))
    if components > 1:
        # EM only creeps towards a rate of 0, and would stop at an arbitrary huge N.
        pinned = state.copy()
        pinned[1, 0] = np.log(ZERO_RATE)
        pinned, pinned_likelihood = _maximise(data, pinned)
        state = np.where(pinned_likelihood > likelihood + 10 * TOLERANCE, pinned, state)

    rate = np.exp(state[1])
    hapaxes = types * np.exp(state[0]) * _truncated_poissons(data, state[1])[0]
    # A rate beyond 2τ describes only the edge of the truncation, and so does not identify q.
    sound = (rate < 2 * tau + 5).all(0) & (inside[1:].sum(0) > 0)
    return Law(hapaxes, np.where(rate < NEGLIGIBLE_RATE, 0.0, rate), np.zeros_like(rate)), sound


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
    likelihood = (data.shares * np.log(marginal)).sum((0, 1))
    return _bounded(np.array([np.log(share), log_rate + step])), likelihood


def _bounded(state: Floats) -> Floats:
    log_share = np.maximum(state[0] - state[0].max(0), -100)
    log_share -= np.log(np.exp(log_share).sum(0))
    return np.array([log_share, np.clip(state[1], np.log(ZERO_RATE), np.log(MAX_RATE))])


def _maximise(data: _Data, start: Floats) -> tuple[Floats, Floats]:
    """Each fit's last state and its likelihood. A fit drops out once it has stopped gaining."""
    fits = start.shape[-1]
    states, likelihoods = start.copy(), np.full(fits, -np.inf)
    active, longest_leap = np.arange(fits), np.full(fits, LEAP_FACTOR)
    for _ in range(MAX_ROUNDS):
        found = _accelerated_round(data, states[..., active], longest_leap)
        gain = found.likelihood - likelihoods[active]
        states[..., active], likelihoods[active] = found.state, found.likelihood
        # Plain steps gain little even far from the maximum, so only a leap can show convergence.
        goes_on = gain > np.where(found.has_leapt, TOLERANCE, -1e-15)
        active, data = active[goes_on], data.columns(goes_on)
        longest_leap = found.longest_leap[goes_on]
        if not active.size:
            break
    return states, likelihoods


class _Round(NamedTuple):
    state: Floats
    likelihood: Floats
    has_leapt: Bools
    longest_leap: Floats


def _accelerated_round(data: _Data, state: Floats, longest_leap: Floats) -> _Round:
    """Two EM steps, then a leap along their path if that gains (Varadhan and Roland 2008)."""
    after_one, _ = _em_step(data, state)
    after_two, plain_likelihood = _em_step(data, after_one)

    velocity = after_one - state
    acceleration = after_two - 2 * after_one + state
    ratio = (velocity**2).sum((0, 1)) / ((acceleration**2).sum((0, 1)) + 1e-300)
    leap = np.clip(np.sqrt(ratio), 1, longest_leap)  # a leap of 1 is the two plain steps
    landing = _bounded(state + 2 * leap * velocity + leap**2 * acceleration)
    after_leap, leap_likelihood = _em_step(data, landing)

    has_leapt = leap_likelihood >= plain_likelihood
    longer = np.minimum(longest_leap * LEAP_FACTOR, MAX_LEAP)
    shorter = np.maximum(leap / LEAP_FACTOR, 1)
    return _Round(
        np.where(has_leapt, after_leap, after_two),
        np.where(has_leapt, leap_likelihood, plain_likelihood),
        has_leapt,
        np.where(has_leapt, longer, shorter),
    )
