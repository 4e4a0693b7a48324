"""Spelling messages for a report, whose readers may know neither the command nor Python."""

from vocabgrowth.messages import Function, Option, respelt

_IN_WORDS = {
    "metadata": "a table of metadata",
    "vg.attribute": "an attribution",
    "vg.authorship": "the test of one author",
    "vg.concordance": "a concordance",
    "vg.count": "a count",
    "vg.fetch": "a download of the text",
    "vg.forecast": "a forecast",
    "vg.inspect": "an outline of the text",
    "vg.tokens": "a list of its tokens",
    "vg.works": "the table of works",
    "Attribution.plot_along": "a figure of the scores along it",
    "Profile.word_counts": "a list of its words",
}
_OPTION_NAMES = {"lang": "language", "by": "group by"}


def for_report(text: str) -> str:
    return respelt(text, "report", _in_words)


def _in_words(advised: Option | Function) -> str:
    if isinstance(advised, Function) or advised.name in _IN_WORDS:
        return _IN_WORDS.get(advised.name, advised.name)
    name = _OPTION_NAMES.get(advised.name, advised.name.replace("_", " "))
    values = f": {', '.join(advised.values)}" if advised.values else ""
    return f"the option “{name}{values}”"
