"""What a line or paragraph looks like: display type, prose or verse."""

import re
import unicodedata
from functools import lru_cache

from vocabgrowth.reading.structure.layout import Paragraph

_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_PLAIN_ASCII = bytes(b if bytes([b]).isalnum() else ord(" ") for b in range(256)).lower()
_MARKS = re.compile(r"[\u0300-\u036f]")
_SENTENCE_END = re.compile(r"[.,;:!?…。！？][\"'”’»)_]*$")
_DECORATION = " \t_*=~#|"
# Longer than any heading, short of one that sums up its chapter.
MAX_TITLE = 120
# Titles leave shorter words than this in lower case.
LONG_WORD = 5
# Lines of verse, and of a title page, end before the margin that prose is wrapped at.
MAX_SHORT_LINE = 64
# More than a title or a caption has.
MIN_PROSE_WORDS = 16
# Several rules look at the same lines, and names and headings recur.
CACHED_LINES = 4096


@lru_cache(CACHED_LINES)
def plain(text: str) -> str:
    """Without capitals, accents and punctuation, for comparing titles and names."""
    if not text.isascii():
        text = _MARKS.sub("", unicodedata.normalize("NFKD", text.casefold()))
        text = text.replace("æ", "ae").replace("œ", "oe")
        return _NOT_ALPHANUMERIC.sub(" ", text.lower()).strip()
    return " ".join(text.encode().translate(_PLAIN_ASCII).decode().split())


def one_line(text: str) -> str:
    return " ".join(text.split())


def shown(title: str) -> str:
    title = undecorated(one_line(title))
    return title if len(title) <= MAX_TITLE else f"{title[:MAX_TITLE]}…"


def undecorated(line: str) -> str:
    line = line.strip(_DECORATION)
    return line.strip(f"{_DECORATION}[]{{}}") if line.startswith(("[", "{")) else line


def is_display(text: str) -> bool:
    """Whether it is in capitals, or has them as a title does."""
    words = _WORD.findall(text)
    if words and words[-1].islower() and ends_sentence(text) and len(words) < MIN_PROSE_WORDS:
        return False
    lower = [word for word in words if not word[0].isupper()]
    long_lower = sum(len(word) >= LONG_WORD for word in lower)
    return 2 * len(lower) <= len(words) and 6 * long_lower <= len(words)


def ends_sentence(text: str) -> bool:
    return bool(_SENTENCE_END.search(text[-12:]))


def is_running_text(text: str) -> bool:
    if is_display(text):
        return False
    return ends_sentence(text) or len(text.split()) >= MIN_PROSE_WORDS


def is_verse(paragraph: Paragraph) -> bool:
    """Several short lines that begin with capitals, and go on in lower case."""
    lines = paragraph.lines
    first_letters = [found[0][0] for line in lines if (found := _WORD.search(line))]
    return (
        len(lines) > 1
        and 4 * sum(map(str.isupper, first_letters)) >= 3 * len(lines)
        and sum(map(len, lines)) <= MAX_SHORT_LINE * len(lines)
        and not is_display(paragraph.text)
    )
