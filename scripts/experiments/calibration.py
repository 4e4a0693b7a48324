"""Fitting `auto`'s constants on benchmarks, in full or with each fold held out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares, minimize

from experiments.benchmark import FURTHER, Case
from experiments.further_cases import POOLED
from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.errors import InputError
from vocabgrowth.forecasting import auto, interval
from vocabgrowth.forecasting.constants import Adjustment, Constants
from vocabgrowth.forecasting.continuation import OTHER_WORKS
from vocabgrowth.forecasting.evidence import Evidence, Traits, by_parts, by_spectrum
from vocabgrowth.forecasting.interval import Band
from vocabgrowth.models.information import normal_quantile
from vocabgrowth.models.law import Law
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.settings import DEFAULT_SEED

BASES = ("parts", "spectrum")
LEVELS = (0.95, 0.8)
# The further cases are many, and overlap each other.
FURTHER_WEIGHT = 0.1
# The error is skewed upwards, so an interval is shorter if fewer of its misses lie below it.
SHARE_OF_MISSES_BELOW = 0.4
# Errors smaller than these count as squares, which keeps each loss smooth.
SMOOTH_ERROR, SMOOTH_MISS = 0.01, 0.005
START = Adjustment(1.0, 0.5, 0.3, 0.3, 0.1, 0.1, 0.3, 0.3)
NEEDS_ORDER = ("opening", "wandering", "unevenness")
# The causes of error that matter on each side, with a first guess at their weights.
BELOW = {"floor": 0.01, "short_step": 0.01, "unevenness": 0.3, "few_works": 0.01, "far": 1e-5}
ABOVE = {"floor": 0.01, "short_step": 0.05, "spent_works": 0.2, "far": 1e-4}


@dataclass(frozen=True)
class Outcomes:
    """What each case's seen text showed, and what came of it."""

    basis: str
    law: Law
    traits: Traits
    is_other: Bools
    gammas: Floats
    truth: Floats
    weights: Floats

    @classmethod
    def of(cls, cases: Sequence[Case], basis: str) -> "Outcomes":
        distinct = {id(case.seen): case.seen for case in cases}
        gathered = {key: _evidence(seen, basis) for key, seen in distinct.items()}
        evidence = [gathered[id(case.seen)] for case in cases]
        return cls(
            basis,
            Law.stack([found.fit.law for found in evidence]),
            Traits.stack([found.traits for found in evidence]),
            np.array([case.continues == OTHER_WORKS for case in cases]),
            np.array([case.gamma for case in cases]),
            np.array([case.total_types for case in cases], float),
            np.array([_weight(case) for case in cases]),
        )

    def new_types(self, adjustment: Adjustment) -> Floats:
        *_, law = auto.adjust(self.law, self.traits, self.is_other, adjustment).values()
        return law.new_types(self.gammas)

    def band(self, constants: Constants, level: float) -> Band:
        return interval.auto_band(
            self.law, self.traits, self.is_other, self.gammas, constants, level
        )

    def calibrate(self, used: Bools) -> Constants:
        weights = self.weights * used
        adjustment = self._fit_adjustment(weights)
        new = self.new_types(adjustment)
        misses = np.log((self.truth - self.traits.types + 0.5) / new)
        below = self._fit_side(BELOW, new, -misses, SHARE_OF_MISSES_BELOW, weights)
        above = self._fit_side(ABOVE, new, misses, 1 - SHARE_OF_MISSES_BELOW, weights)
        return Constants(adjustment, below, above)

    def _identifiable(self, start: Mapping[str, float]) -> dict[str, float]:
        return {k: v for k, v in start.items() if self.basis == "parts" or k not in NEEDS_ORDER}

    def _fit_adjustment(self, weights: Floats) -> Adjustment:
        """By least near-absolute error, which is not led by the one text that repeats itself."""
        used = weights > 0

        def errors(values: Floats) -> Floats:
            forecast = self.traits.types + self.new_types(Adjustment(*values))
            return np.asarray(forecast / self.truth - 1)[used]

        def loss(squares: Floats) -> Floats:
            root = np.sqrt(1 + squares)
            return weights[used] * np.array([2 * (root - 1), 1 / root, -0.5 / root**3])

        start = list(self._identifiable(START._asdict()).values())
        return Adjustment(*least_squares(errors, start, loss=loss, f_scale=SMOOTH_ERROR).x.tolist())

    def _fit_side(
        self, start: Mapping[str, float], new: Floats, misses: Floats, share: float, weights: Floats
    ) -> dict[str, float]:
        """By quantile regression, so that `share` of each level's misses lie on this side."""
        guesses = self._identifiable(start)
        causes = interval.causes(self.law, self.traits, self.is_other, self.gammas)

        def named(factors: Floats) -> dict[str, float]:
            return {k: float(guesses[k] * f**2) for k, f in zip(guesses, factors, strict=True)}

        def pinball(factors: Floats) -> float:
            deviation, total = interval.deviation(named(factors), causes, new), 0.0
            for level in LEVELS:
                beyond = misses - normal_quantile(level) * deviation
                losses = (np.hypot(beyond, SMOOTH_MISS) + beyond) / 2 - share * (1 - level) * beyond
                total += np.average(losses, weights=weights) / (1 - level)
            return total

        return named(minimize(pinball, np.ones(len(guesses)), method="BFGS").x)

    def held_out(self, folds: Sequence[str], levels: Sequence[float]) -> dict[float, Band]:
        """Each case's band at each level, with constants fitted on the other folds only."""
        if len(set(folds)) < 2:
            raise InputError("All the cases are in one fold, so none can be held out.")
        bands = {level: np.zeros((3, len(folds))) for level in levels}
        for fold in dict.fromkeys(folds):
            inside = np.array(folds) == fold
            constants = self.calibrate(~inside)
            for level, band in bands.items():
                band[:, inside] = np.array(self.band(constants, level))[:, inside]
        return {level: Band(*band) for level, band in bands.items()}

    def as_shipped(self) -> dict[str, dict[str, float]]:
        """This basis's part of constants.json."""
        adjustment, below, above = self.calibrate(np.ones(len(self.truth), bool))
        parts = {"adjustment": adjustment._asdict(), "below": below, "above": above}
        return {
            part: {name: float(f"{round(value, 8):.4g}") for name, value in values.items()}
            for part, values in parts.items()
        }


def _evidence(seen: Profile, basis: str) -> Evidence:
    if basis == "parts":
        return by_parts(seen, None, DEFAULT_SEED)
    return by_spectrum(Profile.from_spectrum(seen.spectrum()), None, DEFAULT_SEED)


def _weight(case: Case) -> float:
    if case.group == POOLED:
        return 0.0  # It holds the texts of many folds, so nothing may be fitted on it.
    return FURTHER_WEIGHT if case.benchmark == FURTHER else 1.0
