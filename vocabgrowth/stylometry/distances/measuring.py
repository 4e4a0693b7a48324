"""From the works of a study to their Distances."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.errors import FitError, InputError, choose
from vocabgrowth.fields import AUTHOR
from vocabgrowth.forecasting.diagnostics import cut_off
from vocabgrowth.messages import Message, unique
from vocabgrowth.metadata import people
from vocabgrowth.metadata.description import field_named, find_field
from vocabgrowth.metadata.folders import named_apart
from vocabgrowth.profiles import strings
from vocabgrowth.stylometry import delta, groups
from vocabgrowth.stylometry.distances import clustering
from vocabgrowth.stylometry.distances.result import Distances
from vocabgrowth.stylometry.grouping import FOLDER
from vocabgrowth.stylometry.study import Study, Work, check_one_numbering, duplicates_among

# Between two works, every z-score is the same but for its sign.
MIN_WORKS = 3
# The matrix of more would take minutes, and no tree of them could be read.
MAX_WORKS = 2_000
# Eder (2015) found attribution by Delta unsteady even at somewhat greater lengths.
MIN_STEADY_TOKENS = 2_000
# The tree is made again with these multiples of the number of words: 100 to 1,000 for 500.
OTHER_SIZES = np.arange(1, 11) / 5


def measure_distances(study: Study, measure: str, words: int, by: str | None) -> Distances:
    works, (_, distance) = study.works, choose(delta.MEASURES, measure, "measure")
    _check(works, words)
    spellings = None if works[0].numbering else study.words
    chosen = delta.commonest(
        [work.ids for work in works], spellings, round(words * OTHER_SIZES[-1])
    )
    rates, used = delta.rates([work.ids for work in works], chosen), min(words, len(chosen))

    def matrix_of(count: int) -> Floats:
        scores = delta.z_scores(rates[:, :count], rates[:, :count])
        matrix = np.triu(distance(scores, scores), 1)
        return matrix + matrix.T

    sizes = np.unique(np.clip(used * OTHER_SIZES, 2, len(chosen)).round().astype(int)).tolist()
    found = Counter(frozenset(b.works) for n in sizes for b in clustering.tree(matrix_of(n)))
    support, matrix = {works: count / len(sizes) for works, count in found.items()}, matrix_of(used)
    field, values = _values(works, by)
    branches = [b._replace(support=support[frozenset(b.works)]) for b in clustering.tree(matrix)]
    listed = (
        None if spellings is None else tuple(strings.take(spellings, chosen[:used]).to_pylist())
    )
    return Distances(
        names=tuple(work.name for work in works),
        titles=tuple(work.title for work in works),
        matrix=matrix,
        measure=measure,
        words=used,
        word_list=listed,
        by=field,
        groups=tuple(value or None for value in values),
        branches=tuple(branches),
        words_tried=tuple(sizes),
        provenance=study.provenance,
        warnings=unique([*study.warnings, *duplicates_among(works, study), *_doubts(works)]),
    )


def _check(works: Sequence[Work], words: int) -> None:
    if words < 2:
        raise InputError(
            "`words=` must be 2 or more, not {words}. It is usually between 100 and 2,000.",
            code="bad-option",
            words=words,
        )
    if len(works) < MIN_WORKS:
        raise FitError(
            "Delta needs at least {limit} works, and was given {works}. Give more, or, if a file "
            "holds several, use `split=True`.",
            code="too-short",
            limit=MIN_WORKS,
            works=len(works),
        )
    if len(works) > MAX_WORKS:
        raise InputError(
            "There are {works:,} works, and the limit for their distances is {limit:,}. Choose "
            "some with `where=`.",
            code="too-large",
            works=len(works),
            limit=MAX_WORKS,
        )
    check_one_numbering(works)


def _values(works: Sequence[Work], by: str | None) -> tuple[str | None, list[str]]:
    """The field that colours the works, and their values. One that is not known is empty."""
    about, folders = [work.about for work in works], named_apart(groups.folders_of(works))
    if by == FOLDER and not find_field(by, about):
        return FOLDER, folders
    if by:
        field = field_named(by, about)
        values = [value.text if (value := each.get(field)) else "" for each in about]
        return field, values if field == AUTHOR else people.spelt_alike(values, key=str.casefold)
    usual = {field: [each.text(field) for each in about] for field in (AUTHOR, "group")}
    for field, values in (usual | {FOLDER: folders}).items():
        if 1 < len(set(values)) < len(works):
            return field, values
    return None, [""] * len(works)


def _doubts(works: Sequence[Work]) -> list[Message]:
    doubts = [warning for work in works if not work.ordered for warning in cut_off(work.spectrum())]
    if short := [work for work in works if len(work.ids) < MIN_STEADY_TOKENS]:
        shortest = min(short, key=lambda work: len(work.ids))
        doubts.append(
            Message(
                "Delta is unreliable under {limit:,} tokens, and {works:,} of the works {are} "
                "that short. The shortest is {name}, with {tokens:,}.",
                code="short-works",
                limit=MIN_STEADY_TOKENS,
                works=len(short),
                are="are" if len(short) > 1 else "is",
                name=shortest.title,
                tokens=len(shortest.ids),
            )
        )
    return doubts
