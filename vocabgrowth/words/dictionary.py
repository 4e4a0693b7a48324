"""simplemma's dictionaries, as evidence that a string is a word."""

_CODES = {"no": "nb", "hr": "hbs", "sr": "hbs", "bs": "hbs"}


def code_for(language: str) -> str:
    return _CODES.get(language, language)


def is_known(word: str, language: str) -> bool:
    """False if there is no dictionary of the language."""
    import simplemma

    try:
        return simplemma.is_known(word, code_for(language))
    except ValueError:
        return False
