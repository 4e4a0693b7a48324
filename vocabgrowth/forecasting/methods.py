"""The table of forecasting methods."""

from collections.abc import Callable
from typing import NamedTuple

from vocabgrowth.errors import InputError, choose
from vocabgrowth.forecasting.auto import auto
from vocabgrowth.forecasting.chao import chao
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.forecasting.good_toulmin import good_toulmin, smoothed_good_toulmin
from vocabgrowth.forecasting.heaps import heaps
from vocabgrowth.forecasting.paper import paper
from vocabgrowth.forecasting.zipf_mandelbrot import finite_zipf_mandelbrot, zipf_mandelbrot
from vocabgrowth.profiles.profile import Profile


class Method(NamedTuple):
    """`curve` takes a profile. A method that has a τ also takes that, or None, and a seed."""

    curve: Callable[..., Curve]
    has_tau: bool = False


METHODS = {
    "auto": Method(auto, has_tau=True),
    "paper": Method(paper, has_tau=True),
    "good-toulmin": Method(good_toulmin),
    "smoothed-good-toulmin": Method(smoothed_good_toulmin),
    "heaps": Method(heaps),
    "chao": Method(chao),
    "zipf-mandelbrot": Method(zipf_mandelbrot),
    "finite-zipf-mandelbrot": Method(finite_zipf_mandelbrot),
}


def check_method(method: str, tau: int | None) -> None:
    if not choose(METHODS, method, "method").has_tau and tau is not None:
        raise InputError(
            "The method {method} has no τ. Leave `tau=` out, or use auto or paper.",
            code="bad-option",
            method=method,
        )


def fit_curve(profile: Profile, method: str, tau: int | None, seed: int) -> Curve:
    curve, has_tau = METHODS[method]
    return curve(profile, tau, seed) if has_tau else curve(profile)
