"""The table of tokenisers."""

import string
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple, TypeAlias

from vocabgrowth.words import frontends, rules, splitting
from vocabgrowth.words.splitting import Tokens, byte_table

Rule: TypeAlias = Callable[[str, str, bool], list[str]]
CACHED_STRINGS = 300_000
FRONT_ENDS = ("nltk", "spacy")


class Tokenizer(NamedTuple):
    """`split` takes running text, and `normalise` a word that a tagger has already split off.

    Both also take the language, and whether to keep numbers.
    """

    split: Callable[[str, str, bool], Tokens]
    normalise: Rule
    is_literal: bool = False  # it keeps to its definition, and so mends and drops nothing more


@cache
def bound(rule: Rule, language: str, numbers: bool) -> Callable[[str], list[str]]:
    return lru_cache(CACHED_STRINGS)(lambda text: rule(text, language, numbers))


def _composed(text: str) -> str:
    # The one combining mark that composes with an ASCII separator, as in ≠.
    return rules.nfc(text) if "\u0338" in text else text


def _words(text: str, language: str, numbers: bool) -> Tokens:
    # A capital I is left to the rules where it may become ı, or compose into İ.
    is_plain = language not in rules.DOTLESS_I and "\u0307" not in text
    table = byte_table(
        splitting.LETTERS + string.digits + "'-" + ".," * numbers,
        to_lower=string.ascii_uppercase.replace("I", "I" * is_plain),
    )
    rule = bound(rules.words, language, numbers)
    return splitting.split(_composed(text), table, splitting.SETTLED_WORDS, rule)


def _letters(text: str, language: str, numbers: bool) -> Tokens:
    table = byte_table(splitting.LETTERS, to_lower=string.ascii_uppercase)
    rule = bound(rules.letters, "", False)
    return splitting.split(_composed(text), table, splitting.SETTLED_LETTERS, rule)


def _whitespace(text: str, language: str, numbers: bool) -> Tokens:
    table = byte_table(splitting.NOT_SPACE, to_lower="")
    return splitting.split(text, table, splitting.SETTLED_AS_IS, str.split)


def _front_end(tokenize: Callable[[str, str], list[str]]) -> Tokenizer:
    def split(text: str, language: str, numbers: bool) -> Tokens:
        tokens = Tokens.from_list(tokenize(text, language))
        return splitting.rewrite(tokens, bound(_front_end_token, language, numbers))

    return Tokenizer(split, rules.as_one_word)


def _front_end_token(token: str, language: str, numbers: bool) -> list[str]:
    # Neither front end splits Chinese or Thai into words, and a clause must never count as one.
    is_unsplit = rules.UNSPACED.search(token)
    return (rules.words if is_unsplit else rules.as_one_word)(token, language, numbers)


TOKENIZERS = {
    "words": Tokenizer(_words, rules.as_one_word),
    "letters": Tokenizer(_letters, rules.letters, is_literal=True),
    "whitespace": Tokenizer(_whitespace, lambda word, *_: [word] * bool(word), is_literal=True),
    "nltk": _front_end(frontends.nltk_tokens),
    "spacy": _front_end(frontends.spacy_tokens),
}
