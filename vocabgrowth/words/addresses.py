"""Web and e-mail addresses, whose pieces would be false rare words."""

import re

from vocabgrowth.reading.searching import places

# An address ends at a space or a quotation mark, or where an unspaced script goes on.
_REST = r"""[^\s<>"“”«»\u0e00-\u0eff\u3000-\u9fff\uff00-\uffef]*"""
# For each sign of an address: what it begins with before the sign, and the rest from the sign on.
_SIGNS = {
    "://": (re.compile(r"[A-Za-z]{2,10}\Z"), re.compile(_REST)),
    "www.": (re.compile(r"(?<![A-Za-z0-9])\Z"), re.compile(rf"www\.[\w-]+\.\w{_REST}")),
    "@": (
        re.compile(r"(?:mailto:)?[A-Za-z0-9][A-Za-z0-9._+-]*\Z"),
        re.compile(r"@(?:[A-Za-z0-9-]+\.)+[A-Za-z]{2,}"),
    ),
}
# The most that an e-mail address may have before its @.
MAX_START = 64


def without_addresses(text: str) -> str:
    """Looking for the signs is many times faster than for a pattern."""
    for sign, (opening, rest) in _SIGNS.items():
        pieces, done = [], 0
        for place in places(text, sign):
            start = place >= done and opening.search(text, max(place - MAX_START, done), place)
            if start and (end := rest.match(text, place)):
                pieces.append(text[done : start.start()])
                done = end.end()
        text = " ".join([*pieces, text[done:]])
    return text
