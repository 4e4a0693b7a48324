"""A user's file of stop words."""

import re

from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.reading.files import read_small_file

# stylo's lists mark comments with #, and Snowball's with |. A hashtag is a word, though.
_COMMENT = re.compile(r"(?m)(?:^|\s)#+(?=\s|$).*|\|.*")
_ENTRY = re.compile(r'[^\s,;"]+')


def read_stop_words(path: PathLike) -> tuple[list[str], tuple[Message, ...]]:
    """The words between line ends, spaces, commas or semicolons; and any warning."""
    text, warnings = read_small_file(path)
    words = _ENTRY.findall(_COMMENT.sub("", text.removeprefix("sep=")))
    if not words:
        raise InputError(
            "{path} holds no stop words. Give a text file with one word on each line.",
            code="empty",
            path=path,
        )
    return words, warnings
