"""Drawing a Chart on Matplotlib's axes: colour-blind-safe, and legible in grey."""

import itertools
import math
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, MaxNLocator
from matplotlib.transforms import ScaledTranslation, Transform, blended_transform_factory

from vocabgrowth.arrays import Floats
from vocabgrowth.display.charts import Chart, Series, Values
from vocabgrowth.display.point_names import Name, write_names

# Okabe and Ito's palette. Dashes and markers repeat what the colours say.
BLUE, VERMILION = "#0072B2", "#D55E00"
COLOURS = (VERMILION, "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555", "#882255")
DASHES = ("--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2)))
MARKERS = "s^vDxP*"
AREAS: dict[str, dict[str, Any]] = {
    "band": {"color": BLUE, "alpha": 0.15},
    "grey-band": {"color": "#555555", "alpha": 0.15},
    "hatched": {"facecolor": "none", "edgecolor": "#AAAAAA", "hatch": "////"},
}
# A longer name would take a third of the figure.
MAX_NAME = 34
MAX_TITLE = 72  # on one line
LEGEND_POINTS = 8.5
# In inches. A narrower figure has its legend above, shorter names and fewer ticks.
MIN_ROOMY_WIDTH = 5.5
# About a page.
MAX_ROWS_WITH_ONE_SCALE = 40


def has_long_names(chart: Chart, *, is_narrow: bool) -> bool:
    # More characters than fit side by side under the axis.
    return sum(map(len, chart.x_names)) > (20 if is_narrow else 50)


def _is_narrow(ax: Axes) -> bool:
    return ax.figure.bbox.width < MIN_ROOMY_WIDTH * ax.figure.dpi


def draw(chart: Chart, ax: Axes) -> None:
    chart = chart.escaped()
    styles = zip(*map(itertools.cycle, (COLOURS, DASHES, MARKERS)), strict=False)
    # Eight colours and seven markers give 56 groups a look of their own.
    of_groups = zip(*map(itertools.cycle, ((BLUE, *COLOURS), "os^vDXP")), strict=False)
    entries, colours = [], []
    for series in chart.series:
        if series.role in ("group", "star"):
            colour, marker = next(of_groups)
            entries.append((_draw_group(series, colour, marker, ax), series.label))
        else:
            colour = "black"
            entries += _draw_series(series, ax, styles)
        colours.append(colour)
    _draw_axes(chart, ax)
    if named := [series for series in chart.series if series.role == "named"]:
        _name_ends(named, ax)
    entries = [(handle, label) for handle, label in entries if label]
    if len(entries) > 1 or (entries and (named or chart.y_names or chart.legend_above)):
        _draw_legend(chart, entries, ax)
    if chart.kind == "map":
        _name_places(chart, colours, ax)


def _name_places(chart: Chart, colours: Sequence[str], ax: Axes) -> None:
    places = [np.column_stack([_floats(s.x), _floats(s.y)]) for s in chart.series]
    names = []
    for series, points, colour in zip(chart.series, places, colours, strict=True):
        anchors = [points.mean(axis=0)] if series.role == "star" else points
        pairs = zip(series.names, anchors, strict=False)
        names += [Name(_shorten(name, ax), point, colour) for name, point in pairs]
    write_names(names, np.vstack(places), ax)


def _draw_legend(chart: Chart, entries: list[tuple[Any, str]], ax: Axes) -> None:
    place: dict[str, Any] = {"ncols": 2 if len(entries) > 5 else 1}  # or it would cover the curves
    if chart.y_names or chart.legend_above or _is_narrow(ax):
        fit_in_a_line = sum(len(label) + 8 for _, label in entries) < (45 if _is_narrow(ax) else 90)
        columns = len(entries) if fit_in_a_line else 1 if _is_narrow(ax) else 2
        place = {
            "ncols": columns,
            "loc": "lower left",
            "bbox_to_anchor": (0, 1),
            "borderaxespad": 0.2,
        }
        if _is_narrow(ax):
            place["bbox_transform"] = _from_left_edge(ax)
        scale = 16 if len(chart.y_names) > MAX_ROWS_WITH_ONE_SCALE else 0
        place["borderaxespad"] += scale / LEGEND_POINTS
        _draw_title(chart, ax, pad=10 + scale + 14 * math.ceil(len(entries) / columns))
    legend = ax.legend(
        [handle for handle, _ in entries], [""] * len(entries),
        fontsize=LEGEND_POINTS, frameon=False, handlelength=2 if chart.y_names else 3, **place,
    )  # fmt: skip
    for text, (_, label) in zip(legend.get_texts(), entries, strict=True):
        text.set(text=label, parse_math=False)


def _floats(values: Values) -> Floats:
    return np.array(values, dtype=float)


def _limits(series: Series) -> tuple[Floats, Floats]:
    lower, upper = np.array([series.lower, series.upper], dtype=float)
    return lower, upper


def _name_points(series: Series, ax: Axes) -> None:
    x, y = _floats(series.x), _floats(series.y)
    # At the outer end of its interval, where no other point lies.
    lower, upper = _limits(series)
    for name, across, up in zip(
        series.names, x, np.where(y < y.mean(), lower, upper), strict=False
    ):
        # Towards the middle, so that no name runs off the figure.
        side = -1 if 2 * across > x.min() + x.max() else 1
        ax.annotate(
            _shorten(name, ax), (across, up), (5 * side, 0), textcoords="offset points", zorder=5,
            ha="left" if side > 0 else "right", va="center", parse_math=False, fontsize=7.5,
            path_effects=[withStroke(linewidth=2, foreground="white")],
        )  # fmt: skip


def _draw_group(series: Series, colour: str, marker: str, ax: Axes) -> Any:
    x, y = _floats(series.x), _floats(series.y)
    for point in zip(x, y, strict=True) if series.role == "star" else ():
        ax.plot(*zip(point, (x.mean(), y.mean()), strict=True), color=colour, lw=0.6)
    return ax.plot(x, y, marker, color=colour, ms=4.5, zorder=4, clip_on=False)[0]


def _draw_series(series: Series, ax: Axes, styles: Iterator[Any]) -> Iterator[tuple[Any, str]]:
    x, y = _floats(series.x), _floats(series.y)
    # Beyond this, markers run together.
    sparse = len(x) <= 45
    handle: Any
    match series.role:
        case "observed":
            (handle,) = ax.plot(x, y, color="black", lw=1.6)
        case "main":
            shape: Any = {"marker": "o", "ms": 3.5} if sparse else {"ls": "--"}
            (handle,) = ax.plot(x, y, color=BLUE, lw=2, zorder=3, **shape)
        case "rival":
            colour, dash, marker = next(styles)
            (handle,) = ax.plot(
                x, y, color=colour, ls=dash, lw=1.1, marker=marker if sparse else "", ms=3
            )
        case "named":
            colour, dash, _ = next(styles)
            ax.plot(x, y, color=colour, ls=dash, lw=1.3, zorder=3)
            if series.lower is not None:
                ax.fill_between(x, *_limits(series), color=colour, alpha=0.15, lw=0)
            return
        case "faint":
            ax.plot(x, y, color="#999999", lw=0.5, alpha=0.6)
            return
        case "fitted":
            (handle,) = ax.plot(x, y, color=BLUE, lw=2, zorder=3)
        case "vertical":
            handle = ax.axvline(x[0], color="#555555", lw=1, ls=(0, (1, 2)))
        case "dots" | "hollow-dots":
            if series.lower is not None:
                ax.hlines(y, *_limits(series), color=BLUE, lw=1.2)
            fill = BLUE if series.role == "dots" else "white"
            (handle,) = ax.plot(x, y, "o", mec=BLUE, mfc=fill, ms=5, zorder=4)
        case "faint-points":
            ax.vlines(x, *_limits(series), color="#BBBBBB", lw=0.8)
            (handle,) = ax.plot(x, y, "o", color="black", ms=3.5, zorder=4)
            _name_points(series, ax)
        case "points":
            (handle,) = ax.plot(x, y, "o", color="black", ms=4, zorder=4)
            if series.lower is not None and series.upper is not None:
                ax.vlines(x, _floats(series.lower), _floats(series.upper), color="black", lw=1)
        case "bars":
            handle = ax.bar(x, y, color="#BBBBBB", width=0.8)
        case "band" | "grey-band" | "hatched":
            handle = ax.fill_between(x, *_limits(series), lw=0, **AREAS[series.role])
        case "level":
            handle = ax.axhline(y[0], color="#555555", lw=1, ls=(0, (1, 2)))
        case "ticks":
            (handle,) = ax.plot(x, y, "|", color=BLUE, ms=6, mew=0.7, rasterized=len(x) > 5000)
            ax.set_xlim(-1, 101)
        case "branches":
            (handle,) = ax.plot(x, y, color="#333333", lw=0.9, solid_capstyle="projecting")
        case "weak-branches":
            (handle,) = ax.plot(x, y, color="#888888", lw=0.9, ls=(0, (1.5, 1.5)))
        case "notes":
            for name, point in zip(series.names, zip(x, y, strict=True), strict=True):
                ax.annotate(
                    name, point, (1.5, 1), textcoords="offset points", fontsize=6, color="#555555",
                    path_effects=[withStroke(linewidth=1.5, foreground="white")],
                )  # fmt: skip
            return
        case "names":
            return
        case "mark":
            (handle,) = ax.plot(x, y, "D", color=VERMILION, mec="black", ms=6, zorder=5)
    yield handle, series.label


def _tick(value: float, _: object) -> str:
    if abs(value) >= 1e6:
        return f"{value / 1e6:,g}M"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:g}"


def _draw_title(chart: Chart, ax: Axes, pad: float = 6) -> None:
    # A ranking's names take part of the width.
    title = textwrap.fill(chart.title, 42 if _is_narrow(ax) else 56 if chart.y_names else MAX_TITLE)
    text = ax.set_title(title, loc="left", fontsize=11, parse_math=False, pad=pad)
    if _is_narrow(ax):
        text.set_transform(
            _from_left_edge(ax) + ScaledTranslation(0, pad / 72, ax.figure.dpi_scale_trans)
        )


def _from_left_edge(ax: Axes) -> Transform:
    """Across from the figure's left edge, and up as the axes have it."""
    margin = ScaledTranslation(0.06, 0, ax.figure.dpi_scale_trans)
    return blended_transform_factory(ax.figure.transSubfigure, ax.transAxes) + margin


def _draw_rows(chart: Chart, ax: Axes) -> None:
    rows = range(len(chart.y_names))
    style: Any = {"parse_math": False, "fontsize": 9 if len(rows) <= 12 else 8}
    ax.set_yticks(rows, [_shorten(name, ax) for name in chart.y_names], **style)
    ax.set_ylim(len(rows) - 0.4, -0.6)
    ax.grid(axis="x", color="#E5E5E5", lw=0.6)
    # A long ranking has its scale at the top too.
    ax.tick_params(axis="x", labeltop=len(rows) > MAX_ROWS_WITH_ONE_SCALE)
    ax.xaxis.set_major_formatter(FuncFormatter(_tick))
    # Names on both sides leave little room for the scale.
    if _is_narrow(ax) or chart.y_notes:
        ax.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 2.5, 5, 10]))
    if chart.y_notes:
        notes = ax.secondary_yaxis("right")
        notes.set_yticks(rows, [_shorten(note, ax) for note in chart.y_notes], **style)
        notes.spines["right"].set_visible(False)
        notes.tick_params(length=0)


def _draw_axes(chart: Chart, ax: Axes) -> None:
    _draw_title(chart, ax)
    ax.set_xlabel(textwrap.fill(chart.x_label, 32 if _is_narrow(ax) else 80), parse_math=False)
    ax.set_ylabel(chart.y_label, parse_math=False)
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(axis="y", color="#E5E5E5", lw=0.6)
    ax.set_axisbelow(True)
    if chart.y_names:
        _draw_rows(chart, ax)
    if chart.kind != "graph":
        _bare_axes(chart, ax)
    if chart.y_names or chart.kind != "graph":
        return
    if chart.log_y:
        ax.set_yscale("log")
    else:
        ax.set_ylim(0 if chart.y_from_zero else None, chart.y_top)
        ax.yaxis.set_major_formatter(FuncFormatter(_tick))
    if chart.x_names:
        names = [_shorten(name, ax) for name in chart.x_names]
        is_upright = has_long_names(chart, is_narrow=_is_narrow(ax))
        style: Any = {"rotation": 90, "fontsize": 7} if is_upright else {}
        ax.set_xticks(range(len(names)), names, parse_math=False, **style)
        return
    ticks = 4 if _is_narrow(ax) else 7
    ax.xaxis.set_major_locator(MaxNLocator(ticks, integer=True, steps=[1, 2, 2.5, 5, 10]))
    if chart.x_is_date:
        ax.xaxis.set_major_formatter(
            FuncFormatter(lambda value, _: f"{-value:g} BC" if value < 0 else f"{value:g}")
        )
        return
    ax.set_xlim(left=max(ax.get_xlim()[0], 0))
    ax.xaxis.set_major_formatter(FuncFormatter(_tick))


def _bare_axes(chart: Chart, ax: Axes) -> None:
    ax.grid(visible=False)
    label = textwrap.fill(chart.x_label, 34 if _is_narrow(ax) else 60 if chart.y_names else 90)
    ax.set_xlabel(label, fontsize=LEGEND_POINTS, parse_math=False)
    if chart.kind == "tree":
        ax.spines["left"].set_visible(False)
        ax.tick_params(axis="y", length=0, pad=6)
        ax.set_xlim(left=0)
    else:
        ax.spines[:].set(visible=True, color="#BBBBBB")
        ax.set(xticks=[], yticks=[], aspect="equal", adjustable="datalim")
        ax.margins(0.1)


def _shorten(name: str, ax: Axes) -> str:
    half = MAX_NAME // (4 if _is_narrow(ax) else 2)
    return name if len(name) <= 2 * half else f"{name[: half - 1]}…{name[-half:]}"


def _name_ends(named: list[Series], ax: Axes) -> None:
    """Write each name in the right margin, clear of the others and tied to its curve."""
    bottom, top = ax.get_ylim()
    named = sorted(named, key=lambda series: _floats(series.y)[-1])
    wanted = np.array([(_floats(series.y)[-1] - bottom) / (top - bottom) for series in named])
    offsets = min(0.045, 1 / len(named)) * np.arange(len(named))
    heights = np.minimum(np.maximum.accumulate(wanted - offsets), 1 - offsets[-1]) + offsets
    for series, height in zip(named, heights, strict=True):
        ax.annotate(
            _shorten(series.label, ax),
            xy=(_floats(series.x)[-1], _floats(series.y)[-1]),
            xytext=(1.08, height),
            textcoords="axes fraction",
            va="center",
            fontsize=8,
            parse_math=False,
            arrowprops={"arrowstyle": "-", "color": "#999999", "lw": 0.5, "relpos": (0, 0.5)},
        )
