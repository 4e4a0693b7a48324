"""Naming and detecting languages."""

import re
import unicodedata
from collections import Counter
from functools import cache

from vocabgrowth.errors import InputError, nearest
from vocabgrowth.reading.sampling import spread_sample

UNKNOWN = "und"

# Each two-letter code, with the three-letter codes and the names that files and users give it.
_NAMES = """
af afr afrikaans|ar ara arabic|bg bul bulgarian|bn ben bengali|br bre breton|ca cat catalan
cs ces cze czech|cy cym wel welsh|da dan danish|de deu ger german deutsch|el ell gre greek
en eng english|eo epo esperanto|es spa spanish español|et est estonian|eu eus baq basque
fa fas per persian|fi fin finnish|fr fra fre french français francais|ga gle irish|gl glg galician
he heb hebrew|hi hin hindi|hr hrv croatian|hu hun hungarian|hy hye arm armenian|id ind indonesian
is isl ice icelandic|it ita italian italiano|ja jpn japanese|ka kat geo georgian|ko kor korean
la lat latin|lt lit lithuanian|lv lav latvian|mk mkd mac macedonian|ms msa may malay
nl nld dut dutch|no nor norwegian|nb nob|nn nno|pl pol polish|pt por portuguese|ro ron rum romanian
ru rus russian|sk slk slo slovak|sl slv slovenian slovene|sq sqi alb albanian|sr srp serbian
sv swe swedish|sw swa swahili|th tha thai|tl tgl tagalog|tr tur turkish|uk ukr ukrainian
ur urd urdu|vi vie vietnamese|zh zho chi chinese|zu zul zulu
"""
_CODES = {
    name: entry.split()[0]
    for entry in _NAMES.strip().replace("\n", "|").split("|")
    for name in entry.split()
}
# Codes of countries that are often given for their languages.
_COUNTRIES = {"cn": "zh", "cz": "cs", "dk": "da", "gr": "el", "jp": "ja", "sp": "es", "ua": "uk"}
_ANCIENT_GREEK = re.compile(r"(?i)(?:ancient|classical|koine)[-_ ]?greek|greek\W+ancient\b.*")
_SCRIPTS = {"ja": "[\u3041-\u30ff]", "zh": "[\u4e00-\u9fff]", "th": "[\u0e01-\u0e4e]"}
_SCRIPTS |= {"lo": "[\u0e81-\u0edf]", "km": "[\u1780-\u17dd]", "my": "[\u1000-\u109f]"}
_GREEK_LETTER = re.compile("[α-ω]")
_OTHER_SCRIPT = re.compile("[α-ω\u0e01-\u17dd\u3041-\u9fff]")
# Without their accents, since Modern Greek too was printed with breathings until 1982.
_MODERN_GREEK = set("να θα δεν στο στη στην στον στα στους στις για μια".split())
_ANCIENT_PARTICLES = set("δε γαρ μεν τε ουν ουκ ου εν εις".split())
# The first are 4% or more of the modern language, and the second 8% or more of the ancient.
MIN_MODERN_SHARE, MIN_PARTICLE_SHARE = 0.005, 0.03
_ELISIONS = {"fr": r"\b(?:[cdjlns]|qu)['’]\w", "it": r"\b(?:[dl]|un|\w+ll)['’][aeiou]"}
# About 800 words.
SAMPLE_CHARACTERS = 4_800
# A language's commonest words are a fifth or more of its text. Far fewer match only by chance.
MIN_COMMON_SHARE = 0.08


def named_languages() -> dict[str, str]:
    """The code of each language that has an English name here, in the order of the names."""
    found = {"Ancient Greek": "grc"}
    for name, code in _CODES.items():
        if len(name) > 3 and code not in found.values():
            found[name.capitalize()] = code
    return dict(sorted(found.items()))


def code_for(name: str | None) -> str | None:
    """The code for "fr", "fr-CA", "fre" or "French"; None for anything that names no language."""
    if _ANCIENT_GREEK.fullmatch((name or "").strip()):
        return "grc"
    bare = re.split(r"[-_]", (name or "").strip().lower())[0]
    is_code = re.fullmatch("[a-z]{2,3}", bare) and bare not in (UNKNOWN, "mul", "zxx")
    return _CODES.get(bare, bare if is_code else None)


def checked_code(name: str) -> str:
    """The code for what the user gave, which must name a language of ISO 639."""
    if name == UNKNOWN:
        return UNKNOWN
    code = code_for(name)
    if code and (code in _CODES or _is_registered(code)):
        return code
    meant = _COUNTRIES.get(code or "") or _CODES.get(nearest(name, _CODES) or "")
    question = f" Did you mean {meant!r}?" if meant else ""
    raise InputError(
        f"{name!r} is not a known language. Give `lang=` its ISO 639 code, such as en, fr or grc, "
        f"or und for none.{question}"
    )


def _is_registered(code: str) -> bool:
    import langcodes

    return langcodes.tag_is_valid(code)


@cache
def stop_words(language: str) -> frozenset[str]:
    import stopwordsiso

    return frozenset(stopwordsiso.stopwords({"nb": "no", "nn": "no"}.get(language, language)))


@cache
def _languages_by_word() -> dict[str, list[str]]:
    import stopwordsiso

    index: dict[str, list[str]] = {}
    for language in sorted(stopwordsiso.langs()):
        for word in stop_words(language):
            index.setdefault(word, []).append(language)
    return index


def kind_of_greek(text: str) -> str:
    """grc or el, both of which files and people call "Greek"."""
    decomposed = unicodedata.normalize("NFD", spread_sample(text, SAMPLE_CHARACTERS).lower())
    words = re.findall("[α-ω]+", re.sub("[\u0300-\u036f]", "", decomposed))
    if sum(word in _MODERN_GREEK for word in words) > MIN_MODERN_SHARE * len(words):
        return "el"
    has_particles = sum(w in _ANCIENT_PARTICLES for w in words) > MIN_PARTICLE_SHARE * len(words)
    return "grc" if has_particles or re.search("[\u0313\u0314]", decomposed) else "el"


def _by_script(sample: str, words: list[str]) -> str | None:
    if 2 * sum(bool(_GREEK_LETTER.search(word)) for word in words) > len(words):
        return kind_of_greek(sample)
    for language, script in _SCRIPTS.items():
        # Kana are only part of Japanese, but no other language has any.
        if len(re.findall(script, sample)) > len(sample) / (10 if language == "ja" else 3):
            return language
    return None


def detect(text: str) -> str:
    """By its script, or else the language whose commonest words the text uses most."""
    sample = spread_sample(text, SAMPLE_CHARACTERS).lower()
    words = re.findall(r"[^\s\d!-@\[-`{-~’‘“”«»—–…¿¡]+", sample)
    if _OTHER_SCRIPT.search(sample) and (by_script := _by_script(sample, words)):
        return by_script
    scores: dict[str, float] = {}
    hits: Counter[str] = Counter()
    for word, count in Counter(words).items():
        languages = _languages_by_word().get(word, [])
        for language in languages:
            # A word that many languages share says little, and so does a single letter.
            weight = count / len(languages) ** 0.5 / (3 if len(word) == 1 else 1)
            scores[language] = scores.get(language, 0.0) + weight
            hits[language] += count
    for language, pattern in _ELISIONS.items():
        elided = len(re.findall(pattern, sample))
        scores[language] = scores.get(language, 0.0) + elided
        hits[language] += elided
    best = max(scores, key=lambda language: scores[language] / len(stop_words(language)) ** 0.1)
    return best if hits[best] > MIN_COMMON_SHARE * len(words) else UNKNOWN
