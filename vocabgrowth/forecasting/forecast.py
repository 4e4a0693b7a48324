"""How many distinct words a text of another length would hold."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Any

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.counts.profile import Profile
from vocabgrowth.errors import InputError, check_level
from vocabgrowth.forecasting.auto import PARTS
from vocabgrowth.forecasting.diagnostics import diagnose
from vocabgrowth.forecasting.growth import MAX_GAMMA, Band, Growth
from vocabgrowth.forecasting.methods import check_method
from vocabgrowth.models import interpolation
from vocabgrowth.models.checks import check_fittable
from vocabgrowth.models.fit import Fit
from vocabgrowth.models.information import normal_quantile
from vocabgrowth.output.charts import TOKENS_AXIS, TYPES_AXIS, Chart, Series, without_folders
from vocabgrowth.output.result import Result
from vocabgrowth.output.tables import Row

# The range of the benchmark on which the forecast and its interval were checked.
VALIDATED_GAMMA, VALIDATED_TOKENS = 10, 800
CURVE_POINTS = 50
MAX_TIMES = 1_000


@dataclass(frozen=True, eq=False, repr=False)
class Forecast(Result):
    """`expected`, `lower` and `upper` are numbers of types at the length `to`."""

    profile: Profile
    to: int
    gamma: float
    expected: float
    lower: float
    upper: float
    method: str
    level: float
    seed: int
    warnings: tuple[str, ...]
    _growth: Growth | None  # None at or below the observed length, where nothing is fitted

    @property
    def tokens(self) -> int:
        return self.profile.tokens

    @property
    def types(self) -> int:
        return self.profile.types

    @property
    def new_types(self) -> float:
        return max(self.expected - self.types, 0.0)

    @property
    def fit(self) -> Fit | None:
        """The truncation model behind `auto` or `paper`, with its table of τ."""
        return self._growth.curve.fit if self._growth else None

    @property
    def tau(self) -> int | None:
        return self.fit.tau if self.fit else None

    @property
    def basis(self) -> str:
        """What the figure rests on: "parts" of the text, its "spectrum", or "interpolation"."""
        if self._growth is None:
            return "interpolation"
        return self._growth.basis if self.method == "auto" else "spectrum"

    @property
    def standard_deviation(self) -> float | None:
        """Of an interpolated value, over random samples of `to` tokens."""
        spectrum = self.profile.spectrum()
        return None if self._growth else interpolation.types_deviation(spectrum, self.to)

    def types_seen(self, times: int) -> float | None:
        """The expected types that occur `times` times at `to`. None for the rival methods."""
        if not 1 <= times <= MAX_TIMES:
            raise InputError(f"Give a number of times from 1 to {MAX_TIMES:,}, not {times}.")
        spectrum = self.profile.spectrum()
        if self._growth is None:
            return interpolation.types_seen(spectrum, self.to, times)
        law = self._growth.curve.law
        return law.dilated_class(spectrum.head(times), self.gamma) if law else None

    @property
    def hapaxes(self) -> float | None:
        return self.types_seen(1)

    @property
    def coverage(self) -> float | None:
        """The chance that the token after the first `to` is a word already seen."""
        if self._growth is None:
            return interpolation.coverage(self.profile.spectrum(), self.to)
        return None if self.hapaxes is None else 1 - self.hapaxes / self.to

    def summary(self) -> str:
        lines = [
            f"At {self.to:,} tokens, expect {self.expected:,.0f} distinct words "
            f"({self.level * 100:g}% interval: {self.lower:,.0f} to {self.upper:,.0f}).",
            f"Seen in {self.profile.name}: {self.tokens:,} tokens, {self.types:,} types.",
        ]
        if self._growth:
            lines[1] += (
                f" The next {self.to - self.tokens:,} should bring {self.new_types:,.0f} new ones "
                f"({self.lower - self.types:,.0f} to {self.upper - self.types:,.0f})."
            )
        if self.hapaxes is not None:
            lines.append(
                f"At that length about {self.hapaxes:,.0f} words occur once, and the sample "
                f"coverage is {self.coverage:.1%}."
            )
        return "\n".join([*lines, self.describe_method(), self.profile.provenance.describe()])

    def describe_method(self) -> str:
        if self._growth is None:
            return (
                "Method: exact interpolation, for tokens drawn at random from the text "
                f"(standard deviation {self.standard_deviation:,.1f})."
            )
        method = f"Method: {self.method}, γ = {self.gamma:.3g}"
        if self.fit is None:
            return f"{method}."
        method += f", τ = {self.fit.tau}"
        if self.method == "auto":
            in_parts = self.basis == "parts"
            basis = f"the spread of words over {PARTS} parts" if in_parts else "the spectrum alone"
            return f"{method}, from {basis}."
        if math.isinf(self.fit.richness):
            return f"{method}. The total vocabulary N is unbounded, since the fit has r = 0."
        return f"{method}, total vocabulary N = {self.fit.richness:,.0f}."

    def _curve(self) -> tuple[Floats, Band]:
        if self._growth:
            gammas = 1 + (self.gamma - 1) * np.linspace(0, 1, CURVE_POINTS + 1) ** 1.5
            return gammas * self.tokens, self._growth.band(gammas, self.level)
        lengths = np.unique(np.round(np.linspace(0, self.to, CURVE_POINTS + 1)))
        points = [_interpolate(self.profile, int(length), self.level) for length in lengths]
        return lengths, Band(*np.array(points).T)

    def table(self) -> Sequence[Row]:
        lengths, band = self._curve()
        return [
            {"tokens": round(length), "expected": expected, "lower": lower, "upper": upper}
            for length, expected, lower, upper in np.array([lengths, *band]).T.tolist()
        ]

    def short_table(self) -> Sequence[Row]:
        return []

    def chart(self) -> Chart:
        lengths, band = self._curve()
        label = f"Forecast ({self.method})" if self._growth else "Interpolation"
        series = [
            self.profile.observed_series(),
            Series(label, "main", lengths, *band, f"{self.level * 100:g}% interval"),
            Series(
                f"{self.expected:,.0f} types at {self.to:,}", "mark", [self.to], [self.expected]
            ),
        ]
        return Chart(
            f"Vocabulary of {without_folders(self.profile.name)}", TOKENS_AXIS, TYPES_AXIS, series
        )

    def to_dict(self) -> dict[str, Any]:
        keys = (
            "tokens types to gamma expected lower upper level method tau seed new_types hapaxes "
            "coverage standard_deviation basis"
        )
        fit = self.fit
        return {key: getattr(self, key) for key in keys.split()} | {
            "fit": fit.to_dict() | {"goodness": fit.goodness().to_dict()} if fit else None,
            "counted": self.profile.provenance.to_dict(),
            "warnings": list(self.warnings),
        }


@dataclass(frozen=True)
class Target:
    """The length to forecast for, in one of five ways."""

    to: float | None = None
    gamma: float | None = None
    more: float | None = None
    vocabulary: float | None = None
    next_work: bool = False

    def __post_init__(self) -> None:
        given = {k: v for k, v in vars(self).items() if v is not None and v is not False}
        if len(given) != 1:
            raise InputError(
                "Give exactly one target: a length (--to), a multiple of the text's length "
                "(--gamma), further tokens (--more), a number of types (--vocabulary), "
                "or --next-work."
            )
        for name, value in given.items():
            if not 0 < value <= MAX_GAMMA:
                raise InputError(
                    f"The target '{name}' must be greater than 0 and at most {MAX_GAMMA:g}, not "
                    f"{value:g}. For a text twice as long, give gamma (γ) as 2."
                )

    def gamma_for(self, profile: Profile) -> float | None:
        """None if it takes a fitted curve to tell."""
        if self.next_work:
            return 1 + median(document.tokens for document in profile.documents) / profile.tokens
        if self.more:
            return 1 + self.more / profile.tokens
        if self.vocabulary is None:
            return self.to / profile.tokens if self.to else self.gamma
        if self.vocabulary > profile.types:
            return None
        drawn = bisect_left(
            range(profile.tokens),
            self.vocabulary,
            key=lambda drawn: interpolation.expected_types(profile.spectrum(), drawn),
        )
        return drawn / profile.tokens


def _interpolate(profile: Profile, drawn: int, level: float) -> tuple[float, float, float]:
    expected = interpolation.expected_types(profile.spectrum(), drawn)
    margin = normal_quantile(level) * interpolation.types_deviation(profile.spectrum(), drawn)
    ceiling = max(min(drawn, profile.types), expected)
    return expected, max(expected - margin, 0.0), min(expected + margin, ceiling)


def make_forecast(
    profile: Profile, target: Target, method: str, tau: int | None, level: float, seed: int
) -> Forecast:
    check_level(level)
    check_method(method, tau)
    check_fittable(profile.spectrum())
    warnings = [*profile.warnings, *diagnose(profile)]
    gamma, growth = target.gamma_for(profile), None
    if gamma is None or gamma > 1 or tau is not None:
        growth = Growth.fit(profile, method, tau, seed)
        gamma = gamma or growth.gamma_for(target.vocabulary or 0)
    to = max(round(gamma * profile.tokens), 1)
    if growth and gamma > 1:
        expected, lower, upper = (float(v[0]) for v in growth.band(np.array([gamma]), level))
        warnings += _limits(growth, gamma)
    else:
        growth, (expected, lower, upper) = None, _interpolate(profile, to, level)
    unique = tuple(dict.fromkeys(warnings))
    return Forecast(profile, to, gamma, expected, lower, upper, method, level, seed, unique, growth)


def _limits(growth: Growth, gamma: float) -> list[str]:
    profile, warnings = growth.profile, []
    if gamma > VALIDATED_GAMMA * 1.005:
        warnings.append(
            f"The target is {gamma:,.3g} times the length of {profile.name}. Forecasts and their "
            f"intervals were validated only up to γ = {VALIDATED_GAMMA}."
        )
    if profile.tokens < VALIDATED_TOKENS:
        warnings.append(
            f"{profile.name} is short, at {profile.tokens} tokens. Forecasts and their intervals "
            f"were validated only from {VALIDATED_TOKENS} tokens up."
        )
    if growth.method == "auto" and not profile.ordered:
        warnings.append(
            f"This forecast for {profile.name} uses the spectrum alone, without word order, so it "
            "cannot see bursts of words and is a little less accurate than one from running text."
        )
    return warnings
