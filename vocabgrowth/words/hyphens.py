"""Mending words that were broken at the end of a line, while real hyphens stay."""

import re

from vocabgrowth.words import lemmas
from vocabgrowth.words.rules import GRAMMARS, as_one_word

_SOFT = re.compile(r"[¬\xad][ \t]*\n\s*|¬(?<=[^\W\d_]¬) ?(?=[^\W\d_])")
_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f])"
_BREAK = re.compile(rf"-(?<={_LETTER}-)[ \t]*\n[ \t\f]*(?=({_LETTER}+))")
_LAST_WORD = re.compile(rf"(?<!{_LETTER}){_LETTER}+\Z")
_NOT_WORD = re.compile(r"[^\w\u0300-\u036f-]+")
# Before these a hyphen stands for a missing half, as in "Haupt- und Nebensatz".
_CONJUNCTIONS = {"de": {"und", "oder", "bis"}, "en": {"and"}, "da": {"og"}, "sv": {"och"}}
_AFTER_HYPHEN = {"fr": {"même", "mêmes", "ci", "là"}}
_BEFORE_HYPHEN = {"en": {"self", "well", "half", "ill"}}
# Here two words in a row keep their hyphen. German would write them as one, and the French
# dictionary has too many gaps to tell.
_OPEN_COMPOUNDS = {"en"}
# A text with few breaks is not worth a second pass over all of it.
FEW_BREAKS, EVIDENCE_CHARACTERS = 200, 300_000


def mend_hyphens(text: str, language: str) -> str:
    if "¬" in text or "\xad" in text:
        text = _SOFT.sub("", text)
    text = text.replace("‐", "-").replace("⸗", "-")
    breaks = len(_BREAK.findall(text)) if "-" in text else 0
    if not breaks:
        return text
    sample = text if breaks > FEW_BREAKS else text[:EVIDENCE_CHARACTERS]
    spellings = set(_NOT_WORD.split(_spelling(_BREAK.sub("_", sample))))

    def mend(found: re.Match[str]) -> str:
        left = _LAST_WORD.search(text[max(found.start() - 40, 0) : found.start()])
        return _joint(left[0] if left else "", found[1], spellings, language)

    return _BREAK.sub(mend, text)


def _spelling(text: str) -> str:
    return text.lower().replace("ſ", "s")


def _joint(left: str, right: str, spellings: set[str], language: str) -> str:
    """What stands between the halves: by the text's own usage, else by a dictionary."""
    first, second = _spelling(left), _spelling(right)
    if first + second in spellings:
        return ""
    if f"{first}-{second}" in spellings or (right[0].isupper() and not left.isupper()):
        return "-"
    halves = [word for half in (first, second) for word in as_one_word(half, language, False)]
    are_words = all(lemmas.is_known(half, language) for half in halves)
    # A shorter second half is likelier to be a suffix, as in self-ish or ill-ness.
    if are_words and first in _BEFORE_HYPHEN.get(language, ()) and len(second) > 4:
        return "-"
    if lemmas.is_known("".join(halves), language):
        return ""
    if second in _CONJUNCTIONS.get(language, ()):
        return "- "
    is_enclitic = language in GRAMMARS and second in GRAMMARS[language].enclitics
    is_compound = language in _OPEN_COMPOUNDS and min(len(first), len(second)) > 2
    is_real = second in _AFTER_HYPHEN.get(language, ()) or (
        are_words and (is_enclitic or is_compound)
    )
    return "-" if is_real or lemmas.is_known("-".join(halves), language) else ""
