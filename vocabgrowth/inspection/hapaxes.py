"""The words seen once, each in its context."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import regex

from vocabgrowth.inspection.noise import misreading, odd_shape
from vocabgrowth.words.splitting import Tokens

# On each side. With a long word between, a line still fits a terminal.
CONTEXT_CHARACTERS, CONTEXT_TOKENS = 40, 6

_WORDS = [
    regex.compile(r"[\p{L}\p{M}\p{N}]+(?:['’-][\p{L}\p{M}\p{N}]+)*"),
    regex.compile(r"[\p{L}\p{M}]+"),
]
_IN_SENTENCE = regex.compile(r"(?<=[\p{L},;] )")


class Hapax(NamedTuple):
    """`noise` says why it may be no word, or is None."""

    word: str
    context: str
    section: str
    noise: str | None


def in_context(
    text: str, tokens: Tokens, section: str, counts: Counter[str], language: str
) -> Iterator[Hapax]:
    """As the text has it, or among its tokens if it was changed, as a lemma is."""
    words = tokens.words.to_pylist()
    sequence = [words[index] for index in tokens.ids.tolist()]
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    spans: dict[str, tuple[int, int]] = {}
    for pattern in _WORDS:
        for found in pattern.finditer(text):
            spans.setdefault(found[0].lower().replace("’", "'"), found.span())
    for place, word in enumerate(sequence):
        if counts[word] != 1:
            continue
        before = sequence[max(place - CONTEXT_TOKENS, 0) : place]
        after = sequence[place + 1 : place + 1 + CONTEXT_TOKENS]
        context, written, is_name = " ".join([*before, f"[{word}]", *after]), word, False
        if span := spans.get(word):
            context, written = _around(text, *span), text[span[0] : span[1]]
            is_name = written.istitle() and bool(_IN_SENTENCE.match(text, span[0]))
        neighbours = ("".join(before[-1:]), "".join(after[:1]))
        noise = odd_shape(word, written)
        # No dictionary has all names, and many can be cut into two common words. German gives
        # every noun a capital.
        if not noise and not (is_name and language != "de"):
            noise = misreading(word, written, neighbours, counts, language)
        yield Hapax(word, context, section, noise)


def _around(text: str, start: int, end: int) -> str:
    before, after = (
        text[max(start - CONTEXT_CHARACTERS, 0) : start],
        text[end : end + CONTEXT_CHARACTERS],
    )
    if start > CONTEXT_CHARACTERS and " " in before:
        before = before.partition(" ")[2]
    if end + CONTEXT_CHARACTERS < len(text) and " " in after:
        after = after.rpartition(" ")[0]
    return f"{before}[{text[start:end]}]{after}"
