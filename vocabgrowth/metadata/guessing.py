"""What the names of files and folders suggest, where nothing better is known."""

import re
from collections import defaultdict
from collections.abc import Sequence

from vocabgrowth.fields import AUTHOR, TITLE, YEAR
from vocabgrowth.metadata import file_names
from vocabgrowth.metadata.dates import Date
from vocabgrowth.metadata.description import FROM_FOLDER, FROM_NAME, Clues, Value
from vocabgrowth.metadata.file_names import Split
from vocabgrowth.metadata.folders import authors_by_folder, folder_of
from vocabgrowth.metadata.people import person_key
from vocabgrowth.reading.files.finding import short_name

# Numbers in one author's file names that span more than a life are not years.
MAX_CAREER = 80


def stem_of(work: Clues) -> str:
    """The name of its file. A work that was split from a file has the name of that."""
    return work.name if work.is_in_memory else short_name(work.file)


def guesses(works: Sequence[Clues], *, by_folder: bool) -> list[dict[str, Value]]:
    # The rows of one table must not make its name look like a pattern.
    files = list({work.file: work for work in works}.values())
    stems = list(map(stem_of, files))
    splits = file_names.authors_and_titles(stems)
    folders = [""] * len(files)
    if not any(file.is_in_memory for file in files):
        folders = authors_by_folder([folder_of(file.file) for file in files], stems)
    if _are_parts_of_books(splits, folders):
        splits = [None] * len(files)
    authors = {
        file.file: Value(split.author, FROM_NAME) if split else Value(folder, FROM_FOLDER)
        for file, split, folder in zip(files, splits, folders, strict=True)
        if split or (folder and by_folder)
    }
    titles = {file.file: s.title for file, s in zip(files, splits, strict=True) if s}
    found = []
    for work in works:
        is_whole = work.path == work.file
        year = file_names.year_in(stem_of(work) if is_whole else re.sub(r"#\d+$", "", work.name))
        title = titles.get(work.file, stem_of(work)) if is_whole else work.name
        own = {TITLE: Value(file_names.as_words(title, year), FROM_NAME)}
        own |= {AUTHOR: authors[work.file]} if work.file in authors else {}
        own |= {YEAR: Value(str(year), FROM_NAME, date=Date(year))} if year else {}
        found.append(own)
    return _without_unlikely_years(found)


def _are_parts_of_books(splits: Sequence[Split | None], folders: Sequence[str]) -> bool:
    """In Dickens/bleak_01 and Dickens/bleak_02, the author is the folder and not "bleak"."""
    titles, homes = defaultdict(set), defaultdict(set)
    for split, folder in zip(splits, folders, strict=True):
        if split:
            bare = re.sub(r"[\d\W_]", "", file_names.PART.sub("", split.title))
            titles[person_key(split.author)].add(bare)
            homes[person_key(split.author)].add(folder)
    return all(folders) and all(len(own) == 1 for own in (*titles.values(), *homes.values()))


def _without_unlikely_years(works: list[dict[str, Value]]) -> list[dict[str, Value]]:
    authors = [person_key(work[AUTHOR].text) if AUTHOR in work else "" for work in works]
    years = defaultdict(list)
    for author, work in zip(authors, works, strict=True):
        if YEAR in work:
            years[author].append(int(work[YEAR].text))
    unlikely = {author for author, own in years.items() if max(own) - min(own) > MAX_CAREER}
    return [
        {field: value for field, value in work.items() if field != YEAR or author not in unlikely}
        for author, work in zip(authors, works, strict=True)
    ]
