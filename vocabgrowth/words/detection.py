"""Telling a text's language from its script and its commonest words."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache

from vocabgrowth.reading.searching import spread_sample
from vocabgrowth.words.language_table import listed_languages
from vocabgrowth.words.languages import UNKNOWN, stop_words

_SCRIPTS = {"ja": "[\u3041-\u30ff]", "zh": "[\u4e00-\u9fff]", "th": "[\u0e01-\u0e4e]"}
_SCRIPTS |= {"lo": "[\u0e81-\u0edf]", "km": "[\u1780-\u17dd]", "my": "[\u1000-\u109f]"}
_WORD = re.compile(r"[^\s\d!-@\[-`{-~’‘“”«»—–…¿¡]+")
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
# Short words of an unknown language match those of a known one by chance, but only a few of them.
# A real text uses one of its language's commonest words for every 22 types, until it has 10.
TYPES_FOR_EACH_COMMON_WORD, ENOUGH_COMMON_WORDS = 22, 10
# Pairs of languages that share their commonest words, and the words that set each apart.
_SISTERS = (
    {
        "hr": "tko netko nitko gdje ovdje ondje prije poslije uvijek vrijeme lijepo lijepa čovjek "
        "riječi dvije bijaše htio htjela vidio vidjeti djevojka dijete djeca svijet",
        "sr": "ko šta niko gde ovde onde pre posle uvek vreme lepo lepa čovek reči dve beše hteo "
        "htela video videti devojka dete deca svet",
    },
    {
        "da": "af ud havde sagde blive bliver hvad noget nogen lidt efter mig dig sig jer dreng "
        "måske maaske",
        "no": "av ut hadde sa bli blir hva noe noen litt etter meg deg seg dere gut gutt kanskje "
        "ikkje eg ho",
    },
)


@cache
def _common_words() -> dict[str, frozenset[str]]:
    import stopwordsiso

    listed = {code: row.commonest_words for code, row in listed_languages().items()}
    return {
        code: stop_words(code) | listed.get(code, frozenset())
        for code in sorted({*stopwordsiso.langs(), *listed})
    }


@cache
def _languages_by_word() -> dict[str, list[str]]:
    index: dict[str, list[str]] = {}
    for language, words in _common_words().items():
        for word in words:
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
    words = [
        w for each in sample.split() for w in ([each] if each.isalpha() else _WORD.findall(each))
    ]
    if (
        not sample.isascii()
        and _OTHER_SCRIPT.search(sample)
        and (by_script := _by_script(sample, words))
    ):
        return by_script
    counts = Counter(words)
    likeliest = _by_common_words(sample, counts)
    return _between_sisters(likeliest, counts) if _is_confirmed(likeliest, counts) else UNKNOWN


def _by_common_words(sample: str, counts: Counter[str]) -> str:
    scores: dict[str, float] = {}
    hits: dict[str, int] = defaultdict(int)
    index = _languages_by_word()
    for word in filter(index.__contains__, counts):
        count, languages = counts[word], index[word]
        # A word that many languages share says little, and so does a single letter.
        weight = count / len(languages) ** 0.5 / (3 if len(word) == 1 else 1)
        for language in languages:
            scores[language] = scores.get(language, 0.0) + weight
            hits[language] += count
    apostrophised = " ".join([word for word in sample.split() if "'" in word or "’" in word])
    for language, pattern in _ELISIONS.items():
        elided = len(re.findall(pattern, apostrophised))
        scores[language] = scores.get(language, 0.0) + elided
        hits[language] += elided
    best = max(scores, key=lambda code: scores[code] / len(_common_words()[code]) ** 0.1)
    return best if hits[best] > MIN_COMMON_SHARE * counts.total() else UNKNOWN


def _is_confirmed(language: str, counts: Mapping[str, int]) -> bool:
    """Only a listed language can be checked, and only those move a forecast."""
    listed = listed_languages().get(language)
    if listed is None or not listed.commonest_words:
        return True
    needed = min(len(counts) // TYPES_FOR_EACH_COMMON_WORD, ENOUGH_COMMON_WORDS)
    return len(listed.commonest_words & counts.keys()) >= needed


def _between_sisters(language: str, counts: Counter[str]) -> str:
    sisters = next((pair for pair in _SISTERS if language in pair), {})
    uses = {code: sum(counts[word] for word in own.split()) for code, own in sisters.items()}
    return max(uses, key=uses.__getitem__) if len(set(uses.values())) > 1 else language
