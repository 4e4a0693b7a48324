"""The default method: the fitted negative binomial, adjusted in three steps to real text."""

from dataclasses import replace

import numpy as np

from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.forecasting.constants import Adjustment, shipped
from vocabgrowth.forecasting.continuation import OTHER_WORKS
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.forecasting.evidence import Evidence, Traits, gather
from vocabgrowth.models.drift import DriftingLaw
from vocabgrowth.models.law import Law
from vocabgrowth.profiles.profile import Profile

# The typical rate is that of a text of the first length, and rises no further beyond the second.
TYPICAL_TOKENS, LONG_TOKENS = 10_000, 50_000
# At a rate of 0 the vocabulary would grow in a straight line for ever.
MIN_RATE = 0.01


def auto(profile: Profile, /, tau: int | None, seed: int) -> Curve:
    evidence = gather(profile, tau, seed)
    laws = steps_from(evidence, OTHER_WORKS)
    same, other = laws["drift"], laws["other-works"]
    for_other_works = Curve(other.new_types, evidence.fit, other)
    return Curve(same.new_types, evidence.fit, same, evidence, for_other_works)


def steps_from(evidence: Evidence, continues: str) -> dict[str, DriftingLaw]:
    """The law after each step, from the fit to the forecast."""
    constants, is_other = shipped(evidence.basis).adjustment, continues == OTHER_WORKS
    laws = adjust(evidence.fit.law, evidence.traits, is_other, constants)
    if not is_other:
        del laws["other-works"]
    return laws


def adjust(
    fitted: Law, traits: Traits, is_other: bool | Bools, constants: Adjustment
) -> dict[str, DriftingLaw]:
    typical = _towards_typical(fitted, traits, constants)
    renewed = _for_other_works(typical, traits, is_other, constants)
    drift = traits.naturalness * constants.drift
    return {
        "fit": DriftingLaw(fitted),
        "typical": DriftingLaw(_possible(typical, traits)),
        "drift": DriftingLaw(_possible(typical, traits), drift),
        "other-works": DriftingLaw(_possible(renewed, traits), drift),
    }


def repeated_share(law: Law, traits: Traits) -> Floats:
    """The share of the types that have a count above 1."""
    return 1 - law.hapaxes / traits.types


def _towards_typical(law: Law, traits: Traits, constants: Adjustment) -> Law:
    """Part of any text's law is the quirk of that sample, which the rest will not share.

    `scale` corrects for treating presence in a few parts as Poisson, or, from a spectrum alone,
    for the bursts that it hides.
    """
    length = np.log(np.minimum(traits.tokens, LONG_TOKENS) / TYPICAL_TOKENS)
    typical_rate = constants.typical_rate + constants.ageing * repeated_share(law, traits) * length
    pull = traits.naturalness * constants.pull
    return Law(
        law.hapaxes * constants.scale,
        law.rate + pull * (typical_rate - law.rate),
        law.overdispersion + pull * (1 - law.overdispersion),
    )


def _for_other_works(
    law: Law, traits: Traits, is_other: bool | Bools, constants: Adjustment
) -> Law:
    """Other works bring at least as many new words as the same one.

    They bring more still where the seen work opened more richly than it went on, since each of
    them opens afresh. And they keep it up for longer where the seen text kept changing subject.
    """
    gain = constants.other_works + constants.opening * traits.opening / traits.works
    return replace(
        law,
        hapaxes=law.hapaxes * np.exp(is_other * np.maximum(gain, 0)),
        rate=law.rate - is_other * constants.wandering * traits.wandering,
    )


def _possible(law: Law, traits: Traits) -> Law:
    """No more than one new type for each token, and ever fewer as the text goes on."""
    return Law(
        np.minimum(law.hapaxes, traits.tokens), np.maximum(law.rate, MIN_RATE), law.overdispersion
    )
