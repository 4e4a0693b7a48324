"""The default method: the extended negative binomial, allowing for bursts and for short texts."""

from contextlib import suppress
from typing import NamedTuple

from vocabgrowth.arrays import Floats
from vocabgrowth.counts.profile import Profile
from vocabgrowth.counts.spectrum import Spectrum
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting.constants import Adjustment, shipped
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.models.fit import TAU_MAX, Fit, fit_spectrum
from vocabgrowth.models.law import Law

PARTS = 8
# Words that are in nearly every part pile up at PARTS, and must stay beyond τ.
PARTS_TAU_MAX = 6
PENALTY = 4.0
TYPICAL_SPREAD = 0.9
# How far the typical rate follows the text's own share of rare words. This keeps the
# adjustment right for lemmas, and for languages with more or fewer word forms.
RARITY_WEIGHT = 0.5
STEEPNESS = 3
MIN_BY_CHANCE, BURST_RATIO = 30, 1.25


class Evidence(NamedTuple):
    basis: str
    fit: Fit


def gather(profile: Profile, tau: int | None, seed: int) -> Evidence:
    """Fit the number of parts that each word occurs in, so that a burst counts once."""
    if profile.ordered and (tau is None or tau <= PARTS_TAU_MAX):
        in_parts = profile.presence(profile.equal_parts(PARTS)).sum(axis=0)
        spectrum = Spectrum.from_counts(in_parts, name=f"{profile.name} (counted in parts)")
        with suppress(FitError):
            if not _is_shuffled(profile.spectrum(), spectrum):
                return Evidence("parts", _fit(spectrum, tau, seed, tau_max=PARTS_TAU_MAX))
    return Evidence("spectrum", _fit(profile.spectrum(), tau, seed, tau_max=TAU_MAX))


def _is_shuffled(by_tokens: Spectrum, by_parts: Spectrum) -> bool:
    """Whether repeated words keep to one part no more often than chance has it.

    Such a text, a corpus of shuffled sentences say, has no bursts to allow for.
    """
    by_chance = sum(by_tokens[count] * PARTS ** (1.0 - count) for count in (2, 3, 4))
    confined = by_parts.hapaxes - by_tokens.hapaxes
    return by_chance >= MIN_BY_CHANCE and confined < BURST_RATIO * by_chance


def _fit(spectrum: Spectrum, tau: int | None, seed: int, tau_max: int) -> Fit:
    return fit_spectrum(
        spectrum,
        "extended-negbin",
        tau=tau,
        tau_max=tau_max,
        penalty=PENALTY,
        seed=seed,
        aim_at_forecast=True,
    )


def adjust(law: Law, tokens: int | Floats, types: int | Floats, constants: Adjustment) -> Law:
    """Draw a short text's law towards the typical one: a scene or two misleads about a book.

    `scale` corrects for treating presence in a few parts, which is binomial, as Poisson.
    """
    weight = 1 / (1 + (tokens / constants.short_tokens) ** STEEPNESS)
    typical_rate = constants.typical_rate - RARITY_WEIGHT * law.singles / types
    return Law(
        law.singles * constants.scale,
        law.rate + weight * (typical_rate - law.rate),
        law.spread + weight * (TYPICAL_SPREAD - law.spread),
    )


def curve_from(evidence: Evidence, profile: Profile) -> Curve:
    constants = shipped(evidence.basis).adjustment
    law = adjust(evidence.fit.law, profile.tokens, profile.types, constants)
    return Curve(law.new_types, evidence.fit, law)


def auto(profile: Profile, /, tau: int | None, seed: int) -> Curve:
    return curve_from(gather(profile, tau, seed), profile)
