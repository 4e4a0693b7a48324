"""The forecasts of one text for several targets, as a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.forecasting.assumptions import OTHER_WORKS_OPTION
from vocabgrowth.forecasting.result import Forecast
from vocabgrowth.messages import Message, join, shared_keys

COLUMNS = ("to", "gamma", "expected", "lower", "upper", "new_types", "hapaxes", "coverage")
SHARED_KEYS = (
    "tokens types continues level method tau seed basis fit counted language genre"
).split()


@dataclass(frozen=True, eq=False, repr=False)
class Forecasts(Result):
    """What `forecast` returns for a list of targets: a `Forecast` for each, to index or loop over.

    Attributes
    ----------
    forecasts : tuple of Forecast
        In the order of the targets. They share one fit.
    warnings : tuple of str
        The warnings of all the forecasts.

    References
    ----------
    docs/how-to/forecast.md lists the kinds of target.

    Examples
    --------
    >>> table = vg.forecast("tartuffe", to=["50k", "100k"])
    >>> table[0].to, table.to_frame()["to"].tolist()
    (50000, [50000, 100000])
    """

    forecasts: tuple[Forecast, ...]
    warnings: tuple[Message, ...]

    def __iter__(self) -> Iterator[Forecast]:
        return iter(self.forecasts)

    def __len__(self) -> int:
        return len(self.forecasts)

    def __getitem__(self, index: int) -> Forecast:
        return self.forecasts[index]

    @property
    def furthest(self) -> Forecast:
        """The one whose curve holds all the others that lie beyond the text."""
        return max(self, key=lambda forecast: forecast.gamma)

    def summary(self) -> str:
        last = self.furthest
        lines = [
            f"Distinct words to expect at each length, with {last.level * 100:g}% intervals"
            f"{last.describe_assumption()}.",
            f"Seen in {last.profile.title}: {last.tokens:,} tokens, {last.types:,} types.",
        ]
        if last.alternative:
            lines.insert(
                1, join("", ["The last column is for other works", OTHER_WORKS_OPTION, "."])
            )
        if last.continues and any(forecast.continues is None for forecast in self):
            lines.append("Lengths within the text are interpolated, for tokens drawn at random.")
        method = f"For {last.to:,} tokens. {last.describe_method()}"
        lines += [last.describe_kind_of_text(), method, last.profile.provenance.describe()]
        return join("\n", lines)

    def table(self) -> Sequence[Row]:
        rows = [{column: getattr(forecast, column) for column in COLUMNS} for forecast in self]
        if self.furthest.alternative:
            for row, forecast in zip(rows, self, strict=True):
                other = forecast.alternative
                row["if_other_works"] = other.expected if other else None
        return rows

    def short_table(self) -> Sequence[Row]:
        hidden = ("new_types", "coverage")
        return [{key: row[key] for key in row if key not in hidden} for row in self.table()]

    def chart(self) -> Chart:
        chart = self.furthest.chart()
        curves = [series for series in chart.series if series.role != "mark"]
        marks = Series("Targets", "mark", [f.to for f in self], [f.expected for f in self])
        return replace(chart, series=[*curves, marks])

    def to_dict(self) -> dict[str, Any]:
        furthest = self.furthest.to_dict()
        each = [forecast.to_dict() for forecast in self]
        return {key: furthest[key] for key in SHARED_KEYS} | {
            "forecasts": [{k: one[k] for k in one if k not in ("fit", "counted")} for one in each],
            **shared_keys(self.warnings),
        }
