"""What the folders of a study say: which works belong together, and perhaps whose they are."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path, PurePosixPath
from typing import TypeAlias

from vocabgrowth.fields import is_drama, plain
from vocabgrowth.metadata.file_names import is_part
from vocabgrowth.reading.files.finding import is_url
from vocabgrowth.words.spelling import nfc

Folder: TypeAlias = tuple[str, ...]

# Folders that sort files by their format, and those that sort works by something else than author.
_FORMATS = re.compile(r"(?:plain ?)?(?:txt|texts?|tei|xml|html?|epub|pdf|raw|clean|src|level ?\d)")
_KINDS = re.compile(
    r"corpus|corpora|data|works|books|novels|stories|essays|letters|poems|poetry|prose|verse"
    r"|early|middle|late|old|new|all|misc|other|(?:un)?known|disputed|questioned|train(?:ing)?"
    r"|test|(?:primary|secondary|training|test|reference) set|downloads|documents|desktop|[\d s]*"
)


def folder_of(path: str) -> Folder:
    folder = PurePosixPath(nfc(path)).parent
    return folder.parts if is_url(path) else Path(nfc(os.path.abspath(folder))).parts  # noqa: PTH100


def named_apart(folders: Sequence[Folder]) -> list[str]:
    """Folders that share a name, as hugo/txt and zola/txt do, are told apart by those above."""
    names: dict[Folder, str] = {}
    left, depth = set(folders), 1
    while left:
        endings = Counter(folder[-depth:] for folder in set(folders))
        done = {folder for folder in left if endings[folder[-depth:]] == 1}
        names |= {folder: PurePosixPath(*folder[-depth:]).as_posix() for folder in done}
        left, depth = left - done, depth + 1
    return [names[folder] for folder in folders]


def authors_folders(folders: Sequence[Folder], stems: Sequence[str]) -> list[Folder]:
    """Each work's own folder, or the one above a folder that is for a format or for one book."""
    folders = [_above_formats(folder) for folder in folders]
    contents: dict[Folder, list[str]] = defaultdict(list)
    for folder, stem in zip(folders, stems, strict=True):
        contents[folder].append(stem)
    books = {folder for folder, own in contents.items() if _is_one_book(own)}
    # If all else lies in one folder, the folders in that are the authors, however they look.
    top = len(os.path.commonprefix(list(contents)))  # noqa: RUF071
    return [f[:-1] if f in books and len(f) > top + 1 else f for f in folders]


def authors_by_folder(folders: Sequence[Folder], stems: Sequence[str]) -> list[str]:
    """Empty where the folders do not look like those of two or more authors."""
    homes = authors_folders(folders, stems)
    top = len(os.path.commonprefix(homes))  # noqa: RUF071
    homes = [_nearest_name(home, top) for home in homes]
    works = Counter(filter(None, homes))
    # With one file in each, the folders are books.
    if len(works) < 2 or max(works.values()) < 2:
        return [""] * len(homes)
    return [name if home else "" for home, name in zip(homes, named_apart(homes), strict=True)]


def _nearest_name(folder: Folder, top: int) -> Folder:
    """Dickens/novels is Dickens's."""
    while len(folder) > top and not may_name_an_author(folder[-1]):
        folder = folder[:-1]
    return folder if len(folder) > top else ()


def _above_formats(folder: Folder) -> Folder:
    return folder[:-1] if len(folder) > 2 and _FORMATS.fullmatch(plain(folder[-1])) else folder


def _is_one_book(stems: Sequence[str]) -> bool:
    return len(stems) == 1 or all(stem.isdigit() or is_part(stem) for stem in stems)


def may_name_an_author(folder: str) -> bool:
    name = plain(folder)
    return not (_KINDS.fullmatch(name) or _FORMATS.fullmatch(name) or is_drama(name))
