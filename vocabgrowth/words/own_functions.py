"""The user's own tokeniser or lemmatiser, with checks on what it returns."""

from collections.abc import Callable, Iterable
from typing import Any

from vocabgrowth.errors import ArgumentError, described
from vocabgrowth.settings import function_name


def own_tokens(function: Callable[[str], Iterable[Any]], text: str) -> list[str]:
    found = function(text)
    # A string is iterable too, and would be counted by its letters.
    if isinstance(found, str) or not isinstance(found, Iterable):
        raise _not_tokens(function, f"returned {described(found)}")
    tokens = [getattr(token, "text", token) for token in found]  # as spaCy's tokens have it
    for token in tokens:
        if not isinstance(token, str):
            raise _not_tokens(function, f"gave {described(token)} as a token")
    return [token for token in tokens if token]


def _not_tokens(function: Callable[..., Any], what: str) -> ArgumentError:
    return ArgumentError(
        "`tokenizer=` must return a list of strings, but {function} {what}.",
        code="bad-option",
        function=function_name(function),
        what=what,
    )


class OwnLemmatizer:
    """Asks once for each word. It lasts for one count, as the function may change between two."""

    def __init__(self, function: Callable[[str], str | None]) -> None:
        self.__qualname__ = function_name(function).removesuffix("()")
        self._function = function
        self._lemmas: dict[str, str] = {}

    def __call__(self, word: str) -> str:
        if word not in self._lemmas:
            lemma: object = self._function(word)
            if lemma is not None and not isinstance(lemma, str):
                raise ArgumentError(
                    "`lemmatizer=` must return a string, but for {word!r} {function} returned "
                    "{given}.",
                    code="bad-option",
                    word=word,
                    function=function_name(self),
                    given=described(lemma),
                )
            self._lemmas[word] = lemma or word
        return self._lemmas[word]
