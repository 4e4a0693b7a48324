"""Spelling messages for the page, whose controls stand for some options."""

from vocabgrowth.display.flags import as_typed
from vocabgrowth.messages import Function, Option, respelt

_SWITCHES = ("the switches under “What counts”", {"view": "outline"})
_WORKS = ("the table of works", {"view": "works"})
# What the page calls each option or function, and where it is.
CONTROLS: dict[str, tuple[str, dict[str, str]]] = {
    **dict.fromkeys(("keep", "drop"), _SWITCHES),
    **dict.fromkeys(("metadata", "where", "vg.works"), _WORKS),
    "lang": ("“Language”", {"control": "lang"}),
    "tokenizer": ("“A word is”", {"control": "tokenizer"}),
    "lemmas": ("“Count lemmas”", {"control": "lemmas"}),
    "numbers": ("“Count numbers”", {"control": "numbers"}),
    "fold": ("“Ignore accents”", {"control": "fold"}),
    "drop_stop_words": ("“Drop stop words”", {"control": "drop_stop_words"}),
    "drop_names": ("“Drop names”", {"control": "drop_names"}),
    "genre": ("“Genre”", {"view": "forecast", "control": "genre"}),
    "continues": ("“What follows”", {"view": "forecast", "control": "continues"}),
    "to": ("“Target”", {"view": "forecast", "control": "to"}),
    "length": ("“Common length”", {"control": "length"}),
    "by": ("“Group by”", {"control": "by"}),
    "vg.attribute": ("“Attribute”", {"view": "attribute"}),
    "vg.concordance": ("“Concordance”", {"view": "concordance"}),
    "vg.count": ("“Word list”", {"view": "words"}),
    "vg.forecast": ("“Forecast”", {"view": "forecast"}),
    "vg.inspect": ("“What counts”", {"view": "outline"}),
    "Attribution.plot_along": ("the figure of its parts", {"control": "figure-along"}),
    "Profile.word_counts": ("“Rare words”", {"view": "hapaxes"}),
}


def for_page(text: str) -> str:
    return respelt(text, "page", _control)


def _control(advised: Option | Function) -> str:
    """What the page has no control for can be done with the command."""
    if advised.name in CONTROLS:
        return CONTROLS[advised.name][0]
    kind = "the command's option" if isinstance(advised, Option) else "the command"
    return f"{kind} {as_typed(advised)}"
