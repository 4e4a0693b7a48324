"""Burrows's Delta and Cosine Delta, from a text to each author's profile."""

from collections.abc import Sequence

import numpy as np

from vocabgrowth.arrays import Floats, Ints

# Within the range that stylometrists use, and few enough for a text of 2,000 words.
COMMONEST_WORDS = 500


class Delta:
    """Each word's rate is a z-score among the known works."""

    def __init__(self, authors: Sequence[Sequence[Ints]], words: int) -> None:
        self._words = words
        total = sum(np.bincount(ids, minlength=words) for works in authors for ids in works)
        commonest = np.argsort(-np.asarray(total), kind="stable")[:COMMONEST_WORDS]
        self._chosen = commonest
        each = np.array([self._rates(ids) for works in authors for ids in works])
        # The deviation of equal rates may round to just above 0.
        varies = np.ptp(each, axis=0) > 0
        self._chosen, each = commonest[varies], each[:, varies]
        self._mean, self._deviation = each.mean(axis=0), each.std(axis=0)
        self._profiles = np.array([self._z_scores(np.concatenate(works)) for works in authors])

    def _rates(self, ids: Ints) -> Floats:
        return np.bincount(ids, minlength=self._words)[self._chosen] / len(ids)

    def _z_scores(self, ids: Ints) -> Floats:
        return np.asarray((self._rates(ids) - self._mean) / self._deviation)

    def distances(self, ids: Ints) -> tuple[Floats, Floats]:
        """The mean absolute difference of the z-scores, and 1 minus the cosine between them."""
        own = self._z_scores(ids)
        lengths = np.linalg.norm(self._profiles, axis=1) * np.linalg.norm(own)
        burrows = np.abs(self._profiles - own).sum(axis=1) / max(len(own), 1)
        return burrows, 1 - self._profiles @ own / np.maximum(lengths, 1e-12)
