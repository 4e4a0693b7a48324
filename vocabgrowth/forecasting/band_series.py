"""How a forecast's interval is drawn, so that no method seems to have one that it has not."""

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.display.charts import Series
from vocabgrowth.forecasting.interval import Band


def band_series(x: Floats, own: Band, of_auto: Band, method: str, level: float) -> list[Series]:
    """`auto`'s interval, and apart from it what was added to hold another method's forecast."""
    interval = f"{level * 100:g}% interval"
    if method == "auto":
        return [Series(interval, "band", x, *of_auto)]
    series = [Series(f"{interval} of the method auto", "grey-band", x, *of_auto)]
    nearest = np.clip(own.expected, of_auto.lower, of_auto.upper)
    if (np.abs(own.expected - nearest) >= 1).any():
        label = "Widened to include this forecast"
        series.append(Series(label, "hatched", x, own.expected, nearest, own.expected))
    return series
