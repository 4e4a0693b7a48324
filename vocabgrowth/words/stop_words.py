"""Reading lists of stop words, and matching tokens against them."""

import re
from collections.abc import Container, Iterable

from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.reading.files.finding import read_small_file
from vocabgrowth.words.spelling import lower, tidy

# stylo's lists mark comments with #, and Snowball's with |. A hashtag is a word, though.
_COMMENT = re.compile(r"(?m)(?:^|\s)#+(?=\s|$).*|\|.*")
_ENTRY = re.compile(r'[^\s,;"]+')


def own_list(words: Iterable[str]) -> frozenset[str]:
    return frozenset(filter(None, (spelling(word.strip()) for word in words)))


def spelling(word: str, language: str = "") -> str:
    """What a token and a user's stop word must share, however either was typed."""
    return lower(tidy(word), language)


def is_listed(word: str, stop_words: Container[str]) -> bool:
    """Lists give an elided word with its apostrophe or without."""
    return word in stop_words or word.removesuffix("'") in stop_words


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
