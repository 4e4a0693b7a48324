"""Heaps' law, V = K·n^β, by least squares in log-log."""

from functools import partial

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.models.interpolation import expected_types
from vocabgrowth.profiles.profile import Profile

# Evenly spaced. A finer grid would let the steep opening of the curve tilt the line.
POINTS = 20


def heaps(profile: Profile, /) -> Curve:
    if profile.ordered and len(profile.segments) > 1:
        last = [stop - 1 for _, stop in profile.equal_parts(POINTS)]
        tokens, types = profile.edges[last], profile.growth[last].astype(float)
    else:
        tokens = np.arange(1, POINTS + 1) * profile.tokens // POINTS
        types = np.array([expected_types(profile.spectrum(), int(drawn)) for drawn in tokens])
    exponent, intercept = np.polyfit(np.log(tokens / profile.tokens), np.log(types), 1)
    return Curve(partial(_new_types, np.exp(intercept), exponent, profile.types))


def _new_types(fitted_types: float, exponent: float, types: int, gammas: Floats) -> Floats:
    # The line need not pass through the observed point, but a vocabulary cannot shrink.
    return np.maximum(fitted_types * gammas**exponent - types, 0)
