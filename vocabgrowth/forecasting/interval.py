"""The prediction interval: how far real texts have strayed from `auto`'s forecast."""

from collections.abc import Mapping
from statistics import NormalDist

import numpy as np

from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.forecasting.auto import repeated_share
from vocabgrowth.forecasting.constants import Constants
from vocabgrowth.forecasting.evidence import Traits
from vocabgrowth.models.law import Law

# Far beyond any fitted value, and small enough that its exponential is a number.
MAX_LOG_FACTOR = 50.0


def causes(
    fitted: Law, traits: Traits, is_other: bool | Bools, gammas: Floats
) -> dict[str, Floats]:
    """What makes a forecast miss. Each, times a constant, adds to the variance of its error."""
    everywhere = np.ones_like(gammas)
    few_works = is_other * everywhere / traits.works
    return {
        "floor": everywhere,
        # A short stretch is one scene or chapter, whose quirks have no room to average out.
        "short_step": gammas**-4.0,
        # Rare words that came in patches may dry up.
        "unevenness": traits.unevenness * everywhere,
        # The next works may be plainer than the few that were seen.
        "few_works": few_works,
        # Or richer, above all if those seen have used up their own words.
        "spent_works": few_works * repeated_share(fitted, traits)[0] ** 2,
        # Languages part ways at great lengths, and a prefix hardly shows which way this one goes.
        "far": np.log(gammas) ** 3.5 * np.log1p(traits.tokens / 100),
    }


def deviation(
    weights: Mapping[str, float], found: Mapping[str, Floats], new_types: Floats
) -> Floats:
    """The standard deviation of log(actual new types / forecast new types), on one side."""
    poisson_noise = 1 / (new_types + 1)
    return np.sqrt(poisson_noise + sum(weight * found[name] for name, weight in weights.items()))


def quantile(level: float) -> float:
    return -NormalDist().inv_cdf((1 - level) / 2)


def bounds(
    new_types: Floats, found: Mapping[str, Floats], constants: Constants, level: float
) -> tuple[Floats, Floats]:
    down, up = (
        np.minimum(quantile(level) * deviation(weights, found, new_types), MAX_LOG_FACTOR)
        for weights in (constants.below, constants.above)
    )
    return np.floor(new_types * np.exp(-down)), np.ceil(new_types * np.exp(up))
