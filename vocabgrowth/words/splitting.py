"""The fast path: cut bytes at ASCII separators, and apply the rules to each distinct string."""

import string
from collections.abc import Callable, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Ints
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.strings import Strings

_SPACE = ord(" ")
# Lower-case Latin, Greek and Cyrillic letters that no rule changes. Not ĳ, ŉ or ſ.
_SETTLED = "a-zß-öø-ÿа-џґά-ώΐāăąćčďđēėęěğģīįıķĺļľłńņňőœŕřśşšţťūůűųźżžșț"
SETTLED_LETTERS = f"^[{_SETTLED}]+ $"
SETTLED_WORDS = f"^[{_SETTLED}][{_SETTLED}0-9]* $"
SETTLED_AS_IS = f"^[!-~{_SETTLED}]+ $"


class Tokens(NamedTuple):
    """A passage as its distinct words, in order of first appearance, and their sequence."""

    words: Strings
    ids: Ints

    @classmethod
    def from_list(cls, tokens: Sequence[str]) -> "Tokens":
        return cls(*strings.encode(strings.from_list(tokens)))


@cache
def byte_table(inside_words: str, *, to_lower: str) -> bytes:
    """Turns every ASCII character into a space, except those that can stand inside a word."""
    table = bytearray(b if b > 127 or chr(b) in inside_words else _SPACE for b in range(256))
    for letter in to_lower:
        table[ord(letter)] = ord(letter.lower())
    return bytes(table)


LETTERS = string.ascii_letters
NOT_SPACE = "".join(chr(b) for b in range(128) if not chr(b).isspace())


def split(text: str, table: bytes, settled: str, rule: Callable[[str], list[str]]) -> Tokens:
    """`settled` matches the strings that are already one token each, as nearly all are."""
    data = text.encode("utf-8", "replace").translate(table) + b" "
    is_start = np.ones(len(data) + 1, bool)
    np.equal(np.frombuffer(data, np.uint8), _SPACE, out=is_start[1:])
    # Each string keeps the space after it, so that all can share one buffer without a copy.
    raw = Tokens(*strings.encode(strings.from_buffer(data, np.flatnonzero(is_start))))
    is_settled = strings.matches(raw.words, settled)
    return rewrite(raw._replace(words=strings.drop_last_byte(raw.words)), rule, is_settled)


def rewrite(
    tokens: Tokens, rule: Callable[[str], list[str]], is_settled: Bools | None = None
) -> Tokens:
    """Replace each word by the none, one or several that the rule makes of it."""
    size = len(tokens.words)
    changing = np.arange(size) if is_settled is None else np.flatnonzero(~is_settled)
    results = list(map(rule, strings.take(tokens.words, changing).to_pylist()))
    made = np.fromiter(map(len, results), np.int32, len(results))
    lengths, sources = np.ones(size, np.int32), np.arange(size, dtype=np.int32)
    lengths[changing], sources[changing] = made, size + np.cumsum(made) - made
    pool = strings.concatenate([tokens.words, strings.from_list([*chain.from_iterable(results)])])
    words, ids = strings.encode(strings.take(pool, _runs(sources, lengths)))
    if not len(words):
        return Tokens(words, ids)
    starts = np.cumsum(lengths, dtype=np.int32) - lengths
    kept = tokens.ids[(lengths > 0).take(tokens.ids)]
    if made.max(initial=0) <= 1:
        return Tokens(words, ids.take(starts, mode="clip").take(kept))
    return Tokens(words, ids.take(_runs(starts.take(kept), lengths.take(kept))))


def _runs(starts: Ints, lengths: Ints) -> Ints:
    """start, start + 1, … for each start and length, end to end."""
    shifts = np.repeat(starts - np.cumsum(lengths, dtype=np.int32) + lengths, lengths)
    return np.add(shifts, np.arange(len(shifts), dtype=np.int32), out=shifts)
