"""From a matrix of distances to a tree and to a map."""

from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats


class Branch(NamedTuple):
    """Joins two `parts`. The works are numbered from 0, and the branches after them.

    `support` is the share of the trees, made with several numbers of words, in which
    the same `works` form a branch.
    """

    parts: tuple[int, int]
    works: tuple[int, ...]
    height: float
    support: float = 1.0


def tree(matrix: Floats) -> list[Branch]:
    """Ward's, from the lowest branch to the root. The root's `works` are in the leaves' order."""
    from scipy.cluster.hierarchy import linkage
    from scipy.spatial.distance import squareform

    # SciPy squares the distances. Their roots give R's ward.D, which stylo uses.
    links = linkage(np.sqrt(squareform(matrix, checks=False)), "ward")
    below: list[tuple[int, ...]] = [(work,) for work in range(len(matrix))]
    branches = []
    for first, second, height, _ in links.tolist():
        parts = int(first), int(second)
        below.append(below[parts[0]] + below[parts[1]])
        branches.append(Branch(parts, below[-1], height**2))
    return branches


def on_a_map(matrix: Floats) -> tuple[Floats, float]:
    """Two coordinates for each work by classical scaling, and the share of the spread in them."""
    centred = matrix**2 - (matrix**2).mean(axis=0)
    values, vectors = np.linalg.eigh((centred.mean(axis=1, keepdims=True) - centred) / 2)
    values = np.maximum(values[::-1], 0)
    points = vectors[:, ::-1][:, :2] * np.sqrt(values[:2])
    # The solver may mirror either axis.
    points *= np.where(points[0] > 0, -1, 1)
    return points, float(values[:2].sum() / values.sum()) if values.any() else 1.0
