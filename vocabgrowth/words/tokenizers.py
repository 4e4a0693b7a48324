"""The table of tokenisers."""

import string
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from vocabgrowth.errors import choose
from vocabgrowth.settings import Settings, tokenizer_name
from vocabgrowth.words import frontends, rules, splitting
from vocabgrowth.words.own_functions import own_tokens
from vocabgrowth.words.splitting import Tokens, byte_table

Rule: TypeAlias = Callable[[str, str, bool], list[str]]
# Enough for the odd strings of a large corpus, in some tens of megabytes.
CACHED_STRINGS = 300_000
# More than the languages of any corpus, and a bound on what users' own functions leave behind.
CACHED_RULES = 64
FRONT_ENDS = ("nltk", "spacy")


class Tokenizer(NamedTuple):
    """`split` takes running text, and `normalise` a word that a tagger has already split off.

    Both also take the language, and whether to keep numbers.
    """

    split: Callable[[str, str, bool], Tokens]
    normalise: Rule
    is_literal: bool = False  # it keeps to its definition, and so mends and drops nothing more


@lru_cache(CACHED_RULES)
def bound(rule: Rule, language: str, numbers: bool) -> Callable[[str], list[str]]:
    return lru_cache(CACHED_STRINGS)(lambda text: rule(text, language, numbers))


def _composed(text: str) -> str:
    # The one combining mark that composes with an ASCII separator, as in ≠.
    return rules.nfc(text) if "\u0338" in text else text


def _words(text: str, language: str, numbers: bool) -> Tokens:
    # A capital I is left to the rules where it may become ı, or compose into İ.
    is_plain = language not in rules.DOTLESS_I and "\u0307" not in text
    capitals = string.ascii_uppercase if is_plain else string.ascii_uppercase.replace("I", "")
    joints = "'-.," if numbers else "'-"
    table = byte_table(splitting.LETTERS + string.digits + joints, to_lower=capitals)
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
    "whitespace": Tokenizer(_whitespace, lambda word, *_: [word] if word else [], is_literal=True),
    "nltk": _front_end(frontends.nltk_tokens),
    "spacy": _front_end(frontends.spacy_tokens),
}


def tokenizer_for(settings: Settings) -> Tokenizer:
    function = settings["tokenizer"]
    if not callable(function):
        return choose(TOKENIZERS, tokenizer_name(settings), "tokenizer")
    return Tokenizer(
        lambda text, *_: Tokens.from_list(own_tokens(function, text)),
        lambda word, *_: own_tokens(function, word),
        is_literal=True,
    )
