"""Signs that a text was once decoded wrongly, and saved so."""

import re

import numpy as np

from vocabgrowth.reading.searching import spread_sample

SAMPLE_CHARACTERS = 60_000
# What cp1252 makes of the bytes that continue a character of UTF-8.
_TRAIL = "[\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]"
# Each sign has how often a sound text may show it. None looks further than one character from one
# that is not ASCII.
_SIGNS = (
    (re.compile("\ufffd"), 0),
    # UTF-8 read as cp1252: Latin letters and quotation marks, then Greek, Cyrillic and the rest.
    (
        re.compile(f"[ÃÄÅ](?:[\x80-\xbf](?<=[a-z]..)|(?<=[a-z].){_TRAIL})|Ã[\xa1-\xbf]|â€{_TRAIL}"),
        1,
    ),
    (re.compile(f"[Î-Ñ×-Ù]{_TRAIL}[Î-Ñ×-Ù]{_TRAIL}|[á-é]{_TRAIL}{{2}}[á-é]{_TRAIL}"), 1),
    # UTF-8 read as Mac Roman, or as cp1251.
    (re.compile("√[©®†§∂º™¢]|‚Ä[ôúùì]|[РС][°-ї‚ѓЂЃ][РС][°-ї‚ѓЂЃ][РС]"), 1),
    # DOS or Mac Roman read as Latin-1 or cp1252, where accents become controls and punctuation.
    (re.compile("[\x80-\x84\x86-\x9f‚„†‡ˆ‰](?<=[a-z].)(?=[a-z])|Ž(?<=[a-z].)(?=[a-z])"), 1),
    # Cyrillic or Greek read as cp1252.
    (re.compile("[à-öø-ÿ]{5}"), 2),
)
# Saved in a code page that lacked the letters.
_LOST_LETTERS = (re.compile(r"\?(?<=[a-z]\?)[a-z]+(?![\w=&])"), 4)


def garbled_word(text: str) -> str | None:
    """An example, if there is one."""
    sample = spread_sample(text, SAMPLE_CHARACTERS)
    accents = "" if sample.isascii() else _around_accents(sample)
    suspected = [(sign, allowed) for sign, allowed in _SIGNS if sign.search(accents)]
    for sign, allowed in (*suspected, _LOST_LETTERS):
        found = list(sign.finditer(sample))
        if len(found) > allowed:
            start, end = found[0].span()
            before, after = sample[max(start - 12, 0) : start], sample[end : end + 12]
            return before.rpartition(" ")[2] + found[0][0] + after.partition(" ")[0]
    return None


def _around_accents(text: str) -> str:
    """What is not ASCII, with its neighbours. That is far less to search."""
    codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")
    is_accent = np.pad(codes > 127, 1)
    kept = codes[is_accent[:-2] | is_accent[1:-1] | is_accent[2:]]
    return kept.tobytes().decode("utf-32-le", "surrogatepass")
