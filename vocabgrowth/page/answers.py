"""What a view shows of a result."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from vocabgrowth.display.charts import Chart
from vocabgrowth.display.tables import Row
from vocabgrowth.messages import Message
from vocabgrowth.page.calls import Call
from vocabgrowth.page.library import Library
from vocabgrowth.page.readings import Readout

# More rows than this would make the page slow. The CSV file has them all.
MAX_ROWS = 500


class Question(NamedTuple):
    view: str
    call: Call
    query: str
    library: Library

    def result(self) -> Any:
        return self.library.run(self.call)

    def choice(self, key: str) -> str:
        return self.library.state.record.choices.get(key, "")


class Panel(NamedTuple):
    """`name` is that of its files. The CSV has `all_rows`, of which `rows` are the gist.

    A word opens its concordance if it is a cell of the `word_columns`, or stands in a cell of the
    `text_columns`. A chart whose axes do not say what a point means brings its own `readouts`.
    """

    name: str
    heading: str = ""
    chart: Chart | None = None
    rows: Sequence[Row] = ()
    all_rows: Callable[[], Sequence[Row]] | None = None
    unlisted: int = 0
    word_columns: Sequence[str] = ()
    text_columns: Sequence[str] = ()
    readouts: Sequence[Readout] | None = None


class Answer(NamedTuple):
    """The first line of the `summary` is the answer, and it quotes the `word_lists`.

    `more` is for the view's own controls and parts.
    """

    summary: str
    warnings: Sequence[Message] = ()
    panels: Sequence[Panel] = ()
    more: Mapping[str, Any] = {}
    word_lists: Sequence[Sequence[str]] = ()
    report: str = ""
