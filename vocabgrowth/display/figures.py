"""A Chart as a figure of the right size: on screen, as bytes, or in a file."""

import io
import warnings
from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.gridspec import SubplotParams

from vocabgrowth.display.charts import Chart
from vocabgrowth.display.drawing import MAX_TITLE, draw, has_long_names
from vocabgrowth.display.escaping import escaped
from vocabgrowth.display.files import PathLike, write_atomically
from vocabgrowth.display.fonts import use_fonts_for
from vocabgrowth.errors import shortened
from vocabgrowth.messages import Message

# In inches: the width of a page between its margins.
WIDTH, HEIGHT = 7.0, 4.4
# A phone's screen, at which type keeps its size.
NARROW_WIDTH, NARROW_HEIGHT = 4.0, 3.5
# At 300 dots an inch, a taller picture would take hundreds of megabytes to draw.
MAX_HEIGHT = 60.0
# One line of 8-point type, with its spacing.
INCHES_PER_NAME, INCHES_PER_ENTRY = 0.15, 0.2
USUAL_MARGINS = {"left": 0.13, "right": 0.955, "bottom": 0.115, "top": 0.925}
# The creator tells a figure from the texts in a folder.
_UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None},
    "pdf": {"CreationDate": None, "Creator": "vocabgrowth"},
}


def plot(chart: Chart, ax: Axes | None) -> Axes:
    if ax is None:
        import matplotlib.pyplot as plt

        _, ax = plt.subplots(figsize=_size(chart), layout="constrained")
    draw(chart, ax)
    use_fonts_for(chart, ax)
    return ax


class Screen(NamedTuple):
    """SVG whose text stays text, its size in inches, and where some points are in it.

    The `places` are shares of its width and height, from the top left.
    """

    svg: bytes
    size: tuple[float, float]
    places: list[list[float]]


def for_screen(chart: Chart, width: float, points: Sequence[tuple[float, float]] = ()) -> Screen:
    figure, buffer = Figure(figsize=_size(chart, width), layout="constrained"), io.BytesIO()
    if width == WIDTH and _has_usual_margins(chart):
        # Twice as fast, and the axes of a forecast stay still while its target moves.
        figure = Figure(figsize=_size(chart), subplotpars=SubplotParams(**USUAL_MARGINS))
    with _style(chart, svg_text="none"), warnings.catch_warnings():
        # The browser has fonts of its own.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        draw(chart, figure.subplots())
        # savefig would draw it twice, which a moving slider cannot wait for.
        FigureCanvasSVG(figure).print_svg(buffer, metadata=_UNDATED["svg"])  # type: ignore[no-untyped-call]
    to_shares = figure.axes[0].transData + figure.transFigure.inverted()
    shares = to_shares.transform(points).tolist() if points else []
    places = [[across, 1 - up] for across, up in shares]
    return Screen(buffer.getvalue(), _size(chart, width), places)


def _has_usual_margins(chart: Chart) -> bool:
    has_names = chart.x_names or chart.y_names or any(s.role == "named" for s in chart.series)
    return not (has_names or chart.legend_above) and len(chart.title) <= MAX_TITLE


def render(chart: Chart, file_format: str) -> tuple[bytes, list[Message]]:
    """The figure's bytes, which are the same on every run, and a warning if letters are missing."""
    figure, buffer = Figure(figsize=_size(chart), layout="constrained"), io.BytesIO()
    with _style(chart, svg_text="path"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        draw(chart, ax := figure.subplots())
        letters = use_fonts_for(chart, ax)
        figure.savefig(buffer, format=file_format, dpi=300, metadata=_UNDATED.get(file_format))
    warning = Message(
        "No installed font has the letters {letters}, so the figure shows boxes in their place. "
        "Install a font for that script, such as one of the Noto fonts.",
        code="missing-font",
        letters=shortened(letters),
    )
    return buffer.getvalue(), [warning] if letters else []


def present_style() -> dict[str, Any]:
    """The user's settings of Matplotlib, so that a worker can draw as this process would."""
    return {name: mpl.rcParams[name] for name in mpl.rcParams if name != "backend"}


def _style(chart: Chart, svg_text: str) -> AbstractContextManager[None]:
    style: Any = {
        "svg.hashsalt": escaped(chart.title + chart.y_label),
        "svg.fonttype": svg_text,
        "pdf.fonttype": 42,
    }
    return mpl.rc_context(style)


def save(chart: Chart, path: PathLike) -> list[Message]:
    data, doubts = render(chart, Path(path).suffix[1:].lower())
    with write_atomically(path) as stream:
        stream.write(data)
    return doubts


def _size(chart: Chart, width: float = WIDTH) -> tuple[float, float]:
    is_narrow = width < WIDTH
    if rows := len(chart.y_names):
        # Room for the title, the legend and the axis, and for each row more while there are few.
        height = 1.5 + INCHES_PER_NAME * (rows + min(rows, 8))
    elif chart.kind == "map":
        height = 0.9 * width
    else:
        names = sum(series.role == "named" for series in chart.series)
        upright = 1.2 if has_long_names(chart, is_narrow=is_narrow) else 0
        height = max(
            (NARROW_HEIGHT if is_narrow else HEIGHT) + upright, 1.2 + INCHES_PER_NAME * names
        )
    # A narrow figure has each entry of its legend on a line above it.
    entries = sum(bool(s.label) and s.role not in ("named", "faint") for s in chart.series)
    return width, min(height + (INCHES_PER_ENTRY * entries if is_narrow else 0), MAX_HEIGHT)
