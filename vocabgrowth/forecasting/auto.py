"""The default method: the fitted negative binomial, adjusted to real text."""

from functools import partial

import numpy as np

from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.forecasting.assumptions import SAME_WORK, Assumptions, assume
from vocabgrowth.forecasting.constants import Adjustment, shipped
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.forecasting.evidence import Evidence, Traits, gather
from vocabgrowth.forecasting.norms import AVERAGE_TYPES, Norms, RelativeRichness, richness_of
from vocabgrowth.models.drift import DriftingLaw
from vocabgrowth.models.law import Law
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import OTHER

# The typical rate rises no further beyond this many types.
MANY_TYPES = 12_000
# What other works add rises with the length seen, between these limits.
SHORT_WORK_TOKENS, LONG_WORK_TOKENS = 3_000, 15_000
# Nearly every real text's rate is this near the typical one. A greater gap is no quirk.
MAX_GAP = 0.5
# At a rate of 0 the vocabulary would grow in a straight line for ever.
MIN_RATE = 0.01


def auto(profile: Profile, /, tau: int | None, seed: int) -> Curve:
    return _curve(gather(profile, tau, seed), assume(profile))


def _curve(evidence: Evidence, assumed: Assumptions) -> Curve:
    law = _adjusted_law(evidence, assumed)
    return Curve(law.new_types, evidence.fit, law, evidence, partial(_curve, evidence))


def _adjusted_law(evidence: Evidence, assumed: Assumptions) -> DriftingLaw:
    basis, fit, traits = evidence
    richness = richness_of(traits, Norms.stack([assumed.norm]))
    return adjust(fit.law, traits, richness, assumed.is_of_other_works, shipped(basis).adjustment)


def steps_from(evidence: Evidence, assumed: Assumptions) -> dict[str, DriftingLaw]:
    """The law after each step, from the fit to the forecast."""
    same_work = assumed._replace(continues=SAME_WORK)
    of_any_text = _adjusted_law(evidence, same_work._replace(genre=OTHER))
    laws = {
        "fit": DriftingLaw(evidence.fit.law),
        "typical": DriftingLaw(of_any_text.start),
        "drift": of_any_text,
    }
    if assumed.kind_of_text:
        laws["language-and-genre"] = _adjusted_law(evidence, same_work)
    if assumed.is_of_other_works:
        laws["other-works"] = _adjusted_law(evidence, assumed)
    return laws


def adjust(
    fitted: Law,
    traits: Traits,
    richness: RelativeRichness,
    is_other: bool | Bools,
    constants: Adjustment,
) -> DriftingLaw:
    """Part of any text's law is the quirk of that sample, which the rest will not share."""
    natural = traits.naturalness
    gap = _typical_rate(fitted, traits, richness, constants) - fitted.rate
    hapaxes = fitted.hapaxes * constants.hidden_bursts
    rate = fitted.rate + natural * constants.pull * np.clip(gap, -MAX_GAP, MAX_GAP)
    gain, slowing = _of_other_works(traits, richness, constants)
    possible = Law(
        # No more than one new type for each token, and ever fewer as the text goes on.
        np.minimum(hapaxes * np.exp(is_other * gain), traits.tokens),
        np.maximum(rate - is_other * slowing, MIN_RATE),
        # The rare words of real text follow a power law, which has an overdispersion of 1.
        fitted.overdispersion + natural * (1 - fitted.overdispersion),
    )
    return DriftingLaw(possible, natural * constants.drift)


def repeated_share(law: Law, traits: Traits) -> Floats:
    """The share of the types that have a count above 1."""
    return 1 - law.hapaxes / traits.types


def _typical_rate(
    law: Law, traits: Traits, richness: RelativeRichness, constants: Adjustment
) -> Floats:
    """The higher the rate, the sooner new words dry up. In a rich language it is low."""
    size = np.log(np.minimum(traits.types, MANY_TYPES) / AVERAGE_TYPES)
    weight = richness.norm_weight
    return (
        constants.typical_rate
        + constants.ageing * repeated_share(law, traits) * size
        - constants.norm * weight * richness.of_norm
        - constants.own_richness * (1 - weight) * richness.own
        + constants.reversion * richness.passing_excess
    )


def _of_other_works(
    traits: Traits, richness: RelativeRichness, constants: Adjustment
) -> tuple[Floats, Floats]:
    """The log of the gain in new words, and the fall in their rate. Neither is ever negative.

    The works after an unusually rich one are nearer the norm. And the longer the seen text, the
    more of its own subject's words it has used up, which other works bring afresh. That was
    learnt from novels and plays, so it is not applied to a text that is unlike them.
    """
    excess = richness.passing_excess / traits.works
    gain = np.maximum(constants.other_works - constants.other_reversion * excess, 0)
    length = np.log(np.clip(traits.tokens, SHORT_WORK_TOKENS, LONG_WORK_TOKENS) / SHORT_WORK_TOKENS)
    return gain, constants.other_length * length * richness.likeness / np.sqrt(traits.works)
