"""What every result can do: become a table, a figure, a sentence, or a Jupyter cell."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from html import escape
from typing import TYPE_CHECKING, Any

from vocabgrowth.display import tables
from vocabgrowth.display.charts import Chart
from vocabgrowth.display.escaping import for_console
from vocabgrowth.display.tables import Row
from vocabgrowth.display.text_tables import to_text
from vocabgrowth.messages import Message
from vocabgrowth.version import VERSION

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class Result(ABC):
    warnings: tuple[Message, ...]

    @property
    def version(self) -> str:
        """The version of vocabgrowth that computed this result."""
        return VERSION

    @abstractmethod
    def summary(self) -> str:
        """The answer in a few sentences."""

    @abstractmethod
    def table(self) -> Sequence[Row]:
        """The rows of `to_frame` and of the CSV file."""

    @abstractmethod
    def chart(self) -> Chart:
        """What `plot` draws."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The keys and values of `--json`."""

    def short_table(self) -> Sequence[Row]:
        """The rows and columns that are worth printing under the summary."""
        return self.table()

    def more_tables(self) -> list[Sequence[Row]]:
        """Those that are printed under the short table."""
        return []

    def to_frame(self) -> "pd.DataFrame":
        """The result's table, with the rows and columns of the command's CSV file."""
        return tables.to_frame(self.table())

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the result on `ax`, or on a new figure, and return the Matplotlib axes."""
        return self._plot(self.chart(), ax)

    @staticmethod
    def _plot(chart: Chart, ax: "Axes | None") -> "Axes":
        from vocabgrowth.display import figures

        return figures.plot(chart, ax)

    def __str__(self) -> str:
        printed = map(to_text, [self.short_table(), *self.more_tables()])
        return for_console("\n\n".join([self.summary(), *printed]).strip())

    def __repr__(self) -> str:
        return for_console(f"<{type(self).__name__}: {self.summary().splitlines()[0]}>")

    def _repr_html_(self) -> str:
        parts = [f"<p>{escape(line)}</p>" for line in self.summary().splitlines()]
        parts += map(html_table, [self.short_table(), *self.more_tables()])
        parts += [f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in self.warnings]
        # These classes keep MathJax away from dollar signs in the user's names.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def html_table(rows: Sequence[Row]) -> str:
    headings, cells, textual = tables.formatted(rows)

    def line(tag: str, values: list[str]) -> str:
        return "".join(
            f'<{tag} style="text-align:{"left" if left else "right"}">{escape(value)}</{tag}>'
            for value, left in zip(values, textual, strict=True)
        )

    body = "".join(f"<tr>{line('td', values)}</tr>" for values in cells)
    head = f"<thead><tr>{line('th', headings)}</tr></thead>"
    return f"<table>{head}<tbody>{body}</tbody></table>" if rows else ""
