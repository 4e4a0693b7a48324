"""Which of the uploaded files are texts, and whose they seem to be."""

from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import Any

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import Found, find
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR, YEAR
from vocabgrowth.messages import Message
from vocabgrowth.metadata.clues import clues_of
from vocabgrowth.metadata.describing import describe
from vocabgrowth.metadata.description import FROM_METADATA, Clues, Description
from vocabgrowth.metadata.table import MetadataTable
from vocabgrowth.page.library import Library
from vocabgrowth.page.wording import for_page
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.reading.files.finding import natural_key, short_name
from vocabgrowth.reading.files.folders import skipped_tables


def admit(names: Sequence[str], library: Library) -> dict[str, Any]:
    """A file that cannot be read gets the library's message, and the others are still taken."""
    notes: list[Message] = []
    errors: list[Message] = []
    kept: set[str] = set()
    loose = [name for name in names if "/" not in name]
    folders = dict.fromkeys(name.partition("/")[0] for name in names if "/" in name)
    for sources in filter(None, [loose, *([folder] for folder in folders)]):
        try:
            found = _texts_in(sources)
        except InputError as error:
            errors.append(error.message)
            continue
        kept |= {file.name for file in found.parts}.intersection(names)
        notes += found.warnings
    profiles = {}
    for name in sorted(kept, key=natural_key):
        try:
            profiles[name] = library.profile([name], {})
        except InputError as error:
            errors.append(error.message)
    described = _described([_clues(*each) for each in profiles.items()], notes)
    return {
        "texts": [
            _row(*each, about) for each, about in zip(profiles.items(), described, strict=True)
        ],
        "notes": list(map(for_page, notes)),
        "errors": list(map(for_page, errors)),
    }


def _texts_in(sources: list[str]) -> Found:
    """As the command would choose them."""
    with find(sources, TextCounter.from_options()) as found:
        return found


def _clues(name: str, profile: Profile) -> Clues:
    records = {record.name: record for record in profile.provenance.inputs}
    documents = [document.name for document in profile.documents]
    return clues_of(name, documents, records)._replace(name=short_name(name))


def _described(works: list[Clues], notes: list[Message]) -> list[Description]:
    """With the first table of metadata that came with the texts."""
    tables = skipped_tables(notes)
    if works and tables:
        try:
            table = MetadataTable.from_file(tables[0], TextCounter.from_options().settings)
            described, doubts = describe(works, table)
        except InputError as error:
            notes.append(error.message)
        else:
            template = "The authors and years were filled in from {name}."
            notes += [Message(template, code="metadata-used", name=tables[0]), *doubts]
            return described
    return describe(works, None).works if works else []


def _row(name: str, profile: Profile, about: Description) -> dict[str, Any]:
    """The year in the file or its name is found again by each study, so it is only shown."""
    year = about.values[YEAR].written_out if YEAR in about.values else ""
    is_listed = about.origin(YEAR) == FROM_METADATA
    # The folder that was dropped may only hold the authors' folders.
    folders = PurePosixPath(name).parent.parts
    return {
        "name": name,
        "tokens": profile.tokens,
        "author": about.text(AUTHOR) or "/".join(folders[1:] or folders),
        "year": year if is_listed else "",
        "year_in_file": "" if is_listed else year,
    }
