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
from vocabgrowth.words import packing

_SPACE = ord(" ")
# Lower-case Latin, Cyrillic and Greek letters that no rule changes. Not ĳ, ŉ or ſ.
LATIN = "a-zß-öø-ÿāăąćčďđēėęěğģīįıķĺļľłńņňőœŕřśşšţťūůűųźżžșț"
_CYRILLIC, _GREEK, _ACCENTED_GREEK = "а-џґ", "α-ϋ", "ά-ΰό-ώΐ"
_SETTLED = LATIN + _CYRILLIC + _GREEK + _ACCENTED_GREEK
SETTLED_LETTERS = f"^[{_SETTLED}]+$"
# A word that mixes scripts, or has two Greek accents, may be respelt.
SETTLED_WORDS = (
    f"^(?:[{LATIN}][{LATIN}0-9]*|[{_CYRILLIC}]+|[{_GREEK}]+"
    f"|[{_GREEK}]*[{_ACCENTED_GREEK}][{_GREEK}]*)$"
)
SETTLED_AS_IS = f"^[!-~{_SETTLED}]+$"


class Tokens(NamedTuple):
    """A passage as its distinct words, in order of first appearance, and their sequence."""

    words: Strings
    ids: Ints

    @classmethod
    def from_list(cls, tokens: Sequence[str]) -> "Tokens":
        return cls(*strings.encode(strings.from_list(tokens)))

    def counts(self) -> dict[str, int]:
        return dict(zip(self.words.to_pylist(), np.bincount(self.ids).tolist(), strict=True))

    @classmethod
    def joined(cls, parts: Sequence["Tokens"]) -> "Tokens":
        if len(parts) == 1:
            return parts[0]
        words, numberings = strings.unify([part.words for part in parts])
        pairs = zip(numberings, parts, strict=True)
        return cls(words, np.concatenate([numbering[part.ids] for numbering, part in pairs]))


@cache
def byte_table(inside_words: str, *, to_lower: str) -> bytes:
    """Turns every ASCII character into a space, except those that can stand inside a word."""
    table = bytearray(b if b > 127 or chr(b) in inside_words else _SPACE for b in range(256))
    for letter in to_lower:
        table[ord(letter)] = ord(letter.lower())
    return bytes(table)


LETTERS = string.ascii_letters
NOT_SPACE = "".join(chr(b) for b in range(128) if not chr(b).isspace())


def split(data: bytes, table: bytes, settled: str, rule: Callable[[str], list[str]]) -> Tokens:
    """`settled` matches the strings that are already one token each, as any of a to z must be."""
    raw = Tokens(*packing.distinct_strings(data, table))
    is_settled = strings.are_ascii_lower_case(raw.words)
    if len(others := np.flatnonzero(~is_settled)):
        is_settled[others] = strings.matches(strings.take(raw.words, others), settled)
    return raw if is_settled.all() else rewrite(raw, rule, is_settled)


class _Replacements(NamedTuple):
    """For each old word, the run of `places` that holds its new words, as places in `pool`."""

    pool: Strings
    places: Ints
    starts: Ints
    lengths: Ints


def rewrite(
    tokens: Tokens, rule: Callable[[str], list[str]], is_settled: Bools | None = None
) -> Tokens:
    """Replace each word by the none, one or several that the rule makes of it."""
    pool, in_pool, starts, lengths = _replacements(tokens.words, rule, is_settled)
    # Different old words may have become the same new one, so the new ones are numbered afresh.
    kept, new_ids = _in_order_of_appearance(in_pool.take(_runs(starts, lengths)), len(pool))
    new_words = strings.take(pool, kept)
    if not len(new_words):
        return Tokens(new_words, new_ids)
    firsts = np.cumsum(lengths, dtype=np.int32) - lengths  # of each old word's run in `new_ids`
    # A dropped word's place may lie past the end, and is not used.
    first_ids = np.where(lengths > 0, new_ids.take(firsts, mode="clip"), np.int32(-1))
    ids = first_ids.take(tokens.ids)
    if lengths.max() > 1:
        # Few tokens are split, so it is quickest to put their further words in afterwards.
        places = np.flatnonzero((lengths > 1).take(tokens.ids))
        further = lengths.take(tokens.ids[places]) - 1
        added = new_ids.take(_runs(firsts.take(tokens.ids[places]) + 1, further))
        ids = np.insert(ids, np.repeat(places + 1, further), added)
    return Tokens(new_words, ids if lengths.min() else ids[ids >= 0])


def _replacements(
    words: Strings, rule: Callable[[str], list[str]], is_settled: Bools | None
) -> _Replacements:
    """The pool holds the old words, where the settled ones stay, and then what the rule made."""
    changing = np.arange(len(words)) if is_settled is None else np.flatnonzero(~is_settled)
    results = [rule(word) for word in strings.take(words, changing).to_pylist()]
    made, made_ids = Tokens.from_list(list(chain.from_iterable(results)))
    made_lengths = np.fromiter(map(len, results), np.int32, len(results))

    starts, lengths = np.arange(len(words), dtype=np.int32), np.ones(len(words), np.int32)
    starts[changing] = len(words) + np.cumsum(made_lengths) - made_lengths
    lengths[changing] = made_lengths
    # Few words are made, so it is quickest to look for the old ones among them.
    old, same = strings.found_in(words, made)
    in_pool = len(words) + np.arange(len(made))
    in_pool[same] = old
    places = np.concatenate([np.arange(len(words)), in_pool[made_ids]])
    return _Replacements(strings.concatenate([words, made]), places, starts, lengths)


def _in_order_of_appearance(numbers: Ints, limit: int) -> tuple[Ints, Ints]:
    """The distinct numbers, which are under a small limit, and each one's place among them."""
    places, first = np.arange(len(numbers)), np.zeros(limit, np.int64)
    first[numbers[::-1]] = places[::-1]  # of several values for one place, the last is kept
    firsts = first.take(numbers)
    is_new = firsts == places
    return numbers[is_new], (np.cumsum(is_new, dtype=np.int32) - 1).take(firsts)


def _runs(starts: Ints, lengths: Ints) -> Ints:
    """start, start + 1, … for each start and length, end to end."""
    shifts = np.repeat(starts - np.cumsum(lengths, dtype=np.int32) + lengths, lengths)
    return np.add(shifts, np.arange(len(shifts), dtype=np.int32), out=shifts)
