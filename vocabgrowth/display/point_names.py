"""Writing names beside points so that they cover neither each other nor the points."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patheffects import withStroke

from vocabgrowth.arrays import Floats

# In printers' points: the type, the room for a letter and a line of it, and the size of a marker.
TYPE, LETTER, LINE, MARKER = 7.5, 4.4, 9.5, 7.0
# A name is tried at each of these distances and in each direction, the nearest first.
DISTANCES = (5, 12, 20, 30, 42, 56, 72, 90)
_ANGLES = np.radians([0, 180, 45, 135, -45, -135, 90, -90, 20, 160, -20, -160, 65, 115, -65, -115])
DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


class Name(NamedTuple):
    text: str
    point: Floats
    colour: str


def write_names(names: Sequence[Name], markers: Floats, ax: Axes) -> None:
    """This comes last, since it needs the axes in their final place."""

    def on_paper(points: Floats) -> Floats:
        return np.asarray(ax.transData.transform(points) * 72 / ax.figure.dpi)

    if names:
        ax.figure.canvas.figure.draw_without_rendering()
    frame = on_paper(ax.viewLim.get_points())
    centres, sizes = on_paper(markers), np.full(markers.shape, MARKER)
    for text, point, colour in names:
        size = np.array([LETTER * len(text), LINE])
        # The name's edge, and not its middle, is at that distance.
        to_edge = np.clip(2 * DIRECTIONS, -1, 1) * size / 2
        offsets = np.concatenate([DIRECTIONS * distance + to_edge for distance in DISTANCES])
        places = on_paper(point) + offsets
        overlaps = np.maximum((size + sizes) / 2 - abs(places[:, None] - centres), 0)
        outside = np.maximum(abs(places - frame.mean(axis=0)) + (size - np.ptp(frame, 0)) / 2, 0)
        best = int((overlaps.prod(axis=2).sum(axis=1) + 2 * LINE * outside.sum(axis=1)).argmin())
        centres, sizes = np.vstack([centres, places[best]]), np.vstack([sizes, size])
        tie = {"arrowstyle": "-", "color": "#999999", "lw": 0.4, "shrinkA": 0, "shrinkB": 2}
        ax.annotate(
            text, tuple(point), offsets[best], textcoords="offset points", ha="center",
            va="center", color=colour, fontsize=TYPE, parse_math=False, zorder=6, in_layout=False,
            arrowprops=tie if best >= len(DIRECTIONS) else None,
            path_effects=[withStroke(linewidth=2, foreground="white")],
        )  # fmt: skip
