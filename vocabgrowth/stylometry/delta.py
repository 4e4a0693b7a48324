"""Burrows's Delta and its relatives: distances between texts in the rates of common words."""

from collections.abc import Callable, Sequence

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.profiles import strings
from vocabgrowth.settings import COMMONEST_WORDS


def commonest(texts: Sequence[Ints], words: strings.Strings | None, most: int) -> Ints:
    """By their total count. Ties are in alphabetical order, so the texts' order changes nothing."""
    totals = np.zeros(max(ids.max() for ids in texts) + 1, dtype=np.int64)
    for ids in texts:
        totals += np.bincount(ids, minlength=len(totals))
    chosen = np.flatnonzero(totals >= max(np.sort(totals)[-most:][0], 1))
    spelt = chosen.tolist() if words is None else strings.take(words, chosen).to_pylist()
    ranked = sorted(zip((-totals[chosen]).tolist(), spelt, chosen.tolist(), strict=True))
    return np.array([word for _, _, word in ranked[:most]], dtype=np.int64)


def rates(texts: Sequence[Ints], chosen: Ints) -> Floats:
    """A row for each text, and a column for each chosen word."""
    return np.array([np.bincount(t, minlength=chosen.max() + 1)[chosen] / len(t) for t in texts])


def z_scores(own: Floats, known: Floats) -> Floats:
    """Among the `known` rates, by the sample deviation. A word with one rate in all is left out."""
    # The deviation of equal rates may round to just above 0.
    varies = np.ptp(known, axis=0) > 0
    known = known[:, varies]
    return np.asarray((own[:, varies] - known.mean(axis=0)) / known.std(axis=0, ddof=1))


def _sum_of_gaps(first: Floats, second: Floats) -> Floats:
    from scipy.spatial.distance import cdist

    return np.asarray(cdist(first, second, "cityblock"))


def burrows(first: Floats, second: Floats) -> Floats:
    """The mean absolute difference between each two rows of z-scores (Burrows 2002)."""
    return _sum_of_gaps(first, second) / max(first.shape[1], 1)


def cosine(first: Floats, second: Floats) -> Floats:
    """1 less the cosine between the z-scores (Smith and Aldridge 2011)."""
    lengths = np.outer(np.linalg.norm(first, axis=1), np.linalg.norm(second, axis=1))
    return np.asarray(np.maximum(1 - first @ second.T / np.maximum(lengths, 1e-12), 0))


def eder(first: Floats, second: Floats) -> Floats:
    """The sum of the absolute differences, in which the rarer words weigh less, as in stylo."""
    count = first.shape[1]
    weights = (count + 1 - np.arange(count)) / max(count, 1)
    return _sum_of_gaps(first * weights, second * weights)


# By the name that the user gives: what it is called, and how it is computed.
MEASURES: dict[str, tuple[str, Callable[[Floats, Floats], Floats]]] = {
    "burrows": ("Burrows's Delta", burrows),
    "cosine": ("Cosine Delta", cosine),
    "eder": ("Eder's Delta", eder),
}


class AuthorDeltas:
    """From a text to each author's pooled works, with z-scores among the known works."""

    def __init__(self, authors: Sequence[Sequence[Ints]], words: strings.Strings) -> None:
        works = [ids for own in authors for ids in own]
        self._chosen = commonest(works, words, COMMONEST_WORDS)
        self._known = rates(works, self._chosen)
        self._profiles = self._z_scores([np.concatenate(own) for own in authors])

    def _z_scores(self, texts: Sequence[Ints]) -> Floats:
        return z_scores(rates(texts, self._chosen), self._known)

    def distances(self, ids: Ints) -> tuple[Floats, Floats]:
        """Burrows's Delta and Cosine Delta."""
        own = self._z_scores([ids])
        return burrows(own, self._profiles)[0], cosine(own, self._profiles)[0]
