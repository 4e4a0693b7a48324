"""A paragraph on the methods, ready for a paper."""

from collections.abc import Sequence

import vocabgrowth
from vocabgrowth.forecasting.forecast import Forecast
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry.comparison import Comparison

_MODEL = "the truncation model of Koladjo, Ohannessian and Gassiat"
_DESCRIPTIONS = {
    "auto": f"an extension of {_MODEL}, in which the rare words follow an extended negative "
    "binomial, τ is chosen by the Goldenshluger–Lepski rule, and the fit is drawn towards that "
    "of a typical text, with a shape that drifts as the text grows",
    "paper": f"{_MODEL}, with a negative binomial and τ chosen by the Goldenshluger–Lepski rule",
}


def methods_paragraph(
    provenance: Provenance, forecasts: Sequence[Forecast], comparison: Comparison, seed: int
) -> str:
    sentences = [
        f"Vocabulary was analysed with vocabgrowth {vocabgrowth.__version__} (seed {seed}).",
        provenance.describe(),
    ]
    if len(comparison.texts) > 1:
        sentences.append(
            "Texts were compared by the mean number of types in an unbroken stretch of "
            f"{comparison.length:,} tokens, with intervals from a jackknife over works, or over "
            "ten blocks of a text that has under three."
        )
    if fitted := [forecast for forecast in forecasts if forecast.gamma > 1]:
        method, level = fitted[0].method, fitted[0].level
        description = f", {_DESCRIPTIONS[method]}" if method in _DESCRIPTIONS else ""
        sentences.append(
            f"Growth was forecast by the method '{method}'{description}. The {level * 100:g}% "
            "prediction intervals are calibrated on the errors of the method 'auto' for plays, "
            "novels, speeches and collections."
        )
    sentences += [
        f"{f.profile.name} ({f.tokens:,} tokens, {f.types:,} types){f.describe_assumption()}. "
        f"{f.describe_method()}"
        for f in forecasts
    ]
    return " ".join(sentences)
