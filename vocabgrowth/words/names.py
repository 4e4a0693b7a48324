"""Dropping proper names from text that has no tags, by their capitals."""

import regex

from vocabgrowth.errors import InputError
from vocabgrowth.words.capitals import CAPITALISES_NOUNS

_WORD = r"[\p{L}\p{M}]+"
_LOWER = regex.compile(rf"(?<![\p{{L}}\p{{M}}])\p{{Ll}}(?:{_WORD})?")
# After a lower-case word on the same line, only a name has a reason to be capitalised.
_MID_SENTENCE = regex.compile(rf"(?<=\p{{Ll}}(?:[,;]? |['’])|\b(?:Mrs?|Dr|M)\. )\p{{Lu}}{_WORD}")
_CAPITALISED = regex.compile(rf"(?<![\p{{L}}\p{{M}}])(\p{{Lu}}{_WORD})(?:['’]s\b)?")


def without_names(text: str, language: str) -> str:
    """A name is capitalised within some sentence, and never written in lower case."""
    if language in CAPITALISES_NOUNS:
        raise InputError(
            "This language capitalises every noun, so `drop_names=` needs a tagged file, or a "
            'pipeline such as `spacy_model="de_core_news_sm"`.',
            code="bad-option",
        )
    names = {word.lower() for word in _MID_SENTENCE.findall(text)} - set(_LOWER.findall(text))
    return _CAPITALISED.sub(lambda found: " " if found[1].lower() in names else found[0], text)
