"""Deciding each work's fields: from the metadata, else from its file, else from its name."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR, TITLE, YEAR, heading_key, plain
from vocabgrowth.messages import Message, Option, first_few
from vocabgrowth.metadata import people
from vocabgrowth.metadata.cells import Cells
from vocabgrowth.metadata.dates import Date
from vocabgrowth.metadata.description import (
    FROM_HEADER,
    FROM_METADATA,
    FROM_USER,
    GUESSED,
    Clues,
    Description,
    Value,
)
from vocabgrowth.metadata.guessing import guesses
from vocabgrowth.metadata.table import MetadataRow, MetadataTable, rows_for

Values = dict[str, Value]
# Telling apart every pair of more authors than this would be slow.
MAX_COMPARED_AUTHORS = 300


class Described(NamedTuple):
    works: list[Description]
    warnings: list[Message]


def describe(
    works: Sequence[Clues], table: MetadataTable | None, *, must_be_listed: bool = True
) -> Described:
    """Unless they `must_be_listed`, as questioned texts need not, the table may lack them."""
    warnings: list[Message] = []
    listed: list[Values] = [{} for _ in works]
    if table:
        listed = _from_table(works, table, warnings, must_be_listed)
    # A table of authors overrules the folders, even for a work that it forgets.
    guessed = guesses(works, by_folder=not any(AUTHOR in own for own in listed))
    named = [{key: Value(text, FROM_USER) for key, text in work.named.items()} for work in works]
    found = [
        guess | stated if work.saved is None else _from_study(work)
        for work, guess, stated in zip(works, guessed, _from_files(works), strict=True)
    ]
    values = [least | own | most for least, own, most in zip(found, listed, named, strict=True)]
    _spell_authors_alike(values)
    if table and must_be_listed:
        warnings += _gaps(works, listed, values, table)
    descriptions = [Description(work.path, own) for work, own in zip(works, values, strict=True)]
    return Described(descriptions, warnings if must_be_listed else [])


def _from_table(
    works: Sequence[Clues], table: MetadataTable, warnings: list[Message], must_be_listed: bool
) -> list[Values]:
    if (rows := rows_for(works, table)) is None:
        if not must_be_listed:
            return [{} for _ in works]
        raise InputError(
            "{name} names none of the texts. Give it a column 'file' with their names, such as "
            "{example}.",
            code="cannot-group",
            name=table.name,
            example=works[0].path,
        )
    warnings += [*table.warnings, *rows.warnings, *_shared_rows(works, rows.of_works, table)]
    cells = Cells((row.cells for row in rows.every), FROM_METADATA)
    return [_agreed(own, cells, table, w) for w, own in zip(works, rows.of_works, strict=True)]


def _agreed(rows: list[MetadataRow], cells: Cells, table: MetadataTable, work: Clues) -> Values:
    agreed: Values = {}
    for row in rows:
        for field, value in cells.values(row.cells, table.name, work.path).items():
            if field == TITLE and row.is_shared:
                continue
            if _meaning(field, agreed.setdefault(field, value)) != _meaning(field, value):
                fault = Message(
                    "{name} gives more than one {column} for {work}: {first!r} and {second!r}. "
                    "Give each file one row, with its folder if two files have the same name.",
                    code="cannot-group",
                    name=table.name, column=value.heading, work=work.path,
                    first=agreed[field].text, second=value.text,
                )  # fmt: skip
                agreed[field] = agreed[field]._replace(fault=fault)
    return agreed


def _meaning(field: str, value: Value) -> Date | str:
    return value.date or (people.author_key if field == AUTHOR else str.casefold)(value.text)


def _shared_rows(
    works: Sequence[Clues], rows: list[list[MetadataRow]], table: MetadataTable
) -> list[Message]:
    files = defaultdict(list)
    for work, own in zip(works, rows, strict=True):
        if len(own) == 1 and not own[0].is_shared:
            files[own[0].line].append(work.path)
    return [
        Message(
            "Line {line:,} of {name} fits both {first} and {second}, and was used for both. If "
            "they are different works, give each a row with its folder.",
            code="bad-metadata",
            name=table.name, line=line, first=paths[0], second=paths[1],
        )
        for line, paths in files.items()
        if len(paths) > 1
    ][:1]  # fmt: skip


def _gaps(
    works: Sequence[Clues], listed: list[Values], values: list[Values], table: MetadataTable
) -> list[Message]:
    """A value from elsewhere must not pass for the table's."""
    warnings = []
    for field in (AUTHOR, YEAR):
        filled = [
            (work, final[field])
            for work, own, final in zip(works, listed, values, strict=True)
            if field not in own and field in final
        ]
        if filled and any(field in own for own in listed):
            (work, value), others = filled[0], len(filled) - 1
            warnings.append(
                Message(
                    "{name} gives no {field} for {work}, so {value!r} was taken from {origin}."
                    "{more} See every value in `vg.works`.",
                    code="not-in-metadata",
                    name=table.name, field=field, work=work.path, value=value.text,
                    origin=value.origin,
                    more=f" Other works that lack a value: {others:,}." if others else "",
                )
            )  # fmt: skip
    return warnings


def _from_files(works: Sequence[Clues]) -> list[Values]:
    kinds = {
        kind: Cells((work.stated for work in works if work.stated_in == kind), kind)
        for kind in {work.stated_in for work in works}
    }
    values = [kinds[w.stated_in].values(w.stated, w.file, w.name) for w in works]
    for work, own in zip(works, values, strict=True):
        # A header's year is a plain number, even one such as 54.
        year = work.stated.get(YEAR, "")
        if work.stated_in == FROM_HEADER and re.fullmatch(r"-?[0-9]{1,4}", year):
            own[YEAR] = Value(year, FROM_HEADER, YEAR, Date(int(year)))
    authored = [own for own in values if AUTHOR in own]
    names = people.without_notes([own[AUTHOR].text for own in authored])
    for own, name in zip(authored, names, strict=True):
        own[AUTHOR] = own[AUTHOR]._replace(text=name)
    return values


def _from_study(work: Clues) -> Values:
    """No other field stands in for a main one that is empty, as it may in a table."""
    saved = work.saved or {}
    values = {heading_key(field): Value(*cell, field) for field, cell in saved.items()}
    if year := values.pop(YEAR, None):
        row = {YEAR: year.text}
        values |= Cells([row], year.origin).values(row, "The table of works", work.path)
    return values


def _spell_authors_alike(values: list[Values]) -> None:
    authored = [own for own in values if AUTHOR in own]
    known = {
        people.author_key(own[AUTHOR].text): own[AUTHOR].text
        for own in authored
        if own[AUTHOR].origin not in GUESSED
    }

    def completed(author: Value) -> str:
        """Hardy_Tess.txt is by Thomas Hardy, if that is the only Hardy in the other files."""
        # A value with a heading was saved in a study, and stays as the user saw it.
        if (
            author.origin not in GUESSED
            or author.heading
            or people.author_key(author.text) in known
        ):
            return author.text
        fuller = [name for name in known.values() if people.is_part_of(author.text, name)]
        return fuller[0] if len(fuller) == 1 else author.text

    full = {author: completed(author) for author in {own[AUTHOR] for own in authored}}
    names = people.spelt_alike([full[own[AUTHOR]] for own in authored])
    for own, name in zip(authored, names, strict=True):
        own[AUTHOR] = own[AUTHOR]._replace(text=name)


def doubts_about_authors(works: Sequence[Description]) -> list[Message]:
    return [*_alike_authors(works), *_nameless_authors(works)]


def _nameless_authors(works: Sequence[Description]) -> list[Message]:
    return [
        Message(
            "{count:,} works have the author {name!r}, and count as the works of one person. If "
            "they are not, give them different authors with `metadata=`, or leave them out with "
            "{option}.",
            code="nameless-author",
            count=count,
            name=name,
            option=Option("where", f"author!={name}"),
        )
        for name, count in Counter(work.text(AUTHOR) for work in works).items()
        if count > 1 and people.names_nobody(name)
    ]


def _alike_authors(works: Sequence[Description]) -> list[Message]:
    """Only the user knows whether Hardy and T. Hardy, or Bronte and Brontë, are one person."""
    names = dict.fromkeys(work.text(AUTHOR) for work in works)
    single = [name for name in names if name and len(people.people_in(name)) == 1]
    pairs = combinations(single[:MAX_COMPARED_AUTHORS], 2)
    alike = [f"{a!r} and {b!r}" for a, b in pairs if people.may_be_one(plain(a), plain(b))]
    warning = Message(
        "These were taken as different authors: {pairs}. If they are one person, give them one "
        "name with `metadata=`.",
        code="similar-authors",
        pairs=first_few(alike, 3, "; "),
    )
    return [warning] if alike else []
