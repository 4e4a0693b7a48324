"""The method of Koladjo, Ohannessian and Gassiat, to the letter."""

from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.models.fit import TAU_MAX, fit_spectrum
from vocabgrowth.profiles.profile import Profile


def paper(profile: Profile, /, tau: int | None, seed: int) -> Curve:
    """The paper draws all text from one urn, so other works get the same curve."""
    fit = fit_spectrum(
        profile.spectrum(), "negbin", tau=tau, tau_max=TAU_MAX, penalty=1.0, seed=seed
    )
    return Curve(fit.law.new_types, fit, fit.law)
