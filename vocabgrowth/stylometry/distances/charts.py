"""The tree and the map of works."""

from collections.abc import Sequence

from vocabgrowth.arrays import Floats
from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.fields import plain
from vocabgrowth.stylometry.distances.clustering import Branch

# A branch that fewer of the trees have is drawn faintly.
WEAK = 0.5
# With more groups a legend cannot be read, and with more works their names cover the map.
MAX_IN_LEGEND, MAX_NAMED_WORKS = 8, 36
UNKNOWN = "not known"


def labels(titles: Sequence[str], groups: Sequence[str | None]) -> list[str]:
    """Each title after its group, unless it has the group's last word, as Hardy_Tess has."""

    def label(title: str, group: str | None) -> str:
        is_named = set(plain(group or "").split()[-1:]) & set(plain(title).split())
        return f"{group}: {title}" if group and not is_named else title

    return list(map(label, titles, groups))


def _members(groups: Sequence[str | None], order: Sequence[int]) -> dict[str, list[int]]:
    """A few groups are sorted, to have the same colours in the tree and on the map.

    Many stay in the `order` in which they come, so that neighbours get different colours.
    """
    members: dict[str, list[int]] = {}
    for work in order:
        members.setdefault(groups[work] or (UNKNOWN if any(groups) else ""), []).append(work)
    return dict(sorted(members.items())) if len(members) <= MAX_IN_LEGEND else members


def tree_chart(
    titles: Sequence[str], groups: Sequence[str | None], branches: Sequence[Branch], method: str
) -> Chart:
    order = branches[-1].works
    rows, heights = [float(order.index(work)) for work in range(len(order))], [0.0] * len(order)
    for branch in branches:
        rows.append(sum(rows[part] for part in branch.parts) / 2)
        heights.append(branch.height)
    supports = [1.0] * len(order) + [branch.support for branch in branches]
    lines: dict[bool, list[tuple[float | None, float | None]]] = {False: [], True: []}
    for node, branch in enumerate(branches, len(order)):
        for part in branch.parts:
            corner = heights[node], rows[part]
            stem, arm = (heights[part], rows[part]), (heights[node], rows[node])
            lines[supports[part] < WEAK] += [stem, corner, (None, None)]
            lines[False] += [corner, arm, (None, None)]
    doubtful = [node for node, support in enumerate(supports) if support < 1]
    members = _members(groups, order)
    has_legend = len(members) <= MAX_IN_LEGEND
    series = [
        Series("", "branches", *_columns(lines[False])),
        Series("", "weak-branches", *_columns(lines[True])),
        Series(
            "",
            "notes",
            [heights[node] for node in doubtful],
            [rows[node] for node in doubtful],
            names=[f"{supports[node]:.0%}" for node in doubtful],
        ),
        *(
            Series(group if has_legend else "", "group", [0] * len(own), [rows[w] for w in own])
            for group, own in members.items()
        ),
    ]
    names = labels(titles, groups)
    return Chart(
        f"Tree of {len(order):,} works ({method})",
        "Distance at which branches join. A percentage says how often a branch is found with "
        "other numbers of words. A branch without a percentage is always found.",
        "",
        series,
        y_names=[names[work] for work in order],
        kind="tree",
    )


def _columns(
    points: Sequence[tuple[float | None, float | None]],
) -> tuple[list[float | None], list[float | None]]:
    return [x for x, _ in points], [y for _, y in points]


def map_chart(
    titles: Sequence[str], groups: Sequence[str | None], points: Floats, share: float, method: str
) -> Chart:
    members = _members(groups, points[:, 0].argsort().tolist())
    has_legend = len(members) <= MAX_IN_LEGEND
    names_works = len(titles) <= MAX_NAMED_WORKS
    series = [
        Series(group, "group", points[own, 0], points[own, 1])
        if has_legend
        else Series(
            "", "star", points[own, 0], points[own, 1], names=[] if names_works else [group]
        )
        for group, own in members.items()
    ]
    if names_works:
        names = titles if has_legend else labels(titles, groups)
        series.append(Series("", "names", points[:, 0], points[:, 1], names=names))
    return Chart(
        f"Map of {len(titles):,} works ({method})",
        f"Works that are alike lie near each other. The map shows {share:.0%} of their "
        "differences, so check any pair in the table.",
        "",
        series,
        legend_above=True,
        kind="map",
    )
