"""Mending words that were broken at the end of a line or by a note, while real hyphens stay."""

import re
from collections.abc import Container
from typing import Any

from vocabgrowth.reading.passages import DOUBTFUL_BREAK
from vocabgrowth.words.dictionary import is_known
from vocabgrowth.words.packing import distinct_strings
from vocabgrowth.words.rules import GRAMMARS, as_one_word
from vocabgrowth.words.splitting import LETTERS, byte_table

_SOFT = re.compile(r"[¬\xad][ \t]*\n\s*|¬(?<=[^\W\d_]¬) ?(?=[^\W\d_])")
_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f])"
# A page number or a note may have stood between the halves, and left blank lines.
_BREAK = re.compile(rf"-(?<={_LETTER}-)[ \t]*\n\s*(?=({_LETTER}+)((?:-{_LETTER}+)*))")
_LAST_WORD = re.compile(rf"(?<!{_LETTER})((?:{_LETTER}+-)*)({_LETTER}+)\Z")
_DOUBTFUL = re.compile(f"{DOUBTFUL_BREAK}(?=({_LETTER}*))")
_IN_WORD, _NOT_WORD = re.compile(r"[\w\u0300-\u036f-]"), re.compile(r"[^\w\u0300-\u036f-]+")
# Before these a hyphen stands for a missing half, as in "Haupt- und Nebensatz".
_CONJUNCTIONS = {"de": {"und", "oder", "bis"}, "en": {"and"}, "da": {"og"}, "sv": {"och"}}
_AFTER_HYPHEN = {"fr": {"même", "mêmes", "ci", "là"}}
_BEFORE_HYPHEN = {"en": {"self", "well", "half", "ill"}}
# Here two words in a row keep their hyphen. German would write them as one, and the French
# dictionary has too many gaps to tell.
_OPEN_COMPOUNDS = {"en"}
# A text with few breaks is not worth a second pass over all of it.
FEW_BREAKS, EVIDENCE_CHARACTERS = 200, 300_000
# Listing the words of a text takes about as long as this many searches of it.
MAX_SEARCHES = 10


def settle_breaks(text: str, language: str) -> str:
    def settled(found: re.Match[str]) -> str:
        last = _LAST_WORD.search(text[max(found.start() - 40, 0) : found.start()])
        halves = _spelling(last[2] if last else ""), _spelling(found[1])
        are_words = all(is_known(half, language) for half in halves)
        return "" if is_known("".join(halves), language) and not are_words else " "

    return _DOUBTFUL.sub(settled, text) if DOUBTFUL_BREAK in text else text


def mend_hyphens(text: str, language: str) -> str:
    if "¬" in text or "\xad" in text:
        text = _SOFT.sub("", text)
    if "‐" in text or "⸗" in text:
        text = text.replace("‐", "-").replace("⸗", "-")
    breaks = len(_BREAK.findall(text)) if "-" in text else 0
    if not breaks:
        return text
    sample = text if breaks > FEW_BREAKS else text[:EVIDENCE_CHARACTERS]
    spellings = _Spellings(_BREAK.sub("_", sample))

    def mend(found: re.Match[str]) -> str:
        last = _LAST_WORD.search(text[max(found.start() - 40, 0) : found.start()])
        (before, left), (right, after) = last.groups() if last else ("", ""), found.groups()
        if found[0].count("\n") > 1:
            # A speech or a paragraph may break off with a hyphen, so this takes more evidence.
            whole = _spelling(left + right)
            is_one = right.islower() and (whole in spellings or is_known(whole, language))
            return "" if is_one else found[0]
        if (before or after) and _is_joint(before, left, right, after, spellings, language):
            return "-"
        return _joint(left, right, spellings, language)

    return _BREAK.sub(mend, text)


def _spelling(text: str) -> str:
    return text.lower().replace("ſ", "s")


class _Spellings:
    """Whether a text has a word, in any capitals. Listing them all pays only for many questions."""

    def __init__(self, text: str) -> None:
        self._text, self._searches = _spelling(text), 0
        self._listed: set[str] = set()

    def __contains__(self, word: Any) -> bool:
        self._searches += 1
        if self._searches > MAX_SEARCHES:
            self._listed = self._listed or self._every_word()
            return word in self._listed
        text, start = self._text, -1
        while (start := text.find(word, start + 1)) >= 0:
            end = start + len(word)
            if not _IN_WORD.search(text[start - 1 : start] + text[end : end + 1]):
                return True
        return False

    def _every_word(self) -> set[str]:
        table = byte_table(LETTERS + "0123456789_-", to_lower="")
        strings, _ = distinct_strings(self._text.encode("utf-8", "replace"), table)
        words: list[str] = strings.to_pylist()
        others = " ".join(word for word in words if not word.isascii())
        return {*filter(str.isascii, words), *_NOT_WORD.split(others)}


def _is_joint(
    before: str, left: str, right: str, after: str, spellings: Container[str], language: str
) -> bool:
    """Whether a compound that has other hyphens, as father-in-law has, was broken at one."""
    first, second = _spelling(left), _spelling(right)
    whole = _spelling(f"{before}{left}-{right}{after}")
    if whole in spellings or is_known(whole, language):
        return True
    if first + second in spellings or is_known(first + second, language):
        return False
    return is_known(first, language) and is_known(second, language)


def _joint(left: str, right: str, spellings: Container[str], language: str) -> str:
    """What stands between the halves: by the text's own usage, else by a dictionary."""
    first, second = _spelling(left), _spelling(right)
    if first + second in spellings:
        return ""
    if f"{first}-{second}" in spellings or (right[0].isupper() and not left.isupper()):
        return "-"
    halves = [word for half in (first, second) for word in as_one_word(half, language, False)]
    are_words = all(is_known(half, language) for half in halves)
    # A shorter second half is likelier to be a suffix, as in self-ish or ill-ness.
    if are_words and first in _BEFORE_HYPHEN.get(language, ()) and len(second) > 4:
        return "-"
    if is_known("".join(halves), language):
        return ""
    if second in _CONJUNCTIONS.get(language, ()):
        return "- "
    is_enclitic = language in GRAMMARS and second in GRAMMARS[language].enclitics
    is_compound = language in _OPEN_COMPOUNDS and min(len(first), len(second)) > 2
    is_real = second in _AFTER_HYPHEN.get(language, ()) or (
        are_words and (is_enclitic or is_compound)
    )
    return "-" if is_real or is_known("-".join(halves), language) else ""
