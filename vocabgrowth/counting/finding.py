"""The first stage: from what the user names to things that can be read, or ready counts."""

import os
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from vocabgrowth.counting import catalogue
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.ready_made import unapplied
from vocabgrowth.counting.study_texts import SavedCells, StudyText, own_settings
from vocabgrowth.display.files import PathLike, Protected, real_path
from vocabgrowth.errors import InputError, choose, shortened
from vocabgrowth.messages import Function, Message, Phrase, and_more, in_python, varying
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.reading.files.finding import (
    File,
    OpenFile,
    find_files,
    is_url,
    local_files,
    printable,
    spool,
)
from vocabgrowth.reading.files.folders import (
    METADATA,
    FolderFile,
    metadata_among,
    sift,
    skipped_warning,
)
from vocabgrowth.reading.memory import InMemory
from vocabgrowth.settings import Settings

SingleSource: TypeAlias = PathLike | OpenFile | InMemory | Profile | Spectrum | StudyText
Readable: TypeAlias = File | InMemory
# Whether a name in the catalogue can stand for its shipped profile depends on this.
Needs: TypeAlias = Literal["counts", "words", "text"]

STANDARD_INPUT = "standard input"
# The usual file systems allow no more bytes in one name, or in a whole path.
MAX_NAME_BYTES, MAX_PATH_BYTES = 255, 4096
_TEXT_ADVICE = in_python(
    'a string is a path: give text as vg.Text("…"), and tokens as vg.Text(tokens=[…]).'
)


class FoundSources(NamedTuple):
    """What lies behind some sources, in order. No output may replace what is `protected`.

    A saved study gives the `cells` of its works, and the documents that are to be `left_out`.
    """

    name: str
    parts: list[Readable | Profile]
    settings: Settings
    warnings: list[Message]
    protected: frozenset[Protected]
    cells: Mapping[str, SavedCells] = {}
    left_out: frozenset[str] = frozenset()


def name_of(sources: Sequence[SingleSource]) -> str:
    first = sources[0]
    if isinstance(first, StudyText) and {getattr(s, "label", None) for s in sources} == {
        first.label
    }:
        return first.label
    name = printable(os.fspath(first)) if isinstance(first, str | os.PathLike) else first.name
    name = STANDARD_INPUT if name == "-" else name
    return name + and_more(len(sources) - 1)


@contextmanager
def find(
    sources: Sequence[SingleSource], counter: TextCounter, *, needs: Needs = "counts"
) -> Iterator[FoundSources]:
    """Copies of streams last as long as the context."""
    settings = counter.settings
    with ExitStack() as stack:
        parts: list[Readable | Profile] = []
        skipped: dict[str, str] = {}
        for source in sources:
            found = _behind(source, settings, needs, stack)
            if isinstance(found, list):
                parts += _texts_among(found, name_of([source]), settings, skipped)
            else:
                parts.append(found)
        parts = _without_metadata(parts, counter, skipped)
        files = [part for part in parts if isinstance(part, File)]
        warnings = [*counter.warnings, *([skipped_warning(skipped)] if skipped else [])]
        warnings += (warning for file in files for warning in file.warnings)
        saved = [source for source in sources if isinstance(source, StudyText)]
        warnings += (warning for text in saved for warning in text.warnings)
        yield FoundSources(
            name=name_of(sources),
            parts=parts,
            settings=settings,
            warnings=warnings,
            protected=counter.files | _on_disk(files),
            cells={work: cells for text in saved for work, cells in text.cells.items()},
            left_out=_left_out_of(saved),
        )


def _left_out_of(saved: Sequence[StudyText]) -> frozenset[str]:
    left_out = frozenset(work for text in saved for work in text.left_out)
    if twice := [name for name, times in Counter(t.name for t in saved).items() if times > 1]:
        raise InputError(
            "{name} was chosen twice from one study. Tick the works that you want, and give the "
            "study once.",
            code="bad-source",
            name=twice[0],
        )
    return left_out


def _texts_among(
    parts: list[File], folder: str, settings: Settings, skipped: dict[str, str]
) -> list[File]:
    """Adds what it skips to `skipped`."""
    files = {file.in_folder: file for file in parts if file.in_folder}
    if not files:
        return parts
    entries = [FolderFile(path, file.size, file.peek) for path, file in files.items()]
    sifted = sift(entries, folder, settings)
    skipped |= {files[path].name: kind for path, kind in sifted.skipped.items()}
    return [file for path, file in files.items() if path in sifted.kept]


def _without_metadata(
    parts: list[Readable | Profile], counter: TextCounter, skipped: dict[str, str]
) -> list[Readable | Profile]:
    """For corpus/*, the shell names the table of metadata along with the texts."""
    files = [part for part in parts if isinstance(part, File)]
    given = {real_path(file) for file in counter.metadata_files if isinstance(file, Path)}
    for name in [name for name in skipped if given and real_path(Path(name)) in given]:
        del skipped[name]
    in_use = [file for file in files if given and real_path(Path(file.location)) in given]
    named = [
        FolderFile(f.name, f.size, f.peek) for f in files if not f.in_folder and f not in in_use
    ]
    tables = [] if counter.settings["text_column"] else metadata_among(named)
    gone = {*tables, *(file.name for file in in_use)}
    if len(gone) == len(parts):
        return parts
    skipped |= dict.fromkeys(tables, METADATA)
    return [part for part in parts if not (isinstance(part, File) and part.name in gone)]


def _on_disk(files: list[File]) -> frozenset[Protected]:
    local = [file.identity or Path(file.location) for file in files if not file.remote]
    urls = {file.remote[0] for file in files if file.remote}
    return frozenset([*local, *(path for url in urls for path in local_files(url))])


def _behind(
    source: SingleSource, settings: Settings, needs: Needs, stack: ExitStack
) -> list[File] | InMemory | Profile:
    if isinstance(source, Profile):
        return source.counted_with(settings)
    if isinstance(source, Spectrum):
        return replace(Profile.from_spectrum(source), warnings=unapplied(source, settings))
    if isinstance(source, InMemory):
        return source
    if isinstance(source, StudyText):
        return [file] if (file := source.own_file()) else _built_in(source, settings, needs)
    if isinstance(source, OpenFile):
        return [spool(source, Path(stack.enter_context(tempfile.TemporaryDirectory())))]
    path = os.fspath(source)
    _check_is_path(path)
    if path == "-":
        return _behind(OpenFile(STANDARD_INPUT, sys.stdin.buffer), settings, needs, stack)
    if not is_url(path) and Path(path).is_fifo():
        pipe = stack.enter_context(Path(path).open("rb"))  # noqa: SIM115
        return _behind(OpenFile(path, pipe), settings, needs, stack)
    if path in catalogue.entries() and not Path(path).exists():
        return _from_catalogue(catalogue.entries()[path], settings, needs)
    try:
        return find_files(path)
    except FileNotFoundError as error:
        raise InputError(
            "{name} does not exist: no such file or folder. Check the path, or name a built-in "
            "text, such as {built_in}.{advice}",
            code="not-found",
            name=printable(error.filename or path),
            built_in=[name for name in catalogue.entries() if "-" not in name],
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


def _built_in(text: StudyText, settings: Settings, needs: Needs) -> list[File] | Profile:
    """Fetched files get the names that the study knows its works by."""
    entry = choose(catalogue.entries(), text.name, "text in the catalogue")
    found = _from_catalogue(entry, own_settings(text, settings), needs)
    if isinstance(found, Profile):
        return found
    names = [document.name for document in entry.profile().documents]
    files = zip(found, names if len(names) > 1 else [entry.name], strict=True)
    return [replace(file, name=name) for file, name in files if name not in text.left_out]


def _from_catalogue(
    entry: catalogue.Corpus, settings: Settings, needs: Needs
) -> list[File] | Profile:
    profile = entry.profile()
    has_words = profile.vocabulary is not None
    is_enough = needs == "counts" or (needs == "words" and has_words)
    if not entry.files or (is_enough and not profile.conflicts(settings)):
        return profile.counted_with(settings)
    if not entry.is_fetched:
        fetching = Phrase(
            ", made with the tokeniser {tokenizer!r}.\n"
            "For anything else, fetch the text first: {fetch}",
            tokenizer=profile.provenance.settings.get("tokenizer", "words"),
            fetch=Function("vg.fetch", entry.name),
        )
        raise InputError(
            "{name} ships only as counts{without}{advice}",
            code="counts-only",
            name=entry.name,
            without="" if has_words else " without words",
            advice=varying(fetching, page=". For this, it needs the text itself."),
        )
    return [
        File(path.relative_to(entry.folder.parent).as_posix(), str(path), path.stat().st_size)
        for path in entry.paths()
    ]
