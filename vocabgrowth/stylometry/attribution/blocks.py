"""Texts as blocks of equal length, in which a word counts less each time that it recurs."""

from typing import Any, TypeAlias

import numpy as np

from vocabgrowth.arrays import Ints

# A sparse matrix with a row for each block and a column for each word: 0 where the block lacks it.
Blocks: TypeAlias = Any

# Long enough to hold a burst of one word. 500 and 2,000 do nearly as well.
BLOCK_TOKENS = 1_000
# Ten uses of a word count as two. At 0 the rates of "on" and "by" are lost, and at 0.5 the subject
# of a novel begins to tell.
DAMPING = 0.3


def block_count(tokens: int, size: int) -> int:
    return max(round(tokens / size), 1)


def blocks_of(ids: Ints, size: int, words: int) -> Blocks:
    """The blocks are as near to `size` as leaves no token over."""
    from scipy.sparse import csr_array

    count = block_count(len(ids), size)
    cells = np.sort(np.arange(len(ids)) * count // len(ids) * words + ids)
    firsts = np.flatnonzero(np.append(True, cells[1:] != cells[:-1]))  # np.unique is much slower
    cells, uses = cells[firsts], np.diff(firsts, append=len(cells))
    starts = np.searchsorted(cells, np.arange(count + 1) * words)
    return csr_array((uses**DAMPING, cells % words, starts), shape=(count, words))
