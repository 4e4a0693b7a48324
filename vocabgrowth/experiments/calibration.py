"""Fitting `auto`'s constants on a benchmark, in full or with each fold held out."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares, minimize

from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.counts.profile import Profile
from vocabgrowth.experiments.benchmark import Case
from vocabgrowth.forecasting import auto, interval
from vocabgrowth.forecasting.constants import Adjustment, Constants, Spread
from vocabgrowth.forecasting.growth import Band
from vocabgrowth.models.law import Law
from vocabgrowth.settings import DEFAULT_SEED

BASES = ("parts", "spectrum")
# The interval has to hold for short steps too, which the listed cases do not have.
EXTRA_GAMMAS = (1.1, 1.3)
LEVELS = (0.95, 0.8)


@dataclass(frozen=True)
class Outcomes:
    """What each case's prefix showed, and what came of it."""

    law: Law
    tokens: Floats
    types: Floats
    gammas: Floats
    truth: Floats
    several_works: Bools
    is_listed: Bools

    @classmethod
    def of(cls, cases: Sequence[Case], basis: str) -> "Outcomes":
        seen = [
            c.seen if basis == "parts" else Profile.from_spectrum(c.seen.spectrum()) for c in cases
        ]
        laws = [auto.gather(profile, None, DEFAULT_SEED).fit.law for profile in seen]
        return cls(
            Law.stack(laws),
            np.array([profile.tokens for profile in seen], float),
            np.array([profile.types for profile in seen], float),
            np.array([case.gamma for case in cases]),
            np.array([case.total_types for case in cases], float),
            np.array([len(profile.documents) > 1 for profile in seen]),
            np.array([case.is_listed for case in cases]),
        )

    def new_types(self, adjustment: Adjustment) -> Floats:
        return auto.adjust(self.law, self.tokens, self.types, adjustment).new_types(self.gammas)

    def band(self, constants: Constants, level: float) -> Band:
        new = self.new_types(constants.adjustment)
        scale = interval.error_scale(constants.spread, self.gammas, new, self.several_works)
        return Band(*(self.types + np.array([new, *interval.bounds(new, scale, level)])))

    def calibrate(self, used: Bools) -> Constants:
        """The adjustment by near-absolute error, then the spread by quantile regression."""

        def errors(logs: Floats) -> Floats:
            forecast = self.types + self.new_types(Adjustment(*np.exp(logs)))
            return np.asarray(forecast / self.truth - 1)[used & self.is_listed]

        start = np.log([1.0, 8000.0, 0.7])
        adjustment = Adjustment(
            *np.exp(least_squares(errors, start, loss="soft_l1", f_scale=0.03).x)
        )
        new = self.new_types(adjustment)
        misses = np.abs(np.log((self.truth - self.types + 0.5) / new))

        # Unlike a likelihood, this loss is not led by the one text that repeats itself.
        def pinball(roots: Floats) -> float:
            scale = interval.error_scale(Spread(*roots**2), self.gammas, new, self.several_works)
            beyond = [(misses - interval.quantile(level) * scale)[used] for level in LEVELS]
            pairs = zip(LEVELS, beyond, strict=True)
            return float(sum(np.maximum(p * b, (p - 1) * b).mean() / (1 - p) for p, b in pairs))

        guess = [0.05, 0.1, 0.03 * self.several_works[used].any()]
        roots = minimize(pinball, guess, method="Nelder-Mead", options={"fatol": 1e-8}).x
        return Constants(adjustment, Spread(*roots**2))

    def held_out(self, folds: Sequence[str], levels: Sequence[float]) -> dict[float, Band]:
        """Each case's band at each level, with constants fitted on the other folds only."""
        bands = {level: np.zeros((3, len(folds))) for level in levels}
        for fold in dict.fromkeys(folds):
            inside = np.array(folds) == fold
            constants = self.calibrate(~inside)
            for level, band in bands.items():
                band[:, inside] = np.array(self.band(constants, level))[:, inside]
        return {level: Band(*band) for level, band in bands.items()}


def calibrate_all(cases: Sequence[Case]) -> dict[str, dict[str, dict[str, float]]]:
    """The contents of constants.json."""
    fitted = {b: Outcomes.of(cases, b).calibrate(np.ones(len(cases), bool)) for b in BASES}
    return {
        basis: {
            part: {
                name: float(f"{round(value, 7):.4g}") for name, value in values._asdict().items()
            }
            for part, values in constants._asdict().items()
        }
        for basis, constants in fitted.items()
    }
