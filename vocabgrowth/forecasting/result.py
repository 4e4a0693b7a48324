"""How many distinct words a text of another length would hold."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, repeat
from typing import Any

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.display.charts import TOKENS_AXIS, TYPES_AXIS, Chart, Series
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import InputError, as_whole_number
from vocabgrowth.forecasting.assumptions import OTHER_WORKS_OPTION, PHRASES
from vocabgrowth.forecasting.auto import steps_from
from vocabgrowth.forecasting.band_series import band_series
from vocabgrowth.forecasting.evidence import PARTS
from vocabgrowth.forecasting.growth import Growth, interpolated
from vocabgrowth.forecasting.interval import Band
from vocabgrowth.messages import Message, Phrase, join, shared_keys
from vocabgrowth.models import interpolation
from vocabgrowth.models.fit import Fit
from vocabgrowth.profiles.profile import Profile

# Enough for a line that looks smooth.
CURVE_POINTS = 50
# The work grows as the square of this, and the law describes only rare words anyway.
MAX_TIMES = 1_000
STEP_MEANINGS = {
    "fit": "The fitted model, without adjustment",
    "typical": "Adjusted towards a typical text",
    "drift": "With growth that slows as the text gets longer",
    "language-and-genre": "Adjusted towards what is typical of {kind}",
    "other-works": "With the extra new words that other works bring",
}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Forecast(Result):
    """What `forecast` returns for one target.

    Attributes
    ----------
    tokens, types : int
        The size of the text that was seen.
    to, gamma : int, float
        The target, in tokens and as a multiple of those seen.
    expected, lower, upper : float
        The types at that length, and their interval at `level`.
    new_types, hapaxes, coverage : float
        At that length: the types beyond those seen, those that occur once, and the chance that
        the next token is not new. The last two are None for a method without a law.
    continues : str or None
        What the unseen text is taken to be.
    language, genre : str or None
        The language's code, and "prose", "drama" or "other". `language` is None where the
        forecast uses no language's figures, and rests on the text's own richness.
    alternative : Forecast or None
        The forecast for other works, where one document was given and no choice made.
    fit : Fit or None
        The model behind "auto" or "paper".
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    docs/methods/formulas.md describes the methods and the interval.
    docs/methods/accuracy.md gives their errors.

    Examples
    --------
    >>> forecast = vg.forecast("tartuffe", to="100k")
    >>> forecast.continues, forecast.lower < forecast.expected < forecast.alternative.expected
    ('same-work', True)
    """

    profile: Profile
    to: int
    gamma: float
    expected: float
    lower: float
    upper: float
    method: str
    level: float
    seed: int
    warnings: tuple[Message, ...]
    _growth: Growth | None  # None at or below the observed length, where nothing is fitted
    alternative: "Forecast | None" = None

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
        fit = self._growth.curve.fit if self._growth else None
        if fit is None:
            return None
        warnings = (*self.profile.warnings, *fit.warnings)
        return replace(fit, warnings=warnings, provenance=self.profile.provenance)

    @property
    def tau(self) -> int | None:
        return self.fit.tau if self.fit else None

    @property
    def basis(self) -> str:
        """What the figure rests on: "parts" of the text, its "spectrum", or "interpolation"."""
        if self._growth is None:
            return "interpolation"
        return self._growth.evidence.basis if self.method == "auto" else "spectrum"

    @property
    def standard_deviation(self) -> float | None:
        """Of an interpolated value, over random samples of `to` tokens."""
        spectrum = self.profile.spectrum()
        return None if self._growth else interpolation.types_deviation(spectrum, self.to)

    def types_seen(self, times: int) -> float | None:
        """The expected types that occur `times` times at `to`. None for the rival methods."""
        times = as_whole_number(times, "times")
        if not 1 <= times <= MAX_TIMES:
            raise InputError(
                "Give a number of times from 1 to {limit:,}, not {times}.",
                code="bad-option",
                limit=MAX_TIMES,
                times=times,
            )
        spectrum = self.profile.spectrum()
        if self._growth is None:
            return interpolation.types_seen(spectrum, self.to, times)
        law = self._growth.curve.law
        if law is None:
            return None
        head = law.dilated_head(spectrum.head(times), self.gamma)
        # The tokens must suffice for every other type to occur twice, and the types for each class.
        head[0] = max(head[0], 2 * self.expected - self.to)
        return float(np.clip(self.expected - head[:-1].sum(), 0, head[-1]))

    @cached_property
    def hapaxes(self) -> float | None:
        return self.types_seen(1)

    @property
    def coverage(self) -> float | None:
        """The chance that the token after the first `to` is a word already seen."""
        if self._growth is None:
            return interpolation.coverage(self.profile.spectrum(), self.to)
        return None if self.hapaxes is None else 1 - self.hapaxes / self.to

    @property
    def continues(self) -> str | None:
        """Either "same-work" or "other-works", and None for a target within the text."""
        return self._growth.assumed.continues if self._growth else None

    @property
    def language(self) -> str | None:
        return self._growth.assumed.language_used if self._growth else None

    @property
    def genre(self) -> str | None:
        return self._growth.assumed.genre if self._growth else None

    @property
    def steps(self) -> tuple[Row, ...]:
        """How `auto` gets from `fit.expected_types(gamma)` to `expected`; empty otherwise."""
        if self._growth is None or self.method != "auto":
            return ()
        assumed = self._growth.assumed
        return tuple(
            {
                "step": step,
                "meaning": STEP_MEANINGS[step].format(kind=assumed.kind_of_text),
                "expected": self.types + law.new_types(self.gamma).item(),
            }
            for step, law in steps_from(self._growth.evidence, assumed).items()
        )

    def summary(self) -> str:
        lines = [
            f"At {self.to:,} tokens, expect {self.expected:,.0f} distinct words "
            f"{self.describe_interval()}{self.describe_assumption()}.",
            self.describe_alternative(),
            f"Seen in {self.profile.title}: {self.tokens:,} tokens, {self.types:,} types.",
        ]
        if self._growth:
            lines[-1] += (
                f" The next {self.to - self.tokens:,} tokens should bring {self.new_types:,.0f} "
                f"new types ({self.lower - self.types:,.0f} to {self.upper - self.types:,.0f})."
            )
        if self.hapaxes is not None:
            lines.append(
                f"At that length about {self.hapaxes:,.0f} words occur once. The chance that the "
                f"next word is already known (the sample coverage) is {self.coverage:.1%}."
            )
        remedy = Phrase("To change that, use `lang=` or `genre=`.") if self.language else ""
        lines += [
            join(" ", [self.describe_kind_of_text(), remedy]),
            self.describe_method(),
            self.profile.provenance.describe(),
        ]
        return join("\n", lines)

    def describe_interval(self) -> str:
        return f"({self.level * 100:g}% interval: {self.lower:,.0f} to {self.upper:,.0f})"

    def describe_assumption(self) -> str:
        """A clause to end a sentence with, or nothing."""
        return f", assuming that {PHRASES[self.continues]}" if self.continues else ""

    def describe_kind_of_text(self) -> str:
        return self._growth.describe_kind_of_text() if self._growth else ""

    def describe_alternative(self) -> str:
        if (other := self.alternative) is None:
            return ""
        unmoved = (
            ""
            if self.method == "auto"
            else f". The method {self.method} forecasts the same for both"
        )
        outcome = f", expect {other.expected:,.0f} {other.describe_interval()}{unmoved}."
        return join("", ["If other works follow instead", OTHER_WORKS_OPTION, outcome])

    def describe_method(self) -> str:
        if self._growth is None:
            return (
                "Method: exact interpolation, for tokens drawn at random from the text "
                f"(standard deviation {self.standard_deviation:,.1f})."
            )
        gamma = f"{self.gamma:.3g}" if self.gamma < 100 else f"{self.gamma:,.0f}"
        method = f"Method: {self.method}, γ = {gamma}"
        if self.fit is not None:
            method += f", τ = {self.fit.tau}"
        if self.method == "auto":
            in_parts = self.basis == "parts"
            basis = f"the spread of words over {PARTS} parts" if in_parts else "the spectrum alone"
            return (
                f"{method}, from {basis}. Before its adjustments for real text, the model gives "
                f"{self.steps[0]['expected']:,.0f}."
            )
        if self.fit is not None and math.isinf(self.fit.richness):
            method += ". The total vocabulary N is unbounded, since the fit has r = 0"
        elif self.fit is not None:
            method += f", total vocabulary N = {self.fit.richness:,.0f}"
        return f"{method}. {self._describe_borrowed_interval(self._growth)}"

    def _describe_borrowed_interval(self, growth: Growth) -> str:
        _, (lower,), (upper,) = growth.auto_band(np.array([self.gamma]), self.level)
        if lower <= self.expected <= upper:
            return "The interval is that of the method auto."
        return (
            f"The interval is that of the method auto ({lower:,.0f} to {upper:,.0f}), widened to "
            "hold this forecast."
        )

    def _curve(self) -> tuple[Floats, Band]:
        if self._growth:
            gammas = 1 + (self.gamma - 1) * np.linspace(0, 1, CURVE_POINTS + 1) ** 1.5
            return gammas * self.tokens, self._growth.band(gammas, self.level)
        lengths = np.unique(np.round(np.linspace(0, self.to, CURVE_POINTS + 1)))
        points = [interpolated(self.profile, int(length), self.level) for length in lengths]
        return lengths, Band(*np.array(points).T)

    def table(self) -> Sequence[Row]:
        """The forecast's curve, and beside it the observed one, which has lengths of its own."""
        lengths, band = self._curve()
        observed = chain(self._observed(len(lengths)), repeat((None, None)))
        rows = zip(np.array([lengths, *band]).T.tolist(), observed, strict=False)
        return [
            {"tokens": round(length), "expected": expected, "lower": lower, "upper": upper}
            | {"observed_tokens": tokens, "observed_types": types}
            for (length, expected, lower, upper), (tokens, types) in rows
        ]

    def _observed(self, most: int) -> list[tuple[int, int]]:
        """Points of the observed growth, which end with the whole text."""
        series = self.profile.observed_series()
        points = np.array([series.x, series.y], dtype=int).T
        places = np.unique(np.linspace(len(points) - 1, 0, most).round().astype(int))
        return [(tokens, types) for tokens, types in points[places].tolist()]

    def short_table(self) -> Sequence[Row]:
        return []

    def _curve_series(self) -> list[Series]:
        """The forecast's line and interval, and the line of its alternative."""
        lengths, band = self._curve()
        if self._growth is None:
            interval = Series(f"{self.level * 100:g}% interval", "band", lengths, *band)
            return [Series("Interpolation", "main", lengths, band.expected), interval]
        label = f"Forecast ({self.method}), if {PHRASES[self._growth.assumed.continues]}"
        of_auto = self._growth.auto_band(np.maximum(lengths / self.tokens, 1), self.level)
        series = [
            Series(label, "main", lengths, band.expected),
            *band_series(lengths, band, of_auto, self.method, self.level),
        ]
        if self.alternative and self.method == "auto":
            other = self.alternative._curve()[1].expected
            series.append(Series("If other works follow instead", "rival", lengths, other))
        return series

    def chart(self) -> Chart:
        label = f"{self.expected:,.0f} types at {self.to:,}"
        mark = Series(label, "mark", [self.to], [self.expected])
        title = f"Vocabulary of {self.profile.short_title}"
        series = [self.profile.observed_series(), *self._curve_series(), mark]
        return Chart(title, TOKENS_AXIS, TYPES_AXIS, series)

    def to_dict(self) -> dict[str, Any]:
        keys = (
            "tokens types to gamma continues expected lower upper level method tau seed new_types "
            "hapaxes coverage standard_deviation basis language genre"
        )
        fit, other = self.fit, self.alternative
        other_keys = ("continues", "expected", "lower", "upper")
        return {key: getattr(self, key) for key in keys.split()} | {
            "alternative": {key: getattr(other, key) for key in other_keys} if other else None,
            "steps": list(self.steps),
            "fit": fit.to_dict() | {"goodness": fit.goodness().to_dict()} if fit else None,
            "counted": self.profile.provenance.to_dict(),
            **shared_keys(self.warnings),
        }
