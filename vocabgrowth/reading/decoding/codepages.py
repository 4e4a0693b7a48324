"""Choosing a legacy encoding for bytes that are not Unicode.

chardet knows which letters follow each other, but errs where accents are few or a code page is old.
So each one-byte code page is also judged by whether the result looks like words: a sane shape, the
alphabet of one language, and that language's commonest words.
"""

import codecs
import re
from collections import Counter
from functools import cache
from typing import NamedTuple

import regex

# In order of preference among equals.
ONE_BYTE = (
    "cp1252", "iso8859-15", "cp1250", "iso8859-2", "cp1251", "koi8-r", "koi8-u", "cp1253",
    "iso8859-7", "cp1254", "cp1257", "iso8859-13", "mac-roman", "cp850", "cp437", "cp852", "cp866",
    "iso8859-5", "mac-cyrillic", "cp1255", "cp1256", "iso8859-6", "cp874", "iso8859-16",
    "mac-latin2", "iso8859-3",
)  # fmt: skip
MULTI_BYTE = ("gb18030", "big5hkscs", "cp932", "euc_jis_2004", "cp949")
_ALPHABETS = (
    "àâæçéèêëîïôœùûüÿ", "äöüßéàè", "áéíóúñüï", "àèéìíîòóùú", "áâãàçéêíóôõúü", "åäöæøéü",
    "àçèéíïòóúü", "áðéíóúýþæöø", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż",
    "áéíóöőúüű", "ăâîşţșț", "čćđšž", "çğıİöşüâîû", "ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž",
    "ĉĝĥĵŝŭ", "éëïöüèáó",
)  # fmt: skip
_BODY = r"(?:\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}+)"
_EDGE = r"[«»“”„‘’‚‹›–—…¡¿\xa0\xad·•°£€§©´½¼ºª،؛؟¬]"
_WORD = regex.compile(rf"{_EDGE}*(?:{_BODY}(?:[’‘–—…\xa0\xad·´]{_EDGE}*{_BODY})*{_EDGE}*)?")
_IMPLAUSIBLE = regex.compile(
    r"(?V1)[\p{Latin}--\p{ASCII}]{4}"
    r"|\p{Latin}[\p{L}\p{M}--\p{Latin}]|[\p{L}\p{M}--\p{Latin}]\p{Latin}"
)
_ACCENTED = regex.compile(r"(?V1)[\p{Latin}--\p{ASCII}--[ºª]]")
_NON_ASCII_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_NON_ASCII_LINE = re.compile(rb"(?<![^\n\r])[^\n\r\x80-\xff]*+[\x80-\xff][^\n\r]*")
# Enough to find some accents even in English, and few enough to try 25 code pages quickly.
SAMPLE_BYTES, SAMPLE_WORDS = 1 << 20, 600
# A score is 2 for words that all look right, plus the share of them that are common.
PLAUSIBLE = 1.7
# A handful of accented words fits many code pages, and so do a few characters of Chinese.
MIN_WORDS, MIN_WIDE_CHARACTERS = 20, 15
# With a wrong declaration, far more words than this are misshapen that need not be.
MAX_EXTRA_MISSHAPEN = 0.15
# What files that claim the first use more often than not.
_SUPERSETS = {
    "iso8859-1": "cp1252", "iso8859-9": "cp1254", "iso8859-11": "cp874", "tis-620": "cp874",
    "gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950", "shift_jis": "cp932", "euc_kr": "cp949",
}  # fmt: skip


class Guess(NamedTuple):
    """`rival` reads a declared encoding's bytes otherwise, and better."""

    encoding: str
    is_sure: bool
    rival: str | None = None


def guess_code_page(data: bytes, declared: str | None) -> Guess:
    """A declared encoding wins if it fits the bytes."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(first.start() - 200, 0) if first else 0
    sample = data[start : start + SAMPLE_BYTES]
    words = Counter(word[:60] for word in _NON_ASCII_WORD.findall(sample)).most_common(SAMPLE_WORDS)
    guess = _guess(sample, words)
    encoding = _usable(declared)
    if not encoding or not (text := _decoded(sample, encoding)):
        return guess
    if text == _decoded(sample, guess.encoding):
        return Guess(encoding, True)
    if not _is_one_byte(encoding):
        # Text in another encoding hardly ever happens to be valid in one of these.
        return Guess(encoding, True, guess.encoding if guess.is_sure else None)
    fits = _shapely(words, encoding) >= _shapely(words, guess.encoding) - MAX_EXTRA_MISSHAPEN
    if not fits or (guess.is_sure and not _is_one_byte(guess.encoding)):
        return guess
    is_worse = _score(words, encoding) < _score(words, guess.encoding)
    return Guess(encoding, True, guess.encoding if is_worse else None)


def _guess(sample: bytes, words: list[tuple[bytes, int]]) -> Guess:
    import chardet

    # Lines of plain ASCII, such as an English licence, would only mislead it about the language.
    ranked = chardet.detect_all(
        b"\n".join(_NON_ASCII_LINE.findall(sample)), ignore_threshold=True, prefer_superset=True,
        compat_names=False, include_encodings=(*ONE_BYTE, *MULTI_BYTE),
    )  # fmt: skip
    confidence: dict[str, float] = {}
    for found in ranked:
        confidence.setdefault(
            codecs.lookup(found["encoding"] or "cp1252").name, found["confidence"]
        )
    favourite = next(iter(confidence), "cp1252")
    if not _is_one_byte(favourite):
        characters = {c for c in _decoded(sample, favourite) or "" if not c.isascii()}
        return Guess(favourite, len(characters) >= MIN_WIDE_CHARACTERS)
    scores = {encoding: _score(words, encoding) for encoding in ONE_BYTE}
    best = max(scores, key=lambda name: scores[name] + confidence.get(codecs.lookup(name).name, 0))
    text = _decoded(sample, best)
    # The usual one is named wherever it reads the same.
    best = next(encoding for encoding in ONE_BYTE if _decoded(sample, encoding) == text)
    both_agree = text == _decoded(sample, favourite)
    has_evidence = len(words) >= MIN_WORDS or (best == ONE_BYTE[0] and both_agree)
    return Guess(best, scores[best] >= PLAUSIBLE and has_evidence)


def _decoded(sample: bytes, encoding: str) -> str | None:
    try:
        return codecs.getincrementaldecoder(encoding)().decode(sample)  # it may end within a letter
    except UnicodeError:
        return None


def _is_one_byte(encoding: str) -> bool:
    # Only the decoders of the others hold bytes back for the rest of a character.
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    return bool(decoder.decode(b"\xe0"))


def _usable(declared: str | None) -> str | None:
    try:
        name = codecs.lookup(declared or "").name
        is_extended_ascii = b"a".decode(name) == "a"
    except (LookupError, ValueError):
        return None
    is_usable = is_extended_ascii and not name.startswith(("utf", "ascii"))
    return _SUPERSETS.get(name, name) if is_usable else None


@cache
def _common_words() -> frozenset[str]:
    import stopwordsiso

    words = stopwordsiso.stopwords(stopwordsiso.langs())
    return frozenset(word for word in words if len(word) > 1 and not word.isascii())


def _shapely(words: list[tuple[bytes, int]], encoding: str) -> float:
    """The share of the words that have the shape of one."""
    decoded = [(word.decode(encoding, "replace"), count) for word, count in words]
    sound = sum(n for word, n in decoded if _WORD.fullmatch(word) and not _IMPLAUSIBLE.search(word))
    return sound / (sum(count for _, count in decoded) or 1)


def _score(words: list[tuple[bytes, int]], encoding: str) -> float:
    try:
        decoded = [(word.decode(encoding), count) for word, count in words]
    except UnicodeError:
        return 0.0
    total = sum(count for _, count in decoded) or 1
    common = sum(n for word, n in decoded if word.lower() in _common_words())
    accented: Counter[str] = Counter()
    for word, count in decoded:
        for letter in _ACCENTED.findall(word):
            accented[letter if letter == "İ" else letter.lower()] += count
    native = max(sum(accented[letter] for letter in alphabet) for alphabet in _ALPHABETS)
    foreign = (accented.total() - native) / (accented.total() or 1)
    return _shapely(words, encoding) + common / total + 1 - foreign
