"""Texts as blocks of equal length, each with the set of words that it uses at all."""

from typing import Any, TypeAlias

import numpy as np

from vocabgrowth.arrays import Ints

# A sparse matrix with a row for each block and a column for each word: 1 where the block has it.
Blocks: TypeAlias = Any

# Long enough to hold a burst of one word, which then counts once. 500 and 2,000 do nearly as well.
BLOCK_TOKENS = 1_000


def block_count(tokens: int, size: int) -> int:
    return max(round(tokens / size), 1)


def blocks_of(ids: Ints, size: int, words: int) -> Blocks:
    """The blocks are as near to `size` as leaves no token over."""
    from scipy.sparse import csr_array

    count = block_count(len(ids), size)
    cells = np.sort(np.arange(len(ids)) * count // len(ids) * words + ids)
    cells = cells[np.append(True, cells[1:] != cells[:-1])]  # np.unique is several times slower
    starts = np.searchsorted(cells, np.arange(count + 1) * words)
    return csr_array((np.ones(len(cells)), cells % words, starts), shape=(count, words))
