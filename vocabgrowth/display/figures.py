"""A Chart as a figure of the right size: on screen, as bytes, or in a file."""

import io
import warnings
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from vocabgrowth.display.charts import Chart
from vocabgrowth.display.drawing import draw, has_long_names
from vocabgrowth.display.files import PathLike, write_atomically

# In inches: the width of a page between its margins.
WIDTH, HEIGHT = 7.0, 4.4
# At 300 dots an inch, a taller picture would take hundreds of megabytes to draw.
MAX_HEIGHT = 60.0
# One line of 8-point type, with its spacing.
INCHES_PER_NAME = 0.15


def plot(chart: Chart, ax: Axes | None) -> Axes:
    if ax is None:
        import matplotlib.pyplot as plt

        _, ax = plt.subplots(figsize=_size(chart), layout="constrained")
    draw(chart, ax)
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
        draw(chart, figure.subplots())
        figure.savefig(buffer, format=file_format, dpi=300, metadata=undated.get(file_format))
    return buffer.getvalue()


def save(chart: Chart, path: PathLike) -> None:
    data = render(chart, Path(path).suffix[1:].lower())
    with write_atomically(path) as stream:
        stream.write(data)


def _size(chart: Chart) -> tuple[float, float]:
    if rows := len(chart.y_names):
        # Room for the title, the legend and the axis, and for each row more while there are few.
        height = 1.5 + INCHES_PER_NAME * (rows + min(rows, 8))
    else:
        names = sum(series.role == "named" for series in chart.series)
        height = max(HEIGHT + (1.2 if has_long_names(chart) else 0), 1.2 + INCHES_PER_NAME * names)
    return WIDTH, min(height, MAX_HEIGHT)
