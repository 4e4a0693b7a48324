"""What a figure shows, as plain data. Describing one does not import Matplotlib."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from vocabgrowth.arrays import Floats, Ints

Values: TypeAlias = Sequence[float | None] | Floats | Ints
Line: TypeAlias = Literal["observed", "main", "rival", "level", "named"]
Area: TypeAlias = Literal["band", "grey-band", "hatched"]
Role: TypeAlias = Line | Area | Literal["points", "bars", "mark"]

TOKENS_AXIS = "Length of text (tokens)"
TYPES_AXIS = "Distinct words (types)"


@dataclass(frozen=True)
class Series:
    """One set of values.

    `level` is a horizontal line, and `named` is labelled at its end. An `Area` fills the
    space from `lower` to `upper`.
    """

    label: str
    role: Role
    x: Values
    y: Values
    lower: Values | None = None
    upper: Values | None = None


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    log_y: bool = False
    y_top: float | None = None
    x_names: Sequence[str] = ()
