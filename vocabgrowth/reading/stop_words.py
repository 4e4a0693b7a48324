"""A user's file of stop words."""

import re

from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.reading.files import read_small_file

# stylo's lists mark comments with #, and Snowball's with |. A hashtag is a word, though.
_COMMENT = re.compile(r"(?m)(?:^|\s)#+(?=\s|$).*|\|.*")
_ENTRY = re.compile(r'[^\s,;"]+')


def read_stop_words(path: PathLike) -> list[str]:
    """The words between line ends, spaces, commas or semicolons."""
    text = read_small_file(path).removeprefix("sep=")
    words = _ENTRY.findall(_COMMENT.sub("", text))
    if not words:
        raise InputError(
            f"{path} holds no stop words. Give a text file with one word on each line."
        )
    return words
