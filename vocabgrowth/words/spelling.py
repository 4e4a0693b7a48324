"""One spelling for what is the same word to a reader."""

import re
import unicodedata

import regex

DOTLESS_I = {"tr", "az"}
HEBREW_LETTERS = "".join(map(chr, range(0x5D0, 0x5EB)))

_VARIANTS = str.maketrans(
    {"ſ": "s", "’": "'", "‘": "'", "ʼ": "'", "´": "'", "‐": "-", "‑": "-", "⸗": "-", "İ": "i"}
    | dict(zip("ϐϑϕϰϱϖϵϹ", "βθφκρπεΣ", strict=True))
)
# Soft hyphens, joiners, marks of direction, variation selectors and the Arabic tatweel.
_INVISIBLE = re.compile(
    "[\xad\u034f\u061c\u0640\u200d-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufe00-\ufe0f\ufeff"
    "\U000e0100-\U000e01ef]"
    "|(?<![\u0600-\u06ff])\u200c"  # in Persian the non-joiner is part of the spelling
)
# Malayalam had only a joiner to write these letters with, before each got a code of its own.
_CHILLUS = dict(zip("ണനരലളക", "ൺൻർൽൾൿ", strict=True))
_OLD_CHILLU = re.compile(f"([{''.join(_CHILLUS)}])\u0d4d\u200d")
# Ligatures, and the other forms that only a typesetter tells apart.
_PRESENTATION = re.compile("[ĳĲ\ufb00-\ufdcf\ufe70-\ufefc\uff10-\uff9f]+")
# The ligatures and letters of old type that the Medieval Unicode Font Initiative and OCR-D give
# codes of private use. Alone, such a code may be anything.
_OLD_TYPE = {
    "\ue42c": "aͤ", "\ue644": "oͤ", "\ue72b": "uͤ", "\ueada": "st", "\ueba0": "sä", "\ueba1": "sh",
    "\ueba2": "si", "\ueba3": "sl", "\ueba4": "sö", "\ueba5": "sp", "\ueba6": "ss", "\ueba7": "ssi",
    "\ueba8": "ssl", "\ueba9": "sti", "\uebaa": "str", "\uebab": "sü", "\ueec4": "ck",
    "\ueec5": "ct", "\ueedc": "tz", "\uf4f9": "ll", "\uf4fa": "sch", "\uf4fc": "sk", "\uf4fd": "ss",
    "\uf502": "ch", "\uf532": "as", "\uf533": "is", "\uf534": "us", "\uf535": "Qu",
}  # fmt: skip
_PRIVATE_IN_WORD = regex.compile(r"(?<=[\p{Latin}\p{Co}])\p{Co}|\p{Co}(?=[\p{Latin}\p{Co}])")

_GREEK_WORD = regex.compile(r"(?V1)(?:[\p{Greek}&&\p{L}]\p{M}*)+[᾽᾿]?")
_ACUTE, _GRAVE, _CIRCUMFLEX = "\u0301", "\u0300", "\u0342"
# Marks of length, and the dot under a letter that is hard to read.
_EDITORS_MARKS = re.compile("[\u0304\u0306\u0323]")
# Older fonts set a capital's breathing before it, as a character of its own.
_BREATHINGS = {
    "᾿": "\u0313", "᾽": "\u0313", "῎": "\u0313\u0301", "῍": "\u0313\u0301", "῏": "\u0313\u0342",
    "῾": "\u0314", "῞": "\u0314\u0301", "῝": "\u0314\u0301", "῟": "\u0314\u0342",
}  # fmt: skip
_BREATHING_BEFORE = regex.compile(rf"(?<![\p{{L}}\p{{M}}])([{''.join(_BREATHINGS)}])([ΑΕΗΙΟΥΩΡ])")
_CONSONANT = "[βγδζθκλμνξπρστφχψ]"
# A smooth breathing where none can stand is an apostrophe.
_ELISION = regex.compile(
    rf"(?i)[᾽᾿\u0315]|(?<={_CONSONANT}(?<!ρ)|^{_CONSONANT}.+(?=.$)|.ρ(?=.$))\u0313"
)

_STRESS = regex.compile(r"(?i)(?<=[аеёиоуыэюяіїєъѣ])[\u0300\u0301]")
# Typists who have no accent for Cyrillic borrow a Latin letter that looks the same.
_BORROWED = dict(zip("áéóýÁÉÓÝ", "аеоуАЕОУ", strict=True))
_BORROWED_STRESS = regex.compile(r"(?<=\p{Cyrillic})[áéóýÁÉÓÝ]|[áéóýÁÉÓÝ](?=\p{Cyrillic})")

_CHANT = re.compile("[\u0591-\u05af\u05bd\u05c4\u05c5]")
# The mark of an acronym stands before its last letter, or before an ending after that. Earlier in
# a word it opens a quotation, after a prefix.
_GERSHAYIM = re.compile(r"""(?<=[א-ת])(?:["“”]|'')(?=[א-ת](?:ים|ות|ית|י)?(?![א-ת]))""")
_GERESH = re.compile("(?<=[א-ת])'(?=[א-ת])")
# In other scripts a mark is a letter of its own, as an Indian vowel is, and so is Cyrillic й.
_MARKS = regex.compile(
    r"(?<=[\p{Latin}\p{Greek}\p{Hebrew}\p{Arabic}\p{Syriac}]\p{M}*)[\p{Mn}\u200c]"
    r"|(?<=[еЕ])\u0308|(?<=[аеиоуыэюяАЕИОУЫЭЮЯ])[\u0300\u0301]"
)
_LETTERS = str.maketrans("vjVJٱ", "uiUIا")


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def lower(word: str, language: str) -> str:
    # Not casefold, which would turn ß into ss.
    return nfc((word.replace("I", "ı") if language in DOTLESS_I else word).lower())


def tidy(text: str) -> str:
    """The text in its own capitals."""
    if text.isascii():
        return text
    text = _OLD_CHILLU.sub(lambda found: _CHILLUS[found[1]], text)
    text = nfc(_INVISIBLE.sub("", text))
    text = _PRESENTATION.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    text = text.translate(_VARIANTS)
    for letters, rule in _SCRIPT_RULES:
        if letters.search(text):
            text = nfc(rule(text))
    return text


def _greek(text: str) -> str:
    text = _BREATHING_BEFORE.sub(lambda found: found[2] + _BREATHINGS[found[1]], text)
    return _GREEK_WORD.sub(_greek_word, text)


def _greek_word(found: "regex.Match[str]") -> str:
    """A grave accent, and a second accent, come from the word that follows."""
    word = re.sub("ϲ$", "ς", found[0]).replace("ϲ", "σ").replace("᾽", "\u0315")
    word = _EDITORS_MARKS.sub("", unicodedata.normalize("NFD", word)).replace(_GRAVE, _ACUTE)
    start, _, end = word.rpartition(_ACUTE)
    if _ACUTE in start or _CIRCUMFLEX in start:
        word = start + end
    return _ELISION.sub("'", word)


def _cyrillic(text: str) -> str:
    return _BORROWED_STRESS.sub(lambda found: _BORROWED[found[0]], _STRESS.sub("", text))


def _hebrew(text: str) -> str:
    return _GERESH.sub("׳", _GERSHAYIM.sub("״", _CHANT.sub("", text)))


def _old_type(text: str) -> str:
    return _PRIVATE_IN_WORD.sub(lambda found: _OLD_TYPE.get(found[0], found[0]), text)


_SCRIPT_RULES = (
    (re.compile("[\ue000-\uf8ff]"), _old_type),
    (re.compile("[\u0370-\u03ff\u1f00-\u1fff]"), _greek),
    (re.compile("[\u0400-\u04ff]"), _cyrillic),
    (re.compile("[\u0591-\u05ea]"), _hebrew),
)


def folded(word: str) -> str:
    """Merges the spellings in which editions of one text differ."""
    return nfc(_MARKS.sub("", unicodedata.normalize("NFD", word))).translate(_LETTERS)
