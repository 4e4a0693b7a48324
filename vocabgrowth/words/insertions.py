"""Closing up words that hold an editor's brackets, or the underscores that mark italics."""

from itertools import pairwise

import regex

from vocabgrowth.words.dictionary import is_known

# In editions of these, any bracket within a word is the editor's, by the Leiden conventions.
LEIDEN_LANGUAGES = {"la", "grc", "cop"}
# Nearly any letter or pair of letters is in a dictionary.
MIN_TELLING_LETTERS = 3

_EDITORS_ONLY = "[]⟨⟩〈〉⟦⟧〚〛⌈⌉⌊⌋⸢⸣⸤⸥"
_MARKS = _EDITORS_ONLY + "(){}_"
_LETTERS = r"(?:[\p{Cased}\p{Hebrew}&&\p{L}]\p{M}*)++"


def _pattern(marks: str) -> "regex.Pattern[str]":
    mark = f"[{regex.escape(marks)}]"
    return regex.compile(rf"(?V1)(?<![\p{{L}}\p{{M}}])_?{_LETTERS}(?:{mark}++{_LETTERS})++_?")


_BROKEN, _BROKEN_IN_LEIDEN = _pattern(_MARKS), _pattern(_MARKS + "<>")
_PIECE = regex.compile(rf"(?V1){_LETTERS}")
# A letter or two that an editor has supplied. Only the first letters of the alphabet number notes.
# Most cases are of this kind, and loading a dictionary takes longer than counting a play.
_SUPPLIED = regex.compile(r"\p{L}+\[(?:\p{Ll}{1,3}\]\p{Ll}+|[^\Wa-d\p{Lu}])|\p{L}\]\p{Ll}+")
_BESIDE_JOINT = regex.compile(r"(?<=\p{L})(?:_(['-])_?|(['-])_)(?=\p{L})")


def ascii_marks(language: str) -> str:
    """Those that a cut between words must not fall on."""
    return "[](){}_<>" if language in LEIDEN_LANGUAGES else "[](){}_"


def closed_up(text: str, language: str) -> str:
    def close(found: "regex.Match[str]") -> str:
        pieces = _PIECE.findall(found[0])
        return "".join(pieces) if _is_one_word(found[0], pieces, language) else found[0]

    if text.isalpha():
        return text
    text = (_BROKEN_IN_LEIDEN if language in LEIDEN_LANGUAGES else _BROKEN).sub(close, text)
    return _BESIDE_JOINT.sub(r"\1\2", text) if "_" in text else text


def _is_one_word(written: str, pieces: list[str], language: str) -> bool:
    if any(piece[-1].islower() and following[0].isupper() for piece, following in pairwise(pieces)):
        return False
    if language in LEIDEN_LANGUAGES and "_" not in written:
        return True
    if _SUPPLIED.fullmatch(written) or is_known("".join(pieces).lower(), language):
        return True
    # A compound may be joined_by_underscores, and a space may be missing(before a bracket).
    is_marked = any(mark in written for mark in _EDITORS_ONLY) or written.count("_") == 2
    return is_marked and not any(
        len(piece) >= MIN_TELLING_LETTERS and is_known(piece.lower(), language) for piece in pieces
    )
