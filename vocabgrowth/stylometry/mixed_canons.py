"""The warning that a canon looks like the works of several authors."""

from collections.abc import Sequence

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.fields import AUTHOR
from vocabgrowth.messages import Message
from vocabgrowth.metadata.description import FROM_FOLDER, FROM_NAME
from vocabgrowth.stylometry.groups import authors_of
from vocabgrowth.stylometry.study import Work

COMMONEST_WORDS, MIN_WORKS, MAX_NAMED = 500, 6, 3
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
    return f"{signs.get(origin, 'it has works by')} {_some(authors)}"


def _some(names: list[str]) -> str:
    more = f" and {len(names) - MAX_NAMED:,} more" if len(names) > MAX_NAMED else ""
    return ", ".join(names[:MAX_NAMED]) + more


def _by_style(works: Sequence[Work]) -> str | None:
    """Whether the works fall into clusters by Cosine Delta."""
    from scipy.cluster.hierarchy import fcluster, linkage

    if len(works) < MIN_WORKS:
        return None
    points = _directions(works)
    distances, tree = 1 - points @ points.T, linkage(points, "ward")
    counts = range(2, min(len(works) // 2, MAX_CLUSTERS) + 1)
    clusterings = [fcluster(tree, count, "maxclust") for count in counts]
    best = max(clusterings, key=lambda clusters: _silhouette(distances, clusters))
    if _silhouette(distances, best) < MIN_SILHOUETTE:
        return None
    examples = [works[int(np.argmax(best == cluster))].title for cluster in np.unique(best)]
    return f"by their commonest words they fall into groups, around {_some(examples)}"


def _directions(works: Sequence[Work]) -> Floats:
    words = max(int(work.counts.type_ids[-1]) for work in works) + 1

    def rates(work: Work) -> Floats:
        return np.bincount(work.ids, minlength=words) / len(work.ids)

    commonest = np.argsort(-np.asarray(sum(map(rates, works))), kind="stable")[:COMMONEST_WORDS]
    roots = np.sqrt([rates(work)[commonest] for work in works])
    scores = (roots - roots.mean(axis=0)) / (roots.std(axis=0) + 1e-12)
    return np.asarray(scores / (np.linalg.norm(scores, axis=1, keepdims=True) + 1e-12))


def _silhouette(distances: Floats, clusters: Ints) -> float:
    """How much nearer each work is to its own cluster than to the next, on average."""
    members = clusters[:, None] == np.unique(clusters)
    sizes = members.sum(axis=0)
    if len(sizes) < 2:
        return 0.0
    sums, others = distances @ members, members @ sizes - 1
    own = sums[members] / np.maximum(others, 1)
    nearest = np.where(members, np.inf, sums / sizes).min(axis=1)
    widths = (nearest - own) / np.maximum(np.maximum(own, nearest), 1e-12)
    return float(np.where(others > 0, widths, 0).mean())
