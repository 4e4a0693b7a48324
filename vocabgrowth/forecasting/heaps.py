"""Heaps' law, V = K·n^β, by least squares in log-log."""

import numpy as np

from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.models.interpolation import expected_types
from vocabgrowth.profiles.profile import Profile

POINTS = 20


def heaps(profile: Profile, /) -> Curve:
    if profile.ordered and len(profile.segments) > 1:
        last = [stop - 1 for _, stop in profile.equal_parts(POINTS)]
        tokens, types = profile.edges[last], profile.growth[last].astype(float)
    else:
        tokens = np.arange(1, POINTS + 1) * profile.tokens // POINTS
        types = np.array([expected_types(profile.spectrum(), int(drawn)) for drawn in tokens])
    exponent, intercept = np.polyfit(np.log(tokens / profile.tokens), np.log(types), 1)
    # The line need not pass through the observed point, but a vocabulary cannot shrink.
    return Curve(lambda gammas: np.maximum(np.exp(intercept) * gammas**exponent - profile.types, 0))
