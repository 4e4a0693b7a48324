"""Choosing a legacy encoding for bytes that are not Unicode.

Every one-byte code page decodes nearly anything, so each is judged by whether the result looks
like words: sane shape, the alphabet of one language, and that language's commonest words.
"""

import codecs
import re
from collections import Counter
from functools import cache

import regex

# In order of preference among equals.
ONE_BYTE = (
    "cp1252", "iso8859-15", "cp1250", "iso8859-2", "cp1251", "koi8-u", "cp1253", "iso8859-7",
    "cp1254", "cp1257", "iso8859-13", "mac-roman", "cp850", "cp437", "cp852", "cp866",
    "iso8859-5", "mac-cyrillic", "cp1255", "cp1256", "iso8859-6", "cp874", "iso8859-16",
    "mac-latin2", "iso8859-3",
)  # fmt: skip
# With the commonest characters of each language, which a wrong decoding all but lacks.
_CHINESE = "的一是不了人在有我他之也而子曰中大以上其为為这這个個来來"
MULTI_BYTE = {
    "gb18030": _CHINESE,
    "cp950": _CHINESE,
    "cp932": "のにはをたがでてとしいなるかっ",
    "euc-jp": "のにはをたがでてとしいなるかっ",
    "cp949": "이다는의에을가하고지은를한서",
}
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
    r"(?V1)[\p{Latin}--\p{ASCII}]{4}|\p{Latin}[\p{L}--\p{Latin}]|[\p{L}--\p{Latin}]\p{Latin}"
)
_ACCENTED = regex.compile(r"(?V1)[\p{Latin}--\p{ASCII}--[ºª]]")
_NON_ASCII_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
# Enough to find some accents even in English, and few enough to try 25 code pages quickly.
SAMPLE_BYTES, SAMPLE_WORDS = 1 << 20, 600
# A score is 2 for words that all look right, plus the share of them that are common.
MARGIN, PLAUSIBLE = 0.02, 1.7


def guess_code_page(data: bytes, declared: str | None) -> tuple[str, bool]:
    """The likeliest encoding, and whether the evidence for it is good."""
    first = re.search(rb"[\x80-\xff]", data)
    sample = data[max(first.start() - 40, 0) if first else 0 :][:SAMPLE_BYTES]
    if wide := _multi_byte(sample[:20_000]):
        return wide, True
    words = Counter(word[:60] for word in _NON_ASCII_WORD.findall(sample)).most_common(SAMPLE_WORDS)
    candidates = dict.fromkeys([*_usable(declared), *ONE_BYTE])
    scores = {encoding: _score(words, encoding) for encoding in candidates}
    best = max(scores.values())
    chosen = next(encoding for encoding, score in scores.items() if score >= best - MARGIN)
    if best < PLAUSIBLE and (wide := _rare_multi_byte(sample)):
        return wide, False
    # A handful of accented words fits many code pages, so then only the usual one is trusted.
    return chosen, best >= PLAUSIBLE and (len(words) >= 20 or chosen == next(iter(candidates)))


def _rare_multi_byte(sample: bytes) -> str | None:
    """For Chinese, Japanese or Korean that has none of its commonest characters."""
    from charset_normalizer import from_bytes

    lines = sample[: sample.rfind(b"\n") + 1] or sample
    match = from_bytes(lines, cp_isolation=list(MULTI_BYTE)).best()
    return match.encoding if match else None


def _usable(declared: str | None) -> list[str]:
    try:
        name = codecs.lookup(declared or "").name
        b"a".decode(name)
    except (LookupError, ValueError):
        return []
    # Files that claim Latin-1 use cp1252's quotes and dashes more often than not.
    return [] if name.startswith(("utf", "ascii")) or name == "iso8859-1" else [name]


def _multi_byte(sample: bytes) -> str | None:
    shares = {}
    for encoding, common in MULTI_BYTE.items():
        wide = re.sub(r"[\x00-\x7f]+", "", sample.decode(encoding, "replace"))
        hits = sum(map(wide.count, common))
        if hits >= 2 and wide.count("\ufffd") <= 1 and sum(c in wide for c in common) >= 2:
            shares[encoding] = hits / len(wide)
    # The commonest characters make up well over a twentieth of any real text in their language.
    return max(shares, key=shares.__getitem__) if max(shares.values(), default=0) > 0.05 else None


@cache
def _common_words() -> frozenset[str]:
    import stopwordsiso

    words = stopwordsiso.stopwords(stopwordsiso.langs())
    return frozenset(word for word in words if len(word) > 1 and not word.isascii())


def _score(words: list[tuple[bytes, int]], encoding: str) -> float:
    try:
        decoded = [(word.decode(encoding), count) for word, count in words]
    except UnicodeError:
        return 0.0
    total = sum(count for _, count in decoded) or 1
    shapely = sum(n for w, n in decoded if _WORD.fullmatch(w) and not _IMPLAUSIBLE.search(w))
    common = sum(n for word, n in decoded if word.lower() in _common_words())
    accented: Counter[str] = Counter()
    for word, count in decoded:
        for letter in _ACCENTED.findall(word):
            accented[letter if letter == "İ" else letter.lower()] += count
    native = max(sum(accented[letter] for letter in alphabet) for alphabet in _ALPHABETS)
    return (shapely + common) / total + 1 - (accented.total() - native) / (accented.total() or 1)
