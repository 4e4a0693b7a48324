"""Putting works in the order of their years."""

import re
from collections.abc import Sequence
from statistics import mean
from typing import NamedTuple

from vocabgrowth.display.files import without_folders
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.metadata import Metadata
from vocabgrowth.stylometry.study import Work

YEAR_COLUMNS = (
    "year", "date", "yearNormalized", "year_normalized", "written", "published", "publication year",
    "first-edition", "année", "annee", "jahr", "anno", "año", "jaar",
)  # fmt: skip
FROM_METADATA, FROM_HEADER, FROM_NAME = "the metadata", "the TEI header", "the file name"
# Numbers in names that span more than a life are not years.
MAX_CAREER = 80
# A last work this long after all the others, and half as long as they took, may be posthumous.
MIN_SILENCE = 10

_YEAR = re.compile(r"(?<![\d.,])-?\d{3,4}(?:\.0)?(?!\d)|(?<=\d[./])\d{4}(?!\d)")
_BEFORE_CHRIST = re.compile(r"(?i)\bb\.?c\.?(?:e\.?)?(?!\w)|av\. ?j|v\. ?chr")
_YEAR_IN_NAME = re.compile(r"(?<![^\W_])(?:1\d|20)\d\d(?![^\W_])")
# Project Gutenberg numbers its books so.
_ONLY_A_NUMBER = re.compile(r"\d+(?:-\w+)?\.")


class Year(NamedTuple):
    year: float
    source: str


class Dated(NamedTuple):
    """`years` is None if the groups stay in the order in which they were given."""

    groups: list[Group]
    years: list[Year] | None
    warnings: list[Message]


def year_column(metadata: Metadata | None) -> str | None:
    return next((column for column in YEAR_COLUMNS if metadata and metadata.has(column)), None)


def in_order_of_years(groups: Sequence[Group], metadata: Metadata | None) -> Dated:
    works = [work for _, members in groups for work in members]
    found = [
        next(filter(None, sources), None)
        for sources in zip(
            _from_metadata(works, metadata), _from_headers(works), _from_names(works), strict=True
        )
    ]
    if None in found:
        return Dated(list(groups), None, _undated(works, found))
    own = dict(zip(works, filter(None, found), strict=True))
    years = [
        Year(mean(own[w].year for w in members), own[members[0]].source) for _, members in groups
    ]
    if len({each.year for each in years}) == 1:
        warning = Message(
            "Every work has the year {year:g} in {origin}, which may be that of an edition, so "
            "they were taken in the order given.",
            code="one-year",
            year=years[0].year,
            origin=years[0].source,
        )
        return Dated(list(groups), None, [warning])
    order = sorted(range(len(groups)), key=lambda index: years[index].year)
    return Dated([groups[i] for i in order], [years[i] for i in order], _unlikely(own))


def _undated(works: Sequence[Work], found: Sequence[Year | None]) -> list[Message]:
    undated = [work.name for work, year in zip(works, found, strict=True) if year is None]
    if len(undated) == len(works):
        return []
    more = f" and {len(undated) - 1:,} more" if len(undated) > 1 else ""
    return [
        Message(
            "No year was found for {name}{more}, so all works were taken in the order given. Give "
            "every work a year, in a column 'year' of `metadata=`.",
            code="undated-works",
            name=undated[0],
            more=more,
        )
    ]


def _unlikely(years: dict[Work, Year]) -> list[Message]:
    works = sorted(years, key=lambda work: years[work].year)
    first, before, last = (years[works[at]].year for at in (0, -2, -1))
    remedy = "a later edition, give the right years in a column 'year' of `metadata=`."
    if last - first > MAX_CAREER:
        return [
            Message(
                "The years run from {first:g} ({earliest}) to {last:g} ({latest}), which is longer "
                "than a career. If one is that of " + remedy,
                code="long-career",
                first=first, earliest=works[0].name, last=last, latest=works[-1].name,
            )
        ]  # fmt: skip
    is_late = len(works) > 2 and last - before >= max(MIN_SILENCE, (before - first) / 2)
    if is_late and years[works[-1]].source == FROM_HEADER:
        return [
            Message(
                "The TEI header of {name} has the year {year:g}, {gap:g} years after every other "
                "work, which sways the trend. If that is the year of " + remedy,
                code="late-year",
                name=works[-1].name, year=last, gap=last - before,
            )
        ]  # fmt: skip
    return []


def _from_metadata(works: Sequence[Work], metadata: Metadata | None) -> list[Year | None]:
    column = year_column(metadata)
    if not (metadata and column):
        return [None] * len(works)
    years: list[Year | None] = []
    for work, cell in zip(works, metadata.values(column, works), strict=True):
        found = _YEAR.search(cell or "")
        if cell and not found and any(map(str.isdigit, cell)):
            raise InputError(
                "{name} gives {cell!r} as the {column} of {work}. Write it as a year, such as "
                "1664.",
                code="cannot-group",
                name=metadata.name,
                cell=cell,
                column=column,
                work=work.path,
            )
        sign = -1 if _BEFORE_CHRIST.search(cell or "") else 1
        years.append(Year(sign * int(float(found[0])), FROM_METADATA) if found else None)
    return years


def _from_headers(works: Sequence[Work]) -> list[Year | None]:
    return [None if work.year is None else Year(work.year, FROM_HEADER) for work in works]


def _from_names(works: Sequence[Work]) -> list[Year | None]:
    names = [without_folders(work.path) for work in works]
    found = [[] if _ONLY_A_NUMBER.match(name) else _YEAR_IN_NAME.findall(name) for name in names]
    # Of two, as in Orwell_1984_1949, the last is the likelier.
    years = [int(own[-1]) if own else None for own in found]
    known = [year for year in years if year]
    if max(known, default=0) - min(known, default=0) > MAX_CAREER:
        return [None] * len(works)
    return [Year(year, FROM_NAME) if year else None for year in years]
