"""The distances between works."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.display.charts import Chart
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.messages import Message, join, shared_keys
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry.delta import MEASURES
from vocabgrowth.stylometry.distances import charts
from vocabgrowth.stylometry.distances.clustering import Branch, on_a_map

if TYPE_CHECKING:
    from matplotlib.axes import Axes

CAUTION = "Works can be alike by their genre or period, and not only by their author."


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Distances(Result):
    """What `distances` returns. `plot` draws the tree.

    Attributes
    ----------
    names, titles : tuple of str
        The name and the title of each work.
    matrix : numpy.ndarray
        The distance between every two works. Lower is more alike.
    measure, words, word_list
        The kind of Delta, the number of words, and those words if they are known.
    by, groups
        The field that colours the works, and each work's value or None.
    branches : tuple
        Each has its `works`, as places in `names`, its `height`, and its `support`: the share of
        the trees, one for each number in `words_tried`, that have the same branch.
    warnings : tuple of str
        Doubts about the texts, their reading or the result.

    References
    ----------
    docs/how-to/evidence.md has the measures and how to read the figures.

    Examples
    --------
    >>> found = vg.distances("federalist", measure="burrows", words=100)
    >>> found.matrix.shape, found.word_list[:3]
    ((70, 70), ('the', 'of', 'to'))
    """

    names: tuple[str, ...]
    titles: tuple[str, ...]
    matrix: Floats
    measure: str
    words: int
    word_list: tuple[str, ...] | None
    by: str | None
    groups: tuple[str | None, ...]
    branches: tuple[Branch, ...]
    words_tried: tuple[int, ...]
    provenance: Provenance
    warnings: tuple[Message, ...]

    @property
    def method(self) -> str:
        """The measure and the number of words, for people."""
        return f"{MEASURES[self.measure][0]} on the {self.words:,} commonest words"

    @property
    def _in_brief(self) -> str:
        return f"{MEASURES[self.measure][0]}, {self.words:,} words"

    @cached_property
    def _nearest(self) -> list[int]:
        others = self.matrix + np.diag(np.full(len(self.names), np.inf))
        return list(others.argmin(axis=1).tolist())

    def answer(self) -> str:
        sizes = Counter(filter(None, self.groups))
        if shared := [work for work, group in enumerate(self.groups) if group and sizes[group] > 1]:
            alike = sum(self.groups[work] == self.groups[self._nearest[work]] for work in shared)
            which = "" if len(shared) == len(self.names) else f" that share their {self.by}"
            return (
                f"For {alike:,} of {len(shared):,} works{which}, the nearest work has the same "
                f"{self.by}, by {self.method}."
            )
        first, second = (self.titles[work] for work in self.branches[0].works)
        return (
            f"Of {len(self.names):,} works, the most alike are {first} and {second}, by "
            f"{self.method}."
        )

    def firmness(self) -> str:
        """How the branches hold as the number of words changes."""
        supports, tried = [branch.support for branch in self.branches[:-1]], self.words_tried
        return (
            f"The tree was made {len(tried)} times, with {tried[0]:,} to {tried[-1]:,} words. Of "
            f"its {len(supports):,} branches, {supports.count(1):,} appeared every time, and "
            f"{sum(support < charts.WEAK for support in supports):,} less than half the time."
        )

    def summary(self) -> str:
        return join("\n", [self.answer(), self.firmness(), CAUTION, self.provenance.describe()])

    def table(self) -> Sequence[Row]:
        heading = "name"
        while heading in self.names:
            heading += "_"
        return [
            {heading: name} | dict(zip(self.names, row, strict=True))
            for name, row in zip(self.names, self.matrix.tolist(), strict=True)
        ]

    def short_table(self) -> Sequence[Row]:
        labels = charts.labels(self.titles, self.groups)
        pairs = {branch.works: branch.support for branch in self.branches}
        return [
            {"work": labels[work], "nearest work": labels[other]}
            | {"Delta": float(self.matrix[work, other])}
            | {"a pair in the tree": _held(pairs.get((min(work, other), max(work, other))))}
            for work, other in enumerate(self._nearest)
        ]

    def chart(self) -> Chart:
        return charts.tree_chart(self.titles, self.groups, self.branches, self._in_brief)

    def map_chart(self) -> Chart:
        return charts.map_chart(self.titles, self.groups, *on_a_map(self.matrix), self._in_brief)

    def plot_map(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the works as points, of which the near ones are alike."""
        return self._plot(self.map_chart(), ax)

    def to_dict(self) -> dict[str, Any]:
        points, share = on_a_map(self.matrix)
        branches = [
            {"works": [self.names[work] for work in works], "height": height, "support": support}
            for _, works, height, support in self.branches
        ]
        return {
            "names": list(self.names),
            "matrix": self.matrix.tolist(),
            "titles": list(self.titles),
            "measure": self.measure,
            "words": self.words,
            "word_list": None if self.word_list is None else list(self.word_list),
            "by": self.by,
            "groups": list(self.groups),
            "branches": branches,
            "words_tried": list(self.words_tried),
            "map": points.tolist(),
            "map_share": share,
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def _held(support: float | None) -> str:
    return "–" if support is None else f"in {support:.0%} of trees"
