"""NLTK and spaCy, with no data to download and no limit on a text's length."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from vocabgrowth.errors import InputError, missing_extra
from vocabgrowth.words.spelling import tidy

# Pieces stay far below spaCy's limit, and end with a paragraph or a sentence where they can.
_PIECE = re.compile(r"(?s).{1,20000}(?:\Z|\n\n)|.{1,20000}[.!?]\s|.{1,20000}\s|.{1,20000}")
# NLTK's word tokeniser expects one sentence, and its own splitter needs a download.
_SENTENCE_END = re.compile(r"""(?<=[^\s.]\.)(?=["')\]”»_]*(?:\s|\Z))|\n\n""")


def _pieces(text: str) -> Iterator[str]:
    return (found[0] for found in _PIECE.finditer(tidy(text)))


def nltk_tokens(text: str, language: str) -> list[str]:
    from nltk.tokenize import NLTKWordTokenizer

    tokenize = NLTKWordTokenizer().tokenize
    # It leaves these joined to their neighbours, which would make false rare words.
    spaced = (re.sub("[—–…_]", r" \g<0> ", piece) for piece in _pieces(text))
    return [t for piece in spaced for part in _SENTENCE_END.split(piece) for t in tokenize(part)]


def spacy_tokens(text: str, language: str) -> list[str]:
    tokenizer = _blank(language).tokenizer
    return [token.text for piece in _pieces(text) for token in tokenizer(piece)]


def spacy_annotations(text: str, model: str, *, lemmas: bool) -> Iterator[tuple[str, str, bool]]:
    """The form and lemma of each token, and whether it is a name, from an installed pipeline."""
    for document in _pipeline(model).pipe(_pieces(text), batch_size=4):
        if lemmas and not document.has_annotation("LEMMA"):
            raise InputError(
                "The spaCy pipeline {model!r} gives no lemmas. Choose one with a lemmatiser.",
                code="bad-option",
                model=model,
            )
        for token in document:
            yield token.text, token.lemma_ or token.text, is_name(token)


def is_name(token: Any) -> bool:
    return bool(token.pos_ == "PROPN" or token.ent_type_ in ("PER", "PERSON", "GPE", "LOC"))


def _missing_spacy() -> InputError:
    return missing_extra("spaCy", "spacy", "spacy spacy-lookups-data")


def _spacy() -> Any:
    try:
        import spacy
    except ImportError as error:
        raise _missing_spacy() from error
    return spacy


@cache
def _blank(language: str) -> Any:
    spacy = _spacy()
    # For unspaced scripts spaCy needs further packages, or splits even Latin words into letters.
    code = {"no": "nb", "zh": "xx", "ja": "xx", "th": "xx"}.get(language, language)
    try:
        spacy.util.get_lang_class(code)
    except ImportError:
        code = "xx"
    try:
        return spacy.blank(code)
    except ImportError as error:
        raise InputError(
            "spaCy's tokeniser for {language!r} is incomplete. {cause}",
            code="missing-package",
            language=code,
            cause=error,
        ) from error


@cache
def _pipeline(model: str) -> Any:
    try:
        return _spacy().load(model)
    except OSError as error:
        raise InputError(
            "The spaCy pipeline {model!r} is not installed.\n"
            "Install it with: python -m spacy download {model}",
            code="missing-package",
            model=model,
        ) from error


def spacy_lookup_table(language: str) -> Any:
    spacy = _spacy()
    try:
        import spacy_lookups_data  # noqa: F401
    except ImportError as error:
        raise _missing_spacy() from error
    code = {"no": "nb"}.get(language, language)
    tables = spacy.util.registry.lookups.get_all().get(code, {})
    return (
        spacy.util.load_language_data(tables["lemma_lookup"]) if "lemma_lookup" in tables else None
    )
