"""What a figure shows, as plain data. Describing one does not import Matplotlib."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.display.escaping import on_one_line

Values: TypeAlias = Sequence[float | None] | Floats | Ints
LineStyle: TypeAlias = Literal[
    "observed", "main", "rival", "level", "named", "fitted", "faint", "vertical"
]
Area: TypeAlias = Literal["band", "grey-band", "hatched"]
Dots: TypeAlias = Literal["dots", "hollow-dots"]
OfWorks: TypeAlias = Literal["branches", "weak-branches", "notes", "group", "star", "names"]
Marks: TypeAlias = Literal["points", "faint-points", "bars", "mark", "ticks"]
Style: TypeAlias = LineStyle | Area | Dots | Marks | OfWorks

TOKENS_AXIS = "Length of text (tokens)"
TYPES_AXIS = "Distinct words (types)"


@dataclass(frozen=True)
class Series:
    """One set of values.

    `level` is a horizontal line, and `named` is labelled at its end. An `Area` fills the
    space from `lower` to `upper`. `Dots` stand in the rows of a ranking, which `y` numbers from
    the top, and their `lower` and `upper` lie along x. `names` label single points.

    Each `group` of works has its own colour, and a `star` is tied to its middle and named there.
    `notes` and `names` are only words. Names are moved until they cover nothing.
    """

    label: str
    role: Style
    x: Values
    y: Values
    lower: Values | None = None
    upper: Values | None = None
    names: Sequence[str] = ()


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    log_y: bool = False
    y_top: float | None = None
    x_names: Sequence[str] = ()
    # A ranking has a name to the left of each row, and may have a note to its right.
    y_names: Sequence[str] = ()
    y_notes: Sequence[str] = ()
    y_from_zero: bool = True
    x_is_date: bool = False
    legend_above: bool = False  # where lines or dots may lie anywhere
    # A tree has no grid. A map has no scales, and a distance is the same in any direction.
    kind: Literal["graph", "tree", "map"] = "graph"

    def escaped(self) -> "Chart":
        """A control character in a name would make an SVG file malformed."""

        def each(texts: Sequence[str]) -> list[str]:
            return list(map(on_one_line, texts))

        series = [replace(s, label=on_one_line(s.label), names=each(s.names)) for s in self.series]
        title, x_label, y_label = each([self.title, self.x_label, self.y_label])
        return replace(
            self, title=title, x_label=x_label, y_label=y_label, series=series,
            x_names=each(self.x_names), y_names=each(self.y_names), y_notes=each(self.y_notes),
        )  # fmt: skip
