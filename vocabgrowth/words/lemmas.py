"""Lemmatisers and stemmers that look at one word at a time, and so run once for each type."""

from collections.abc import Callable
from functools import cache, partial
from typing import TypeAlias

from vocabgrowth.errors import InputError
from vocabgrowth.words import dictionary, frontends, lemma_rules
from vocabgrowth.words.spelling import lower

# A word may be two, as Latin's are with an enclitic.
Lemmatizer: TypeAlias = Callable[[str], list[str]]

_SNOWBALL_NAMES = {
    "ar": "arabic", "da": "danish", "de": "german", "en": "english", "es": "spanish",
    "fi": "finnish", "fr": "french", "hu": "hungarian", "it": "italian", "nb": "norwegian",
    "nl": "dutch", "no": "norwegian", "pt": "portuguese", "ro": "romanian", "ru": "russian",
    "sv": "swedish",
}  # fmt: skip


def _unsupported(name: str, language: str) -> InputError:
    return InputError(
        "{name} has nothing for the language {language!r}. Name the language with `lang=`, or "
        "choose another `lemmatizer=`.",
        code="unsupported-language",
        name=name,
        language=language,
    )


def _simplemma(language: str) -> Lemmatizer:
    import simplemma

    code = dictionary.code_for(language)
    try:
        simplemma.lemmatize("a", code)
    except ValueError as error:
        raise _unsupported("simplemma", language) from error
    look_up = partial(simplemma.lemmatize, lang=code)
    rule = lemma_rules.RULES.get(language)
    return partial(rule, look_up) if rule else lambda word: [look_up(word)]


def _spacy(language: str) -> Lemmatizer:
    table = frontends.spacy_lookup_table(language)
    if table is None:
        raise _unsupported("spaCy's set of lookup tables", language)

    def lemma(word: str) -> list[str]:
        # German nouns are listed with their capital, and some tables give lists.
        found = table.get(word) or table.get(word.lower()) or table.get(word.capitalize()) or word
        return [str(found if isinstance(found, str) else found[0])]

    return lemma


def _snowball(language: str) -> Lemmatizer:
    from nltk.stem import SnowballStemmer

    if language not in _SNOWBALL_NAMES:
        raise _unsupported("Snowball", language)
    stemmer = SnowballStemmer(_SNOWBALL_NAMES[language])
    return lambda word: [stemmer.stem(word.lower())]


def _file(language: str) -> Lemmatizer:
    raise InputError(
        '`lemmatizer="file"` needs a tagged file that has lemmas of its own. Use `lemmas=True` '
        "instead.",
        code="bad-option",
    )


LEMMATIZERS = {"simplemma": _simplemma, "spacy": _spacy, "snowball": _snowball, "file": _file}


@cache
def lemmatizer(name: str, language: str) -> Lemmatizer:
    """From a word as written to its lemmas in lower case."""
    lemmas = LEMMATIZERS[name](language)
    return cache(lambda word: [lower(lemma or word, language) for lemma in lemmas(word)])


@cache
def simplemma_version() -> str:
    import simplemma

    return simplemma.__version__
