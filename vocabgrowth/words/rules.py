"""The built-in tokenisers, as rules that turn any string into its tokens, in their own capitals.

Each is applied once for each distinct string between separators, not once for each token.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import regex

from vocabgrowth.words.insertions import closed_up
from vocabgrowth.words.spelling import nfc, tidy

# A profile records this. Raise it when a change here, or to spelling, hyphens or lemmas, changes
# the counts of an ordinary text, and say what changed in docs/reference/word-rules.md.
VERSION = 2


class Grammar(NamedTuple):
    """Where a language writes two words without a space between them."""

    elided: frozenset[str] = frozenset()
    always_elides: bool = False
    enclitics: frozenset[str] = frozenset()
    whole: frozenset[str] = frozenset()


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


GRAMMARS = {
    "fr": Grammar(
        elided=_set("c ç d j l m n s t qu jusqu lorsqu puisqu quoiqu"),
        enclitics=_set(
            "je tu il elle on nous vous ils elles ce moi toi le la les lui leur y en ci là"
        ),
        whole=_set(
            "rendez-vous celui-ci celui-là celle-ci celle-là ceux-ci ceux-là celles-ci celles-là "
            "chez-moi chez-toi par-ci par-là dira-t-on"
        ),
    ),
    "it": Grammar(
        elided=_set("c d l m n s t v ch gl un all dall dell nell sull coll quell quest"),
        always_elides=True,
    ),
    "ca": Grammar(elided=_set("d l m n s t")),
}

_UNSPACED_SCRIPTS = r"\p{Han}\p{Hiragana}\p{Katakana}ー\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
UNSPACED = rf"[[{_UNSPACED_SCRIPTS}]&&\p{{L}}]"
UNSPACED_FOR_ARROW = f"[{_UNSPACED_SCRIPTS}]"
HAS_UNSPACED = regex.compile(f"(?V1){UNSPACED}")
_LETTERS = regex.compile(r"[\p{L}\p{M}]+")
_NUMBER = regex.compile(r"\p{N}[\p{N}.,-]*(?:'?\p{L}{1,4})?")
_GREEK_ELISION = regex.compile(r"(?<=\p{Greek})'\Z")


@cache
def _word_pattern(numbers: bool, by_character: bool) -> "regex.Pattern[str]":
    letter = rf"[[\p{{L}}\p{{Nd}}]--[{_UNSPACED_SCRIPTS}]]"
    # Editions write ligatures and old letters with characters of private use.
    start = rf"(?:{letter}|\p{{Co}}(?=\p{{Ll}}))"
    part = rf"{start}(?:{letter}|[\p{{M}}\p{{Co}}]|\u200c+(?={letter}))*"
    joint = r"[\-״׳]|(?<!\p{Greek})'|(?<=[lL])·(?=[lL])"
    joint += r"|(?<=\d)[.,](?=\d)" if numbers else ""
    unspaced = rf"(?:{UNSPACED}\p{{M}}*)" + ("" if by_character else "+")
    return regex.compile(rf"(?V1){part}(?:(?:{joint}){part})*'?|{unspaced}")


def whitespace(text: str, language: str, numbers: bool) -> list[str]:
    return text.split()


def letters(text: str, language: str, numbers: bool) -> list[str]:
    return _LETTERS.findall(nfc(text))


def words(text: str, language: str, numbers: bool, *, by_character: bool = False) -> list[str]:
    """A run of an unspaced script is one word: `segmenting` puts the spaces in beforehand."""
    grammar = GRAMMARS.get(language, Grammar())
    return [
        token
        for found in _word_pattern(numbers, by_character).findall(closed_up(tidy(text), language))
        for token in _split(found, grammar)
        if numbers or not _NUMBER.fullmatch(token)
    ]


def characters(text: str, language: str, numbers: bool) -> list[str]:
    return words(text, language, numbers, by_character=True)


def as_one_word(text: str, language: str, numbers: bool) -> list[str]:
    """Normalise a token that a tagger or another tokeniser made, without splitting it again."""
    token = _GREEK_ELISION.sub("", tidy(text)).strip("_ \n\t")
    token = token.strip("-") if len(token) > 1 else token
    if _NUMBER.fullmatch(token):
        return [token] if numbers else []
    return [token] if any(map(str.isalpha, token)) else []


def _split(word: str, grammar: Grammar) -> Iterator[str]:
    while "'" in word:
        head, _, rest = word.partition("'")
        verb, _, pronoun = head.rpartition("-")
        if pronoun.lower() in grammar.elided and verb and grammar.enclitics and len(pronoun) == 1:
            yield from _split(verb, grammar)  # va-t'en
            head = pronoun
        elif head.lower() not in grammar.elided and not (grammar.always_elides and rest):
            break
        yield head + "'"
        word = rest
    word = word.removesuffix("'")
    pronouns: list[str] = []
    while word.lower() not in grammar.whole:
        head, _, last = word.rpartition("-")
        if not head or last.lower() not in grammar.enclitics:
            break
        pronouns.append(last)
        # The t of a-t-il is there only for the sound.
        word = head[:-2] if head.endswith(("-t", "-T")) else head
    if word:
        yield word
    yield from reversed(pronouns)
