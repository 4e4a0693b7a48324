"""Lemmatisers and stemmers that look at one word at a time, and so run once for each type."""

from collections.abc import Callable
from functools import cache

from vocabgrowth.errors import InputError
from vocabgrowth.words import frontends

_SIMPLEMMA_CODES = {"no": "nb", "hr": "hbs", "sr": "hbs", "bs": "hbs"}
_SNOWBALL_NAMES = {
    "ar": "arabic", "da": "danish", "de": "german", "en": "english", "es": "spanish",
    "fi": "finnish", "fr": "french", "hu": "hungarian", "it": "italian", "nb": "norwegian",
    "nl": "dutch", "no": "norwegian", "pt": "portuguese", "ro": "romanian", "ru": "russian",
    "sv": "swedish",
}  # fmt: skip


def is_known(word: str, language: str) -> bool:
    """Whether simplemma's dictionary has the word; false if it has none for the language."""
    import simplemma

    try:
        return simplemma.is_known(word, _SIMPLEMMA_CODES.get(language, language))
    except ValueError:
        return False


def _unsupported(name: str, language: str) -> InputError:
    return InputError(
        f"{name} has nothing for the language {language!r}. Name the language with `lang=`, "
        "or choose another `lemmatizer=`."
    )


def _simplemma(language: str) -> Callable[[str], str]:
    import simplemma

    code = _SIMPLEMMA_CODES.get(language, language)
    try:
        simplemma.lemmatize("a", code)
    except ValueError as error:
        raise _unsupported("simplemma", language) from error
    return lambda word: simplemma.lemmatize(word, code)


def _spacy(language: str) -> Callable[[str], str]:
    table = frontends.spacy_lookup_table(language)
    if table is None:
        raise _unsupported("spaCy's set of lookup tables", language)

    def lemma(word: str) -> str:
        # German nouns are listed with their capital, and some tables give lists.
        found = table.get(word) or table.get(word.capitalize()) or word
        return str(found if isinstance(found, str) else found[0])

    return lemma


def _snowball(language: str) -> Callable[[str], str]:
    from nltk.stem import SnowballStemmer

    if language not in _SNOWBALL_NAMES:
        raise _unsupported("Snowball", language)
    stem: Callable[[str], str] = SnowballStemmer(_SNOWBALL_NAMES[language]).stem
    return stem


def _file(language: str) -> Callable[[str], str]:
    raise InputError(
        '`lemmatizer="file"` needs a tagged file that has lemmas of its own. Use `lemmas=True` '
        "instead."
    )


LEMMATIZERS = {"simplemma": _simplemma, "spacy": _spacy, "snowball": _snowball, "file": _file}


@cache
def lemmatizer(name: str, language: str) -> Callable[[str], list[str]]:
    lemma = LEMMATIZERS[name](language)
    return cache(lambda word: [lemma(word.lower()).lower() or word])
