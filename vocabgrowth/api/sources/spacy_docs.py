"""spaCy's Docs, with their lemmas and names."""

from typing import Any

from vocabgrowth.errors import InputError
from vocabgrowth.reading.memory import InMemory, words_in_memory
from vocabgrowth.reading.passages import Word
from vocabgrowth.settings import Settings
from vocabgrowth.words.frontends import is_name

MULTILINGUAL = "xx"


def from_doc(span: Any, settings: Settings, name: str) -> InMemory:
    """A whole Doc or a Span of one."""
    doc = span.doc
    if settings["drop_names"] and not (doc.has_annotation("POS") or doc.has_annotation("ENT_IOB")):
        raise InputError(
            "{name} has neither parts of speech nor entities, so its names cannot be recognised. "
            "Use a pipeline that has them, or give vg.Text(doc.text) to find names by their "
            "capitals.",
            code="bad-source",
            name=name,
        )
    has_lemmas = doc.has_annotation("LEMMA")
    words = [
        Word(token.text, (token.lemma_ or token.text) if has_lemmas else None, is_name(token))
        for token in span
        if not token.is_space
    ]
    return words_in_memory(name, words, "spaCy", None if doc.lang_ == MULTILINGUAL else doc.lang_)
