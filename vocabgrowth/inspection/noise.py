"""Signs that a word seen once is a fault of scanning or typing. They are hints, not proofs."""

import re
from collections import Counter

import regex

from vocabgrowth.reading.structure.titles import ROMAN
from vocabgrowth.words.dictionary import is_known

# A word this common is likely to have been misread once, or run into its neighbour.
COMMON = 5
# German compounds and Finnish forms stay under this.
MAX_LETTERS = 32
# What OCR gives, and what was printed.
CONFUSIONS = (
    ("rn", "m"), ("m", "rn"), ("cl", "d"), ("li", "h"), ("b", "h"), ("c", "e"), ("f", "s"),
    ("ii", "u"), ("ii", "n"), ("vv", "w"), ("u", "n"), ("l", "i"), ("i", "l"),
)  # fmt: skip
# These write r and l as vowels, or have short words without any.
_SYLLABIC_CONSONANTS = {"cs", "sk", "sl", "hr", "sr", "bs", "cy", "vi"}
# These write compounds as one word.
_CLOSED_COMPOUNDS = {"de", "nl", "sv", "da", "no", "nb", "fi", "hu", "et", "is", "af"}

_SHAPES = {
    "has digits": regex.compile(r"\p{L}\p{N}|\p{N}\p{L}"),
    "mixes scripts": regex.compile(r"(?=.*\p{Latin})(?=.*[\p{Cyrillic}\p{Greek}])"),
    "has a letter four times": regex.compile(r"(\p{L})\1{3}"),
    "is very long": regex.compile(rf"\p{{L}}{{{MAX_LETTERS}}}"),
}
_NO_VOWEL = re.compile(r"[b-df-hj-np-tv-xz]{3,}")
_NUMERAL = re.compile(ROMAN)
_ODD_CAPITAL = regex.compile(r"^(?!Ma?c|Fitz|D[ei]|L[ae])\p{L}*\p{Ll}\p{Lu}")


def odd_shape(word: str, written: str) -> str | None:
    if len(word) > 1 and written.isupper() and _NUMERAL.fullmatch(word):
        return "is a Roman numeral"
    if shape := next((name for name, shape in _SHAPES.items() if shape.search(word)), None):
        return shape
    return "has a capital inside" if _ODD_CAPITAL.match(written) else None


def misreading(
    word: str, written: str, neighbours: tuple[str, str], counts: Counter[str], language: str
) -> str | None:
    reason = _misreading(word, neighbours, counts, language)
    # Any of those may be true of a real word, so the dictionary has the last say.
    return reason if reason and not is_known(written, language) else None


def _misreading(
    word: str, neighbours: tuple[str, str], counts: Counter[str], language: str
) -> str | None:
    if _NO_VOWEL.fullmatch(word) and language not in _SYLLABIC_CONSONANTS:
        return "has no vowel"
    before, after = neighbours
    for whole in (before + word, word + after):
        if whole != word and counts[whole] > 1:
            return f"may be half of “{whole}”"
    for wrong, right in CONFUSIONS:
        for found in re.finditer(wrong, word):
            meant = word[: found.start()] + right + word[found.end() :]
            if counts[meant] >= COMMON and len(meant) > 2:
                return f"may be “{meant}” misread"
    for cut in range(2, len(word) - 1) if language not in _CLOSED_COMPOUNDS else ():
        # Two words that are this common together are too frequent to be a stem and an ending.
        if min(counts[word[:cut]], counts[word[cut:]]) >= 10 * COMMON and len(word) > 4:
            return f"may be “{word[:cut]} {word[cut:]}”"
    return None
