"""What a capital shows: a name, a noun, or only the start of a sentence or a line."""

from collections.abc import Mapping

import regex

from vocabgrowth.errors import InputError
from vocabgrowth.words.languages import stop_words
from vocabgrowth.words.spelling import lower

CAPITALISES_NOUNS = {"de", "lb"}
# A word opens a sentence or a line about one time in five at most, so a capital that is commoner
# than that belongs to a noun.
MIN_LOWER_PER_CAPITAL = 5
_WORD = r"[\p{L}\p{M}]+"
_LOWER = regex.compile(rf"(?<![\p{{L}}\p{{M}}])\p{{Ll}}(?:{_WORD})?")
# After a lower-case word on the same line, only a name has a reason to be capitalised.
_MID_SENTENCE = regex.compile(rf"(?<=\p{{Ll}}(?:[,;]? |['’])|\b(?:Mrs?|Dr|M)\. )\p{{Lu}}{_WORD}")
_CAPITALISED = regex.compile(rf"(?<![\p{{L}}\p{{M}}])(\p{{Lu}}{_WORD})(?:['’]s\b)?")


def as_listed(word: str, counts: Mapping[str, int], language: str) -> str:
    """The word as a dictionary would list it. `counts` has the words of the text, as written."""
    small = lower(word, language)
    if small == word:
        return word
    if language in CAPITALISES_NOUNS:
        is_by_place = counts.get(small, 0) >= MIN_LOWER_PER_CAPITAL * counts.get(word, 1)
    else:
        is_by_place = small in counts or small in stop_words(language)
    return small if is_by_place else word[0] + small[1:] if word.isupper() else word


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
