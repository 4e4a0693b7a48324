"""Which cases are held out together, so that none is scored by constants fitted on its like."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.sparse.csgraph import connected_components

from experiments.benchmark import Case

# Of their commonest words, texts in one language share at least so many.
MIN_SHARED_WORDS = 10


def by_author(cases: Sequence[Case]) -> list[str]:
    """A corpus, or a translation into one language, counts as an author of its own."""
    return [case.source.author for case in cases]


def by_language(cases: Sequence[Case]) -> list[str]:
    sources = list(dict.fromkeys(case.source for case in cases))
    shared = np.array([[len(a.commonest & b.commonest) for a in sources] for b in sources])
    _, numbers = connected_components(shared >= MIN_SHARED_WORDS)
    languages = dict(zip(sources, numbers, strict=True))
    return [f"language {languages[case.source]}" for case in cases]


FOLDS: dict[str, Callable[[Sequence[Case]], list[str]]] = {
    "author": by_author,
    "language": by_language,
}
