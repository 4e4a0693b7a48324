"""The table of forecasting methods."""

from vocabgrowth.errors import InputError, choose
from vocabgrowth.forecasting.auto import auto
from vocabgrowth.forecasting.chao import chao
from vocabgrowth.forecasting.curve import Curve, Method, TruncationMethod
from vocabgrowth.forecasting.good_toulmin import good_toulmin, smoothed_good_toulmin
from vocabgrowth.forecasting.heaps import heaps
from vocabgrowth.forecasting.paper import paper
from vocabgrowth.forecasting.zipf_mandelbrot import finite_zipf_mandelbrot, zipf_mandelbrot
from vocabgrowth.profiles.profile import Profile

TRUNCATION: dict[str, TruncationMethod] = {"auto": auto, "paper": paper}
RIVALS: dict[str, Method] = {
    "good-toulmin": good_toulmin,
    "smoothed-good-toulmin": smoothed_good_toulmin,
    "heaps": heaps,
    "chao": chao,
    "zipf-mandelbrot": zipf_mandelbrot,
    "finite-zipf-mandelbrot": finite_zipf_mandelbrot,
}
METHODS = (*TRUNCATION, *RIVALS)


def check_method(method: str, tau: int | None) -> None:
    choose(dict.fromkeys(METHODS), method, "method")
    if tau is not None and method in RIVALS:
        raise InputError(f"The method {method} has no τ. Leave tau out, or use auto or paper.")


def fit_curve(profile: Profile, method: str, tau: int | None, seed: int, continues: str) -> Curve:
    if method in TRUNCATION:
        return TRUNCATION[method](profile, tau, seed, continues)
    return RIVALS[method](profile)
