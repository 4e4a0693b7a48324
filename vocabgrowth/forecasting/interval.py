"""The prediction interval: how far real texts have strayed from `auto`'s forecast."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.forecasting.auto import adjust, repeated_share
from vocabgrowth.forecasting.constants import Constants
from vocabgrowth.forecasting.evidence import Traits
from vocabgrowth.models.information import normal_quantile
from vocabgrowth.models.law import Law

# Far beyond any fitted value, and small enough that its exponential is a number.
MAX_LOG_FACTOR = 50.0


class Band(NamedTuple):
    expected: Floats
    lower: Floats
    upper: Floats


def causes(
    fitted: Law, traits: Traits, is_other: bool | Bools, gammas: Floats
) -> dict[str, Floats]:
    """What makes a forecast miss. Each, times a constant, adds to the variance of its error."""
    everywhere = np.ones_like(gammas)
    few_works = is_other * everywhere / traits.works
    return {
        "floor": everywhere,
        # A short step is one scene or chapter, whose quirks have no room to average out.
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


def auto_band(
    fitted: Law,
    traits: Traits,
    is_other: bool | Bools,
    gammas: Floats,
    constants: Constants,
    level: float,
) -> Band:
    """For one text at many γ, as users get it, or for many texts at a γ each, as it is scored."""
    *_, law = adjust(fitted, traits, is_other, constants.adjustment).values()
    new, found = law.new_types(gammas), causes(fitted, traits, is_other, gammas)
    down, up = (
        np.minimum(normal_quantile(level) * deviation(weights, found, new), MAX_LOG_FACTOR)
        for weights in (constants.below, constants.above)
    )
    lower, upper = np.floor(new * np.exp(-down)), np.ceil(new * np.exp(up))
    further_tokens = (gammas - 1) * traits.tokens
    return Band(*(traits.types + np.minimum([new, lower, upper], further_tokens)))
