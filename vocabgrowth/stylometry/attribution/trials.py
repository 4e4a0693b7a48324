"""Trying the method on the candidates' own works, with each work and each author hidden in turn."""

from collections.abc import Sequence
from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints
from vocabgrowth.stylometry.attribution.blocks import Blocks, block_count, blocks_of
from vocabgrowth.stylometry.attribution.model import WordWeights, fit

# Each costs a fit. With more, the rest would hardly be any more like the whole.
WORK_FOLDS, AUTHOR_FOLDS = 4, 6
# More passages of one work would say little more about it.
PASSAGES_PER_WORK = 30
# A work under this share of the text's length is said to be shorter.
NEARLY_AS_LONG = 0.75


def leads(scores: Floats) -> Floats:
    """For each row, how far the highest score stands above the others.

    With two or three it is the lead over the second. With more it is the lead over their mean,
    less two standard deviations. One close rival has less effect on that.
    """
    ranked = np.sort(scores, axis=1)
    rest = ranked[:, :-1]
    rival_score = rest.mean(axis=1) + min(2, rest.shape[1] - 1) * rest.std(axis=1)
    return np.asarray(ranked[:, -1] - rival_score)


class Passages(NamedTuple):
    """A value for each passage that was tried. No two of them overlap within one kind of trial.

    The `weight`s add up to 1 for every author, and are shared equally among the author's works.
    """

    author: Ints
    work: Ints
    is_stranger: Bools  # its author was no candidate
    first: Ints  # the first candidate, unless it is a stranger's
    likeness: Floats  # to the first candidate
    lead: Floats
    weight: Floats

    def where(self, chosen: Bools) -> "Passages":
        return Passages._make(column[chosen] for column in self)

    @property
    def own(self) -> "Passages":
        return self.where(~self.is_stranger)

    @property
    def strangers(self) -> "Passages":
        return self.where(self.is_stranger)


class _Trial(NamedTuple):
    """A text, and a model that has not seen it. Works are numbered through all the authors."""

    ids: Ints
    author: int
    work: int
    is_stranger: bool
    model: WordWeights


class Trials:
    def __init__(
        self,
        works: Sequence[Sequence[Ints]],
        blocks: Sequence[Sequence[Blocks]],
        block_size: int,
        threads: Executor,
    ) -> None:
        self._works, self._blocks, self._block_size = works, blocks, block_size
        self._words = blocks[0][0].shape[1]
        self._counts = np.array([len(own) for own in works])
        self._firsts = (self._counts.cumsum() - self._counts).tolist()
        work_folds = min(WORK_FOLDS, max(2, self._counts.max()))
        author_folds = min(AUTHOR_FOLDS, len(works)) if len(works) > 2 else 0
        folds = [
            *(threads.submit(self._hide_works, f, work_folds) for f in range(work_folds)),
            *(threads.submit(self._hide_authors, f, author_folds) for f in range(author_folds)),
        ]
        self._trials = [trial for fold in folds for trial in fold.result()]
        self._scores: dict[int, list[Floats]] = {}

    def _hide_works(self, fold: int, folds: int) -> list[_Trial]:
        known, hidden = [], []
        for author, (own, first) in enumerate(zip(self._works, self._firsts, strict=True)):
            if len(own) > 1 or fold > 1:
                known.append([b for i, b in enumerate(self._blocks[author]) if i % folds != fold])
                hidden += [(own[i], author, first + i) for i in range(fold, len(own), folds)]
            else:  # Each half of an only work is tried against the other.
                halves = np.array_split(own[0], 2)
                known.append([blocks_of(halves[1 - fold], self._block_size, self._words)])
                hidden.append((halves[fold], author, first))
        model = fit(known)
        return [_Trial(ids, author, work, False, model) for ids, author, work in hidden]

    def _hide_authors(self, fold: int, folds: int) -> list[_Trial]:
        model = fit([own for author, own in enumerate(self._blocks) if author % folds != fold])
        return [
            _Trial(ids, author, self._firsts[author] + place, True, model)
            for author in range(fold, len(self._works), folds)
            for place, ids in enumerate(self._works[author])
        ]

    def shape_for(self, tokens: int) -> tuple[int, int]:
        """The size and the number of the blocks in passages of about this length."""
        count = block_count(tokens, self._block_size)
        # A text of one block may be much shorter than it. Steps of a fifth keep the trials few.
        size = round(1.2 ** round(np.log(tokens) / np.log(1.2))) if count == 1 else self._block_size
        return size, count

    def shorter_works(self, size: int, count: int) -> int:
        """How many are too short for such a passage, and so are tried whole."""
        least = NEARLY_AS_LONG * size * count
        return len({trial.work for trial in self._trials if len(trial.ids) < least})

    def passages(self, size: int, count: int) -> Passages:
        if size not in self._scores:
            self._scores[size] = [
                trial.model.scores(blocks_of(trial.ids, size, self._words))
                for trial in self._trials
            ]
        each = [_passage_means(scores, count) for scores in self._scores[size]]
        author, work, is_stranger = np.repeat(
            [(trial.author, trial.work, trial.is_stranger) for trial in self._trials],
            [len(scores) for scores in each],
            axis=0,
        ).T
        tried_as = 2 * work + is_stranger
        return Passages(
            author=author,
            work=work,
            is_stranger=is_stranger == 1,
            first=np.concatenate([scores.argmax(axis=1) for scores in each]),
            likeness=np.concatenate([scores.max(axis=1) for scores in each]),
            lead=np.concatenate([leads(scores) for scores in each]),
            weight=1 / np.bincount(tried_as)[tried_as] / self._counts[author],
        )


def _passage_means(scores: Floats, count: int) -> Floats:
    count = min(count, len(scores))
    return running_means(scores, count, min(len(scores) // count, PASSAGES_PER_WORK))


def running_means(scores: Floats, count: int, most: int) -> Floats:
    """Of `count` consecutive rows, at no more than `most` evenly spaced places."""
    count = min(count, len(scores))
    sums = np.cumsum(np.vstack([np.zeros_like(scores[:1]), scores]), axis=0)
    starts = window_starts(len(scores), count, most)
    return np.asarray((sums[starts + count] - sums[starts]) / count)


def window_starts(rows: int, count: int, most: int) -> Ints:
    return np.unique(np.arange(most) * (rows - count) // max(most - 1, 1))
