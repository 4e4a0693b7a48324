"""Fitting `auto`'s constants on a table of evidence."""

import json
from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy.optimize import least_squares, minimize

from experiments.benchmark import FURTHER
from experiments.evidence_table import Table
from experiments.further_cases import NO_STOP_WORDS, POOLED
from experiments.outcomes import Outcomes
from vocabgrowth.arrays import Floats
from vocabgrowth.forecasting import interval
from vocabgrowth.forecasting.constants import Adjustment, Constants
from vocabgrowth.models.information import normal_quantile
from vocabgrowth.words.languages import UNKNOWN

LEVELS = (0.95, 0.8)
# The further cases are many, and overlap each other.
FURTHER_WEIGHT = 0.5
# Each listed case is used again as if its language were unknown, to fit the fallback.
UNKNOWN_LANGUAGE_WEIGHT = 0.5
# The error is skewed upwards, so an interval is shorter if fewer of its misses lie below it.
SHARE_OF_MISSES_BELOW = 0.4
# Errors smaller than these count as squares, which keeps each loss smooth.
SMOOTH_ERROR, SMOOTH_MISS = 0.02, 0.005
# The search stops when a step improves the loss by less than this share.
TOLERANCE = 1e-6
START = Adjustment(
    pull=0.7, typical_rate=0.4, ageing=0.4, norm=0.4, own_richness=0.3, reversion=0.5,
    drift=0.05, other_works=0.1, other_reversion=0.5, other_length=0.05,
)  # fmt: skip
# The causes of error that matter on each side, with a first guess at their weights.
BELOW = {"repeated": 0.05, "short_step": 0.03, "unevenness": 0.5, "few_works": 0.01, "far": 1e-3}
ABOVE = {
    "repeated": 0.05, "short_step": 0.03, "unevenness": 0.1, "spent_works": 0.1,
    "plain_and_far": 3e-3, "no_norm": 3e-3,
}  # fmt: skip


def calibrate(table: Table, basis: str) -> Constants:
    cases, weights = _weighted_cases(table)
    outcomes = Outcomes.of(cases, basis)
    adjustment = _fit_adjustment(outcomes, weights, basis)
    new, causes = outcomes.new_types(adjustment), outcomes.causes()
    misses = np.log((outcomes.truth - outcomes.traits.types + 0.5) / new)
    below = _fit_side(BELOW, causes, new, -misses, SHARE_OF_MISSES_BELOW, weights)
    above = _fit_side(ABOVE, causes, new, misses, 1 - SHARE_OF_MISSES_BELOW, weights)
    return Constants(adjustment, below, above)


def _weighted_cases(table: Table) -> tuple[Table, Floats]:
    # These two are only scored: the pools repeat other cases, and the second is a check.
    used = table[~table["group"].str.startswith((POOLED, NO_STOP_WORDS))]
    is_listed = used["benchmark"] != FURTHER
    again = used[is_listed].assign(language=UNKNOWN)
    weights = np.where(is_listed, 1, FURTHER_WEIGHT), np.full(len(again), UNKNOWN_LANGUAGE_WEIGHT)
    return pd.concat([used, again]), np.concatenate(weights)


def _fit_adjustment(outcomes: Outcomes, weights: Floats, basis: str) -> Adjustment:
    """By least near-absolute error, which is not led by the one text that repeats itself."""

    def errors(values: Floats) -> Floats:
        forecast = outcomes.traits.types + outcomes.new_types(Adjustment(*values))
        return np.asarray(forecast / outcomes.truth - 1)

    def loss(squares: Floats) -> Floats:
        root = np.sqrt(1 + squares)
        return weights * np.array([2 * (root - 1), 1 / root, -0.5 / root**3])

    # Counting in parts hides no bursts, so there the last constant keeps its default.
    start = START[:-1] if basis == "parts" else START
    fitted = least_squares(errors, start, loss=loss, f_scale=SMOOTH_ERROR, ftol=TOLERANCE)
    return Adjustment(*fitted.x.tolist())


def _fit_side(
    start: Mapping[str, float],
    causes: Mapping[str, Floats],
    new: Floats,
    misses: Floats,
    share: float,
    weights: Floats,
) -> dict[str, float]:
    """By quantile regression, so that `share` of each level's misses lie on this side."""
    guesses = {name: guess for name, guess in start.items() if causes[name].any()}

    def named(factors: Floats) -> dict[str, float]:
        return {k: float(guesses[k] * f**2) for k, f in zip(guesses, factors, strict=True)}

    # Each cause's part of the variance, before its factor.
    variances = np.array([guess * causes[name] for name, guess in guesses.items()])
    shares = weights / weights.sum()

    def pinball(factors: Floats) -> tuple[float, Floats]:
        """The loss, and its gradient."""
        deviation = interval.deviation(named(factors), causes, new)
        total, by_deviation = 0.0, np.zeros(len(new))
        for level in LEVELS:
            quantile, tail = normal_quantile(level), share * (1 - level)
            beyond = misses - quantile * deviation
            smooth_size = np.sqrt(beyond**2 + SMOOTH_MISS**2)
            total += shares @ ((smooth_size + beyond) / 2 - tail * beyond) / (1 - level)
            by_deviation -= quantile * ((beyond / smooth_size + 1) / 2 - tail) / (1 - level)
        return total, factors * (variances @ (shares * by_deviation / deviation))

    return named(minimize(pinball, np.ones(len(guesses)), jac=True, method="BFGS").x)


def as_json(by_basis: Mapping[str, Constants]) -> str:
    """The text of constants.json."""

    def rounded(values: Mapping[str, float]) -> dict[str, float]:
        return {name: float(f"{round(value, 8):.4g}") for name, value in values.items()}

    content = {
        basis: {
            "adjustment": rounded(adjustment._asdict()),
            "below": rounded(below),
            "above": rounded(above),
        }
        for basis, (adjustment, below, above) in by_basis.items()
    }
    return json.dumps(content, indent=2) + "\n"
