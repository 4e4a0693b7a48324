"""From what the user names to things that can be read, and counts that are ready."""

import os
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

from vocabgrowth.counting import catalogue
from vocabgrowth.counting.ready_made import unapplied
from vocabgrowth.display.files import PathLike, Protected
from vocabgrowth.errors import InputError, shortened
from vocabgrowth.messages import Function, Message, Phrase, in_python, varying
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.reading.files import File, find_files, is_url, local_files, printable
from vocabgrowth.reading.folders import Entry, sift, skipped_warning
from vocabgrowth.reading.memory import Held
from vocabgrowth.reading.streams import OpenFile, spool
from vocabgrowth.settings import Settings

One: TypeAlias = PathLike | OpenFile | Held | Profile | Spectrum
Readable: TypeAlias = File | Held
# Neighbours that must be read go to the workers together. A profile has no need of them.
Run: TypeAlias = list[Readable] | Profile

STANDARD_INPUT = "standard input"
# The usual file systems allow no more bytes in one name, or in a whole path.
MAX_NAME_BYTES, MAX_PATH_BYTES = 255, 4096
_TEXT_ADVICE = in_python(
    'a string is a path: give text as vg.Text("…"), and tokens as vg.Text(tokens=[…]).'
)


def name_of(sources: Sequence[One]) -> str:
    first = sources[0]
    name = printable(os.fspath(first)) if isinstance(first, str | os.PathLike) else first.name
    name = STANDARD_INPUT if name == "-" else name
    return name if len(sources) == 1 else f"{name} and {len(sources) - 1:,} more"


@contextmanager
def resolve(
    sources: Sequence[One], settings: Settings, *, needs_words: bool = False
) -> Iterator[list[Run]]:
    """What lies behind the sources, in order. Copies of streams last as long as the context."""
    with ExitStack() as stack:
        runs: list[Run] = []
        skipped: dict[str, str] = {}
        for source in sources:
            found = _resolve(source, settings, needs_words, stack)
            if isinstance(found, list):
                found = _texts_among(found, name_of([source]), settings, skipped)
            if runs and isinstance(runs[-1], list) and isinstance(found, list):
                runs[-1] += found
            else:
                runs.append(found)
        if skipped:
            _add_warning(runs, skipped_warning(skipped))
        yield runs


def _texts_among(
    parts: list[Readable], folder: str, settings: Settings, skipped: dict[str, str]
) -> list[Readable]:
    """Adds what it skips to `skipped`."""
    files = {part.in_folder: part for part in parts if isinstance(part, File) and part.in_folder}
    if not files:
        return parts
    entries = [Entry(path, file.size, file.peek) for path, file in files.items()]
    sifted = sift(entries, folder, settings)
    skipped |= {files[path].name: kind for path, kind in sifted.skipped.items()}
    return [file for path, file in files.items() if path in sifted.kept]


def _add_warning(runs: list[Run], warning: Message) -> None:
    run = next(r for r in runs if isinstance(r, list) and any(isinstance(p, File) for p in r))
    index, file = next((i, part) for i, part in enumerate(run) if isinstance(part, File))
    run[index] = replace(file, warnings=(warning, *file.warnings))


def readables(runs: Iterable[Run]) -> list[Readable]:
    return [part for run in runs if isinstance(run, list) for part in run]


def files_of(runs: Iterable[Run]) -> frozenset[Protected]:
    """What an output must not replace."""
    files = [part for part in readables(runs) if isinstance(part, File)]
    local = [file.identity or Path(file.location) for file in files if not file.remote]
    urls = {file.remote[0] for file in files if file.remote}
    return frozenset([*local, *(path for url in urls for path in local_files(url))])


def _resolve(source: One, settings: Settings, needs_words: bool, stack: ExitStack) -> Run:
    if isinstance(source, Profile):
        return source.counted_with(settings)
    if isinstance(source, Spectrum):
        return replace(Profile.from_spectrum(source), warnings=unapplied(source, settings))
    if isinstance(source, Held):
        return [source]
    if isinstance(source, OpenFile):
        return [spool(source, Path(stack.enter_context(tempfile.TemporaryDirectory())))]
    path = os.fspath(source)
    _check_is_path(path)
    if path == "-":
        return _resolve(OpenFile(STANDARD_INPUT, sys.stdin.buffer), settings, needs_words, stack)
    if not is_url(path) and Path(path).is_fifo():
        pipe = stack.enter_context(Path(path).open("rb"))  # noqa: SIM115
        return _resolve(OpenFile(path, pipe), settings, needs_words, stack)
    if path in catalogue.entries() and not Path(path).exists():
        return _from_catalogue(catalogue.entries()[path], settings, needs_words)
    try:
        return [*find_files(path)]
    except FileNotFoundError as error:
        raise InputError(
            "{name} does not exist: no such file or folder. Check the path, or name a built-in "
            "text: {built_in}.{advice}",
            code="not-found",
            name=printable(error.filename or path),
            built_in=list(catalogue.entries()),
            advice=_TEXT_ADVICE,
        ) from None


def _check_is_path(path: str) -> None:
    if not path:
        raise InputError(
            "A source's name is empty. Give a file, a folder or a catalogue name.",
            code="bad-source",
        )
    data = path.encode("utf-8", "replace")
    is_long = len(data) > MAX_PATH_BYTES or any(
        len(name) > MAX_NAME_BYTES for name in data.replace(b"\\", b"/").split(b"/")
    )
    is_unlikely = "\n" in path or "\0" in path or (is_long and (" " in path or not is_url(path)))
    if is_unlikely and not os.path.lexists(path):
        raise InputError(
            "{name!r} is not the name of a file, and looks like the text itself. Give the file "
            "that holds it.{advice}",
            code="bad-source",
            name=printable(shortened(path)),
            advice=_TEXT_ADVICE,
        )


def _from_catalogue(entry: catalogue.Entry, settings: Settings, needs_words: bool) -> Run:
    profile = entry.profile()
    if not entry.files or not (needs_words or profile.conflicts(settings)):
        return profile.counted_with(settings)
    if not entry.is_fetched:
        fetching = Phrase(
            ", made with the tokeniser 'letters'.\n"
            "For anything else, fetch the text first: {fetch}",
            fetch=Function("vg.fetch", entry.name),
        )
        raise InputError(
            "{name} ships only as counts without words{advice}",
            code="counts-only",
            name=entry.name,
            advice=varying(fetching, page=". For this, add texts of your own."),
        )
    return [File(f"{entry.name}/{p.name}", str(p), p.stat().st_size) for p in entry.paths()]
