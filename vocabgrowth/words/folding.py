"""Merging the spellings in which editions of one text differ."""

import unicodedata

import regex

from vocabgrowth.words.spelling import nfc

# In other scripts a mark is a letter of its own, as an Indian vowel is, and so is Cyrillic й.
_MARKS = regex.compile(
    r"(?<=[\p{Latin}\p{Greek}\p{Hebrew}\p{Arabic}\p{Syriac}]\p{M}*)[\p{Mn}\u200c]"
    r"|(?<=[еЕ])\u0308|(?<=[аеиоуыэюяАЕИОУЫЭЮЯ])[\u0300\u0301]"
)
_LETTERS = str.maketrans("vjVJٱ", "uiUIا")


def folded(word: str) -> str:
    return nfc(_MARKS.sub("", unicodedata.normalize("NFD", word))).translate(_LETTERS)
