"""Good and Toulmin's alternating series, plain and as smoothed by Orlitsky, Suresh and Wu."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import Spectrum

# Beyond this the classes are sparse or lumped, and at γ = 2 each would count in full.
MAX_COUNT = 100


def _series(spectrum: Spectrum, extra: float, weights: Floats) -> float:
    """−Σ (−t)^x · weight_x · n_x, with t = γ − 1."""
    powers = (-extra) ** np.arange(1.0, len(weights) + 1)
    return float(-(powers * weights) @ spectrum.head(len(weights)))


def _plain(spectrum: Spectrum, extra: float) -> float:
    # Half of a text of odd length falls a token short of the other half.
    if extra > 1 + 2 / spectrum.tokens:
        raise FitError(
            "Good–Toulmin's series diverges beyond twice the length of {name}. Use the method "
            "smoothed-good-toulmin, or auto.",
            code="cannot-fit",
            name=spectrum.name,
        )
    return _series(spectrum, min(extra, 1.0), np.ones(MAX_COUNT))


def _smoothed(spectrum: Spectrum, extra: float) -> float:
    """Weights P(L ≥ x), L binomial with k = ⌈½ log₃(n t² / (t − 1))⌉ and chance 2 / (t + 2)."""
    if extra <= 1:
        return _plain(spectrum, extra)
    trials = math.ceil(math.log(spectrum.tokens * extra**2 / (extra - 1), 3) / 2)
    chance = 2 / (extra + 2)
    # P(L ≥ x)·t^x, summed term by term so that no power of t overflows.
    total = 0.0
    for x in range(1, trials + 1):
        tail = sum(
            math.comb(trials, j) * chance ** (j - x) * (1 - chance) ** (trials - j)
            for j in range(x, trials + 1)
        )
        total -= (-extra * chance) ** x * tail * spectrum[x]
    return total


def _at_each(
    series: Callable[[Spectrum, float], float], spectrum: Spectrum, gammas: Floats
) -> Floats:
    return np.array([series(spectrum, gamma - 1) for gamma in gammas])


def good_toulmin(profile: Profile, /) -> Curve:
    return Curve(partial(_at_each, _plain, profile.spectrum()))


def smoothed_good_toulmin(profile: Profile, /) -> Curve:
    return Curve(partial(_at_each, _smoothed, profile.spectrum()))
