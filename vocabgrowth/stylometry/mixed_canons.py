"""The warning that a canon looks like the works of several authors."""

from collections.abc import Sequence

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.fields import AUTHOR
from vocabgrowth.messages import Message, first_few
from vocabgrowth.metadata.description import FROM_FOLDER, FROM_NAME
from vocabgrowth.settings import COMMONEST_WORDS
from vocabgrowth.stylometry import delta
from vocabgrowth.stylometry.groups import authors_of
from vocabgrowth.stylometry.study import Work

MIN_WORKS, MAX_NAMED = 6, 3
# The silhouette of the best clustering was under this for each of 20 dramatists and ancient
# authors, and over it for most mixtures of two to four authors.
MIN_SILHOUETTE = 0.3
MAX_CLUSTERS = 8


def several_authors(works: Sequence[Work], canon: str) -> list[Message]:
    sign = _by_names(works) or _by_style(works)
    if not sign:
        return []
    return [
        Message(
            "{canon} looks like the works of several authors: {sign}. All of it was pooled as one "
            "author, and nearly any text is consistent with such a mixture. To choose among "
            "authors, use `vg.attribute`.",
            code="several-authors",
            canon=canon,
            sign=sign,
        )
    ]


def _by_names(works: Sequence[Work]) -> str | None:
    authors = authors_of(works)
    if len(authors) < 2:
        return None
    origin = next(filter(None, (work.about.origin(AUTHOR) for work in works)))
    signs = {FROM_FOLDER: "it is in the folders", FROM_NAME: "its files are named for"}
    return f"{signs.get(origin, 'it has works by')} {first_few(authors, MAX_NAMED)}"


def _by_style(works: Sequence[Work]) -> str | None:
    """Whether the works fall into clusters by Cosine Delta."""
    from scipy.cluster.hierarchy import fcluster, linkage
    from scipy.spatial.distance import squareform

    if len(works) < MIN_WORKS:
        return None
    texts = [work.ids for work in works]
    # Square roots keep a burst of one word from setting a work apart.
    roots = np.sqrt(delta.rates(texts, delta.commonest(texts, None, COMMONEST_WORDS)))
    scores = delta.z_scores(roots, roots)
    distances = delta.cosine(scores, scores)
    tree = linkage(np.sqrt(squareform(distances, checks=False)), "ward")
    counts = range(2, min(len(works) // 2, MAX_CLUSTERS) + 1)
    clusterings = [fcluster(tree, count, "maxclust") for count in counts]
    best = max(clusterings, key=lambda clusters: _silhouette(distances, clusters))
    if _silhouette(distances, best) < MIN_SILHOUETTE:
        return None
    examples = [works[int(np.argmax(best == cluster))].title for cluster in np.unique(best)]
    return (
        f"by their commonest words they fall into groups, around {first_few(examples, MAX_NAMED)}"
    )


def _silhouette(distances: Floats, clusters: Ints) -> float:
    """The mean over the works of (b − a) / max(a, b) (Rousseeuw 1987).

    a is a work's mean distance to its own cluster, and b that to the nearest other cluster.
    """
    members = clusters[:, None] == np.unique(clusters)
    sizes = members.sum(axis=0)
    if len(sizes) < 2:
        return 0.0
    sums, others = distances @ members, members @ sizes - 1
    own = sums[members] / np.maximum(others, 1)
    nearest = np.where(members, np.inf, sums / sizes).min(axis=1)
    widths = (nearest - own) / np.maximum(np.maximum(own, nearest), 1e-12)
    return float(np.where(others > 0, widths, 0).mean())
