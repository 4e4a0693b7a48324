"""Telling the capital of a name or a noun from that of a word which opens a sentence or a line."""

from collections.abc import Mapping

from vocabgrowth.words.languages import stop_words
from vocabgrowth.words.spelling import lower

CAPITALISES_NOUNS = {"de", "lb"}
# A word opens a sentence or a line about one time in five at most, so a capital that is commoner
# than that belongs to a noun.
MIN_LOWER_PER_CAPITAL = 5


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
