"""Works in groups: by a field of the table of works, by folder, or as the user named them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR
from vocabgrowth.messages import Message, and_more
from vocabgrowth.metadata import file_names, people
from vocabgrowth.metadata.description import FROM_METADATA, FROM_NAME, GUESSED, field_named
from vocabgrowth.metadata.folders import Folder, folder_of, named_apart
from vocabgrowth.metadata.guessing import stem_of
from vocabgrowth.stylometry.study import Work
from vocabgrowth.words.spelling import nfc

Group: TypeAlias = tuple[str, list[Work]]
# The smallest part would set the common length, and a servant's few lines tell nothing.
MIN_PART_TOKENS = 500
MAX_NAMED = 8


def each_alone(works: Sequence[Work]) -> list[Group]:
    return [(work.name, [work]) for work in works]


def gathered(names: Iterable[str], works: Sequence[Work]) -> list[Group]:
    return merged([(name, [work]) for name, work in zip(names, works, strict=True)])


def merged(groups: Sequence[Group]) -> list[Group]:
    """Those whose names differ only in how Unicode spells them are one."""
    works: dict[str, list[Work]] = {}
    for name, members in groups:
        works.setdefault(nfc(name), []).extend(members)
    return list(works.items())


def folders_of(works: Sequence[Work]) -> list[Folder]:
    """Counts without words stand for the folder that they were counted from."""
    return [(work.numbering,) if work.numbering else folder_of(work.clues.file) for work in works]


def by_folder(works: Sequence[Work]) -> list[Group]:
    return gathered(named_apart(folders_of(works)), works)


def by_field(works: Sequence[Work], typed: str) -> list[Group]:
    field = AUTHOR if typed == AUTHOR else field_named(typed, [work.about for work in works])
    if field == AUTHOR:
        return by_author(works)
    values = []
    for work in works:
        if not (value := work.about.get(field)):
            raise _lacking(field, work)
        values.append(value.text)
    return gathered(people.spelt_alike(values, key=str.casefold), works)


def by_author(works: Sequence[Work]) -> list[Group]:
    """The user has asked for authors, so even a lone Author_Title.txt is taken at its word."""
    has_table = has_listed_authors(works)
    authors = []
    for work in works:
        known = work.about.get(AUTHOR)
        author = known.text if known else "" if has_table else _before_underscore(work)
        if not author and has_table:
            raise _lacking(AUTHOR, work)
        if not author:
            raise InputError(
                "No author is known for {name}. The file does not name one, and its name is not "
                'of the form Author_Title.txt. Rename it, or use `by="folder"` or `metadata=`.',
                code="cannot-group",
                name=work.path,
            )
        authors.append(author)
    groups = gathered(people.spelt_alike(authors), works)
    names = [_as_in_file_names(*group) for group in groups]
    uses = Counter(map(people.author_key, names))
    return [
        (name if uses[people.author_key(name)] == 1 else author, members)
        for name, (author, members) in zip(names, groups, strict=True)
    ]


def has_listed_authors(works: Sequence[Work]) -> bool:
    return any(
        work.about.origin(AUTHOR) == FROM_METADATA or AUTHOR in (work.clues.saved or ())
        for work in works
    )


def _before_underscore(work: Work) -> str:
    return file_names.before_underscore(stem_of(work.clues._replace(name=work.name)))


def _as_in_file_names(author: str, works: Sequence[Work]) -> str:
    """The group of Hardy_Tess.xml is called Hardy, though its header has Thomas Hardy."""
    short = {_before_underscore(work) for work in works}
    is_guessed = any(work.about.origin(AUTHOR) in GUESSED for work in works)
    if len(short) > 1 or is_guessed or has_listed_authors(works):
        return author
    return name if people.is_part_of(name := short.pop(), author) else author


def _lacking(field: str, work: Work) -> InputError:
    return InputError(
        "There is no {what} for {work}. Give it one with `metadata=`, in a row with its name, or "
        "leave it out.",
        code="cannot-group",
        what=field,
        work=work.path,
    )


def authors_of(works: Iterable[Work]) -> list[str]:
    """The different ones that are known. Joint works with an author in common have one author."""
    authors = list(dict.fromkeys(filter(None, (work.about.text(AUTHOR) for work in works))))
    if authors and set.intersection(*map(people.people_in, authors)):
        return [min(authors, key=len)]
    return authors


def doubts_about(groups: Sequence[Group], *, are_authors: bool) -> list[Message]:
    return [*(_mixed(groups) if are_authors else []), *_parts_of_books(groups)]


def _parts_of_books(groups: Sequence[Group]) -> list[Message]:
    for _, works in groups:
        parts = [work for work in works if file_names.is_part(work.name.rpartition("/")[2])]
        if len(parts) > 1:
            return [
                Message(
                    "{first} and {second} look like parts of a book, but each counts as a work. "
                    "Parts are more alike than works, so the result may look surer than it is. "
                    "Join each book into one file.",
                    code="parts-as-works",
                    first=parts[0].path,
                    second=parts[1].path,
                )
            ]
    return []


def _mixed(groups: Sequence[Group]) -> list[Message]:
    for name, works in groups:
        # The first word of a title may recur within one folder, and pass for an author.
        others = {w.about.text(AUTHOR) for other, own in groups if other != name for w in own}
        sure = (
            w
            for w in works
            if w.about.origin(AUTHOR) != FROM_NAME or w.about.text(AUTHOR) in others
        )
        if len(authors := authors_of(sure)) > 1:
            return [
                Message(
                    "{name} was taken as one group, but holds works by both {first} and "
                    '{second}. To group by author, use `by="author"`.',
                    code="several-authors",
                    name=name,
                    first=authors[0],
                    second=authors[1],
                )
            ]
    return []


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
    more = and_more(len(others) - MAX_NAMED)
    warning = Message(
        "Characters who speak under {least:,} tokens were left out: {speakers}{more}. To include "
        "them, set `length=` lower.",
        code="minor-speakers",
        least=least,
        speakers=list(others[:MAX_NAMED]),
        more=more,
    )
    return groups, (warning,)
