"""The types of what can be given as a source, and the way in for each."""

import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias, runtime_checkable

from vocabgrowth.api.sources.text import Text
from vocabgrowth.counting.finding import SingleSource
from vocabgrowth.display.files import PathLike
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.settings import Settings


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


def as_sources(source: Sources, settings: Settings) -> list[SingleSource]:
    members: list[Any] = source if isinstance(source, list) else [source]
    if members and all(isinstance(member, str | os.PathLike | Profile) for member in members):
        return members
    # The usual sources need no converting, and start sooner without the converters.
    from vocabgrowth.api.sources.convert import convert

    return convert(source, settings)
