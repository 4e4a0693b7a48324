"""The methods of a report, as a paper would give them."""

from vocabgrowth.forecasting.assumptions import PHRASES
from vocabgrowth.forecasting.result import Forecast
from vocabgrowth.reports.analyses import Analyses
from vocabgrowth.reports.counting_methods import counting_sentences, in_a_row
from vocabgrowth.settings import COMMONEST_WORDS
from vocabgrowth.stylometry.comparison.jackknife import WIDENING
from vocabgrowth.stylometry.comparison.result import Comparison

_MODEL = "the truncation model of Koladjo, Ohannessian and Gassiat (2017)"
_RULE = "the rule of Goldenshluger and Lepski (2011)"
_DESCRIPTIONS = {
    "auto": f"an extension of {_MODEL}. The rare words are fitted by an extended negative binomial "
    f"up to a count τ, which is chosen by {_RULE}. The fit is drawn towards that of a typical "
    "text of its kind, and its shape drifts as the text grows",
    "paper": f"{_MODEL}, with a negative binomial up to a count τ that is chosen by {_RULE}",
}


def methods_paragraph(found: Analyses) -> str:
    sentences = counting_sentences(found.provenance, found.choices.seed)
    sentences += _comparing(found.comparison) if found.is_of_several else []
    sentences += _following([career for _, career in found.careers])
    if found.distances:
        sentences.append(
            f"The works were clustered by Ward's method, with {found.distances.method} (Smith and "
            "Aldridge 2011)."
        )
    if found.distinctive:
        sentences.append(
            "Distinctive words were found by Zeta (Craig and Kinney 2009), in blocks of "
            f"{found.distinctive.block:,} tokens."
        )
    if found.attribution:
        sentences.append(
            "Authorship was attributed by ridge regression on the damped word counts of blocks of "
            "up to about 1,000 tokens, corrected for the unequal number and length of the "
            "candidates' works. An author was named only if their lead passed a threshold "
            "calibrated on the candidates' own works, each hidden in turn. The rates of error come "
            "from works that had no part in setting that threshold. Burrows's Delta "
            "(Burrows 2002) and Cosine Delta (Smith and Aldridge 2011) were computed on up to "
            f"{COMMONEST_WORDS} of the commonest words, as a check."
        )
    sentences += _forecasting(found.forecasts)
    sentences.append(
        "The indices of richness follow the usual definitions (Tweedie and Baayen 1998; Covington "
        "and McFall 2010; McCarthy and Jarvis 2010)."
    )
    return " ".join(sentences)


def _comparing(comparison: Comparison) -> list[str]:
    if not (measured := [text for text in comparison.texts if text.at_length]):
        return []
    left_out = (
        f"each work, with each group's variance multiplied by {WIDENING:g} and moderated by that "
        "of the others (Smyth 2004)"
        if measured[0].over_works
        else "each tenth of a text"
    )
    pairs = (
        " Those of the differences allow for all pairs (Šidák 1967)." if len(measured) > 2 else ""
    )
    return [
        "Vocabularies were compared by the mean number of types in an unbroken stretch of "
        f"{comparison.length:,} tokens, and at equal coverage (Chao and Jost 2012). Their "
        f"{comparison.level * 100:g}% intervals come from a jackknife that leaves out {left_out}."
        f"{pairs}"
    ]


def _following(careers: list[Comparison]) -> list[str]:
    if not careers:
        return []
    orders = in_a_row(each.career.ordered_by for each in careers if each.career)
    return [
        f"Works were ordered by {orders}, and their vocabulary at equal length was regressed on "
        "that order, with first-order autoregressive errors."
    ]


def _forecasting(forecasts: list[Forecast]) -> list[str]:
    fitted = [forecast for forecast in forecasts if forecast.continues]
    sentences = []
    if len(fitted) < len(forecasts):
        sentences.append("For a length within a text, its types were found by exact interpolation.")
    if not fitted:
        return sentences
    method, level = fitted[0].method, fitted[0].level
    description = _DESCRIPTIONS.get(method, f"the method “{method}”")
    assumed: dict[str, list[str]] = {}
    for forecast in fitted:
        assumed.setdefault(PHRASES[str(forecast.continues)], []).append(forecast.profile.title)
    assumptions = in_a_row(
        f"that {phrase}" + (f" for {in_a_row(names)}" if len(assumed) > 1 else "")
        for phrase, names in assumed.items()
    )
    return [
        *sentences,
        f"The growth of the vocabulary was forecast with {description}.",
        f"We assumed {assumptions}.",
        *_kinds_of_text(fitted),
        f"The {level * 100:g}% prediction intervals are calibrated on the errors that the "
        "program's default method made for plays, novels, speeches and collections.",
    ]


def _kinds_of_text(forecasts: list[Forecast]) -> list[str]:
    names: dict[str, list[str]] = {}
    for forecast in forecasts:
        names.setdefault(forecast.describe_kind_of_text(), []).append(forecast.profile.title)
    if len(names) == 1:
        return list(names)
    return [
        f"For {in_a_row(own)}, {sentence[0].lower()}{sentence[1:]}"
        for sentence, own in names.items()
    ]
