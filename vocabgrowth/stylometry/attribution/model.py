"""A weight for each word and author, by ridge regression on the words that blocks use."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.stylometry.attribution.blocks import Blocks

# Each block has length 1, so this is the share of a block that is put down to chance.
PENALTY = 0.2
# Of the solution's length. Scores then agree with the exact ones to three decimals.
TOLERANCE = 1e-3


class Model(NamedTuple):
    """`trust` is 1 for a word that an author uses evenly, less for one that follows the subject."""

    trust: Floats
    centre: Floats
    weights: Floats

    def scores(self, blocks: Blocks) -> Floats:
        """For each block and author. They add up to 0, and a known block leads by nearly 1."""
        return np.asarray(_scaled(blocks, self.trust) @ self.weights - self.centre @ self.weights)

    def contributions(self, blocks: Blocks, author: int, rival: int) -> Floats:
        """What each word of the blocks adds to the author's mean score over the rival's."""
        used = np.asarray(_scaled(blocks, self.trust).mean(axis=0))
        lead = self.weights[:, author] - self.weights[:, rival]
        return np.where(used > self.centre, (used - self.centre) * lead, 0.0)


def fit(authors: Sequence[Sequence[Blocks]]) -> Model:
    """`authors` has the blocks of each work of each author."""
    from scipy.sparse import vstack
    from scipy.sparse.linalg import LinearOperator, cg

    trust = _trust(authors)
    used = np.flatnonzero(trust)
    blocks = _scaled(vstack([work for works in authors for work in works], format="csr"), trust)
    sizes = np.array([sum(work.shape[0] for work in works) for works in authors])
    # Every author has the same say, however much they wrote.
    say = np.repeat(sizes.mean() / sizes, sizes)
    centre = say @ blocks / say.sum()
    blocks, mean = blocks[:, used], centre[used]
    transposed, root = blocks.T.tocsr(), np.sqrt(say)[:, None]
    targets = (np.repeat(np.eye(len(authors)), sizes, axis=0) - 1 / len(authors)) * root

    def weights_of(dual: Floats) -> Floats:
        dual = dual.reshape(targets.shape) * root
        return np.asarray(transposed @ dual - np.outer(mean, dual.sum(axis=0)))

    def times_system(dual: Floats) -> Floats:
        weights = weights_of(dual)
        return np.asarray(((blocks @ weights - mean @ weights) * root).ravel() + PENALTY * dual)

    # Conjugate gradients never form the product of all blocks, so the work grows only as the text.
    system = LinearOperator((targets.size, targets.size), times_system, dtype=float)
    weights = np.zeros((len(trust), len(authors)))
    weights[used] = weights_of(cg(system, targets.ravel(), rtol=TOLERANCE)[0])
    return Model(trust, centre, weights)


def _scaled(blocks: Blocks, trust: Floats) -> Blocks:
    weighted = (blocks * trust).tocsr()
    lengths = np.sqrt((weighted * weighted).sum(axis=1))
    return (weighted / np.maximum(lengths, 1e-12)[:, None]).tocsr()


def _trust(authors: Sequence[Sequence[Blocks]]) -> Floats:
    """The spread that chance would give a word among one author's works, over that which it has."""
    words = authors[0][0].shape[1]
    works_with, rate, spread = np.zeros(words), np.zeros(words), np.zeros(words)
    per_block = 0.0
    for works in authors:
        rates = np.array([work.mean(axis=0) for work in works])
        works_with += np.count_nonzero(rates, axis=0)
        rate += rates.mean(axis=0) / len(authors)
        if len(works) > 1:
            spread += rates.var(axis=0, ddof=1)
            per_block += float(np.mean([1 / work.shape[0] for work in works]))
    by_chance = np.maximum(rate * (1 - rate) * per_block, 1e-9)  # a rate of 1 may round above it
    is_uneven = spread > by_chance
    trust = np.sqrt(np.divide(by_chance, spread, out=np.ones(words), where=is_uneven))
    # A word of one work alone, as most names are, says nothing about any other.
    return np.where(works_with > 1, trust, 0.0)
