"""What it takes to name an author, or to say "none of these", by the trials."""

from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.stylometry.attribution.trials import Passages

# The shares of trials that may go wrong: a stranger is named, the wrong candidate is named, and a
# candidate's own passage is put down to none of them.
STRANGERS_NAMED, WRONGLY_NAMED, WRONGLY_REJECTED = 0.1, 0.02, 0.02
# With fewer, too few are left when one plays the stranger, and the lead that is needed is this
# share of the candidates' usual one.
MIN_FOR_STRANGERS, SHARE_OF_USUAL_LEAD = 4, 0.8
# A few strangers may all be unlike the candidates, or one of them may be very like a candidate.
# So the lead that they call for is kept between these shares of the usual one.
BOUNDS_FOR_STRANGERS = 0.6, 2


class Thresholds(NamedTuple):
    """The lead above which an author is named, and the likeness below which none fits.

    They hold for passages of one length.
    """

    lead_needed: float
    lowest_likeness: float

    def names_author(self, lead: Floats) -> Bools:
        return lead > self.lead_needed

    def rejects_all(self, lead: Floats, likeness: Floats) -> Bools:
        return ~self.names_author(lead) & (likeness < self.lowest_likeness)


def thresholds_from(passages: Passages, works: list[int]) -> Thresholds:
    """`works` has the number of each candidate's works.

    lead needed = max(98th percentile of wrong leads, 90th percentile of strangers' leads)

    A passage whose true author is first counts as a wrong lead of 0.
    """
    own = passages.own
    is_first = own.first == own.author
    against_rivals = _quantile(np.where(is_first, 0, own.lead), own.weight, 1 - WRONGLY_NAMED)
    usual = _quantile(np.where(is_first, own.lead, -abs(own.lead)), own.weight, 0.5)
    against_strangers = SHARE_OF_USUAL_LEAD * usual
    if len(works) >= MIN_FOR_STRANGERS:
        strangers = passages.strangers
        against_strangers = _quantile(strangers.lead, strangers.weight, 1 - STRANGERS_NAMED)
        if usual > 0:
            lowest, highest = BOUNDS_FOR_STRANGERS
            against_strangers = min(max(against_strangers, lowest * usual), highest * usual)
    # The halves of an only work are far more alike than two works would be.
    of_several = own.where(np.take(works, own.author) > 1)
    # Between two candidates, a stranger cannot be told from a close call.
    lowest_likeness = _lowest_likeness(of_several) if len(works) > 2 else -np.inf
    return Thresholds(max(against_rivals, against_strangers, 1e-6), lowest_likeness)


def _lowest_likeness(own: Passages) -> float:
    if (works := len(np.unique(own.work))) < 2:
        return -np.inf
    # A new work often falls below the lowest of a few, so a standard error is taken off.
    error = np.sqrt(np.cov(own.likeness, aweights=own.weight) / works)
    return _quantile(own.likeness, own.weight, WRONGLY_REJECTED) - float(error)


def _quantile(values: Floats, weights: Floats, share: float) -> float:
    order = np.argsort(values)
    below = weights[order].cumsum()
    return float(values[order[np.searchsorted(below, share * below[-1])]])
