"""Drawing a Chart with Matplotlib: colour-blind-safe, and legible in grey."""

import io
import itertools
import textwrap
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from vocabgrowth.arrays import Floats
from vocabgrowth.display.charts import Chart, Series, Values
from vocabgrowth.display.files import PathLike, write_atomically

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
# In inches: the width of a page between its margins.
WIDTH, HEIGHT = 7.0, 4.4
# One line of 8-point type, with its spacing.
INCHES_PER_NAME = 0.15
# A longer name would take a third of the figure.
MAX_NAME = 34


def plot(chart: Chart, ax: Axes | None) -> Axes:
    if ax is None:
        import matplotlib.pyplot as plt

        _, ax = plt.subplots(figsize=_size(chart), layout="constrained")
    _draw(chart, ax)
    return ax


def render(chart: Chart, file_format: str, *, live_text: bool = False) -> bytes:
    """The figure's bytes, which are the same on every run."""
    figure = Figure(figsize=_size(chart), layout="constrained")
    # The creator tells a figure from the texts in a folder.
    undated: dict[str, dict[str, Any]] = {
        "svg": {"Date": None},
        "pdf": {"CreationDate": None, "Creator": "vocabgrowth"},
    }
    style: Any = {
        "svg.hashsalt": chart.title + chart.y_label,
        "svg.fonttype": "none" if live_text else "path",
        "pdf.fonttype": 42,
    }
    buffer = io.BytesIO()
    with mpl.rc_context(style), warnings.catch_warnings():
        if live_text:
            warnings.filterwarnings("ignore", "Glyph .* missing")
        _draw(chart, figure.subplots())
        figure.savefig(buffer, format=file_format, dpi=300, metadata=undated.get(file_format))
    return buffer.getvalue()


def save(chart: Chart, path: PathLike) -> None:
    data = render(chart, Path(path).suffix[1:].lower())
    with write_atomically(path) as stream:
        stream.write(data)


def _has_long_names(chart: Chart) -> bool:
    # More characters than fit side by side under the axis.
    return sum(map(len, chart.x_names)) > 50


def _size(chart: Chart) -> tuple[float, float]:
    names = sum(series.role == "named" for series in chart.series)
    extra = 1.2 if _has_long_names(chart) else 0.0
    return WIDTH, min(max(HEIGHT + extra, 1.2 + INCHES_PER_NAME * names), 40.0)


def _draw(chart: Chart, ax: Axes) -> None:
    styles = zip(*map(itertools.cycle, (COLOURS, DASHES, MARKERS)), strict=False)
    entries = [entry for series in chart.series for entry in _draw_series(series, ax, styles)]
    _draw_axes(chart, ax)
    if named := [series for series in chart.series if series.role == "named"]:
        _name_ends(named, ax)
    if len(entries) > 1:
        columns = 2 if len(entries) > 5 else 1  # a taller legend would cover the curves
        legend = ax.legend(
            [handle for handle, _ in entries], [""] * len(entries),
            fontsize=8.5, frameon=False, ncols=columns, handlelength=3,
        )  # fmt: skip
        for text, (_, label) in zip(legend.get_texts(), entries, strict=True):
            text.set(text=label, parse_math=False)


def _floats(values: Values) -> Floats:
    return np.array(values, dtype=float)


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
            ax.plot(x, y, color=colour, ls=dash, lw=1.3)
            return
        case "points":
            (handle,) = ax.plot(x, y, "o", color="black", ms=4, zorder=4)
            if series.lower is not None and series.upper is not None:
                ax.vlines(x, _floats(series.lower), _floats(series.upper), color="black", lw=1)
        case "bars":
            handle = ax.bar(x, y, color="#BBBBBB", width=0.8)
        case "band" | "grey-band" | "hatched":
            lower, upper = np.array([series.lower, series.upper], dtype=float)
            handle = ax.fill_between(x, lower, upper, lw=0, **AREAS[series.role])
        case "level":
            handle = ax.axhline(y[0], color="#555555", lw=1, ls=(0, (1, 2)))
        case "mark":
            (handle,) = ax.plot(x, y, "D", color=VERMILION, mec="black", ms=6, zorder=5)
    yield handle, series.label


def _tick(value: float, _: object) -> str:
    if abs(value) >= 1e6:
        return f"{value / 1e6:,g}M"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:g}"


def _draw_axes(chart: Chart, ax: Axes) -> None:
    ax.set_title(textwrap.fill(chart.title, 72), loc="left", fontsize=11, parse_math=False)
    ax.set_xlabel(chart.x_label, parse_math=False)
    ax.set_ylabel(chart.y_label, parse_math=False)
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(axis="y", color="#E5E5E5", lw=0.6)
    ax.set_axisbelow(True)
    if chart.log_y:
        ax.set_yscale("log")
    else:
        ax.set_ylim(0, chart.y_top)
        ax.yaxis.set_major_formatter(FuncFormatter(_tick))
    if chart.x_names:
        names = [_shorten(name) for name in chart.x_names]
        style: Any = {"rotation": 90, "fontsize": 7} if _has_long_names(chart) else {}
        ax.set_xticks(range(len(names)), names, parse_math=False, **style)
        return
    ax.set_xlim(left=max(ax.get_xlim()[0], 0))
    ax.xaxis.set_major_locator(MaxNLocator(7, integer=True, steps=[1, 2, 2.5, 5, 10]))
    ax.xaxis.set_major_formatter(FuncFormatter(_tick))


def _shorten(name: str) -> str:
    half = MAX_NAME // 2
    return name if len(name) <= MAX_NAME else f"{name[: half - 1]}…{name[-half:]}"


def _name_ends(named: list[Series], ax: Axes) -> None:
    """Write each name in the right margin, clear of the others and tied to its curve."""
    bottom, top = ax.get_ylim()
    named = sorted(named, key=lambda series: _floats(series.y)[-1])
    wanted = np.array([(_floats(series.y)[-1] - bottom) / (top - bottom) for series in named])
    offsets = min(0.045, 1 / len(named)) * np.arange(len(named))
    heights = np.minimum(np.maximum.accumulate(wanted - offsets), 1 - offsets[-1]) + offsets
    for series, height in zip(named, heights, strict=True):
        ax.annotate(
            _shorten(series.label),
            xy=(_floats(series.x)[-1], _floats(series.y)[-1]),
            xytext=(1.08, height),
            textcoords="axes fraction",
            va="center",
            fontsize=8,
            parse_math=False,
            arrowprops={"arrowstyle": "-", "color": "#999999", "lw": 0.5, "relpos": (0, 0.5)},
        )
