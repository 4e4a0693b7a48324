"""The trend of the vocabulary at equal length, in figures, words and a chart."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.fields import year_in_words
from vocabgrowth.stylometry.chronology.trend import MIN_WORKS, TrendLine, best_break
from vocabgrowth.stylometry.chronology.years import Year

# A band along a straight line needs few points to look smooth.
BAND_POINTS = 12


class Change(NamedTuple):
    """The trend changes between the works `after` and `before`."""

    after: str
    before: str
    slope_until: float
    slope_from: float
    step: float
    p_value: float


class Trend(NamedTuple):
    """In types for each `per`: a year, or a work if there are no years."""

    slope: float
    lower: float
    upper: float
    p_value: float
    per: str
    change: Change | None

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"change": self.change and self.change._asdict()}


class Point(NamedTuple):
    name: str
    title: str
    time: float
    types: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Career:
    """`ordered_by` completes "Works were ordered by …"."""

    trend: Trend | None
    ordered_by: str
    answer: str
    chart: Chart


def follow(
    points: Sequence[Point], years: Sequence[Year] | None, length: int, level: float, seed: int
) -> Career:
    times, values = np.array([[p.time, p.types] for p in points]).reshape(-1, 2).T
    ordered_by, per = _ordered_by(years), "year" if years else "work"
    series = [_works(points, level, [p.title for p in points])]
    trend, answer = (
        None,
        (
            f"A trend needs at least {MIN_WORKS} works of different dates, each as long as the "
            "common length."
        ),
    )
    if len(points) >= MIN_WORKS and np.ptp(times) > 0:
        line = TrendLine(times, values)
        change, broken = _change(points, line, level, seed)
        trend = Trend(*line.slope(level), line.p_value, per, change)
        places = np.linspace(times[0], times[-1], BAND_POINTS)
        middle, lower, upper = np.array([line.at(place, level) for place in places]).T
        # Only the highest and the lowest have room beside them for a name.
        ends = (values.argmin(), values.argmax())
        names = [point.title if index in ends else "" for index, point in enumerate(points)]
        series = [
            _works(points, level, names),
            Series("Trend", "fitted", places, middle),
            Series(f"Its {level * 100:g}% interval", "band", places, middle, lower, upper),
            *broken,
        ]
        answer = _answer(trend, points, length, middle[0], middle[-1], level)
    chart = Chart(
        "Vocabulary at equal length, over time",
        "Year" if years else "Work, in the order given",
        f"Distinct words in {length:,} tokens",
        series,
        y_from_zero=False,
        x_is_date=True,
        legend_above=True,
    )
    return Career(trend, ordered_by, f"{answer} Works were ordered by {ordered_by}.", chart)


def _ordered_by(years: Sequence[Year] | None) -> str:
    if not years:
        return "their names, or as they were given"
    sources = Counter(each.source for each in years).most_common()
    if len(sources) == 1:
        return f"the year in {sources[0][0]}"
    return f"the year in {' or '.join(f'{source} ({count:,})' for source, count in sources)}"


def _works(points: Sequence[Point], level: float, names: list[str]) -> Series:
    times, types, lower, upper = np.array([point[2:] for point in points]).reshape(-1, 4).T
    label = f"Each work, with its {level * 100:g}% interval"
    return Series(
        label=label, role="faint-points", x=times, y=types, lower=lower, upper=upper, names=names
    )


def _change(
    points: Sequence[Point], line: TrendLine, level: float, seed: int
) -> tuple[Change | None, list[Series]]:
    times, values = np.array([[point.time, point.types] for point in points]).T
    found = best_break(times, values, line, seed)
    if not found or found.p_value >= 1 - level:
        return None, []
    at = found.place
    first, second = np.polyfit(times[:at], values[:at], 1), np.polyfit(times[at:], values[at:], 1)
    step = float(np.polyval(second - first, times[at - 1 : at + 1].mean()))
    names = points[at - 1].name, points[at].name
    ends = [times[0], times[at - 1]], [times[at], times[-1]]
    heights = [*np.polyval(first, ends[0]), None, *np.polyval(second, ends[1])]
    broken = Series("Before and after the change", "rival", [*ends[0], None, *ends[1]], heights)
    return Change(*names, float(first[0]), float(second[0]), step, found.p_value), [broken]


def _answer(
    trend: Trend, points: Sequence[Point], length: int, first: float, last: float, level: float
) -> str:
    evidence = (
        f"The slope is {trend.slope:+,.1f} words per {trend.per} ({level * 100:g}% interval: "
        f"{trend.lower:+,.1f} to {trend.upper:+,.1f}; p = {trend.p_value:.2g})"
    )
    span = f"Over {len(points):,} works"
    if trend.per == "year":
        start, end = (year_in_words(math.floor(points[at].time)) for at in (0, -1))
        span += f" from {start} to {end}" if start != end else f" of {start}"
    if trend.p_value < 1 - level:
        verb = "fell" if trend.slope < 0 else "rose"
        answer = (
            f"{span}, the vocabulary {verb}, from about {first:,.0f} to {last:,.0f} distinct "
            f"words in {length:,} tokens. {evidence}."
        )
    else:
        answer = (
            f"{span}, there is no clear trend in the number of distinct words in {length:,} "
            f"tokens. {evidence}."
        )
    if change := trend.change:
        titles = {point.name: point.title for point in points}
        return (
            f"{answer} The trend changes between {titles[change.after]} and "
            f"{titles[change.before]}. It goes from {change.slope_until:+,.1f} to "
            f"{change.slope_from:+,.1f} words per {trend.per}, with a jump of {change.step:+,.0f} "
            f"words (p = {change.p_value:.2g})."
        )
    return f"{answer} No change in the trend was found." if len(points) >= 2 * MIN_WORKS else answer
