"""Efron and Thisted's forecasts for Shakespeare."""

import numpy as np

from vocabgrowth.counting.catalogue import entries
from vocabgrowth.display.tables import Row
from vocabgrowth.forecasting.assumptions import OTHER_WORKS, SAME_WORK, assume
from vocabgrowth.forecasting.methods import fit_curve
from vocabgrowth.models.fit import fit_spectrum
from vocabgrowth.settings import DEFAULT_SEED


def second_canon() -> list[Row]:
    """The new types in as much Shakespeare again."""
    profile, twice = entries()["efron-thisted"].profile(), np.array([2.0])
    fit = fit_spectrum(profile.spectrum(), "extended-negbin", tau=40)
    shape, p = fit.parameters["r"], fit.parameters["p"]
    new = {f"extended-negbin at τ = 40 (r = {shape:.4f}, p = {p:.5f})": fit.law.new_types(twice)}
    for method in ("good-toulmin", "paper"):
        new[method] = fit_curve(profile, method, None, DEFAULT_SEED).new_types(twice)
    for continues in (SAME_WORK, OTHER_WORKS):
        curve = fit_curve(profile, "auto", None, DEFAULT_SEED).assuming(assume(profile, continues))
        new[f"auto, {continues}"] = curve.new_types(twice)
    return [{"method": name, "new types": f"{types[0]:,.1f}"} for name, types in new.items()]
