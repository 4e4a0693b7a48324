"""How many types there are in all: every estimator, side by side."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import FitError, InputError, check_level
from vocabgrowth.forecasting.diagnostics import diagnose
from vocabgrowth.messages import Message, Phrase, join, shared_keys, unique
from vocabgrowth.models.checks import check_fittable
from vocabgrowth.models.classical import ESTIMATORS
from vocabgrowth.models.families import FAMILIES
from vocabgrowth.models.fit import TAU_LIMIT, fit_spectrum
from vocabgrowth.models.information import log_normal_interval
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import Spectrum


class Estimate(NamedTuple):
    """Infinite where it is unbounded, and None where there is none. `note` then says why."""

    method: str
    estimate: float | None = None
    lower: float | None = None
    upper: float | None = None
    tau: int | None = None
    note: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class Richness(Result):
    """What `richness` returns: each estimate of the total number of types.

    Attributes
    ----------
    estimates : tuple
        Each has `method`, `estimate`, `lower`, `upper`, `tau` and `note`.
    bounded : bool
        Whether the data bound the total. If not, read each finite estimate as a lower bound.
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    docs/methods/formulas.md has each formula, and docs/methods/references.md its source.

    Examples
    --------
    >>> table = vg.richness("tartuffe", tau=4).to_frame().set_index("method")
    >>> round(float(table.loc["chao", "estimate"]))
    5791
    """

    profile: Profile
    estimates: tuple[Estimate, ...]
    level: float
    warnings: tuple[Message, ...]

    @property
    def tokens(self) -> int:
        return self.profile.tokens

    @property
    def types(self) -> int:
        return self.profile.types

    @property
    def bounded(self) -> bool:
        """Whether the most flexible model leaves the total with an upper limit."""
        upper = next(e.upper for e in self.estimates if e.method == "extended-negbin")
        return upper is not None and math.isfinite(upper)

    def summary(self) -> str:
        verdict = (
            "There are few enough rare words to estimate the total vocabulary, provided that the "
            "models fit."
            if self.bounded
            else Phrase(
                "These data set no upper limit to the total vocabulary: it may be unbounded, "
                "which is usual for text. Each finite figure below is only a minimum, and would "
                "grow with more text. Use `vg.forecast` for the vocabulary at a given length."
            )
        )
        seen = (
            f"{self.profile.title}: {self.tokens:,} tokens, {self.types:,} types seen. "
            f"Intervals are at {self.level * 100:g}%."
        )
        return join("\n", [seen, verdict, self.profile.provenance.describe()])

    def table(self) -> Sequence[Row]:
        return [estimate._asdict() for estimate in self.estimates]

    def chart(self) -> Chart:
        finite = [e for e in self.estimates if e.estimate is not None and e.upper != math.inf]
        values, lower, upper = (
            [getattr(e, k) for e in finite] for k in ("estimate", "lower", "upper")
        )
        series = [
            Series(
                f"Estimate and {self.level * 100:g}% interval",
                "points",
                range(len(finite)),
                values,
                lower,
                upper,
            ),
            Series("Types seen", "level", [0], [self.types]),
        ]
        title = f"Total vocabulary of {self.profile.short_title}"
        title += "" if self.bounded else ": lower bounds only"
        return Chart(
            title, "Estimator", "Types, seen and unseen", series, x_names=[e.method for e in finite]
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "tokens": self.tokens,
            "types": self.types,
            "bounded": self.bounded,
            "level": self.level,
            "estimates": self.table(),
            "counted": self.profile.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def estimate_richness(
    profile: Profile, tau: int | None, cutoff: int, penalty: float, level: float, seed: int
) -> Richness:
    check_level(level)
    spectrum = profile.spectrum()
    check_fittable(spectrum)
    # Some of the estimators need the types seen three times.
    if not 3 <= cutoff <= TAU_LIMIT:
        raise InputError(
            "`cutoff=` must be from 3 to {limit}, not {cutoff}.",
            code="bad-option",
            limit=TAU_LIMIT,
            cutoff=cutoff,
        )
    estimates = [_truncation(spectrum, family, tau, penalty, level, seed) for family in FAMILIES]
    estimates += [_classical(spectrum, name, cutoff, level) for name in ESTIMATORS]
    warnings = unique([*profile.warnings, *diagnose(profile)])
    return Richness(profile, tuple(estimates), level, warnings)


def _truncation(
    spectrum: Spectrum, family: str, tau: int | None, penalty: float, level: float, seed: int
) -> Estimate:
    try:
        fit = fit_spectrum(spectrum, family, tau=tau, penalty=penalty, seed=seed)
    except FitError:
        return Estimate(family, note="these counts do not identify its parameters")
    lower, upper = fit.interval(level)
    note = "unbounded: the fit is on its boundary" if math.isinf(fit.richness) else ""
    return Estimate(family, fit.richness, lower, upper, fit.tau, note)


def _classical(spectrum: Spectrum, name: str, cutoff: int, level: float) -> Estimate:
    head, types = spectrum.head(cutoff), spectrum.types
    estimator, abundant = ESTIMATORS[name], types - float(head.sum())
    try:
        unseen, variance = estimator.unseen(head, abundant), estimator.variance(head, abundant)
    except FitError as error:
        return Estimate(name, note=str(error))
    return Estimate(name, types + unseen, *log_normal_interval(types, unseen, variance, level))
