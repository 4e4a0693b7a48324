"""What every method gives: a curve of new types against γ."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from vocabgrowth.arrays import Floats
from vocabgrowth.models.drift import DriftingLaw
from vocabgrowth.models.fit import Fit
from vocabgrowth.models.law import Law
from vocabgrowth.profiles.profile import Profile


@dataclass(frozen=True)
class Curve:
    """`new_types` maps an array of γ ≥ 1 to the expected types beyond those seen."""

    new_types: Callable[[Floats], Floats]
    fit: Fit | None = None
    law: Law | DriftingLaw | None = None


class Method(Protocol):
    def __call__(self, profile: Profile, /) -> Curve: ...


class TruncationMethod(Protocol):
    def __call__(
        self, profile: Profile, /, tau: int | None, seed: int, continues: str
    ) -> Curve: ...
