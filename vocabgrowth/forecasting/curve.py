"""What every method gives: a curve of new types against γ."""

from collections.abc import Callable
from dataclasses import dataclass

from vocabgrowth.arrays import Floats
from vocabgrowth.forecasting.assumptions import Assumptions
from vocabgrowth.forecasting.evidence import Evidence
from vocabgrowth.models.drift import DriftingLaw
from vocabgrowth.models.fit import Fit
from vocabgrowth.models.law import Law


@dataclass(frozen=True)
class Curve:
    """`new_types` maps an array of γ ≥ 1 to the expected types beyond those seen.

    Forecasts must pickle, so it is a bound method or a `partial`, and not a lambda.
    """

    new_types: Callable[[Floats], Floats]
    fit: Fit | None = None
    law: Law | DriftingLaw | None = None
    evidence: Evidence | None = None  # what the interval rests on, if the method has gathered it
    reassume: "Callable[[Assumptions], Curve] | None" = None  # if the method uses assumptions

    def assuming(self, assumed: Assumptions) -> "Curve":
        return self.reassume(assumed) if self.reassume else self
