"""From groups of works to their Comparison."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.counting.workers import in_order
from vocabgrowth.display.charts import TOKENS_AXIS, TYPES_AXIS, Chart, Series
from vocabgrowth.errors import InputError, check_level
from vocabgrowth.forecasting.diagnostics import cut_off
from vocabgrowth.messages import Message, unique
from vocabgrowth.models import interpolation
from vocabgrowth.profiles.profile import Segment
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.settings import DEFAULT_SEED, DEFAULT_WINDOW
from vocabgrowth.stylometry.chronology.career import Career, Point, follow
from vocabgrowth.stylometry.chronology.years import Year, in_order_of_years
from vocabgrowth.stylometry.comparison import Compared, Comparison, Difference, Vocabulary
from vocabgrowth.stylometry.equal_size import MIN_TOKENS, Jackknife, Measure
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.indices import IndexValues, check_window, richness_indices
from vocabgrowth.stylometry.metadata import Metadata
from vocabgrowth.stylometry.study import Study, Work, duplicates_among, joined
from vocabgrowth.stylometry.succession import arrivals

# Enough for a line that looks smooth.
CURVE_POINTS = 25
# Beyond this, colours repeat and bands hide each other, so only the two ends are picked out.
MAX_COLOURED_CURVES = 7
# Beyond this many texts, only neighbours in the ranking are compared: 60 have 1,770 pairs.
MAX_ALL_PAIRS = 60


@dataclass(frozen=True)
class Terms:
    """What texts are compared at. A length or coverage of None is the most that all reach."""

    length: int | None = None
    coverage: float | None = None
    window: int = DEFAULT_WINDOW
    level: float = 0.95
    seed: int = DEFAULT_SEED

    def __post_init__(self) -> None:
        check_level(self.level)
        check_window(self.window)
        length, coverage = self.length, self.coverage
        if (length is not None and length < 1) or (coverage is not None and not 0 < coverage < 1):
            raise InputError(
                "`length=` must be 1 token or more, and `coverage=` between 0 and 1.",
                code="bad-option",
            )


def compare_in_order(
    study: Study, groups: Sequence[Group], terms: Terms, metadata: Metadata | None
) -> Comparison:
    if len(groups) < 2:
        raise InputError(
            "{name} is a single work. To follow works in order, give more.",
            code="cannot-group",
            name=groups[0][0],
        )
    groups, years, doubts = in_order_of_years(groups, metadata)
    found = compare_groups(study, groups, terms)
    texts = found.texts
    if years:
        texts = tuple(replace(t, year=each.year) for t, each in zip(texts, years, strict=True))
    return replace(
        found,
        texts=texts,
        in_order=arrivals([joined(*group) for group in groups], terms.level, terms.seed),
        career=_career(texts, years, found.length, terms),
        warnings=(*doubts, *found.warnings),
    )


def _career(
    texts: Sequence[Compared], years: list[Year] | None, length: int, terms: Terms
) -> Career:
    points = [
        Point(text.name, number if text.year is None else text.year, *text.at_length)
        for number, text in enumerate(texts, 1)
        if text.at_length
    ]
    return follow(points, years, length, terms.level, terms.seed)


def compare_groups(study: Study, groups: Sequence[Group], terms: Terms) -> Comparison:
    texts = [joined(name, works) for name, works in groups]
    warnings = [*study.warnings, *_warnings(study, groups, texts)]
    shuffle = not all(text.ordered for text in texts)
    calls = ((text.ids, text.lengths, text.exact, shuffle, terms.window) for text in texts)
    jackknives, indices = zip(*in_order(_measured, calls, study.jobs), strict=True)
    usable = [jackknife for jackknife in jackknives if jackknife]
    shortest = min((k.whole.tokens for k in usable), default=min(len(t.ids) for t in texts))
    length = terms.length or shortest
    coverage = terms.coverage or min((k.safe_coverage for k in usable), default=0) or None
    compared = tuple(
        _compared(
            text, len(works), jackknife, own, replace(terms, length=length, coverage=coverage)
        )
        for text, (_, works), jackknife, own in zip(texts, groups, jackknives, indices, strict=True)
    )
    warnings += [
        Message(
            "{name} has no vocabulary at equal length: {cause}.",
            code="too-short-to-compare",
            name=text.name,
            cause=text.missing["at_length"],
        )
        for text in compared
        if text.at_length is None
    ]
    pairs = zip(texts, jackknives, strict=True)
    long_enough = [(text.name, k) for text, k in pairs if k and k.whole.tokens >= length]
    return Comparison(
        compared,
        length,
        coverage,
        _differences([(name, k.at_length(length)) for name, k in long_enough], terms.level),
        (),
        terms.level,
        terms.window,
        study.provenance,
        unique(warnings),
        _curves(long_enough, length, terms.level),
        None,
    )


def _warnings(study: Study, groups: Sequence[Group], texts: list[Work]) -> list[Message]:
    warnings = duplicates_among([work for _, members in groups for work in members], study)
    warnings += [warning for text in texts for warning in cut_off(text.spectrum())]
    if bare := next((text for text in texts if not text.ordered), None):
        warnings.append(
            Message(
                "{name} has no word order, so all texts were compared as tokens in random order, "
                "and the intervals cannot allow for bursts of words.",
                code="no-word-order",
                name=bare.name,
            )
        )
    return warnings


def _measured(
    ids: Ints, lengths: tuple[int, ...], is_exact: bool, shuffle: bool, window: int
) -> tuple[Jackknife | None, IndexValues]:
    """All that takes a pass over a text's tokens, and so is worth a worker."""
    spectrum = Spectrum.from_counts(Segment.counted(ids).counts)
    indices = richness_indices(spectrum, ids if is_exact else None, window)
    if shuffle:
        # Within each work, so that the works can still be the units.
        random, works = np.random.default_rng(0), np.split(ids, np.cumsum(lengths)[:-1])
        ids = np.concatenate([random.permutation(work) for work in works])
    return Jackknife(ids, lengths) if len(ids) >= MIN_TOKENS else None, indices


def _vocabulary(measure: Measure, level: float) -> Vocabulary:
    lower, upper = measure.interval(level)
    return Vocabulary(measure.value, max(lower, min(measure.value, 1.0)), upper)


def _compared(
    text: Work, works: int, jackknife: Jackknife | None, values: IndexValues, terms: Terms
) -> Compared:
    spectrum, length, coverage = text.spectrum(), terms.length or 0, terms.coverage
    indices, missing = values
    at_length = at_coverage = rarefied = None
    if jackknife and len(text.ids) >= length:
        at_length = _vocabulary(jackknife.at_length(length), terms.level)
        rarefied = interpolation.expected_types(spectrum, length)
    else:
        missing["at_length"] = f"it is shorter than {max(length, MIN_TOKENS):,} tokens"
    if jackknife and coverage and coverage <= jackknife.safe_coverage:
        at_coverage = _vocabulary(jackknife.at_coverage(coverage), terms.level)
    else:
        missing["at_coverage"] = "it is too short to reach that coverage"
    sizes, over_works = (
        (spectrum.tokens, spectrum.types, works),
        bool(jackknife and jackknife.over_works),
    )
    return Compared(
        text.name, *sizes, at_length, at_coverage, rarefied, indices, missing, over_works
    )


def _differences(measures: list[tuple[str, Measure]], level: float) -> tuple[Difference, ...]:
    """The richer text comes first in each pair, and the two richest are the first pair."""
    ranked = sorted(measures, key=lambda pair: -pair[1].value)
    pairs = combinations(ranked, 2) if len(ranked) <= MAX_ALL_PAIRS else pairwise(ranked)
    return tuple(Difference(a, b, *ours.minus(theirs, level)) for (a, ours), (b, theirs) in pairs)


def _curves(jackknives: list[tuple[str, Jackknife]], length: int, level: float) -> Chart:
    """All end at the common length, where their order is that of the ranking."""
    ranked = sorted(jackknives, key=lambda pair: -pair[1].whole.types(length))
    lengths = np.maximum(length * np.linspace(0, 1, CURVE_POINTS) ** 2, 1)
    curves = []
    for rank, (name, jackknife) in enumerate(ranked):
        if len(ranked) > MAX_COLOURED_CURVES and 0 < rank < len(ranked) - 1:
            curves.append(Series(name, "faint", lengths, list(map(jackknife.whole.types, lengths))))
            continue
        sizes = np.array([_vocabulary(jackknife.at_length(n), level) for n in lengths])
        curves.append(Series(name, "named", lengths, *sizes.T))
    curves.append(Series(f"The common length, {length:,} tokens", "vertical", [length], [0]))
    title = f"Mean vocabulary of a stretch of text, with {level * 100:g}% bands"
    if len(ranked) > MAX_COLOURED_CURVES:
        title += f" for the richest and poorest of {len(ranked):,}"
    return Chart(title, TOKENS_AXIS, TYPES_AXIS, curves)
