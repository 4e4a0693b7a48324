"""The values that can be read off a figure, each with its place and in words."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from vocabgrowth.display.charts import Chart, Series

# As many as the arrow keys can step through.
MAX_ALONG_A_LINE = 60
_UNREAD = ("level", "vertical", "band", "grey-band", "hatched", "faint")


class Readout(NamedTuple):
    x: float
    y: float
    text: str
    is_rival: bool = False
    word: str | None = None  # whose concordance a click opens


def readings(chart: Chart) -> list[Readout]:
    return [
        reading
        for series in chart.series
        if series.role not in _UNREAD
        for reading in _of_series(_with_band(series, chart), chart)
    ]


def _with_band(series: Series, chart: Chart) -> Series:
    """A main line's interval is the widest band that is drawn along it."""
    bands = [
        s for s in chart.series if s.role in _UNREAD and s.x is series.x and s.lower is not None
    ]
    if series.role not in ("main", "fitted") or not bands:
        return series
    lower = np.nanmin(np.array([band.lower for band in bands], dtype=float), axis=0)
    upper = np.nanmax(np.array([band.upper for band in bands], dtype=float), axis=0)
    return Series(series.label, series.role, series.x, series.y, lower, upper)


def _of_series(series: Series, chart: Chart) -> Iterator[Readout]:
    xs, ys = np.array(series.x, dtype=float), np.array(series.y, dtype=float)
    is_line = series.role == "observed" and len(xs) > MAX_ALONG_A_LINE
    places = np.linspace(0, len(xs) - 1, MAX_ALONG_A_LINE if is_line else len(xs)).round()
    for at in places.astype(int).tolist():
        x, y = float(xs[at]), float(ys[at])
        if np.isnan(x + y) or y > (chart.y_top or np.inf):
            continue
        interval = ""
        if series.lower is not None and series.upper is not None and series.lower[at] is not None:
            interval = f" ({_number(series.lower[at])} to {_number(series.upper[at])})"
        if chart.y_names:
            yield Readout(x, y, f"{chart.y_names[round(y)]}: {_number(x)}{interval}")
            continue
        place = f"{chart.x_label}: {f'{x:.0f}' if chart.x_is_date else _number(x)}"
        place = chart.x_names[round(x)] if chart.x_names else place
        name = series.names[at] if series.names and series.names[at] else series.label
        value = name if series.role == "mark" else f"{name}: {_number(y)}{interval}"
        yield Readout(x, y, f"{value}. {place}.", series.role == "rival")


def _number(value: float | None) -> str:
    if value is None or np.isnan(value):
        return "–"
    return f"{value:,.0f}" if abs(value) >= 10 or value % 1 == 0 else f"{value:.3f}"
