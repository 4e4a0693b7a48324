"""Chao's extrapolation, as in Colwell and others (2012) and Chao and others (2014)."""

import math
from functools import partial

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.profiles.profile import Profile


def chao(profile: Profile, /) -> Curve:
    """f₀·(1 − (1 − n₁ / (n·f₀ + n₁))^m) new types in m more tokens."""
    spectrum = profile.spectrum()
    tokens, ones, twos = spectrum.tokens, spectrum[1], spectrum[2]
    unseen = (tokens - 1) / tokens * (ones**2 / (2 * twos) if twos else ones * (ones - 1) / 2)
    decay = math.log1p(ones / (tokens * unseen)) if unseen else 0.0
    return Curve(partial(_new_types, unseen, decay * tokens))


def _new_types(unseen: float, decay: float, gammas: Floats) -> Floats:
    return -unseen * np.expm1(-decay * (gammas - 1))
