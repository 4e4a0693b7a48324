"""The codes and names of languages, and their stop words."""

import re
from functools import cache

from vocabgrowth.errors import InputError, nearest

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
_SERBIAN_LETTERS = dict(
    zip(
        "lj nj dž a b v g d đ e ž z i j k l m n o p r s t ć u f h c č š".split(),
        "љњџабвгдђежзијклмнопрстћуфхцчш",
        strict=True,
    )
)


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
        "{name!r} is not a known language. Give `lang=` its ISO 639 code, such as en, fr or grc, "
        "or und for none.{question}",
        code="bad-option",
        name=name,
        question=question,
    )


def _is_registered(code: str) -> bool:
    import langcodes

    return langcodes.tag_is_valid(code)


@cache
def stop_words(language: str) -> frozenset[str]:
    import stopwordsiso

    if language == "sr":
        # It has no list of its own. Croatian's suits it, and is needed in both alphabets.
        return stop_words("hr") | {_in_cyrillic(word) for word in stop_words("hr")}
    return frozenset(stopwordsiso.stopwords({"nb": "no", "nn": "no"}.get(language, language)))


def _in_cyrillic(word: str) -> str:
    return re.sub("|".join(_SERBIAN_LETTERS), lambda letter: _SERBIAN_LETTERS[letter[0]], word)
