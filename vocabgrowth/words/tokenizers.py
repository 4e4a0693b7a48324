"""The table of tokenisers."""

import re
import string
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple, TypeAlias

from vocabgrowth.errors import choose
from vocabgrowth.reading.decoding.decoder import Encoded
from vocabgrowth.settings import Settings, tokenizer_name
from vocabgrowth.words import frontends, insertions, rules, spelling, splitting
from vocabgrowth.words.own_functions import own_tokens
from vocabgrowth.words.splitting import Tokens, byte_table

Rule: TypeAlias = Callable[[str, str, bool], list[str]]
# Enough for the odd strings of a large corpus, in some tens of megabytes.
CACHED_STRINGS = 300_000
# More than the languages of any corpus.
CACHED_RULES = 64
FRONT_ENDS = ("nltk", "spacy")
_AROUND_WORDS = "«»‹›„“”…–—()[]_\xa0"
_LATIN_WORD = re.compile(f"[{splitting.LATIN}]+")
_LATIN_AND_JOINTS = re.compile(f"[{splitting.LATIN}'-]*")
_JOINED_WORD = re.compile(f"{_LATIN_WORD.pattern}(?:['-]{_LATIN_WORD.pattern})*")
_HEBREW_BYTE = 0xD7  # with which each Hebrew letter begins in UTF-8


class TokenizerOptions(NamedTuple):
    """What a tokeniser is told besides the text. A lemmatiser needs the `capitals` kept."""

    language: str
    numbers: bool = False
    capitals: bool = False


class Tokenizer(NamedTuple):
    """`split` takes running text, and `normalise` a word that a tagger has already split off."""

    split: Callable[[Encoded, TokenizerOptions], Tokens]
    normalise: Callable[[TokenizerOptions], Callable[[str], list[str]]]
    is_literal: bool = False  # it keeps to its definition, and so mends and drops nothing more
    segments: bool = True  # whether it needs spaces put between the words of unspaced scripts


@lru_cache(CACHED_RULES)
def bound(rule: Rule, options: TokenizerOptions) -> Callable[[str], list[str]]:
    language, numbers, capitals = options

    def tokens(text: str) -> list[str]:
        found = rule(text, language, numbers)
        return found if capitals else [spelling.lower(token, language) for token in found]

    return lru_cache(CACHED_STRINGS)(tokens)


def _composed(source: Encoded) -> bytes:
    # The one combining mark that composes with an ASCII separator, as in ≠.
    data = source.data
    return Encoded(spelling.nfc(source.text)).data if _has(data, "\u0338") else data


def _has(data: bytes, character: str) -> bool:
    """A search for one byte is many times faster than any other, and nearly always settles it."""
    return character.encode()[0] in data and character.encode() in data


def _words(rule: Rule, source: Encoded, options: TokenizerOptions) -> Tokens:
    data, capitals = _composed(source), "" if options.capitals else string.ascii_uppercase
    # A capital I is left to the rules where it may become ı, or compose into İ.
    if options.language in spelling.DOTLESS_I or _has(data, "\u0307"):
        capitals = capitals.replace("I", "")
    joints = "'-" + insertions.ascii_marks(options.language) + (".," if options.numbers else "")
    joints += (
        '"'
        if _HEBREW_BYTE in data and any(c in source.text for c in spelling.HEBREW_LETTERS)
        else ""
    )
    table = byte_table(splitting.LETTERS + string.digits + joints, to_lower=capitals)
    settled = splitting.SETTLED_WORDS
    if options.language not in rules.GRAMMARS:
        settled += "|^[a-z]+(?:['-][a-z]+)+$"
    return splitting.split(data, table, settled, _with_short_cut(rule, options))


def _with_short_cut(rule: Rule, options: TokenizerOptions) -> Callable[[str], list[str]]:
    """Most strings that are not settled are plain words with quotation marks or dashes."""
    slow = bound(rule, options)
    may_lower = not (options.capitals or options.language in spelling.DOTLESS_I)
    is_plain = (_LATIN_WORD if options.language in rules.GRAMMARS else _LATIN_AND_JOINTS).fullmatch

    def tokens(text: str) -> list[str]:
        inner = (text.lower() if may_lower else text).strip(_AROUND_WORDS)
        return _JOINED_WORD.findall(inner) if is_plain(inner) else slow(text)

    return tokens


def _letters_rule(options: TokenizerOptions) -> Callable[[str], list[str]]:
    return bound(rules.letters, TokenizerOptions("", capitals=options.capitals))


def _letters(source: Encoded, options: TokenizerOptions) -> Tokens:
    capitals = "" if options.capitals else string.ascii_uppercase
    table = byte_table(splitting.LETTERS, to_lower=capitals)
    return splitting.split(
        _composed(source), table, splitting.SETTLED_LETTERS, _letters_rule(options)
    )


def _whitespace(source: Encoded, options: TokenizerOptions) -> Tokens:
    table = byte_table(splitting.NOT_SPACE, to_lower="")
    return splitting.split(source.data, table, splitting.SETTLED_AS_IS, str.split)


def _as_it_stands(word: str) -> list[str]:
    return [word] if word else []


def _front_end(tokenize: Callable[[str, str], list[str]]) -> Tokenizer:
    def split(source: Encoded, options: TokenizerOptions) -> Tokens:
        tokens = Tokens.from_list(tokenize(source.text, options.language))
        return splitting.rewrite(tokens, bound(_front_end_token, options))

    return Tokenizer(split, partial(bound, rules.as_one_word))


def _front_end_token(token: str, language: str, numbers: bool) -> list[str]:
    # Neither front end splits at the punctuation of Chinese or Japanese.
    is_unsplit = rules.HAS_UNSPACED.search(token)
    return (rules.words if is_unsplit else rules.as_one_word)(token, language, numbers)


def _character_token(token: str, language: str, numbers: bool) -> list[str]:
    is_unspaced = rules.HAS_UNSPACED.search(token)
    return (rules.characters if is_unspaced else rules.as_one_word)(token, language, numbers)


TOKENIZERS = {
    "words": Tokenizer(partial(_words, rules.words), partial(bound, rules.as_one_word)),
    "characters": Tokenizer(
        partial(_words, rules.characters), partial(bound, _character_token), segments=False
    ),
    "letters": Tokenizer(_letters, _letters_rule, is_literal=True, segments=False),
    "whitespace": Tokenizer(_whitespace, lambda _: _as_it_stands, is_literal=True, segments=False),
    "nltk": _front_end(frontends.nltk_tokens),
    "spacy": _front_end(frontends.spacy_tokens),
}


def tokenizer_for(settings: Settings) -> Tokenizer:
    function = settings["tokenizer"]
    if not callable(function):
        return choose(TOKENIZERS, tokenizer_name(settings), "tokenizer")
    return Tokenizer(
        lambda source, _: Tokens.from_list(own_tokens(function, source.text)),
        lambda _: lru_cache(CACHED_STRINGS)(partial(own_tokens, function)),
        is_literal=True,
        segments=False,
    )
