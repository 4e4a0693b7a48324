"""Which of the uploaded files are texts, which are tables about them, and what their works are."""

from collections.abc import Sequence
from contextlib import chdir
from pathlib import Path

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import find
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR
from vocabgrowth.messages import Message, and_more
from vocabgrowth.page import labelling
from vocabgrowth.page.additions import Addition, names_in
from vocabgrowth.page.desk import State
from vocabgrowth.page.library import Library
from vocabgrowth.page.uploads import Batch
from vocabgrowth.page.wording import for_page
from vocabgrowth.reading.files.finding import File, natural_key
from vocabgrowth.reading.files.folders import (
    FolderFile,
    is_metadata,
    skipped_tables,
    skipped_warning,
)
from vocabgrowth.saved_study.record import TextEntry
from vocabgrowth.stylometry.study import Work


def admit(state: State, batch: Batch, library: Library, *, as_table: bool) -> Addition:
    """A file that cannot be read gets the library's message, and the others are still taken."""
    notes: list[Message] = []
    errors: list[Message] = []
    # The library's messages then have the names that the user knows the files by.
    with chdir(batch.folder):
        names, tables = (
            ([], list(batch.sizes)) if as_table else _sorted(state, batch, notes, errors)
        )
        works = _read(names, state, batch, library, errors)
        texts = labelling.described(works)
        every = [*state.record.texts, *texts]
        listed = labelling.from_tables(tables, every, notes, errors)
    has_listed_authors = any(AUTHOR in cells for cells in listed.values())
    guessed = {} if has_listed_authors else labelling.guessed(every)
    if renamed := [name for name in batch.renamed if name in works]:
        template = "A saved study cannot hold < or > in a name, so these were renamed: {names}."
        notes.append(Message(template, code="renamed", names=renamed))
    return Addition(texts, listed, guessed, list(map(for_page, notes)), list(map(for_page, errors)))


def _sorted(
    state: State, batch: Batch, notes: list[Message], errors: list[Message]
) -> tuple[list[str], list[str]]:
    """The texts, as the command would choose them, and the tables of metadata."""
    known = [*(work.name for work in state.record.works()), *batch.sizes]
    loose = [name for name in batch.sizes if "/" not in name]
    tables = [name for name in loose if _is_table(name, batch, known)]
    folders = dict.fromkeys(name.partition("/")[0] for name in batch.sizes if "/" in name)
    kept: set[str] = set()
    for source in [*(name for name in loose if name not in tables), *folders]:
        try:
            with find([source], TextCounter.from_options()) as found:
                kept |= {file.name for file in found.parts}.intersection(batch.sizes)
        except InputError as error:
            errors.append(error.message)
        else:
            tables += skipped_tables(found.warnings)
    if others := [name for name in batch.sizes if name not in kept and name not in tables]:
        notes += [] if errors else [skipped_warning(dict.fromkeys(others, "files"))]
    return sorted(kept, key=natural_key), tables


def _is_table(name: str, batch: Batch, known: Sequence[str]) -> bool:
    entry = FolderFile(name, batch.sizes[name], File(name, name, batch.sizes[name]).peek)
    return is_metadata(entry, [each for each in known if each != name])


def _read(
    names: Sequence[str], state: State, batch: Batch, library: Library, errors: list[Message]
) -> dict[str, list[Work]]:
    taken = {name for text in state.record.texts for name in names_in(text)}
    if twice := [name for name in names if name in taken]:
        template = "The study already has {name}{more}. To add such a file, rename it first."
        more = and_more(len(twice) - 1)
        errors.append(InputError(template, code="bad-source", name=twice[0], more=more).message)
    works = {}
    for number, name in enumerate(names):
        library.progress(number, len(names))
        try:
            if name not in taken:
                works[name] = library.works_in(
                    name, Path(batch.folder, name), state.record.counting
                )
        except InputError as error:
            errors.append(error.message)
    return works


def admit_built_in(names: Sequence[str], library: Library) -> Addition:
    texts: list[TextEntry] = [labelling.built_in(name, library.works_in(name)) for name in names]
    return Addition(texts)
