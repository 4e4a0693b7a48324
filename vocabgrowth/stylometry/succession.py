"""One author's works in order: the new words that each brought, against those forecast."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting.assumptions import OTHER_WORKS, assume
from vocabgrowth.forecasting.growth import Growth
from vocabgrowth.stylometry.study import Work, check_one_numbering, profile_of


class NewWords(NamedTuple):
    """`expected` and its interval come from the earlier works alone."""

    name: str
    tokens: int
    new_types: int
    expected: float | None = None
    lower: float | None = None
    upper: float | None = None


def new_words_by_work(
    texts: Sequence[Work], level: float, seed: int, *, of_one_author: bool = True
) -> tuple[NewWords, ...]:
    """One author's words are no forecast of another's."""
    check_one_numbering(texts)
    seen = np.zeros(max(int(text.ids.max()) for text in texts) + 1, bool)
    rows = []
    for index, text in enumerate(texts):
        before = int(seen.sum())
        seen[text.ids] = True
        forecast = (
            _forecast(texts[:index], len(text.ids), level, seed) if index and of_one_author else []
        )
        rows.append(NewWords(text.name, len(text.ids), int(seen.sum()) - before, *forecast))
    return tuple(rows)


def _forecast(earlier: Sequence[Work], more: int, level: float, seed: int) -> list[float]:
    profile = profile_of("the earlier works", earlier)
    try:
        growth = Growth.fit(profile, "auto", None, seed, assume(profile, OTHER_WORKS))
    except FitError:
        return []
    band = growth.band(np.array([1 + more / profile.tokens]), level)
    return [float(values[0]) - profile.types for values in band]


def chart_of_new_words(rows: Sequence[NewWords], titles: Sequence[str], level: float) -> Chart:
    rows = rows[1:]
    places = range(len(rows))
    expected, lower, upper = ([getattr(r, k) for r in rows] for k in ("expected", "lower", "upper"))
    series = [
        Series("Observed", "bars", places, [row.new_types for row in rows]),
        Series(
            f"Forecast from the earlier works, with {level * 100:g}% interval",
            "points",
            places,
            expected,
            lower,
            upper,
        ),
    ]
    names = titles[1:]
    return Chart("New words in each work", "Work, in order", "New types", series, x_names=names)
