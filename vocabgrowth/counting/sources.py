"""From what the user names to files and ready-made counts."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TypeAlias

from vocabgrowth.counting import catalogue
from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.reading.files import File, find_files, printable
from vocabgrowth.settings import Settings

One: TypeAlias = PathLike | Profile | Spectrum
Sources: TypeAlias = One | Iterable[One]
STANDARD_INPUT = "standard input"


def as_list(source: Sources) -> list[One]:
    if isinstance(source, Mapping) and not isinstance(source, Spectrum):
        return [Spectrum(source)]
    sources = [source] if isinstance(source, str | os.PathLike | Profile | Spectrum) else [*source]
    if not sources:
        raise InputError("No source was given. Give a file, a folder or a name from the catalogue.")
    return sources


def name_of(sources: list[One]) -> str:
    first = sources[0]
    name = first.name if isinstance(first, Profile | Spectrum) else printable(os.fspath(first))
    name = STANDARD_INPUT if name == "-" else name
    return name if len(sources) == 1 else f"{name} and {len(sources) - 1:,} more"


@contextmanager
def resolve(
    sources: list[One], settings: Settings, *, needs_words: bool = False
) -> Iterator[list[File | Profile]]:
    """The files and ready-made counts behind the sources, in order."""
    with ExitStack() as stack:
        yield [part for one in sources for part in _resolve(one, settings, needs_words, stack)]


def _resolve(
    source: One, settings: Settings, needs_words: bool, stack: ExitStack
) -> Iterable[File | Profile]:
    if isinstance(source, Spectrum):
        return [Profile.from_spectrum(source)]
    if isinstance(source, Profile):
        return [source.counted_with(settings)]
    path = os.fspath(source)
    if path == "-" or Path(path).is_fifo():
        return [_spool(path, Path(stack.enter_context(tempfile.TemporaryDirectory())))]
    if path in catalogue.entries() and not Path(path).exists():
        return _from_catalogue(catalogue.entries()[path], settings, needs_words)
    if not path:
        raise InputError("A source's name is empty. Give a file, a folder or a catalogue name.")
    return find_files(path)


def _spool(path: str, folder: Path) -> File:
    """A pipe can be read only once, and telling its format takes a second look."""
    copy = folder / "input"
    with copy.open("wb") as target, ExitStack() as stack:
        pipe = sys.stdin.buffer if path == "-" else stack.enter_context(Path(path).open("rb"))
        shutil.copyfileobj(pipe, target)
    return File(STANDARD_INPUT if path == "-" else path, str(copy), copy.stat().st_size)


def _from_catalogue(
    entry: catalogue.Entry, settings: Settings, needs_words: bool
) -> Iterable[File | Profile]:
    profile = entry.profile()
    if not entry.files or not (needs_words or profile.conflicts(settings)):
        return [profile.counted_with(settings)]
    if not entry.is_fetched:
        raise InputError(
            f"{entry.name} ships only as counts without words, made with the tokeniser 'letters'.\n"
            f"For anything else, fetch the text first: vocabgrowth corpora fetch {entry.name}"
        )
    return [File(f"{entry.name}/{p.name}", str(p), p.stat().st_size) for p in entry.paths()]
