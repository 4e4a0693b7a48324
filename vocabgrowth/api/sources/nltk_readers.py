"""NLTK's corpus readers, with a document for each file."""

import re
from typing import Any

from vocabgrowth.api.sources.kinds import is_instance
from vocabgrowth.errors import InputError
from vocabgrowth.reading.memory import InMemory, string_in_memory, words_in_memory
from vocabgrowth.reading.passages import Word, tagged_word
from vocabgrowth.settings import Settings

# The Brown corpus marks titles, possessives and contractions after the tag: NP-TL, NP$, NP+BEZ.
_TAG_SUFFIX = re.compile(r"[-$+].*")


def from_reader(reader: Any, settings: Settings) -> list[InMemory]:
    files = list(reader.fileids())
    if not files:
        raise InputError(
            "The corpus reader has no files. Check its folder and its pattern.", code="empty"
        )
    return [_from_file(reader, file, settings) for file in files]


def _from_file(reader: Any, file: str, settings: Settings) -> InMemory:
    try:
        if is_instance(reader, "nltk.corpus.reader", "PlaintextCorpusReader"):
            # Its own tokeniser cuts don't into don and t, so its text is read as a file's is.
            return string_in_memory(file, reader.raw(file))
        return words_in_memory(file, _words(reader, file, settings), "NLTK")
    except (OSError, UnicodeError) as error:
        raise InputError(
            "The corpus reader cannot read {file} ({cause}). Check the reader's encoding.",
            code="unreadable",
            file=file,
            cause=error,
        ) from error


def _words(reader: Any, file: str, settings: Settings) -> list[Word]:
    method = "tagged_words" if settings["drop_names"] else "words"
    if not hasattr(reader, method):
        raise InputError(
            "A {kind} has no {method}(), which this count needs. Give its files themselves, or its "
            "tokens as vg.Text(tokens=…).",
            code="bad-source",
            kind=type(reader).__name__,
            method=method,
        )
    if not settings["drop_names"]:
        return [Word(form, None, False) for form in reader.words(file)]
    return [
        tagged_word(form, "", _TAG_SUFFIX.sub("", tag or ""))._replace(lemma=None)
        for form, tag in reader.tagged_words(file)
    ]
