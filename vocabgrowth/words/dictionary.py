"""simplemma's dictionaries, as evidence that a string is a word.

Loading one takes up to three seconds in each process, and one broken word at the end of a line
is enough to need it. So its bare words are kept in the user's cache, from which they load at once.
"""

import unicodedata
import zlib
from bisect import bisect_left
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from vocabgrowth.display.files import cache_folder, write_atomically
from vocabgrowth.errors import InputError

CACHED_ANSWERS = 100_000
_CODES = {"no": "nb", "hr": "hbs", "sr": "hbs", "bs": "hbs"}


def code_for(language: str) -> str:
    return _CODES.get(language, language)


@lru_cache(CACHED_ANSWERS)
def is_known(word: str, language: str) -> bool:
    """As `simplemma.is_known`, but False if there is no dictionary of the language."""
    code = code_for(language)
    lookup = _lookup(code)
    return bool(word and lookup and lookup.get_lemma(unicodedata.normalize("NFC", word), code))


class _WordList:
    """Stands in for simplemma's dictionary and its factory, with each word as its own lemma."""

    def __init__(self, lines: bytes) -> None:
        self._lines = lines  # in order, and not split, since a language may have millions

    def get_dictionary(self, _: str) -> "_WordList":
        return self

    def get(self, word: str) -> str | None:
        wanted = word.encode("utf-8", "replace")
        place = bisect_left(range(len(self._lines)), wanted, key=self._line_at)
        return word if self._line_at(place) == wanted else None

    def _line_at(self, place: int) -> bytes:
        lines = self._lines
        return lines[lines.rfind(b"\n", 0, place) + 1 : lines.find(b"\n", place)]


@cache
def _lookup(code: str) -> Any:
    import simplemma
    from simplemma.strategies import DEFAULT_DICTIONARY_FACTORY, DictionaryLookupStrategy

    path = cache_folder() / "dictionaries" / f"simplemma-{simplemma.__version__}-{code}"
    with suppress(OSError, ValueError, zlib.error):  # zlib also checks that the file is whole
        listed: Any = _WordList(zlib.decompress(path.read_bytes()))
        return DictionaryLookupStrategy(listed)
    try:
        dictionary = DEFAULT_DICTIONARY_FACTORY.get_dictionary(code)
    except ValueError:
        return None
    with suppress(OSError, InputError):  # without a cache, the next run is only slower
        path.parent.mkdir(parents=True, exist_ok=True)
        with write_atomically(path) as stream:
            stream.write(zlib.compress(b"\n".join([*sorted(map(str.encode, dictionary)), b""]), 1))
    return DictionaryLookupStrategy()
