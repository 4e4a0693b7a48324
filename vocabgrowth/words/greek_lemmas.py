"""Ancient Greek in simplemma's dictionary, which lacks elided forms and some accents."""

import re
import unicodedata
from collections.abc import Callable, Iterator

from vocabgrowth.words.dictionary import is_known
from vocabgrowth.words.spelling import nfc, tidy

# The dictionary takes these for the interrogative τίς, which has its accent on the first syllable.
_INDEFINITE = set("τις τι τινος τινι τινα τινες τινων τισι τισιν τινας".split())
# A whole word ends in a vowel, ν, ρ or a kind of s, but for the few that a dictionary knows.
_CUT_SHORT = re.compile("[βγδζθκλμπστφχ]$")
_BEFORE_ROUGH_BREATHING = {"θ": "τ", "φ": "π", "χ": "κ"}
_ACCENT = re.compile("[\u0301\u0342]")
# The place of an accent: after the vowel or diphthong and its breathing, before an iota below.
_VOWEL = re.compile(
    "(?i)(?:[αεου]ι|[αεηο]υ)(?!\u0308)[\u0313\u0314]?|[αεηιουω][\u0308\u0313\u0314]?"
)


def greek_lemmas(look_up: Callable[[str], str], word: str) -> list[str]:
    if word.lower() in _INDEFINITE:
        return ["τις"]
    form = next((each for each in _before_elision(word) if is_known(each, "grc")), word)
    lemma = tidy(look_up(form))
    if not _has_accent(lemma) and (_has_accent(word) or form != word):
        # Or one lemma would count twice, with its accent and without.
        accented = sorted(_with_an_accent(lemma), key=lambda each: each != word)
        known = (each for each in accented if is_known(each, "grc"))
        lemma = next((each for each in known if look_up(each) in (each, lemma)), lemma)
    return [lemma]


def _has_accent(word: str) -> bool:
    return bool(_ACCENT.search(unicodedata.normalize("NFD", word)))


def _before_elision(word: str) -> Iterator[str]:
    """What the word may stand for, the likeliest first. It has lost its apostrophe."""
    is_cut_short = bool(_CUT_SHORT.search(word))
    if is_cut_short or not _has_accent(word):
        yield f"{word}'"
    yield from (word, f"{word}'")
    if is_cut_short:
        for last in (word[-1], _BEFORE_ROUGH_BREATHING.get(word[-1], word[-1])):
            yield from (word[:-1] + last + vowel for vowel in "αεοι")


def _with_an_accent(word: str) -> Iterator[str]:
    """On each of the last three syllables, from the left, since most accents recede."""
    letters = unicodedata.normalize("NFD", word)
    vowels = list(_VOWEL.finditer(letters))
    # A word of one syllable may well have none.
    for vowel in vowels[-3:] if len(vowels) > 1 else ():
        for accent in "\u0301\u0342":
            yield nfc(letters[: vowel.end()] + accent + letters[vowel.end() :])
