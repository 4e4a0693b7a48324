"""What a reader yields. `document` names a new document; None continues the last one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from vocabgrowth.profiles.profile import Profile


class RunningText(NamedTuple):
    """`typeset` text keeps a printer's line breaks, whose hyphens every tokeniser must mend."""

    text: str
    document: str | None = None
    typeset: bool = False


class Word(NamedTuple):
    form: str
    lemma: str | None
    is_name: bool


class Tagged(NamedTuple):
    """Words that someone else has already split, and perhaps lemmatised."""

    words: list[Word]
    document: str | None = None
    origin: str = "the file"


class Split(NamedTuple):
    """Tokens that count as they stand."""

    tokens: Sequence[str]
    document: str | None = None


Passage: TypeAlias = RunningText | Tagged | Split
# What a reader returns: text to be counted, or counts that were made elsewhere.
Content: TypeAlias = Iterator[Passage] | Profile

_NAME_TAGS = {"PROPN", "NP", "NPS", "NNP", "NNPS", "NP0", "NE", "NAM", "NPR"}
_NO_LEMMA = {"", "_", "<unknown>", "<UNKNOWN>", "@card@", "@ord@"}


def tagged_word(form: str, lemma: str, tag: str) -> Word:
    if "|" in lemma.strip("|"):
        # Of a tagger's alternatives, such as knowing|know, take the one that is not the form.
        choices = lemma.strip("|").split("|")
        lemma = next((c for c in choices if c.lower() != form.lower()), choices[0])
    return Word(form, form if lemma in _NO_LEMMA else lemma, tag in _NAME_TAGS)
