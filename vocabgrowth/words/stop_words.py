"""Matching tokens against lists of stop words."""

from collections.abc import Container, Iterable

from vocabgrowth.words import rules


def own_list(words: Iterable[str]) -> frozenset[str]:
    return frozenset(filter(None, (spelling(word.strip()) for word in words)))


def spelling(word: str) -> str:
    """What a token and a user's stop word must share, however either was typed."""
    return rules.lower(rules.tidy(word), "")


def is_listed(word: str, stop_words: Container[str]) -> bool:
    """Lists give an elided word with its apostrophe or without."""
    return word in stop_words or word.removesuffix("'") in stop_words
