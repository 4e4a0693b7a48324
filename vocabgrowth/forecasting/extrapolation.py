"""From a profile, targets and the user's choices to forecasts that share one fit."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from vocabgrowth.forecasting.assumptions import OTHER_WORKS, SAME_WORK
from vocabgrowth.forecasting.choices import ForecastChoices
from vocabgrowth.forecasting.diagnostics import diagnose
from vocabgrowth.forecasting.growth import Growth, interpolated
from vocabgrowth.forecasting.limits import outside_validated_range
from vocabgrowth.forecasting.result import Forecast
from vocabgrowth.forecasting.result_table import Forecasts
from vocabgrowth.forecasting.target import Target
from vocabgrowth.messages import Message, unique
from vocabgrowth.models.checks import check_fittable
from vocabgrowth.profiles.profile import Profile


def make_forecasts(
    profile: Profile, targets: Sequence[Target], choices: ForecastChoices
) -> Forecasts:
    check_fittable(profile.spectrum())
    assumed = choices.assumptions(profile)
    if targets[0].kind == "next_work":
        assumed = assumed._replace(continues=choices.continues or OTHER_WORKS)
    known = [target.gamma_for(profile) for target in targets]
    growth = None
    # A τ that can never work is an error, even for a target that would not have used it.
    if choices.tau is not None or any(gamma is None or gamma > 1 for gamma in known):
        growth = Growth.fit(profile, choices.method, choices.tau, choices.seed, assumed)
    doubts = (*profile.warnings, *diagnose(profile))
    forecasts = []
    for target, gamma in zip(targets, known, strict=True):
        if growth and (gamma is None or gamma > 1):
            beyond = gamma or growth.gamma_for(target.value)
            forecasts.append(_extrapolate(growth, beyond, choices, doubts))
        else:
            forecasts.append(_interpolate(profile, gamma or 0, choices, doubts))
    warnings = dict.fromkeys(warning for forecast in forecasts for warning in forecast.warnings)
    return Forecasts(tuple(forecasts), tuple(warnings))


def _interpolate(
    profile: Profile, gamma: float, choices: ForecastChoices, doubts: Sequence[Message]
) -> Forecast:
    to = max(round(gamma * profile.tokens), 1)
    return _forecast(profile, to, gamma, interpolated(profile, to, choices.level), choices, doubts)


def _extrapolate(
    growth: Growth, gamma: float, choices: ForecastChoices, doubts: Sequence[Message]
) -> Forecast:
    profile = growth.profile
    warnings = [*doubts, *outside_validated_range(profile, gamma)]
    if growth.method == "auto" and not profile.ordered:
        warnings.append(
            Message(
                "This forecast for {name} uses the spectrum alone, without word order. It cannot "
                "allow for words that come in bursts, so it is a little less accurate than a "
                "forecast from running text.",
                code="no-word-order",
                name=profile.name,
            )
        )
    types = [value.item() for value in growth.band(np.array([gamma]), choices.level)]
    to = round(gamma * profile.tokens)
    forecast = replace(_forecast(profile, to, gamma, types, choices, warnings), _growth=growth)
    if choices.continues is None and growth.assumed.continues == SAME_WORK:
        other = _extrapolate(growth.continuing(OTHER_WORKS), gamma, choices, doubts)
        return replace(forecast, alternative=other)
    return forecast


def _forecast(
    profile: Profile,
    to: int,
    gamma: float,
    types: Sequence[float],
    choices: ForecastChoices,
    warnings: Sequence[Message],
) -> Forecast:
    expected, lower, upper = types
    return Forecast(
        profile=profile,
        to=to,
        gamma=gamma,
        expected=expected,
        lower=lower,
        upper=upper,
        method=choices.method,
        level=choices.level,
        seed=choices.seed,
        warnings=unique(warnings),
        _growth=None,
    )
