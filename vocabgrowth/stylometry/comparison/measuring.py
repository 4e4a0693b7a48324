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
from vocabgrowth.stylometry.comparison import intervals
from vocabgrowth.stylometry.comparison.intervals import WithError
from vocabgrowth.stylometry.comparison.jackknife import MIN_TOKENS, Jackknife, JackknifeEstimate
from vocabgrowth.stylometry.comparison.result import Compared, Comparison, Difference, Vocabulary
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.indices import IndexValues, check_window, richness_indices
from vocabgrowth.stylometry.study import Study, Work, duplicates_among, joined

# Enough for a line that looks smooth.
CURVE_POINTS = 25
# Beyond this, colours repeat and bands hide each other, so only the two ends are picked out.
MAX_COLOURED_CURVES = 7
# Beyond this many texts, only neighbours in the ranking are compared: 60 have 1,770 pairs.
MAX_ALL_PAIRS = 60


@dataclass(frozen=True)
class ComparisonSettings:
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


def compare_groups(study: Study, groups: Sequence[Group], terms: ComparisonSettings) -> Comparison:
    texts = [joined(name, works) for name, works in groups]
    warnings = [*study.warnings, *_warnings(study, groups, texts)]
    shuffle = not all(text.ordered for text in texts)
    calls = ((text.ids, text.lengths, text.exact, shuffle, terms.window) for text in texts)
    jackknives, indices = zip(*in_order(_measured, calls, study.jobs), strict=True)
    usable = {text: k for text, k in zip(texts, jackknives, strict=True) if k}
    shortest = min((len(text.ids) for text in usable), default=min(len(t.ids) for t in texts))
    length = terms.length or shortest
    coverage = terms.coverage or _common_coverage(list(usable.values()))
    terms = replace(terms, length=length, coverage=coverage)
    estimates, at_length = _at_length(usable, length, terms.level)
    at_coverage = _at_coverage(usable, coverage, terms.level) if coverage else {}
    over_works = intervals.are_over_works(estimates)
    compared = tuple(
        _compared(text, len(works), at_length.get(text), at_coverage.get(text), own, terms)
        for text, (_, works), own in zip(texts, groups, indices, strict=True)
    )
    warnings += [
        Message(
            "{name} cannot be compared at equal length: {cause}.",
            code="too-short-to-compare",
            name=text.title,
            cause=text.missing["at_length"],
        )
        for text in compared
        if text.at_length is None
    ]
    return Comparison(
        texts=tuple(replace(text, over_works=over_works) for text in compared),
        length=length,
        coverage=coverage,
        differences=_differences(at_length, estimates, terms.level),
        in_order=(),
        level=terms.level,
        window=terms.window,
        provenance=study.provenance,
        warnings=unique(warnings),
        curves=_curves(usable, list(at_length), length, terms.level),
        career=None,
        by_speaker=study.by_speaker,
        _judged_by_others=tuple(
            text.title
            for text, own in zip(usable, estimates, strict=True)
            if text in at_length and not own.freedom
        ),
    )


def _common_coverage(texts: Sequence[Jackknife]) -> float | None:
    """Texts in which every word recurs are covered whole, which leaves nothing to compare."""
    coverage = min((text.safe_coverage for text in texts), default=0)
    return coverage if 0 < coverage < 1 else None


def _at_length(
    texts: dict[Work, Jackknife], length: float, level: float
) -> tuple[list[JackknifeEstimate], dict[Work, WithError]]:
    """A text that is too short gets no measure, but still shows how works vary."""
    estimates = [k.at_length(min(length, k.whole.tokens)) for k in texts.values()]
    pairs = zip(texts, intervals.measures(estimates, level), strict=True)
    return estimates, {text: measure for text, measure in pairs if len(text.ids) >= length}


def _at_coverage(
    texts: dict[Work, Jackknife], coverage: float, level: float
) -> dict[Work, WithError]:
    estimates = [k.at_coverage(min(coverage, k.safe_coverage)) for k in texts.values()]
    pairs = zip(texts, intervals.measures(estimates, level), strict=True)
    return {text: measure for text, measure in pairs if texts[text].safe_coverage >= coverage}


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


def _vocabulary(measure: WithError, level: float) -> Vocabulary:
    lower, upper = measure.interval(level)
    return Vocabulary(measure.value, max(lower, min(measure.value, 1.0)), upper)


def _compared(
    text: Work,
    works: int,
    at_length: WithError | None,
    at_coverage: WithError | None,
    values: IndexValues,
    terms: ComparisonSettings,
) -> Compared:
    spectrum, length, (indices, missing) = text.spectrum(), terms.length or 0, values
    if at_length is None:
        missing["at_length"] = f"it is shorter than {max(length, MIN_TOKENS):,} tokens"
    if at_coverage is None:
        is_covered = terms.coverage is None and not spectrum[1]
        missing["at_coverage"] = (
            "every word in it recurs" if is_covered else "it is too short to reach that coverage"
        )
    return Compared(
        name=text.name,
        tokens=spectrum.tokens,
        types=spectrum.types,
        works=works,
        at_length=at_length and _vocabulary(at_length, terms.level),
        at_coverage=at_coverage and _vocabulary(at_coverage, terms.level),
        rarefied=at_length and interpolation.expected_types(spectrum, length),
        indices=indices,
        missing=missing,
        title=text.title,
    )


def _differences(
    measures: dict[Work, WithError], estimates: list[JackknifeEstimate], level: float
) -> tuple[Difference, ...]:
    """The richer text comes first in each pair, and the two richest are the first pair."""
    ranked = sorted(measures, key=lambda text: -measures[text].value)
    pairs = combinations(ranked, 2) if len(ranked) <= MAX_ALL_PAIRS else pairwise(ranked)
    # Any two could have been neighbours, so all pairs are allowed for even where few are shown.
    each = intervals.level_of_each_pair(level, len(ranked))
    found = ((a, b, intervals.difference(measures[a], measures[b], estimates)) for a, b in pairs)
    return tuple(Difference(a.name, b.name, d.value, *d.interval(each)) for a, b, d in found)


def _curves(texts: dict[Work, Jackknife], shown: list[Work], length: int, level: float) -> Chart:
    """All end at the common length, where their order is that of the ranking."""
    ranked = sorted(shown, key=lambda text: -texts[text].whole.types(length))
    lengths = np.maximum(length * np.linspace(0, 1, CURVE_POINTS) ** 2, 1)
    banded = ranked if len(ranked) <= MAX_COLOURED_CURVES else [ranked[0], ranked[-1]]
    # Single works borrow nothing from each other, so most need not be measured again.
    needed = (
        texts if any(len(text.lengths) > 1 for text in texts) else {t: texts[t] for t in banded}
    )
    along = [_at_length(needed, n, level)[1] for n in lengths]
    curves = []
    for text in ranked:
        if text in banded:
            sizes = np.array([_vocabulary(measures[text], level) for measures in along])
            curves.append(Series(text.title, "named", lengths, *sizes.T))
        else:
            types = list(map(texts[text].whole.types, lengths))
            curves.append(Series(text.title, "faint", lengths, types))
    curves.append(Series(f"The common length, {length:,} tokens", "vertical", [length], [0]))
    title = f"Mean vocabulary of a stretch of text, with {level * 100:g}% bands"
    if len(ranked) > MAX_COLOURED_CURVES:
        title += f" for the richest and poorest of {len(ranked):,}"
    return Chart(title, TOKENS_AXIS, TYPES_AXIS, curves)
