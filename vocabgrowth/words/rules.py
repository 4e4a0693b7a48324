"""The three built-in tokenisers, as rules that turn any string into its tokens.

Each is applied once for each distinct string between separators, not once for each token.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import regex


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
DOTLESS_I = {"tr", "az"}

_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}ー\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
UNSPACED = regex.compile(rf"(?V1)[[{_UNSPACED}]&&\p{{L}}]")
UNSPACED_FOR_ARROW = f"[{_UNSPACED}]"
_LETTERS = regex.compile(r"[\p{L}\p{M}]+")
_VARIANTS = str.maketrans(
    {"ſ": "s", "’": "'", "‘": "'", "ʼ": "'", "´": "'", "‐": "-", "‑": "-", "⸗": "-", "İ": "i"}
    | dict.fromkeys("\xad\u2060\ufeff\u200e\u200f\u0640", "")
)
# Ligatures, and the other forms that only a typesetter tells apart.
_PRESENTATION = re.compile("[ĳĲ\ufb00-\ufdcf\ufe70-\ufefc\uff10-\uff9f]+")
_NUMBER = regex.compile(r"\p{N}[\p{N}.,-]*(?:'?\p{L}{1,4})?")


@cache
def _word_pattern(numbers: bool) -> "regex.Pattern[str]":
    start = rf"[[\p{{L}}\p{{Nd}}]--[{_UNSPACED}]]"
    part = rf"{start}(?:{start}|\p{{M}}|[\u200c\u200d]+(?={start}))*"
    joint = r"['\-״׳]|(?<=l)·(?=l)" + (r"|(?<=\d)[.,](?=\d)" if numbers else "")
    return regex.compile(rf"(?V1){part}(?:(?:{joint}){part})*'?|[[{_UNSPACED}]&&\p{{L}}]\p{{M}}*")


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def tidy(text: str) -> str:
    """One spelling for what is the same word to a reader, in its own case."""
    text = _PRESENTATION.sub(lambda found: unicodedata.normalize("NFKC", found[0]), nfc(text))
    return text.translate(_VARIANTS)


def lower(word: str, language: str) -> str:
    # Not casefold, which would turn ß into ss.
    return nfc((word.replace("I", "ı") if language in DOTLESS_I else word).lower())


def whitespace(text: str, language: str, numbers: bool) -> list[str]:
    return text.split()


def letters(text: str, language: str, numbers: bool) -> list[str]:
    return [nfc(run.lower()) for run in _LETTERS.findall(nfc(text))]


def words(text: str, language: str, numbers: bool) -> list[str]:
    grammar = GRAMMARS.get(language, Grammar())
    return [
        token
        for found in _word_pattern(numbers).findall(tidy(text))
        for token in _split(lower(found, language), grammar)
        if numbers or not _NUMBER.fullmatch(token)
    ]


def as_one_word(text: str, language: str, numbers: bool) -> list[str]:
    """Normalise a token that a tagger or another tokeniser made, without splitting it again."""
    token = lower(tidy(text), language).strip("_ \n\t")
    token = token.strip("-") if len(token) > 1 else token
    if _NUMBER.fullmatch(token):
        return [token] if numbers else []
    return [token] if any(map(str.isalpha, token)) else []


def _split(word: str, grammar: Grammar) -> Iterator[str]:
    while "'" in word:
        head, _, rest = word.partition("'")
        verb, _, pronoun = head.rpartition("-")
        if pronoun in grammar.elided and verb and grammar.enclitics and len(pronoun) == 1:
            yield from _split(verb, grammar)  # va-t'en
            head = pronoun
        elif head not in grammar.elided and not (grammar.always_elides and rest):
            break
        yield head + "'"
        word = rest
    word = word.removesuffix("'")
    pronouns: list[str] = []
    while word not in grammar.whole:
        head, _, last = word.rpartition("-")
        if not head or last not in grammar.enclitics:
            break
        pronouns.append(last)
        word = head.removesuffix("-t")  # the t of a-t-il is there only for the sound
    if word:
        yield word
    yield from reversed(pronouns)
