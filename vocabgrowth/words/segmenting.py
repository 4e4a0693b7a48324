"""Finding the words of scripts that are written without spaces, with ICU's dictionaries."""

from collections.abc import Iterable

import regex

from vocabgrowth.profiles import strings
from vocabgrowth.words.rules import UNSPACED, UNSPACED_FOR_ARROW
from vocabgrowth.words.spelling import tidy

# ICU cuts a treebank's words into 1.1 to 1.2 pieces each, and a clause into 4 or more.
MIN_PIECES_IN_CLAUSE = 1.5
SAMPLE_RUNS = 2_000
# With fewer runs, that each is one character may be chance.
MIN_SPACED_CHARACTERS = 20

_RUN = regex.compile(rf"(?V1)((?:{UNSPACED}\p{{M}}*)+)")
# A line is wrapped anywhere, even within a word.
_WRAP = regex.compile(rf"(?V1)\n(?<={UNSPACED}\p{{M}}*\n)(?={UNSPACED})")


def has_unspaced(words: strings.Strings) -> bool:
    return strings.has_wide_characters(words) and bool(
        strings.matches(words, UNSPACED_FOR_ARROW).any()
    )


def version() -> str:
    from icu4py import icu_version

    return str(icu_version)


def _words(run: str) -> Iterable[str]:
    from icu4py.breakers import WordBreaker

    return WordBreaker(run, "und")


def _sample(text: str) -> list[str]:
    runs = _RUN.findall(text)
    return runs[:: len(runs) // SAMPLE_RUNS + 1]


def is_segmented(text: str) -> bool:
    """Whether what stands between its spaces and punctuation is words, and not clauses."""
    runs = _sample(text)
    return sum(len(list(_words(run))) for run in runs) < MIN_PIECES_IN_CLAUSE * len(runs)


def is_spaced_by_character(text: str) -> bool:
    runs = _sample(text)
    return len(runs) >= MIN_SPACED_CHARACTERS and all(len(run) == 1 for run in runs)


def segmented(text: str) -> str:
    pieces = _RUN.split(_WRAP.sub("", tidy(text)))
    pieces[1::2] = [" ".join(_words(run)) for run in pieces[1::2]]
    return "".join(pieces)
