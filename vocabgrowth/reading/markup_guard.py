"""The guard against counting the markup of a format that no reader knows."""

import re

from vocabgrowth.errors import shortened
from vocabgrowth.messages import Message, Option
from vocabgrowth.reading.source import Source

_PUNCTUATION = ".,;:!?\"'“”‘’"
# Tags, commands, braces, doubled brackets, attributes, fields, entities, codes, times and Base64.
_MARKUP = re.compile(
    r"</?[A-Za-z][\w:.-]*(?:/?>|$)|\\[A-Za-z\[(]|[{}]|\[\[|\]\]|\[/\w|\w=[\w\"']|\w\|\w"
    r"|&#?\w+;|:`"
    r"|^[%$]{1,2}[A-Za-z]|\w::|\d:\d\d:\d\d|\w[/_][A-Z]{2,}\b"
    r"|^(?=\w*\d)[A-Za-z\d+/]{60}"
)
# Of the strings between spaces. In real editions, fewer than one in a hundred look like markup.
MIN_SHARE_TO_WARN, MIN_SHARE_TO_REFUSE = 0.02, 0.25
MIN_TO_WARN, MIN_TO_REFUSE = 3, 20


def check_for_markup(source: Source, sample: str) -> None:
    strings = [each for each in sample.split() if not each.strip(_PUNCTUATION).isalpha()]
    found = [each for each in strings if _MARKUP.search(each) and any(map(str.isalnum, each))]
    share = len(found) / max(len(sample.split()), 1)
    if len(found) < MIN_TO_WARN or share < MIN_SHARE_TO_WARN:
        return
    values = {
        "examples": [repr(shortened(each)) for each in list(dict.fromkeys(found))[:3]],
        "option": Option("format", source.format),
    }
    advice = "Save it as plain text, or, if that is the text itself, say so with {option}."
    if len(found) >= MIN_TO_REFUSE and share >= MIN_SHARE_TO_REFUSE:
        problem = "is full of markup of an unknown kind (such as {examples}). "
        raise source.error(problem + advice, code="unsupported-format", **values)
    problem = "{name} seems to hold markup of an unknown kind (such as {examples}), which was "
    problem += "counted as words. "
    source.warnings.append(
        Message(problem + advice, code="unknown-markup", name=source.name, **values)
    )
