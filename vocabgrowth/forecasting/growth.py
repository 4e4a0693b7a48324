"""A method fitted to a profile, which answers for any length."""

from dataclasses import dataclass, replace

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting import interval
from vocabgrowth.forecasting.constants import shipped
from vocabgrowth.forecasting.continuation import OTHER_WORKS
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.forecasting.evidence import Evidence, gather
from vocabgrowth.forecasting.interval import Band
from vocabgrowth.forecasting.methods import fit_curve
from vocabgrowth.models import interpolation
from vocabgrowth.models.checks import check_fittable
from vocabgrowth.models.information import normal_quantile
from vocabgrowth.profiles.profile import Profile

# Beyond about this, floating-point numbers no longer hold every whole number.
MAX_GAMMA = 1e15


@dataclass(frozen=True)
class Growth:
    """What a text will do does not depend on the method, so every interval is `auto`'s."""

    profile: Profile
    method: str
    continues: str
    evidence: Evidence
    _curve: Curve

    @classmethod
    def fit(
        cls, profile: Profile, method: str, tau: int | None, seed: int, continues: str
    ) -> "Growth":
        check_fittable(profile.spectrum())
        curve = fit_curve(profile, method, tau, seed)
        return cls(profile, method, continues, curve.evidence or gather(profile, None, seed), curve)

    def continuing(self, continues: str) -> "Growth":
        return replace(self, continues=continues)

    @property
    def curve(self) -> Curve:
        return self._curve.continuing(self.continues)

    def auto_band(self, gammas: Floats, level: float) -> Band:
        """The forecast of `auto` with its interval, whatever the method."""
        basis, fit, traits = self.evidence
        is_other = self.continues == OTHER_WORKS
        return interval.auto_band(fit.law, traits, is_other, gammas, shipped(basis), level)

    def band(self, gammas: Floats, level: float) -> Band:
        """The method's forecast, in `auto`'s interval widened as far as need be to hold it."""
        expected = self.profile.types + new_types(self.curve, self.profile, gammas)
        _, lower, upper = self.auto_band(gammas, level)
        return Band(expected, np.minimum(lower, expected), np.maximum(upper, expected))

    def gamma_for(self, types: float) -> float:
        """The γ at which the expected vocabulary reaches `types`, by bisection."""

        def is_reached(log_gamma: float) -> bool:
            return bool(self.profile.types + self.curve.new_types(np.exp([log_gamma]))[0] >= types)

        low, high = 0.0, 0.5
        while not is_reached(high):
            if high > np.log(MAX_GAMMA) - 0.5:
                raise FitError(
                    f"By the method {self.method}, {self.profile.name} would never reach "
                    f"{types:,.0f} types. Ask for fewer."
                )
            low, high = high, high + 0.5
        for _ in range(50):
            middle = (low + high) / 2
            low, high = (low, middle) if is_reached(middle) else (middle, high)
        return float(np.exp(high))


def new_types(curve: Curve, profile: Profile, gammas: Floats) -> Floats:
    new = curve.new_types(gammas)
    if not np.isfinite(new).all() or new.min() < -1e-9:
        raise FitError(
            f"This method's formula breaks down on {profile.name}: it gives fewer types than were "
            "seen. Use the method auto."
        )
    return np.asarray(np.clip(new, 0, (gammas - 1) * profile.tokens))


def expected_or_none(
    profile: Profile, gamma: float, method: str, tau: int | None, seed: int, continues: str
) -> float | None:
    """A method's forecast without an interval, or None where it gives no answer."""
    try:
        curve = fit_curve(profile, method, tau, seed).continuing(continues)
        return profile.types + float(new_types(curve, profile, np.array([gamma]))[0])
    except FitError:
        return None


def interpolated(profile: Profile, drawn: int, level: float) -> tuple[float, float, float]:
    """The expected types in tokens drawn from the text at random, and their interval."""
    expected = interpolation.expected_types(profile.spectrum(), drawn)
    margin = normal_quantile(level) * interpolation.types_deviation(profile.spectrum(), drawn)
    ceiling = max(min(drawn, profile.types), expected)
    return expected, max(expected - margin, 0.0), min(expected + margin, ceiling)
