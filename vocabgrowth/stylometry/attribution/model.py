"""A weight for each word and author, by ridge regression on blocks of the known works.

A block is a vector x with x_w = count_w^0.3 · evenness_w, scaled to length 1. For K authors, the
weights β_a and the baseline b_a of author a minimise (Hoerl and Kennard 1970)

    Σ over blocks of (y − b_a − x·β_a)² + PENALTY · |β_a|²

where y is 1 − 1/K for a block by a, and −1/K for any other. A text's likeness to a is the mean of
b_a + x·β_a over its blocks. The evenness and the allowance for small canons are our own.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.stylometry.attribution.blocks import Blocks

# Each block has length 1, so this is the share of a block that is put down to chance.
PENALTY = 0.2
# Relative tolerance of the conjugate-gradient solver. Scores are then exact to three decimals.
TOLERANCE = 1e-3


class WordWeights(NamedTuple):
    """`evenness` is 1 for a word that authors use evenly, less for one that follows the subject."""

    evenness: Floats
    centre: Floats
    weights: Floats
    baseline: Floats

    def scores(self, blocks: Blocks) -> Floats:
        """For each block and author. They add up to 0."""
        return np.asarray(_scaled(blocks, self.evenness) @ self.weights + self.baseline)

    def contributions(self, blocks: Blocks, author: int, rival: int) -> Floats:
        """What each word of the blocks adds to the author's mean score over the rival's."""
        used = np.asarray(_scaled(blocks, self.evenness).mean(axis=0))
        lead = self.weights[:, author] - self.weights[:, rival]
        return np.where(used > self.centre, (used - self.centre) * lead, 0.0)


def fit(authors: Sequence[Sequence[Blocks]]) -> WordWeights:
    """`authors` has the blocks of each work of each author.

    The mean block of a small canon has much sampling noise, which a new text does not share. So a
    plain regression gives new texts to the large canons. To make the noise equal, the blocks of
    author a get one more feature, of size √(max noise − noise_a), which is 0 in every new text.
    """
    from scipy.sparse import csr_array, hstack, vstack

    evenness = _evenness(authors)
    used = np.flatnonzero(evenness)
    known = vstack([work for works in authors for work in works], format="csr")
    blocks = _scaled(known, evenness)[:, used]
    lengths = [np.array([work.shape[0] for work in works]) for works in authors]
    sizes = np.array([own.sum() for own in lengths])
    is_by = np.repeat(np.eye(len(authors)), sizes, axis=0)
    noise = _noise_of_means(blocks, lengths)
    padding = csr_array(is_by * np.sqrt(noise.max() - noise))
    fitted, baseline = _ridge(hstack([blocks, padding], format="csr"), is_by - 1 / len(authors))
    centre, weights = np.zeros(len(evenness)), np.zeros((len(evenness), len(authors)))
    centre[used], weights[used] = (is_by / sizes).mean(axis=1) @ blocks, fitted[: len(used)]
    return WordWeights(evenness, centre, weights, baseline)


def _ridge(rows: Blocks, targets: Floats) -> tuple[Floats, Floats]:
    """The weights and the intercepts."""
    from scipy.sparse.linalg import LinearOperator, cg

    mean, transposed = np.asarray(rows.mean(axis=0)), rows.T.tocsr()

    def weights_of(dual: Floats) -> Floats:
        dual = dual.reshape(targets.shape)
        return np.asarray(transposed @ dual - np.outer(mean, dual.sum(axis=0)))

    def times_system(dual: Floats) -> Floats:
        weights = weights_of(dual)
        return np.asarray((rows @ weights - mean @ weights).ravel() + PENALTY * dual)

    # Conjugate gradients never form the product of all blocks, so the work grows only as the text.
    system = LinearOperator((targets.size, targets.size), times_system, dtype=float)
    weights = weights_of(cg(system, (targets - targets.mean(axis=0)).ravel(), rtol=TOLERANCE)[0])
    return weights, targets.mean(axis=0) - mean @ weights


def _noise_of_means(blocks: Blocks, lengths: Sequence[Ints]) -> Floats:
    """The expected squared distance from each author's mean block to their true mean.

        noise = between · Σ n_i² / (Σ n_i)² + (within + PENALTY) / Σ n_i

    The n_i are the `lengths` of the author's works, in blocks. Two works say little about their
    author, so the variances `within` and `between` works are pooled over all the authors.
    """
    from scipy.sparse import csr_array

    sizes = np.concatenate(lengths)
    places = np.arange(sizes.sum()), np.append(0, sizes.cumsum())
    means = csr_array((np.repeat(1 / sizes, sizes), *places)) @ blocks
    squares = (means * means).sum(axis=1)
    of_long_works = ((1 - squares) * sizes)[sizes > 1] / (sizes[sizes > 1] - 1)
    within = of_long_works.mean() if len(of_long_works) else 0.0
    excesses, start = [], 0
    for own in lengths:
        works, start = slice(start, start + len(own)), start + len(own)
        if len(own) > 1:
            spread = squares[works].sum() - (means[works].sum(axis=0) ** 2).sum() / len(own)
            excesses.append(spread / (len(own) - 1) - within * np.mean(1 / own))
    between = max(np.mean(excesses), 0.0) if excesses else 0.0
    return np.array(
        [between * (own @ own) / own.sum() ** 2 + (within + PENALTY) / own.sum() for own in lengths]
    )


def _scaled(blocks: Blocks, evenness: Floats) -> Blocks:
    weighted = (blocks * evenness).tocsr()
    lengths = np.sqrt((weighted * weighted).sum(axis=1))
    return (weighted / np.maximum(lengths, 1e-12)[:, None]).tocsr()


def _evenness(authors: Sequence[Sequence[Blocks]]) -> Floats:
    """min(1, √(binomial variance / observed variance)), for each word.

    Both are variances of the share p of a work's n blocks that have the word, among one author's
    works, and are summed over the authors. The binomial one is p·(1 − p) / n.
    """
    words = authors[0][0].shape[1]
    works_with, rate, spread = np.zeros(words), np.zeros(words), np.zeros(words)
    per_block = 0.0
    for works in authors:
        rates = np.array([np.bincount(w.indices, minlength=words) / w.shape[0] for w in works])
        works_with += np.count_nonzero(rates, axis=0)
        rate += rates.mean(axis=0) / len(authors)
        if len(works) > 1:
            spread += rates.var(axis=0, ddof=1)
            per_block += float(np.mean([1 / work.shape[0] for work in works]))
    by_chance = np.maximum(rate * (1 - rate) * per_block, 1e-9)  # a rate of 1 may round above it
    is_uneven = spread > by_chance
    evenness = np.sqrt(np.divide(by_chance, spread, out=np.ones(words), where=is_uneven))
    # A word of one work alone, as most names are, says nothing about any other.
    return np.where(works_with > 1, evenness, 0.0)
