"""The prediction interval: how far real texts have strayed from `auto`'s forecast."""

import math

import numpy as np

from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.forecasting.constants import Spread

# A Poisson count's log has variance 1 / mean, and a logistic's squared scale is 3/π² of that.
POISSON_NOISE = 3 / math.pi**2


def error_scale(
    spread: Spread, gammas: Floats, new_types: Floats, several_works: bool | Bools
) -> Floats:
    """The scale of the logistic distribution of log(actual new types / forecast new types)."""
    drift = spread.drift + spread.between_works * several_works
    # A short stretch is one scene or chapter, whose quirks have no room to average out.
    chance = spread.short_step / gammas**4 + POISSON_NOISE / (new_types + 1)
    return np.asarray(np.sqrt(drift + chance))


def quantile(level: float) -> float:
    return math.log((1 + level) / (1 - level))


def bounds(new_types: Floats, scale: Floats, level: float) -> tuple[Floats, Floats]:
    factor = np.exp(scale * quantile(level))
    return np.floor(new_types / factor), np.ceil(new_types * factor)
