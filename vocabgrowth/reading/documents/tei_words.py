"""The <w> elements of TEI, with their lemmas and tags."""

import re

from vocabgrowth.reading.documents.markup import Element
from vocabgrowth.reading.draft import Draft
from vocabgrowth.reading.passages import DOUBTFUL_BREAK, tagged_word
from vocabgrowth.settings import Settings, wants_file_lemmas

_BREAK = re.compile(rf"[-¬]\s*\n\s*|{DOUBTFUL_BREAK}")
_UNIVERSAL_TAG = re.compile(r"UPosTag=(\w+)", re.IGNORECASE)


def lemma_of(word: Element) -> str:
    # The British National Corpus calls it the headword.
    return str(word.get("lemma") or word.get("hw") or "")


def tag_of(word: Element) -> str:
    universal = _UNIVERSAL_TAG.search(word.get("msd", ""))
    return str(word.get("c5") or word.get("pos") or (universal[1] if universal else ""))


class Tagging:
    """Which of a document's words are to be counted by what they carry."""

    def __init__(self, root: Element, settings: Settings) -> None:
        wants_lemmas, wants_tags = wants_file_lemmas(settings), settings["drop_names"]
        words = list(root.iter("{*}w", "{*}tok")) if wants_lemmas or wants_tags else []
        self._uses_lemmas = wants_lemmas and any(map(lemma_of, words))
        self._uses_tags = wants_tags and any(map(tag_of, words))

    def is_wanted(self, word: Element) -> bool:
        """A word without a lemma is left to the lemmatiser, like the text between the words."""
        return self._uses_tags or (self._uses_lemmas and bool(lemma_of(word)))

    def spell(self, draft: Draft) -> None:
        """Give each tagged word the form that it has in the finished text."""
        for tagged in draft.words:
            form = _BREAK.sub("", draft.text[tagged.start : tagged.end]).strip()
            word = tagged_word(form, tagged.word.lemma or "", "")
            lemma = word.lemma if self._uses_lemmas else None
            tagged.word = tagged.word._replace(form=form, lemma=lemma)
