"""Which of the uploaded files are texts, and whose they seem to be."""

from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import Any

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import Found, find
from vocabgrowth.errors import InputError
from vocabgrowth.page.library import Library
from vocabgrowth.page.wording import for_page
from vocabgrowth.reading.files.finding import natural_key
from vocabgrowth.stylometry.groups import authors_in_names


def admit(names: Sequence[str], library: Library) -> dict[str, Any]:
    """A file that cannot be read gets the library's message, and the others are still taken."""
    notes: list[str] = []
    errors: list[str] = []
    kept = {name for name in names if "/" not in name}
    for folder in dict.fromkeys(name.partition("/")[0] for name in names if "/" in name):
        try:
            found = _texts_in(folder)
        except InputError as error:
            errors.append(error.message)
            continue
        kept |= {file.name for file in found.parts}.intersection(names)
        notes += found.warnings
    texts = []
    for name in sorted(kept, key=natural_key):
        try:
            profile = library.profile([name], {})
        except InputError as error:
            errors.append(error.message)
            continue
        years = set(profile.provenance.years().values())
        year = str(years.pop()) if len(years) == 1 else ""
        texts.append(
            {"name": name, "tokens": profile.tokens, "author": _author(name, kept)}
            | {"year_in_header": year}
        )
    return {
        "texts": texts,
        "notes": list(map(for_page, notes)),
        "errors": list(map(for_page, errors)),
    }


def _texts_in(folder: str) -> Found:
    """As the command would choose them."""
    with find([folder], TextCounter.from_options()) as found:
        return found


def _author(name: str, names: set[str]) -> str:
    """A first guess, for the user to correct: from Author_Title.txt, or else from the folder."""
    path = PurePosixPath(name)
    beside = [PurePosixPath(other).stem for other in names if _is_beside(other, path)]
    authors = authors_in_names(beside)
    if len(authors) > 1 or (authors and not path.parent.parts):
        return path.stem.partition("_")[0]
    # The folder that was dropped may only hold the authors' folders.
    return "/".join(path.parent.parts[1:] or path.parent.parts)


def _is_beside(name: str, path: PurePosixPath) -> bool:
    return name.rpartition("/")[0] == "/".join(path.parent.parts)
