"""A method fitted to a profile, which answers for any length."""

from dataclasses import dataclass, replace

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting import interval
from vocabgrowth.forecasting.assumptions import Assumptions
from vocabgrowth.forecasting.constants import shipped
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.forecasting.evidence import Evidence, gather
from vocabgrowth.forecasting.interval import Band
from vocabgrowth.forecasting.methods import fit_curve
from vocabgrowth.forecasting.norms import Norms, RelativeRichness, richness_of
from vocabgrowth.models import interpolation
from vocabgrowth.models.checks import check_fittable
from vocabgrowth.models.information import normal_quantile
from vocabgrowth.profiles.profile import Profile

# Beyond about this, floating-point numbers no longer hold every whole number.
MAX_GAMMA = 1e15
# Below this, the norm counts for less than the text's own richness.
MIN_LIKENESS = 0.5


@dataclass(frozen=True)
class Growth:
    """What a text will do does not depend on the method, so every interval is `auto`'s."""

    profile: Profile
    method: str
    assumed: Assumptions
    evidence: Evidence
    curve: Curve

    @classmethod
    def fit(
        cls, profile: Profile, method: str, tau: int | None, seed: int, assumed: Assumptions
    ) -> "Growth":
        check_fittable(profile.spectrum())
        curve = fit_curve(profile, method, tau, seed).assuming(assumed)
        return cls(profile, method, assumed, curve.evidence or gather(profile, None, seed), curve)

    def continuing(self, continues: str) -> "Growth":
        assumed = self.assumed._replace(continues=continues)
        return replace(self, assumed=assumed, curve=self.curve.assuming(assumed))

    @property
    def richness(self) -> RelativeRichness:
        return richness_of(self.evidence.traits, Norms.stack([self.assumed.norm]))

    def describe_kind_of_text(self) -> str:
        """What was assumed about the language and the genre."""
        subject = "The forecast" if self.method == "auto" else "The interval"
        if (kind := self.assumed.kind_of_text) is None:
            return (
                f"{subject} rests on the text's own richness and assumes no language or genre, "
                f"because {self.assumed.why_no_norm()}."
            )
        richness = self.richness
        if richness.likeness.item() >= MIN_LIKENESS:
            return f"{subject} takes the text to be {kind}."
        more = "more" if richness.passing_excess.item() > 0 else "fewer"
        return (
            f"The text was taken to be {kind}, but it has far {more} distinct words than is usual "
            f"for that. So {subject.lower()} rests mostly on the text's own richness."
        )

    def auto_band(self, gammas: Floats, level: float) -> Band:
        """The forecast of `auto` with its interval, whatever the method."""
        basis, fit, traits = self.evidence
        is_other, constants = self.assumed.is_of_other_works, shipped(basis)
        return interval.auto_band(
            fit.law, traits, self.richness, is_other, gammas, constants, level
        )

    def band(self, gammas: Floats, level: float) -> Band:
        """The method's forecast, in `auto`'s interval widened as far as need be to hold it."""
        expected = self.profile.types + new_types(self.curve, self.profile, gammas)
        _, lower, upper = self.auto_band(gammas, level)
        return Band(expected, np.minimum(lower, expected), np.maximum(upper, expected))

    def gamma_for(self, types: float) -> float:
        """The γ at which the expected vocabulary reaches `types`."""
        from scipy.optimize import brentq

        def surplus(log_gamma: float) -> float:
            return float(self.profile.types + self.curve.new_types(np.exp([log_gamma]))[0] - types)

        low, high = 0.0, 0.5
        while not surplus(high) >= 0:  # A method that has diverged gives NaN.
            if high > np.log(MAX_GAMMA) - 0.5:
                raise FitError(
                    "By the method {method}, {name} would never reach {types:,.0f} types. Ask "
                    "for fewer types.",
                    code="cannot-fit",
                    method=self.method,
                    name=self.profile.name,
                    types=types,
                )
            low, high = high, high + 0.5
        return float(np.exp(brentq(surplus, low, high)))


def new_types(curve: Curve, profile: Profile, gammas: Floats) -> Floats:
    new = curve.new_types(gammas)
    if not np.isfinite(new).all() or new.min() < -1e-9:
        raise FitError(
            "This method's formula breaks down on {name}: it gives fewer types than were seen. Use "
            "the method auto.",
            code="cannot-fit",
            name=profile.name,
        )
    return np.asarray(np.clip(new, 0, (gammas - 1) * profile.tokens))


def expected_or_none(
    profile: Profile, gamma: float, method: str, tau: int | None, seed: int, assumed: Assumptions
) -> float | None:
    """A method's forecast without an interval, or None where it gives no answer."""
    try:
        curve = fit_curve(profile, method, tau, seed).assuming(assumed)
        return profile.types + float(new_types(curve, profile, np.array([gamma]))[0])
    except FitError:
        return None


def interpolated(profile: Profile, drawn: int, level: float) -> tuple[float, float, float]:
    """The expected types in tokens drawn from the text at random, and their interval."""
    expected = interpolation.expected_types(profile.spectrum(), drawn)
    margin = normal_quantile(level) * interpolation.types_deviation(profile.spectrum(), drawn)
    ceiling = max(min(drawn, profile.types), expected)
    return expected, max(expected - margin, 0.0), min(expected + margin, ceiling)
