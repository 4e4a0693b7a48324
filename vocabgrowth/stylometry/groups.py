"""Authors as groups of texts: by folder, by stylo's file names, or from a metadata table."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import TypeAlias

from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.reading.files.finding import is_url, short_name
from vocabgrowth.stylometry.metadata import Metadata
from vocabgrowth.stylometry.study import Work
from vocabgrowth.words.spelling import nfc

Group: TypeAlias = tuple[str, list[Work]]
# The smallest part would set the common length, and a servant's few lines tell nothing.
MIN_PART_TOKENS = 500
MAX_NAMED = 8


def group(texts: Sequence[Work], by: str | None, metadata: Metadata | None) -> list[Group]:
    if by is None and metadata is None:
        return [(text.name, [text]) for text in texts]
    if metadata is not None and (by != "folder" or metadata.has(by)):
        names = _from_table(metadata, by or "author", texts)
    elif by == "folder":
        names = folder_names(texts)
    elif by == "author":
        names = list(map(_stylo_author, texts))
    else:
        raise InputError(
            'Texts cannot be grouped by {by!r}. Use `by="folder"`, `by="author"` for names like '
            'Author_Title.txt, `by="speaker"`, or `metadata=` with a table that has that column.',
            code="bad-option",
            by=by,
        )
    return merged([(name, [text]) for name, text in zip(names, texts, strict=True)])


def evident_authors(texts: Sequence[Work]) -> list[Group]:
    """By folder if there are several, and else by names like Author_Title.txt."""
    is_one_folder = len(set(folder_names(texts))) == 1
    has_authors = all("_" in short_name(text.path).strip("_") for text in texts)
    return group(texts, "author" if is_one_folder and has_authors else "folder", None)


def authors_in_names(stems: Sequence[str]) -> list[str]:
    """The different ones, if the names look like Author_Title unasked. Otherwise none."""
    parts = [stem.partition("_") for stem in stems]
    authors: dict[str, str] = {}
    for author, _, _ in parts:
        authors.setdefault(author.casefold(), author)
    # Some author has two titles, and no title is just a number.
    are_names = all(author.isalpha() and any(map(str.isalpha, title)) for author, _, title in parts)
    return list(authors.values()) if are_names and len(authors) < len(stems) else []


def merged(groups: Sequence[Group]) -> list[Group]:
    """Those whose names differ only in how Unicode spells them are one."""
    works: dict[str, list[Work]] = {}
    for name, members in groups:
        works.setdefault(nfc(name), []).extend(members)
    return list(works.items())


def regroup(named: list[Group], by: str | None, metadata: Metadata | None) -> list[Group]:
    """Asked to group what the user has named already, take a lone work's name as its title."""
    if by is None and metadata is None:
        return merged(named)
    return group(titled_works(named), by, metadata)


def titled_works(named: Sequence[Group]) -> list[Work]:
    return [
        replace(work, name=name) if len(works) == 1 else work
        for name, works in named
        for work in works
    ]


def folder_names(texts: Sequence[Work]) -> list[str]:
    """Folders that share a name, as hugo/txt and zola/txt do, are told apart by those above."""
    folders = list(map(_folder, texts))
    distinct = set(folders)

    def name(folder: tuple[str, ...]) -> str:
        depth = 1
        while any(other != folder and other[-depth:] == folder[-depth:] for other in distinct):
            depth += 1
        return PurePosixPath(*folder[-depth:]).as_posix()

    names = {folder: name(folder) for folder in distinct}
    return [names[folder] for folder in folders]


def _folder(text: Work) -> tuple[str, ...]:
    if text.numbering:
        return (text.numbering,)
    folder = PurePosixPath(nfc(text.path)).parent
    return folder.parts if is_url(text.path) else Path(nfc(os.path.abspath(folder))).parts  # noqa: PTH100


def _stylo_author(text: Work) -> str:
    author, mark, _ = short_name(text.path).partition("_")
    if not (mark and author):
        raise InputError(
            '{name} is not named like Author_Title.txt. Rename it, or use `by="folder"` or '
            "`metadata=`.",
            code="cannot-group",
            name=text.path,
        )
    return author


def _from_table(metadata: Metadata, column: str, texts: Sequence[Work]) -> list[str]:
    names = metadata.values(column, texts)
    for text, name in zip(texts, names, strict=True):
        if name is None:
            raise metadata.lacking(f"no {column}", text)
    return [str(name) for name in names]


def main_speakers(
    parts: Sequence[Work], length: int | None
) -> tuple[list[Group], tuple[Message, ...]]:
    """Those who speak `length` tokens, the longest part first; and a warning about the rest."""
    ranked = sorted(parts, key=lambda part: -len(part.ids))
    # In a short scene, the two longest parts are compared whatever their length.
    least = length or min(MIN_PART_TOKENS, len(ranked[:2][-1].ids))
    kept = [part for part in ranked if len(part.ids) >= least] or ranked[:1]
    groups = [(part.name, [part]) for part in kept]
    if not (others := [part.name for part in ranked[len(kept) :]]):
        return groups, ()
    more = f" and {len(others) - MAX_NAMED:,} more" if len(others) > MAX_NAMED else ""
    warning = Message(
        "Those who speak under {least:,} tokens were left out: {speakers}{more}. To take them "
        "in, set `length=` lower.",
        code="minor-speakers",
        least=least,
        speakers=list(others[:MAX_NAMED]),
        more=more,
    )
    return groups, (warning,)
