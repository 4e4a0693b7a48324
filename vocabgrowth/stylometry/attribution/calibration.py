"""How large a lead it takes to name an author, from trials on the candidates' own works."""

from collections.abc import Sequence
from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints
from vocabgrowth.stylometry.attribution.blocks import Blocks, block_count, blocks_of
from vocabgrowth.stylometry.attribution.model import Model, fit

# Each costs a fit. With more, the rest would hardly be any more like the whole.
WORK_FOLDS, AUTHOR_FOLDS = 4, 6
# Overlapping passages say little more, and a long work must not outweigh the others.
PASSAGES_PER_WORK = 30
# The shares of trials that may go wrong: a stranger is named, the wrong candidate is named, and a
# candidate's own passage is put down to none of them.
STRANGERS_NAMED, WRONGLY_NAMED, WRONGLY_DISOWNED = 0.1, 0.02, 0.05
# Two candidates leave none to play the stranger, so a lead must be this share of their usual one.
SHARE_OF_USUAL_LEAD = 0.8


def leads(scores: Floats) -> Floats:
    """For each row, how far the highest score stands above the crowd of the others.

    With two or three it is the lead over the second. With more it is the lead over their mean,
    less two standard deviations, which one close rival sways less.
    """
    ranked = np.sort(scores, axis=1)
    rest = ranked[:, :-1]
    crowd = rest.mean(axis=1) + min(2, rest.shape[1] - 1) * rest.std(axis=1)
    return np.asarray(ranked[:, -1] - crowd)


class Standard(NamedTuple):
    """For passages of one length. The shares are None where there was nothing to count."""

    needed: float  # the lead that names an author
    least: float  # a lower one is unlike any candidate's own
    passages: int
    first: float
    named: float
    right: float | None
    strangers_named: float | None


class _Trial(NamedTuple):
    """A work, and a model that has not seen it. `author` is None if it has not seen the author."""

    ids: Ints
    author: int | None
    model: Model


class Calibration:
    def __init__(
        self,
        works: Sequence[Sequence[Ints]],
        blocks: Sequence[Sequence[Blocks]],
        block_size: int,
        threads: Executor,
    ) -> None:
        self._block_size, self._words = block_size, blocks[0][0].shape[1]
        self._trials = [
            *_without_works(works, blocks, threads),
            *_without_authors(works, blocks, threads),
        ]
        self._scores: dict[int, list[Floats]] = {}
        self._standards: dict[tuple[int, int], Standard] = {}

    def standard(self, tokens: int) -> Standard:
        count = block_count(tokens, self._block_size)
        # A text of one block may be much shorter than it. Steps of a fifth keep the trials few.
        size = round(1.2 ** round(np.log(tokens) / np.log(1.2))) if count == 1 else self._block_size
        if (size, count) not in self._standards:
            self._standards[size, count] = self._measure(size, count)
        return self._standards[size, count]

    def _measure(self, size: int, count: int) -> Standard:
        if size not in self._scores:
            self._scores[size] = [
                trial.model.scores(blocks_of(trial.ids, size, self._words))
                for trial in self._trials
            ]
        own, is_first, strangers = [], [], []
        for trial, scores in zip(self._trials, self._scores[size], strict=True):
            passages = running_means(scores, count, PASSAGES_PER_WORK)
            if trial.author is None:
                strangers.append(leads(passages))
            else:
                own.append(leads(passages))
                is_first.append(passages.argmax(axis=1) == trial.author)
        foreign = np.concatenate(strangers) if strangers else None
        return _standard(np.concatenate(own), np.concatenate(is_first), foreign)


def running_means(scores: Floats, count: int, most: int) -> Floats:
    """Of `count` consecutive rows, at no more than `most` evenly spaced places."""
    count = min(count, len(scores))
    sums = np.cumsum(np.vstack([np.zeros_like(scores[:1]), scores]), axis=0)
    starts = window_starts(len(scores), count, most)
    return np.asarray((sums[starts + count] - sums[starts]) / count)


def window_starts(rows: int, count: int, most: int) -> Ints:
    return np.unique(np.linspace(0, rows - count, most).round().astype(np.int64))


def _standard(own: Floats, is_first: Bools, strangers: Floats | None) -> Standard:
    against_rivals = np.quantile(np.where(is_first, 0, own), 1 - WRONGLY_NAMED, method="higher")
    if strangers is None:
        # The lead is negative where the wrong one of the two came first.
        against_strangers = SHARE_OF_USUAL_LEAD * np.median(np.where(is_first, own, -own))
    else:
        against_strangers = np.quantile(strangers, 1 - STRANGERS_NAMED, method="higher")
    needed = float(max(against_rivals, against_strangers, 1e-6))
    least = -np.inf
    if strangers is not None and is_first.any():
        least = min(float(np.quantile(own[is_first], WRONGLY_DISOWNED)), needed)
    is_named = own > needed
    return Standard(
        needed,
        least,
        len(own),
        float(is_first.mean()),
        float(is_named.mean()),
        float(is_first[is_named].mean()) if is_named.any() else None,
        None if strangers is None else float(np.mean(strangers > needed)),
    )


def _without_works(
    works: Sequence[Sequence[Ints]], blocks: Sequence[Sequence[Blocks]], threads: Executor
) -> list[_Trial]:
    """Works are hidden from every author at once, so that none is at a disadvantage."""
    folds, trials = min(WORK_FOLDS, max(map(len, works))), []
    known = (
        [[b for i, b in enumerate(own) if i % folds != fold] for own in blocks]
        for fold in range(folds)
    )
    for fold, model in enumerate(threads.map(fit, known)):
        trials += [_Trial(ids, a, model) for a, own in enumerate(works) for ids in own[fold::folds]]
    return trials


def _without_authors(
    works: Sequence[Sequence[Ints]], blocks: Sequence[Sequence[Blocks]], threads: Executor
) -> list[_Trial]:
    folds, trials = min(AUTHOR_FOLDS, len(works)) if len(works) > 2 else 0, []
    known = (
        [own for author, own in enumerate(blocks) if author % folds != fold]
        for fold in range(folds)
    )
    for fold, model in enumerate(threads.map(fit, known)):
        trials += [_Trial(ids, None, model) for own in works[fold::folds] for ids in own]
    return trials
