"""The types of what can be given as a source."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias, runtime_checkable

from vocabgrowth.api.sources.text import Text
from vocabgrowth.display.files import PathLike
from vocabgrowth.profiles.profile import Profile


class Stream(Protocol):
    def read(self, size: int, /) -> str | bytes: ...


class CorpusReader(Protocol):
    """NLTK's readers have no one base class until they are loaded."""

    def fileids(self) -> Iterable[str]: ...


@runtime_checkable
class DataFrame(Protocol):
    """pandas's, without the time that importing pandas takes."""

    def itertuples(self) -> Iterable[Any]: ...


# A Spectrum and word counts are mappings. A DataFrame, a Doc and a matrix's pair are iterables.
Sources: TypeAlias = (
    PathLike | Text | Profile | Stream | CorpusReader | Mapping[Any, Any] | Iterable[Any]
)


def is_instance(value: object, module: str, *names: str) -> bool:
    """Whether the value is of one of these classes of a module, without importing that."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, name) for name in names))
