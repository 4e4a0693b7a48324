"""Warnings that some of a text's tokens are not its words."""

import re
from functools import cache

import numpy as np

from vocabgrowth.messages import Message
from vocabgrowth.profiles import strings
from vocabgrowth.words.dictionary import is_known
from vocabgrowth.words.languages import stop_words
from vocabgrowth.words.rules import UNSPACED_FOR_ARROW
from vocabgrowth.words.splitting import Tokens

# Few words of Chinese, Japanese or Thai are this long, so many such types must be clauses.
CLAUSE_CHARACTERS, MAX_CLAUSE_SHARE = 9, 0.01
# Words such as "fame" and "fit" stay far below this share of a sound text.
MIN_LONG_S_SHARE, MIN_LONG_S_WORDS = 0.005, 3
# Enough to measure that share, and few enough to cost nothing beside counting.
SAMPLE_TOKENS = 4_000
# One may be a bullet or an icon that touches a word.
MIN_PRIVATE_TYPES = 3


def clauses(name: str, tokens: Tokens) -> list[Message]:
    """For a tokeniser that does not segment."""
    clause = f"{UNSPACED_FOR_ARROW}{{{CLAUSE_CHARACTERS}}}"
    if strings.matches(tokens.words, clause).mean() <= MAX_CLAUSE_SHARE:
        return []
    return [
        Message(
            "{name} looks unsegmented, and this tokeniser counts each of its clauses as one word. "
            'Use `tokenizer="words"`, which finds the words of such scripts.',
            code="unsegmented",
            name=name,
        )
    ]


def syllables(name: str, text: str) -> list[Message]:
    # The dot between Tibetan's syllables is a fifth of its characters.
    if "་" not in text or 50 * text.count("་") < len(text):
        return []
    return [
        Message(
            "{name} is in Tibetan script, which has no spaces between words, and was counted by "
            'syllable. To count words, segment it first and use `tokenizer="whitespace"`.',
            code="by-syllable",
            name=name,
        )
    ]


def private_letters(name: str, tokens: Tokens) -> list[Message]:
    if not strings.has_wide_characters(tokens.words):
        return []
    found = np.flatnonzero(strings.matches(tokens.words, r"\p{Co}"))
    if len(found) < MIN_PRIVATE_TYPES:
        return []
    return [
        Message(
            "{name} has {words:,} words with private-use characters, whose meaning depends on a "
            "font, such as {example!r}. Each counts as a different word from its usual spelling. "
            "Replace those characters with ordinary letters.",
            code="private-letters",
            name=name,
            words=len(found),
            example=tokens.words[int(found[0])].as_py(),
        )
    ]


@cache
def _with_f_for_s(language: str) -> dict[str, str]:
    """The commonest words as OCR reads them where each s but a last one is long."""
    common = stop_words(language)
    misread = {re.sub("s(?=.)", "f", word): word for word in sorted(common) if len(word) > 2}
    return {wrong: right for wrong, right in misread.items() if wrong not in common}


def long_s(name: str, tokens: Tokens, language: str) -> list[Message]:
    misread = _with_f_for_s(language)
    sample = tokens.ids[:: len(tokens.ids) // SAMPLE_TOKENS + 1]
    counts = np.bincount(sample)
    ids = np.flatnonzero(counts)
    ids = ids[strings.have_byte(strings.take(tokens.words, ids), ord("f"))]
    pairs = zip(strings.take(tokens.words, ids).to_pylist(), counts[ids].tolist(), strict=True)
    found = {word: count for word, count in pairs if word in misread}
    if sum(found.values()) < MIN_LONG_S_SHARE * counts.sum() or len(found) < MIN_LONG_S_WORDS:
        return []
    wrong = [w for w in sorted(found, key=lambda w: -found[w]) if not is_known(w, language)]
    if len(wrong) < MIN_LONG_S_WORDS:
        return []
    examples = ", ".join(f"“{word}” for “{misread[word]}”" for word in wrong[:MIN_LONG_S_WORDS])
    return [
        Message(
            "{name} seems to have the long s (ſ) read as f: {examples}. A word that is spelt both "
            "ways counts as two. Get a corrected text, or run OCR again with a model for old type.",
            code="long-s",
            name=name,
            examples=examples,
        )
    ]
