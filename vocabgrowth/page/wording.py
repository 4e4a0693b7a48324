"""Respelling the library's messages for the page, whose controls stand for some options."""

import re

from vocabgrowth.display.flags import with_flags

_CONTROLS = {
    r" \(`continues=[^`]*`\)": "",
    r", or confirm them with `keep=`": "",
    r"(give|with) `(?:keep|drop)=[^`]*`": r"\1 the switches under “What counts”",
    r"in a column 'year' of `metadata=`": "in the table of texts",
    r"Give a folder for each, or say how to group their works with `by=`\..*": "Give the authors "
    "of the known works in the table of texts.",
    r", group them otherwise with `by=`, or, if a file holds several, use `split=True`": "",
    r" Give several targets as .*": "",
    r"`lang=`": "“Language”",
    r"`genre=`": "“Genre”",
    r"`length=`": "“Common length”",
    r"`vg\.inspect`": "“What counts”",
    r"`vg\.forecast`": "“Forecast”",
    r"`Attribution\.plot_along`": "the figure of its parts",
    r"^(\S+ ships only as counts without words).*": r"\1. For this, add texts of your own.",
}


def for_page(message: str) -> str:
    """What the page has no control for is named as the command's option."""
    for pattern, phrase in _CONTROLS.items():
        message = re.sub(pattern, phrase, message, flags=re.DOTALL)
    return with_flags(message).replace("give the switches", "use the switches")
