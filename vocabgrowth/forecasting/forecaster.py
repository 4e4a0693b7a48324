"""From a profile, targets and the user's choices to forecasts that share one fit."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from vocabgrowth.forecasting.approach import Approach
from vocabgrowth.forecasting.assumptions import OTHER_WORKS, SAME_WORK
from vocabgrowth.forecasting.diagnostics import diagnose
from vocabgrowth.forecasting.forecast import Forecast
from vocabgrowth.forecasting.forecasts import Forecasts
from vocabgrowth.forecasting.growth import Growth, interpolated
from vocabgrowth.forecasting.limits import outside_validated_range
from vocabgrowth.forecasting.target import Target
from vocabgrowth.messages import Message, unique
from vocabgrowth.models.checks import check_fittable
from vocabgrowth.profiles.profile import Profile


def make_forecasts(profile: Profile, targets: Sequence[Target], approach: Approach) -> Forecasts:
    check_fittable(profile.spectrum())
    assumed = approach.assumptions(profile)
    if targets[0].kind == "next_work":
        assumed = assumed._replace(continues=approach.continues or OTHER_WORKS)
    known = [target.gamma_for(profile) for target in targets]
    growth = None
    # A τ that can never work is an error, even for a target that would not have used it.
    if approach.tau is not None or any(gamma is None or gamma > 1 for gamma in known):
        growth = Growth.fit(profile, approach.method, approach.tau, approach.seed, assumed)
    doubts = (*profile.warnings, *diagnose(profile))
    forecasts = []
    for target, gamma in zip(targets, known, strict=True):
        if growth and (gamma is None or gamma > 1):
            beyond = gamma or growth.gamma_for(target.value)
            forecasts.append(_extrapolate(growth, beyond, approach, doubts))
        else:
            forecasts.append(_interpolate(profile, gamma or 0, approach, doubts))
    warnings = dict.fromkeys(warning for forecast in forecasts for warning in forecast.warnings)
    return Forecasts(tuple(forecasts), tuple(warnings))


def _interpolate(
    profile: Profile, gamma: float, approach: Approach, doubts: Sequence[Message]
) -> Forecast:
    to = max(round(gamma * profile.tokens), 1)
    expected, lower, upper = interpolated(profile, to, approach.level)
    return Forecast(
        profile, to, gamma, expected, lower, upper, approach.method, approach.level, approach.seed,
        unique(doubts), None,
    )  # fmt: skip


def _extrapolate(
    growth: Growth, gamma: float, approach: Approach, doubts: Sequence[Message]
) -> Forecast:
    profile = growth.profile
    warnings = [*doubts, *outside_validated_range(profile, gamma)]
    if growth.method == "auto" and not profile.ordered:
        warnings.append(
            Message(
                "This forecast for {name} uses the spectrum alone, without word order, so it "
                "cannot see bursts of words and is a little less accurate than one from running "
                "text.",
                code="no-word-order",
                name=profile.name,
            )
        )
    expected, lower, upper = (v.item() for v in growth.band(np.array([gamma]), approach.level))
    forecast = Forecast(
        profile, round(gamma * profile.tokens), gamma, expected, lower, upper, approach.method,
        approach.level, approach.seed, unique(warnings), growth,
    )  # fmt: skip
    if approach.continues is None and growth.assumed.continues == SAME_WORK:
        other = _extrapolate(growth.continuing(OTHER_WORKS), gamma, approach, doubts)
        return replace(forecast, alternative=other)
    return forecast
