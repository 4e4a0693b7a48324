"""A method fitted to a profile, which answers for any length."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.counts.profile import Profile
from vocabgrowth.errors import FitError
from vocabgrowth.forecasting import auto, interval
from vocabgrowth.forecasting.constants import shipped
from vocabgrowth.forecasting.curve import Curve
from vocabgrowth.forecasting.methods import fit_curve
from vocabgrowth.models.checks import check_fittable

MAX_GAMMA = 1e15


class Band(NamedTuple):
    expected: Floats
    lower: Floats
    upper: Floats


@dataclass(frozen=True)
class Growth:
    """What a text will do does not depend on the method, so every interval is `auto`'s."""

    profile: Profile
    method: str
    curve: Curve
    reference: Curve
    basis: str

    @classmethod
    def fit(cls, profile: Profile, method: str, tau: int | None, seed: int) -> "Growth":
        check_fittable(profile.spectrum())
        own = None if method == "auto" else fit_curve(profile, method, tau, seed)
        evidence = auto.gather(profile, None if own else tau, seed)
        reference = auto.curve_from(evidence, profile)
        return cls(profile, method, own or reference, reference, evidence.basis)

    def band(self, gammas: Floats, level: float) -> Band:
        profile = self.profile
        new, centre = new_types(self.curve, profile, gammas), self.reference.new_types(gammas)
        spread = shipped(self.basis).spread
        scale = interval.error_scale(spread, gammas, centre, len(profile.documents) > 1)
        lower, upper = interval.bounds(centre, scale, level)
        upper = np.minimum(upper, (gammas - 1) * profile.tokens)
        return Band(
            *(profile.types + np.array([new, np.minimum(lower, new), np.maximum(upper, new)]))
        )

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
