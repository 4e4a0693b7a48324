"""Whose vocabulary is richer, at equal size."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Any, NamedTuple

import numpy as np

from vocabgrowth.display.charts import TOKENS_AXIS, TYPES_AXIS, Chart, Series
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import InputError, check_level
from vocabgrowth.forecasting.diagnostics import cut_off
from vocabgrowth.models import interpolation
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry.equal_size import MIN_TOKENS, Jackknife, Measure
from vocabgrowth.stylometry.indices import richness_indices
from vocabgrowth.stylometry.study import Study, Work, duplicates_among, joined
from vocabgrowth.stylometry.succession import Arrival, arrivals, arrivals_chart

# Enough for a line that looks smooth.
CURVE_POINTS = 60
# Beyond this, colours repeat and the lines to the names cross.
MAX_FULL_CURVES = 8
# Beyond this many texts, only neighbours in the ranking are compared: 60 have 1,770 pairs.
MAX_ALL_PAIRS = 60


class Vocabulary(NamedTuple):
    types: float
    lower: float
    upper: float


class Difference(NamedTuple):
    """The first's types minus the second's, at equal length."""

    first: str
    second: str
    difference: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Compared:
    """One text or author. `missing` gives the reason for each figure that is None."""

    name: str
    tokens: int
    types: int
    works: int
    at_length: Vocabulary | None
    at_coverage: Vocabulary | None
    rarefied: float | None
    indices: dict[str, float | None]
    missing: dict[str, str]


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Result):
    """What `compare` returns.

    Attributes
    ----------
    texts : tuple
        For each text or group: `name`, `tokens`, `types`, `works`, `at_length`, `at_coverage`,
        `rarefied`, `indices`, and in `missing` the reason for any that is None.
    length, coverage : int, float
        The common length and coverage.
    differences : tuple
        For pairs of texts: `first`, `second`, `difference`, `lower` and `upper`, at equal length.
    in_order : tuple
        If asked for, the `new_types` of each work, and those `expected` from the earlier ones.
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    docs/stylometry.md defines each figure.

    Examples
    --------
    >>> (lead,) = vg.compare(["moliere", "shakespeare"], length=15_000).differences
    >>> lead.first, lead.lower > 0
    ('shakespeare', True)
    """

    texts: tuple[Compared, ...]
    length: int
    coverage: float | None
    differences: tuple[Difference, ...]
    in_order: tuple[Arrival, ...]
    level: float
    provenance: Provenance
    warnings: tuple[str, ...]
    _curves: tuple[Series, ...]

    def summary(self) -> str:
        return f"{self.answer()}\n{self.provenance.describe()}"

    def answer(self) -> str:
        if self.in_order:
            known = [(a.lower, a.new_types, a.upper) for a in self.in_order if a.upper is not None]
            inside = sum((low or 0) <= new <= high for low, new, high in known)
            return (
                f"{inside} of {len(known)} works brought a number of new words within the "
                f"{self.level * 100:g}% interval forecast from the works before them."
            )
        sizes = {text.name: text.at_length.types for text in self.texts if text.at_length}
        if not sizes:
            return "The texts are too short to compare at equal length."
        richest, poorest = max(sizes, key=sizes.__getitem__), min(sizes, key=sizes.__getitem__)
        opening = (
            f"In a stretch of {self.length:,} tokens, {richest} uses "
            f"{sizes[richest]:,.0f} distinct words"
        )
        if not self.differences:
            return f"{opening}."
        lead = self.differences[0]
        verdict = "is clear" if lead.lower > 0 else "could be chance"
        last = f" The fewest are in {poorest}: {sizes[poorest]:,.0f}." if len(sizes) > 2 else ""
        return (
            f"{opening}, the most. Its lead of {lead.difference:,.0f} over {lead.second} {verdict} "
            f"({self.level * 100:g}% interval: {lead.lower:,.0f} to {lead.upper:,.0f}).{last}"
        )

    def table(self) -> Sequence[Row]:
        rows = []
        for index, text in enumerate(self.texts):
            row: dict[str, Any] = {"name": text.name, "tokens": text.tokens, "types": text.types}
            for key, size in (("at_length", text.at_length), ("at_coverage", text.at_coverage)):
                row |= zip((key, f"{key}_lower", f"{key}_upper"), size or [None] * 3, strict=True)
            row |= {"rarefied": text.rarefied, **text.indices}
            rows.append(row | (self.in_order[index]._asdict() if self.in_order else {}))
        return rows

    def short_table(self) -> Sequence[Row]:
        if self.in_order:
            return [arrival._asdict() for arrival in self.in_order]

        def shown(size: Vocabulary | None) -> str | None:
            return f"{size.types:,.0f} ({size.lower:,.0f}–{size.upper:,.0f})" if size else None

        coverage = f"at {self.coverage:.1%} coverage" if self.coverage else "at equal coverage"
        return [
            {
                "name": text.name,
                "tokens": text.tokens,
                "types": text.types,
                f"types in {self.length:,} tokens": shown(text.at_length),
                coverage: shown(text.at_coverage),
                **{key: text.indices[key] for key in ("mtld", "yule_k")},
            }
            for text in self.texts
        ]

    def chart(self) -> Chart:
        if self.in_order:
            return arrivals_chart(self.in_order, self.level)
        return Chart("Mean vocabulary of a stretch of text", TOKENS_AXIS, TYPES_AXIS, self._curves)

    def to_dict(self) -> dict[str, Any]:
        def plain(text: Compared) -> dict[str, Any]:
            return {
                k: v._asdict() if isinstance(v, Vocabulary) else v for k, v in vars(text).items()
            }

        return {
            "texts": [plain(text) for text in self.texts],
            "length": self.length,
            "coverage": self.coverage,
            "level": self.level,
            "differences": [difference._asdict() for difference in self.differences],
            "in_order": [arrival._asdict() for arrival in self.in_order],
            "counted": self.provenance.to_dict(),
            "warnings": list(self.warnings),
        }


def compare_groups(
    study: Study,
    groups: Sequence[tuple[str, list[Work]]],
    *,
    length: int | None,
    coverage: float | None,
    in_order: bool,
    level: float,
    seed: int,
) -> Comparison:
    check_level(level)
    if (length is not None and length < 1) or (coverage is not None and not 0 < coverage < 1):
        raise InputError("`length=` must be 1 token or more, and `coverage=` between 0 and 1.")
    texts = [joined(name, works) for name, works in groups]
    if in_order and len(texts) < 2:
        raise InputError(f"{texts[0].name} is a single work. To follow works in order, give more.")
    warnings = [*study.warnings, *_warnings(study, groups, texts)]
    jackknives = [_jackknife(text, shuffle=not all(t.ordered for t in texts)) for text in texts]
    usable = [jackknife for jackknife in jackknives if jackknife]
    length = length or min((k.whole.tokens for k in usable), default=min(len(t.ids) for t in texts))
    coverage = coverage or min((k.safe_coverage for k in usable), default=0) or None
    measures = [k.at_length(length) if k and k.whole.tokens >= length else None for k in jackknives]
    compared = tuple(
        _compared(text, len(works), jackknife, measure, length, coverage, level)
        for text, (_, works), jackknife, measure in zip(
            texts, groups, jackknives, measures, strict=True
        )
    )
    warnings += [
        f"{text.name} has no vocabulary at equal length: {text.missing['at_length']}."
        for text in compared
        if text.at_length is None
    ]
    return Comparison(
        compared,
        length,
        coverage,
        _differences([(t.name, m) for t, m in zip(texts, measures, strict=True) if m], level),
        arrivals(texts, level, seed) if in_order else (),
        level,
        study.provenance,
        tuple(dict.fromkeys(warnings)),
        _curves([(t.name, k) for t, k in zip(texts, jackknives, strict=True) if k], length),
    )


def _warnings(
    study: Study, groups: Sequence[tuple[str, list[Work]]], texts: list[Work]
) -> list[str]:
    warnings = duplicates_among([work for _, members in groups for work in members], study)
    warnings += [warning for text in texts for warning in cut_off(text.spectrum())]
    if bare := next((text for text in texts if not text.ordered), None):
        warnings.append(
            f"{bare.name} has no word order, so all texts were compared as tokens in random "
            "order, and the intervals cannot allow for bursts of words."
        )
    return warnings


def _jackknife(text: Work, *, shuffle: bool) -> Jackknife | None:
    ids = np.random.default_rng(0).permutation(text.ids) if shuffle else text.ids
    return Jackknife(ids) if len(ids) >= MIN_TOKENS else None


def _compared(
    text: Work,
    works: int,
    jackknife: Jackknife | None,
    measure: Measure | None,
    length: int,
    coverage: float | None,
    level: float,
) -> Compared:
    def vocabulary(measure: Measure) -> Vocabulary:
        lower, upper = measure.interval(level)
        return Vocabulary(measure.value, max(lower, 1.0), upper)

    spectrum = text.spectrum()
    indices, missing = richness_indices(spectrum, text.ids if text.exact else None)
    at_length = at_coverage = rarefied = None
    if measure:
        at_length, rarefied = vocabulary(measure), interpolation.expected_types(spectrum, length)
    else:
        missing["at_length"] = f"it is shorter than {max(length, MIN_TOKENS):,} tokens"
    if jackknife and coverage and coverage <= jackknife.safe_coverage:
        at_coverage = vocabulary(jackknife.at_coverage(coverage))
    else:
        missing["at_coverage"] = "it is too short to reach that coverage"
    sizes = (spectrum.tokens, spectrum.types, works)
    return Compared(text.name, *sizes, at_length, at_coverage, rarefied, indices, missing)


def _differences(measures: list[tuple[str, Measure]], level: float) -> tuple[Difference, ...]:
    """The richer text comes first in each pair, and the two richest are the first pair."""
    ranked = sorted(measures, key=lambda pair: -pair[1].value)
    pairs = combinations(ranked, 2) if len(ranked) <= MAX_ALL_PAIRS else pairwise(ranked)
    return tuple(Difference(a, b, *ours.minus(theirs, level)) for (a, ours), (b, theirs) in pairs)


def _curves(jackknives: list[tuple[str, Jackknife]], length: int) -> tuple[Series, ...]:
    # One very long text would squeeze all the others into a corner.
    limit = 3 * np.median([jackknife.whole.tokens for _, jackknife in jackknives] or [0])
    if len(jackknives) > MAX_FULL_CURVES:
        # Curves that all end at the common length fan out to their names without crossing.
        limit = np.float64(length)
    curves = []
    for name, jackknife in jackknives:
        lengths = min(jackknife.whole.tokens, limit) * np.linspace(0, 1, CURVE_POINTS) ** 2
        curves.append(Series(name, "named", lengths, [jackknife.whole.types(n) for n in lengths]))
    return tuple(curves)
