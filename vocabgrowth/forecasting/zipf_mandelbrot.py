"""Evert's Zipf–Mandelbrot models: types have density C·π^(−α−1) for A ≤ π ≤ B, with A = 0 or not.

They are fitted by likelihood to the first 15 classes and the number of other types, with the
probabilities made to sum to 1. Here `low` and `high` are A and B times the number of tokens.
"""

from functools import partial

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.profiles.profile import Profile

# As many as zipfR fits by default.
CLASSES = 15


def _classes(alpha: float, low: float, high: float, size: int) -> Floats:
    """E n_1, …, E n_size, divided by the constant (1 − α)·n / (high^(1−α) − low^(1−α))."""
    from scipy.special import gammainc, gammaln

    x = np.arange(1, size + 1)
    mass = gammainc(x - alpha, high) - gammainc(x - alpha, low)
    return np.asarray(np.exp(gammaln(x - alpha) - gammaln(x + 1)) * mass)


def _types(alpha: float, low: float, high: float, gammas: Floats) -> Floats:
    """E V at each γ, divided by the same constant."""
    from scipy.special import gamma, gammainc

    def integral(limit: float) -> Floats:
        edge = np.expm1(-gammas * limit) / limit**alpha if limit else 0.0
        body = gammas**alpha * gamma(1 - alpha) * gammainc(1 - alpha, gammas * limit)
        return np.asarray((body + edge) / alpha)

    return integral(high) - integral(low)


def _fit(profile: Profile, *, finite: bool) -> Curve:
    from scipy.optimize import minimize

    head = profile.spectrum().head(CLASSES)
    observed, one = np.append(head, profile.types - head.sum()), np.ones(1)

    def unpack(point: Floats) -> tuple[float, tuple[float, float, float]]:
        alpha, high, low = point[0], np.exp(point[1]), np.exp(point[2]) if finite else 0.0
        constant = (1 - alpha) * profile.tokens / (high ** (1 - alpha) - low ** (1 - alpha))
        return constant, (alpha, low, high)

    def cost(point: Floats) -> float:
        constant, shape = unpack(point)
        classes = _classes(*shape, CLASSES)
        expected = np.maximum(
            constant * np.append(classes, _types(*shape, one) - classes.sum()), 1e-9
        )
        return float((expected - observed * np.log(expected)).sum() / profile.types)

    # α, log B and log A, within bounds far wider than any text needs. Two starts guard against a
    # local optimum.
    size = 3 if finite else 2
    bounds = [(0.01, 0.99), (0.5, np.log(profile.tokens) + 15), (-25.0, 0.0)][:size]
    starts = [[alpha, np.log(profile.tokens / 50 + 2), -4.0][:size] for alpha in (0.4, 0.7)]
    options = {"xatol": 1e-5, "fatol": 1e-11, "maxfev": 3000}
    fits = [minimize(cost, s, method="Nelder-Mead", bounds=bounds, options=options) for s in starts]
    if not any(fit.success for fit in fits):
        raise FitError(
            "Zipf–Mandelbrot does not converge on {name}. Use the method auto.",
            code="cannot-fit",
            name=profile.name,
        )
    constant, shape = unpack(min(fits, key=lambda fit: (not fit.success, fit.fun)).x)
    return Curve(partial(_new_types, constant, shape))


def _new_types(constant: float, shape: tuple[float, float, float], gammas: Floats) -> Floats:
    return constant * (_types(*shape, gammas) - _types(*shape, np.ones(1)))


def zipf_mandelbrot(profile: Profile, /) -> Curve:
    return _fit(profile, finite=False)


def finite_zipf_mandelbrot(profile: Profile, /) -> Curve:
    return _fit(profile, finite=True)
