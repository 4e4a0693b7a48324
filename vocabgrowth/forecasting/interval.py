"""The prediction interval: how far real texts have strayed from `auto`'s forecast."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.forecasting.auto import adjust, repeated_share
from vocabgrowth.forecasting.constants import Constants
from vocabgrowth.forecasting.evidence import Traits
from vocabgrowth.forecasting.norms import RelativeRichness
from vocabgrowth.models.information import normal_quantile
from vocabgrowth.models.law import Law

# Far beyond any fitted value, and small enough that its exponential is a number.
MAX_LOG_FACTOR = 50.0
# Hardly any real text has fewer repeated types, and a smaller share is no cause for certainty.
MIN_REPEATED_SHARE = 0.1


class Band(NamedTuple):
    expected: Floats
    lower: Floats
    upper: Floats


def causes(
    fitted: Law, traits: Traits, richness: RelativeRichness, is_other: bool | Bools, gammas: Floats
) -> dict[str, Floats]:
    """What makes a forecast miss. Each, times a constant, adds to the variance of its error."""
    everywhere, distance = np.ones_like(gammas), np.log(gammas)
    repeated = np.maximum(repeated_share(fitted, traits)[0], MIN_REPEATED_SHARE) ** 2 * everywhere
    return {
        # Where most words have recurred, the new ones come from whatever subject is next.
        "repeated": repeated,
        # A short step is one scene or chapter, whose quirks have no room to average out.
        "short_step": gammas**-4.0,
        # Rare words that came in patches may dry up, or come thicker.
        "unevenness": traits.unevenness * everywhere,
        # The next works may be plainer than the few that were seen.
        "few_works": is_other * everywhere / traits.works,
        # Or richer, above all if those seen have used up their own words.
        "spent_works": is_other * repeated / traits.works,
        # An error in the rate grows with the distance.
        "far": distance**2,
        # A plain beginning may open out, and the more so the further the target.
        "plain_and_far": repeated * distance**3,
        # Languages part ways at great lengths, and a prefix hardly shows which way this one goes.
        "no_norm": (1 - richness.norm_weight) * distance**2,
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
    richness: RelativeRichness,
    is_other: bool | Bools,
    gammas: Floats,
    constants: Constants,
    level: float,
) -> Band:
    """For one text at many γ, as users get it, or for many texts at a γ each, as it is scored."""
    new = adjust(fitted, traits, richness, is_other, constants.adjustment).new_types(gammas)
    found = causes(fitted, traits, richness, is_other, gammas)
    down, up = (
        np.minimum(normal_quantile(level) * deviation(weights, found, new), MAX_LOG_FACTOR)
        for weights in (constants.below, constants.above)
    )
    lower, upper = np.floor(new * np.exp(-down)), np.ceil(new * np.exp(up))
    further_tokens = (gammas - 1) * traits.tokens
    return Band(*(traits.types + np.minimum([new, lower, upper], further_tokens)))
