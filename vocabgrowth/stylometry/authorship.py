"""Whether the rare words of questioned texts fit an author's canon."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.files import without_folders
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting.diagnostics import cut_off
from vocabgrowth.messages import Message, shared_keys, unique
from vocabgrowth.models.checks import MIN_TOKENS
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry.copies import copies_of
from vocabgrowth.stylometry.hotelling import MIN_UNITS, Calibrator, NullDistribution
from vocabgrowth.stylometry.mixed_canons import several_authors
from vocabgrowth.stylometry.study import Study, Work, duplicates_among
from vocabgrowth.stylometry.thisted_efron import Canon

# The customary level. docs/methods/attribution.md has the measured rates of rejection at it.
SIGNIFICANCE = 0.05
# With fewer works, the F test has so little freedom that it rejects almost nothing.
STURDY_UNITS = 10
# The bins in which Thisted and Efron show the counts 0..99.
BINS = (0, 1, 2, 3, 5, 10, 20, 30, 40, 60, 80)


@dataclass(frozen=True, kw_only=True)
class Questioned:
    """`observed` and `expected` count its types that the canon has 0, 1, … 99 times."""

    name: str
    tokens: int
    types: int
    p_value: float | None
    verdict: str
    calibrated_on: str
    tests: dict[str, dict[str, float]]
    observed: tuple[int, ...]
    expected: tuple[float, ...]
    new_words: tuple[str, ...]
    title: str


@dataclass(frozen=True, eq=False, repr=False)
class Authorship(Result):
    """What `authorship` returns.

    Attributes
    ----------
    texts : tuple
        For each questioned text: `name`, `title`, `p_value`, `verdict`, `calibrated_on`,
        `new_words`, and the `observed` and `expected` numbers of its types that the canon has
        0, 1, … 99 times.
    canon_tokens : int
        The length of the known works.
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    Thisted and Efron (1987). docs/methods/attribution.md describes our calibration.

    Examples
    --------
    >>> from numpy.random import default_rng
    >>> def work(seed):
    ...     return vg.Text(tokens=map(str, default_rng(seed).zipf(1.4, 3000)))
    >>> result = vg.authorship({"Disputed": work(99)}, canon=[work(seed) for seed in range(12)])
    >>> result.texts[0].name, result.texts[0].calibrated_on
    ('Disputed', '12 works')
    """

    canon: str
    canon_tokens: int
    texts: tuple[Questioned, ...]
    provenance: Provenance
    warnings: tuple[Message, ...]

    def summary(self) -> str:
        lines = [
            f"The rare words of {text.title} are {text.verdict} {self.canon} "
            f"(p = {text.p_value:.2g}, calibrated on {text.calibrated_on})."
            if text.p_value is not None
            else f"{text.title} cannot be judged: {self.canon} is too small to calibrate the test."
            for text in self.texts
        ]
        caution = (
            "Genre, subject and date also affect this test, so it cannot settle who wrote a text."
        )
        return "\n".join([*lines, caution, self.provenance.describe()])

    def table(self) -> Sequence[Row]:
        return [
            {
                "name": text.name,
                "tokens": text.tokens,
                "p_value": text.p_value,
                "new_words": text.observed[0],
                "expected_new": text.expected[0],
                "rare_words": sum(text.observed),
                "expected_rare": sum(text.expected),
                "slope": text.tests["slope"]["slope"],
            }
            for text in self.texts
        ]

    def chart(self) -> Chart:
        places = range(len(BINS))
        ends = [*BINS[1:], len(self.texts[0].observed)]
        names = [str(a) if b == a + 1 else f"{a}–{b - 1}" for a, b in zip(BINS, ends, strict=True)]
        observed = [np.add.reduceat(text.observed, BINS) for text in self.texts]
        expected = [np.add.reduceat(text.expected, BINS) for text in self.texts]
        if len(self.texts) == 1:
            y_label = f"Types in {self.texts[0].title}"
            series = [
                Series("Observed", "bars", places, observed[0]),
                Series("Expected", "points", places, expected[0]),
            ]
        else:
            y_label = "Types observed / types expected"
            series = [Series("As expected", "level", [0], [1])]
            for text, seen, due in zip(self.texts, observed, expected, strict=True):
                ratios = [a / b if b else None for a, b in zip(seen, due, strict=True)]
                series.append(Series(text.title, "rival", places, ratios))
        title = f"Rare words against {without_folders(self.canon)}"
        return Chart(
            title,
            "Number of times that the word occurs in the canon",
            y_label,
            series,
            x_names=names,
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "canon": self.canon,
            "canon_tokens": self.canon_tokens,
            "texts": [vars(text) for text in self.texts],
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def judge_authorship(study: Study, canon_name: str) -> Authorship:
    known, questioned = study.texts
    warnings = [
        *study.warnings,
        *duplicates_among(known, study),
        *several_authors(known, canon_name),
    ]
    for text in questioned:
        if len(text.ids) < MIN_TOKENS:
            raise FitError(
                "{name} is too short to test: it has {tokens} tokens. Give a text of at least "
                "{limit}.",
                code="too-short",
                name=text.path,
                tokens=len(text.ids),
                limit=MIN_TOKENS,
            )

    @lru_cache(2)  # the whole canon, and the last that lacked a copy
    def prepared(works: tuple[Work, ...]) -> tuple[Canon, Calibrator]:
        sequences = [work.ids for work in works]
        counts = np.bincount(np.concatenate(sequences), minlength=len(study.words))
        return Canon(counts, canon_name), Calibrator(sequences, counts)

    results = []
    for text, copies in zip(questioned, copies_of(questioned, known), strict=True):
        works = _without_copies(known, text, copies, warnings)
        canon, calibrator = prepared(works)
        null = calibrator.null(len(text.ids))
        warnings += cut_off(canon.spectrum)
        warnings += _doubts(null, canon_name, text, all(work.ordered for work in works))
        results.append(_judge(text, canon, null, study))
    tokens = sum(len(work.ids) for work in known)
    return Authorship(canon_name, tokens, tuple(results), study.provenance, unique(warnings))


def _without_copies(
    canon: list[Work], text: Work, copies: list[Work], warnings: list[Message]
) -> tuple[Work, ...]:
    """A text tested against itself has no new words, so its copy is set aside where it can be."""
    # A work of twice the length or more is mostly other text, which the canon must not lose.
    separable = [
        work for work in copies if len(work.ids) < 2 * len(text.ids) and len(canon) > len(copies)
    ]
    for work in copies:
        outcome = (
            "That copy was left out of the canon for its test."
            if work in separable
            else "Its test means nothing until you take it out of the canon."
        )
        warnings.append(
            Message(
                "{name} is in the canon, as all or part of {work}. {outcome}",
                code="among-known-works",
                name=text.path,
                work=work.path,
                outcome=outcome,
            )
        )
    return tuple(work for work in canon if work not in separable)


def _doubts(null: NullDistribution, canon: str, text: Work, is_ordered: bool) -> list[Message]:
    if null.units < MIN_UNITS:
        return [
            Message(
                "{canon} is too small to calibrate the test of {name}, which gets no p-value. Give "
                "a canon at least {limit} times as long as the questioned text, or choose among "
                "several authors with `vg.attribute`, which needs two works of each.",
                code="no-p-value",
                canon=canon,
                name=text.name,
                limit=MIN_UNITS,
            )
        ]
    if not null.on_works:
        kind = "blocks of its text" if is_ordered else "random samples of its counts"
        return [
            Message(
                "{canon} has too few separate works to calibrate on, so {kind} were used "
                "instead. These resemble each other more than separate works do, so the p-value "
                "may be much too small.",
                code="calibrated-on-blocks",
                canon=canon,
                kind=kind,
            )
        ]
    if null.units < STURDY_UNITS:
        return [
            Message(
                "{canon} is small: with {works} works to calibrate on, the test is weak.",
                code="small-canon",
                canon=canon,
                works=null.units,
            )
        ]
    return []


def _judge(text: Work, canon: Canon, null: NullDistribution, study: Study) -> Questioned:
    found = canon.statistics(text.ids)
    p_value = null.p_value(found.scores())
    verdict = "not judged"
    if p_value is not None:
        verdict = "unusual for" if p_value < SIGNIFICANCE else "consistent with"
    types = text.counts.type_ids
    return Questioned(
        name=text.name,
        tokens=len(text.ids),
        types=len(types),
        p_value=p_value,
        verdict=verdict,
        calibrated_on=f"{null.units} {'works' if null.on_works else 'blocks'}",
        tests=found.textbook(),
        observed=tuple(found.observed.astype(int).tolist()),
        expected=tuple(found.expected.tolist()),
        new_words=tuple(
            sorted(strings.take(study.words, types[canon.counts[types] == 0]).to_pylist())
        ),
        title=text.title,
    )
