"""The tokenisers in their plain, slow form. The fast path must agree with these."""

import unicodedata
from itertools import groupby

from vocabgrowth.words import rules
from vocabgrowth.words.spelling import lower


def whitespace(text, language, numbers):
    return text.split()


def letters(text, language, numbers):
    runs = groupby(unicodedata.normalize("NFC", text), lambda c: unicodedata.category(c)[0] in "LM")
    return [unicodedata.normalize("NFC", "".join(run).lower()) for is_word, run in runs if is_word]


def words(text, language, numbers):
    """The rules applied to the whole text at once, with no cutting of bytes and no shortcuts."""
    return [lower(word, language) for word in rules.words(text, language, numbers)]
