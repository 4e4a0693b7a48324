"""How rich a text is: by itself, and beside the norm of its language and genre.

Richness is the log of a text's types over those of an average text of the same length.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.forecasting.evidence import Traits
from vocabgrowth.words.language_table import NORM_TOKENS, Norm

# The types in NORM_TOKENS of an average text.
AVERAGE_TYPES = 1_600
# Texts of no known kind may have any richness at all.
NO_NORM = Norm(AVERAGE_TYPES, math.inf)
# The spread of most corpora in the table. A smaller one is likely to be luck.
USUAL_SPREAD = 0.1
# A text this far from its norm, at NORM_TOKENS, has a likeness of 37%.
FAR_FROM_NORM = 0.4
# Few texts of the benchmarks are longer than those whose richness has widened this much.
MAX_WIDENING = 2.5
# The ten commonest words are a seventh or more of most texts, and about a twelfth of one whose
# stop words were removed.
SHARE_WITHOUT_STOP_WORDS, SHARE_WITH_STOP_WORDS = 0.08, 0.14


class Norms(NamedTuple):
    """A `Norm` for each text."""

    types: Floats
    spread: Floats

    @classmethod
    def stack(cls, norms: Sequence[Norm]) -> "Norms":
        return cls(*np.array(norms, float).T)


class RelativeRichness(NamedTuple):
    """A value for each text."""

    own: Floats  # the text's, as far as it can be believed
    of_norm: Floats  # that of its language and genre
    likeness: Floats  # 1 for a text that is like its norm or has none, falling to 0 far from it
    norm_weight: Floats  # the weight of the norm against the text's own richness
    passing_excess: Floats  # what the text has beyond its norm, as far as that is unlikely to last


def richness_of(traits: Traits, norms: Norms) -> RelativeRichness:
    length = np.log(traits.tokens / NORM_TOKENS)
    # Two curves through the benchmarks' texts: how an average text grows, and how the gap between
    # a rich language and a plain one widens.
    average_growth = 0.7 * length - 0.019 * length**2
    widening = 1 + 0.24 * length + 0.024 * length**2
    at_norm_tokens = (np.log(traits.types / AVERAGE_TYPES) - average_growth) / widening
    of_norm = np.log(norms.types / AVERAGE_TYPES)
    excess = np.where(np.isinf(norms.spread), 0, at_norm_tokens - of_norm)
    likeness = np.exp(-((excess / FAR_FROM_NORM) ** 2))
    # A norm says less where the texts that it was measured on differ widely.
    tightness = np.minimum(USUAL_SPREAD / norms.spread, 1)
    reach = np.minimum(widening, MAX_WIDENING)
    return RelativeRichness(
        own=_believable(at_norm_tokens * reach, traits),
        of_norm=of_norm,
        likeness=likeness,
        norm_weight=likeness * tightness**1.5,
        # A small excess is the quirk of a few chapters. A large one is the nature of the text.
        passing_excess=excess * reach * likeness**4 * tightness**2,
    )


def _believable(own: Floats, traits: Traits) -> Floats:
    """Without its stop words a text looks rich, but its rare words grow as they did before.

    The richness of random draws from a power law says nothing about their future either.
    """
    shares = SHARE_WITHOUT_STOP_WORDS, SHARE_WITH_STOP_WORDS
    has_stop_words = np.interp(traits.commonest_share, shares, (0, 1))
    return np.minimum(own, own * has_stop_words) * traits.naturalness**2
