"""Intervals for the groups of one comparison, which all borrow how works vary from each other.

A few works say little of how an author varies, and may agree by luck. So each group's variance s²,
with f degrees of freedom, is moderated by s₀², that of the other groups (Smyth 2004):

    variance = (f·s² + f₀·s₀²) / (f + f₀) / works, with f + f₀ degrees of freedom.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from vocabgrowth.stylometry.comparison.jackknife import BLOCKS, JackknifeEstimate

# The most that f₀ can be. Authors differ in how much they vary, so one with many works is judged
# mostly by those.
MAX_BORROWED_FREEDOM = 8


class WithError(NamedTuple):
    value: float
    error: float
    freedom: float = BLOCKS - 1

    def margin(self, level: float) -> float:
        from scipy.special import stdtrit

        return float(stdtrit(self.freedom, (1 + level) / 2)) * self.error

    def interval(self, level: float) -> tuple[float, float]:
        return self.value - self.margin(level), self.value + self.margin(level)

    def minus(self, other: "WithError", most_freedom: float = math.inf) -> "WithError":
        """For variances a and b, the freedom is (a + b)² / (a²/f_a + b²/f_b) (Welch 1947).

        It is at most `most_freedom`, since both variances may rest on the same works.
        """
        ours, theirs = self.error**2, other.error**2
        shares = ours**2 / self.freedom + theirs**2 / other.freedom
        freedom = (ours + theirs) ** 2 / shares if shares else self.freedom
        return WithError(
            self.value - other.value, math.sqrt(ours + theirs), min(freedom, most_freedom)
        )


def are_over_works(estimates: Sequence[JackknifeEstimate]) -> bool:
    return any(each.freedom for each in estimates)


def measures(estimates: Sequence[JackknifeEstimate], level: float) -> list[WithError]:
    """All are over works if any group shows how works vary. Otherwise each is within its text."""
    if not are_over_works(estimates):
        return [WithError(each.value, each.value * each.within_text) for each in estimates]
    freedom = sum(each.freedom for each in estimates)
    squares = sum(each.freedom * each.between_works for each in estimates)
    moderated = [_moderated(each, freedom, squares) for each in estimates]
    return _no_firmer_with_fewer(moderated, [each.works for each in estimates], level)


def difference(
    first: WithError, second: WithError, estimates: Sequence[JackknifeEstimate]
) -> WithError:
    freedom = sum(each.freedom for each in estimates)
    return first.minus(second, max(freedom, 1) if freedom else math.inf)


def level_of_each_pair(level: float, groups: int) -> float:
    """level^(1/pairs), so that all the intervals hold together at `level` (Šidák 1967)."""
    return float(level ** (1 / max(math.comb(groups, 2), 1)))


def _moderated(own: JackknifeEstimate, all_freedom: float, all_squares: float) -> WithError:
    own_squares, others = own.freedom * own.between_works, all_freedom - own.freedom
    borrowed = min(others, MAX_BORROWED_FREEDOM)
    lent = borrowed / others * max(all_squares - own_squares, 0) if others > 0 else 0
    variance = (own_squares + lent) / (own.freedom + borrowed) / own.equal_works
    # An author is never better known than the text itself.
    error = own.value * max(math.sqrt(variance), own.within_text)
    return WithError(own.value, error, max(own.freedom + borrowed, 1))


def _no_firmer_with_fewer(
    found: list[WithError], works: list[int], level: float
) -> list[WithError]:
    """None is narrower than that of a group with more works, in types or as a share."""
    margins = [each.margin(level) for each in found]
    widest = widest_share = 0.0
    widened = list(found)
    for size in sorted(set(works), reverse=True):
        alike = [at for at, own in enumerate(works) if own == size]
        for at in alike:
            margins[at] = max(margins[at], widest, widest_share * found[at].value)
            unit = found[at]._replace(error=1).margin(level)
            widened[at] = found[at]._replace(error=margins[at] / unit)
        widest = max(margins[at] for at in alike)
        widest_share = max(margins[at] / found[at].value for at in alike)
    return widened
