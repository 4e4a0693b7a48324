"""How often the method is right on the candidates' own works, with intervals."""

from typing import Any, NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints
from vocabgrowth.stylometry.attribution.calibration import thresholds_from
from vocabgrowth.stylometry.attribution.trials import Passages

LEVEL = 0.95
# Each part is judged by thresholds that the other parts set.
PARTS = 10


class Rate(NamedTuple):
    """A share, with its 95% interval."""

    share: float
    lower: float
    upper: float

    def __str__(self) -> str:
        return f"{self.share:.0%} ({100 * self.lower:.0f}–{self.upper:.0%})"


class CandidateRecord(NamedTuple):
    """What became of one candidate's works. `taken_for` has the others who ever came first."""

    name: str
    works: int
    first: Rate
    named: Rate
    another_named: Rate
    none_of_these: Rate
    taken_for: dict[str, Rate]


class Reliability(NamedTuple):
    """At one length. A rate is None where there was nothing to count."""

    passages: int
    works: int
    shorter_works: int
    first: Rate
    named: Rate
    right: Rate | None
    none_of_these: Rate
    strangers_named: Rate | None
    records: tuple[CandidateRecord, ...]

    def to_dict(self) -> dict[str, Any]:
        return {key: _as_json(value) for key, value in self._asdict().items()}


def _as_json(value: Any) -> Any:
    if isinstance(value, Rate | CandidateRecord):
        value = value._asdict()
    if isinstance(value, dict):
        return {key: _as_json(item) for key, item in value.items()}
    return list(map(_as_json, value)) if isinstance(value, tuple) else value


def reliability_of(
    passages: Passages, names: list[str], works: list[int], shorter_works: int
) -> Reliability:
    is_named, is_rejected = _verdicts(passages, works)
    own, strangers, is_own = passages.own, passages.strangers, ~passages.is_stranger
    named, rejected, right = is_named[is_own], is_rejected[is_own], own.first == own.author

    def among(chosen: Bools, happened: Bools) -> Rate:
        return _rate(happened[chosen], own.weight[chosen], own.work[chosen])

    def record(author: int) -> CandidateRecord:
        theirs = own.author == author
        outcomes = right, named & right, named & ~right, rejected
        first, rightly, wrongly, none = (among(theirs, outcome) for outcome in outcomes)
        others = np.unique(own.first[theirs & ~right]).tolist()
        rates = [(names[other], among(theirs, own.first == other)) for other in others]
        taken_for = dict(sorted(rates, key=lambda pair: -pair[1].share))
        return CandidateRecord(
            name=names[author],
            works=works[author],
            first=first,
            named=rightly,
            another_named=wrongly,
            none_of_these=none,
            taken_for=taken_for,
        )

    strangers_named = None
    if len(strangers.lead):
        # One stranger's works fare alike, so here the authors are the unit.
        strangers_named = _rate(is_named[~is_own], strangers.weight, strangers.author)
    return Reliability(
        passages=len(own.lead),
        works=sum(works),
        shorter_works=shorter_works,
        first=_rate(right, own.weight, own.work),
        named=_rate(named, own.weight, own.work),
        right=among(named, right) if named.any() else None,
        none_of_these=_rate(rejected, own.weight, own.work),
        strangers_named=strangers_named,
        records=tuple(map(record, range(len(names)))),
    )


def _verdicts(passages: Passages, works: list[int]) -> tuple[Bools, Bools]:
    """Whether each passage gets a name, and whether it gets "none of these".

    Its own work has no part in the thresholds. For a stranger, no work of that author has.
    """
    is_named, is_rejected = np.zeros((2, len(passages.lead)), dtype=bool)
    for units, is_tried in (
        (passages.work, ~passages.is_stranger),
        (passages.author, passages.is_stranger),
    ):
        for part in np.unique(units[is_tried] % PARTS):
            in_part = units % PARTS == part
            thresholds, judged = (
                thresholds_from(passages.where(~in_part), works),
                in_part & is_tried,
            )
            is_named[judged] = thresholds.names_author(passages.lead[judged])
            is_rejected[judged] = thresholds.rejects_all(
                passages.lead[judged], passages.likeness[judged]
            )
    return is_named, is_rejected


def _rate(happened: Bools, weights: Floats, units: Ints) -> Rate:
    """Clopper and Pearson's interval, in which all the passages of a unit count as one trial.

    Units of unequal weight w count as (Σ w)² / Σ w² trials (Kish 1965). With h hits and m misses,
    the ends are quantiles of Beta(h, m + 1) and Beta(h + 1, m) (Clopper and Pearson 1934).
    """
    from scipy.special import betaincinv

    share = float(np.average(happened, weights=weights))
    of_units = np.bincount(units, weights)
    trials, tail = of_units.sum() ** 2 / (of_units @ of_units), (1 - LEVEL) / 2
    hits, misses = share * trials, (1 - share) * trials
    lower = betaincinv(hits, misses + 1, tail) if happened.any() else 0.0
    upper = 1.0 if happened.all() else betaincinv(hits + 1, misses, 1 - tail)
    return Rate(share, float(lower), float(upper))
