"""Matching tokens against lists of stop words."""

from collections.abc import Container, Iterable

from vocabgrowth.words.spelling import lower, tidy


def own_list(words: Iterable[str]) -> frozenset[str]:
    return frozenset(filter(None, (spelling(word.strip()) for word in words)))


def spelling(word: str, language: str = "") -> str:
    """What a token and a user's stop word must share, however either was typed."""
    return lower(tidy(word), language)


def is_listed(word: str, stop_words: Container[str]) -> bool:
    """Lists give an elided word with its apostrophe or without."""
    return word in stop_words or word.removesuffix("'") in stop_words
