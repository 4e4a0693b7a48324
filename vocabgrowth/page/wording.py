"""Spelling messages for the page, whose controls stand for some options."""

from vocabgrowth.display.flags import as_typed
from vocabgrowth.messages import Function, Option, respelt

_CONTROLS = {
    "keep": "the switches under “What counts”",
    "drop": "the switches under “What counts”",
    "metadata": "the table of texts",
    "lang": "“Language”",
    "genre": "“Genre”",
    "length": "“Common length”",
    "vg.attribute": "“Attribute”",
    "vg.inspect": "“What counts”",
    "vg.forecast": "“Forecast”",
    "vg.works": "the table of texts",
    "Attribution.plot_along": "the figure of its parts",
    "Profile.word_counts": "“Rare words”",
}


def for_page(text: str) -> str:
    return respelt(text, "page", _control)


def _control(advised: Option | Function) -> str:
    """What the page has no control for can be done with the command."""
    if advised.name in _CONTROLS:
        return _CONTROLS[advised.name]
    kind = "the command's option" if isinstance(advised, Option) else "the command"
    return f"{kind} {as_typed(advised)}"
