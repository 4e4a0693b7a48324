"""Which groups the user means, by what they named and what they left to us."""

import os
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from vocabgrowth.display.files import expand_home
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR
from vocabgrowth.metadata.description import FROM_FOLDER, FROM_NAME, GUESSED, find_field
from vocabgrowth.metadata.folders import authors_folders, folder_of, named_apart
from vocabgrowth.reading.files.finding import is_url, short_name
from vocabgrowth.stylometry import groups
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Work

FOLDER, WORK, SPEAKER = "folder", "work", "speaker"


class GivenWorks(NamedTuple):
    """The works, the groups of a mapping if there was one, and the paths that were named."""

    works: list[Work]
    named: list[Group]
    paths: list[str]


def groups_to_compare(given: GivenWorks, by: str | None) -> list[Group]:
    works = given.works
    if by is not None:
        return _by(by, given)
    if groups.has_listed_authors(works) and not _stay_as_named(given.named):
        return groups.by_author(works)
    return given.named or groups.each_alone(works)


def candidates_among(given: GivenWorks, by: str | None) -> list[Group]:
    works = given.works
    if by is not None:
        return _by(by, given)
    named = given.named or _by_source(given)
    if groups.has_listed_authors(works) and not _stay_as_named(named):
        return groups.by_author(works)
    if given.named or (named and not _are_corpora(named)):
        return named
    folders = _by_authors_folder(works)
    has_authors = all(work.about.text(AUTHOR) for work in works)
    is_one_each = all(len(members) == 1 for _, members in folders)
    if has_authors and (len(folders) == 1 or is_one_each or _are_corpora(folders)):
        return groups.by_author(works)
    if len(folders) == 1 and all("_" in short_name(work.path).strip("_") for work in works):
        return groups.by_author(works)
    return folders


def _by(by: str, given: GivenWorks) -> list[Group]:
    works = given.works
    if by not in (FOLDER, WORK) or find_field(by, [work.about for work in works]):
        return _by_field(works, by)
    if by == WORK:
        return groups.each_alone(works)
    sources = _by_source(given)
    holds_authors = any(_authors_in_folders(members) > 1 for _, members in sources)
    return sources if sources and not holds_authors else groups.by_folder(works)


def _by_field(works: Sequence[Work], by: str) -> list[Group]:
    try:
        return groups.by_field(works, by)
    except InputError as error:
        if error.code != "no-such-part":
            raise
        raise InputError(
            'Texts cannot be grouped by {by!r}. {cause} `by=` also takes "folder", "speaker" and '
            '"work".',
            code=error.code,
            by=by,
            cause=error.message,
        ) from None


def _authors_in_folders(works: Sequence[Work]) -> int:
    return len(groups.authors_of(w for w in works if w.about.origin(AUTHOR) == FROM_FOLDER))


def _stay_as_named(named: Sequence[Group]) -> bool:
    """Whether a table of authors would split what the user named as one.

    Where it splits nothing, its names are the better ones.
    """
    return any(len(groups.authors_of(own)) > 1 for _, own in named) and not _are_corpora(named)


def _are_corpora(named: Sequence[Group]) -> bool:
    """One stray work or pen name does not make an author's folder a corpus of several."""
    authors = [groups.authors_of(works) for _, works in named]
    homes = Counter(author for own in authors for author in own)
    origins = {work.about.origin(AUTHOR) for _, works in named for work in works}
    # A guess counts against the user's own folders only if it finds one author in two of them.
    if origins <= {"", *GUESSED} and (FROM_NAME not in origins or max(homes.values()) < 2):
        return False
    return all(len(own) > 1 for own in authors) or any(len(own) > 2 for own in authors)


def _by_source(given: GivenWorks) -> list[Group]:
    """A group for each folder, archive or collection that was named, if there are several."""
    places = {_place(path) for path in given.paths}
    homes = [_home(work, places) for work in given.works]
    if None in homes or len(set(homes)) < 2:
        return []
    by_folder = groups.by_folder(given.works)
    if (
        len(by_folder)
        == len(set(homes))
        == len(set(zip(homes, groups.folders_of(given.works), strict=True)))
    ):
        return by_folder
    names = named_apart([home or () for home in homes])
    return groups.gathered(names, given.works)


def _place(path: str) -> tuple[str, ...]:
    return folder_of(f"{path if is_url(path) else os.fspath(expand_home(path))}/file")


def _home(work: Work, places: set[tuple[str, ...]]) -> tuple[str, ...] | None:
    """The nearest of the places that holds the work, and is more than the work itself."""
    file = _place(work.clues.file)
    if work.path != work.clues.file and file in places:
        return (*file[:-1], short_name(file[-1]))
    return next((file[:end] for end in range(len(file) - 1, 0, -1) if file[:end] in places), None)


def _by_authors_folder(works: Sequence[Work]) -> list[Group]:
    folders = groups.folders_of(works)
    homes = authors_folders(folders, [short_name(work.clues.file) for work in works])
    is_same = len(set(homes)) == len(set(folders))
    return groups.gathered(named_apart(folders if is_same else homes), works)
