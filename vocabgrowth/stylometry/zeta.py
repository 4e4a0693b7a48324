"""Craig's Zeta: the words that the blocks of one group use more often than those of another."""

import operator
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.profiles import strings
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Work

# As in Craig and Kinney (2009).
BLOCK_TOKENS = 2_000
# A small group gets shorter blocks, so that a share rests on ten of them, but none under a page.
MIN_BLOCKS, MIN_BLOCK_TOKENS = 10, 100


class Usage(NamedTuple):
    """For each word, how many of a group's `blocks` and `works` have it."""

    blocks: int
    works: int
    blocks_with: Ints
    works_with: Ints

    def without(self, part: "Usage") -> "Usage":
        return Usage(*map(operator.sub, self, part))


class DistinctiveWord(NamedTuple):
    """`score` is the `share` of one group's blocks that have the word, less that of the other's."""

    word: str
    score: float
    share: float
    share_against: float
    works: int
    works_against: int


Words: TypeAlias = tuple[DistinctiveWord, ...]


def block_for(groups: Sequence[Sequence[Work]]) -> int:
    least = min(sum(len(work.ids) for work in works) for works in groups)
    return max(min(BLOCK_TOKENS, least // MIN_BLOCKS), MIN_BLOCK_TOKENS)


def usage_of(works: Sequence[Work], block: int, words: int) -> Usage:
    """The works are taken end to end, in the order of their names.

    A longer block holds more words, so all have exactly one length. They overlap by as little as
    leaves no token over.
    """
    ids = np.concatenate([work.ids for work in sorted(works, key=lambda work: work.name)])
    count = -(-len(ids) // block)
    blocks_with, works_with = np.zeros((2, words), dtype=np.int32)
    for start in np.linspace(0, len(ids) - block, count).round().astype(int):
        blocks_with[ids[start : start + block]] += 1  # once for each word, however often it recurs
    for work in works:
        works_with[work.counts.type_ids] += 1
    return Usage(count, len(works), blocks_with, works_with)


def most_distinctive(
    ours: Usage, theirs: Usage, words: strings.Strings, most: int
) -> tuple[Words, Words]:
    """Those that our group prefers, and those that it avoids. Ties are in alphabetical order."""
    shares = ours.blocks_with / ours.blocks, theirs.blocks_with / theirs.blocks
    # Rounding makes equal scores tie.
    scores = (shares[0] - shares[1]).round(12)

    def highest(sign: int) -> Words:
        signed = sign * scores
        chosen = np.flatnonzero((signed >= np.sort(signed)[-most:][0]) & (signed > 0))
        columns = (
            each[chosen].tolist() for each in (scores, *shares, ours.works_with, theirs.works_with)
        )
        found = map(DistinctiveWord, strings.take(words, chosen).to_pylist(), *columns)
        return tuple(sorted(found, key=lambda each: (-abs(each.score), each.word))[:most])

    return highest(1), highest(-1)


class AgainstTheRest(NamedTuple):
    """For each group: its name, its number of works, and the words that it prefers and avoids."""

    block: int
    groups: list[tuple[str, int, Words, Words]]


def against_the_rest(groups: Sequence[Group], words: strings.Strings, most: int) -> AgainstTheRest:
    block = block_for([works for _, works in groups])
    usages = [usage_of(works, block, len(words)) for _, works in groups]
    whole = Usage._make(map(sum, zip(*usages, strict=True)))
    return AgainstTheRest(
        block,
        [
            (name, own.works, *most_distinctive(own, whole.without(own), words, most))
            for (name, _), own in zip(groups, usages, strict=True)
        ],
    )
