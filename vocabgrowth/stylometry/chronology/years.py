"""Putting works in the order of their dates."""

from collections import Counter
from collections.abc import Sequence
from statistics import mean
from typing import NamedTuple

from vocabgrowth.errors import InputError
from vocabgrowth.fields import YEAR
from vocabgrowth.messages import Message, and_more, first_few
from vocabgrowth.metadata.description import FROM_HEADER
from vocabgrowth.metadata.guessing import MAX_CAREER
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Work

# A last work this long after all the others, and half as long as they took, may be posthumous.
MIN_SILENCE = 10


class Year(NamedTuple):
    """`time` has the month and day too, as a fraction."""

    year: float
    time: float
    source: str


class Dated(NamedTuple):
    """`years` is None if the groups stay in the order in which they were given."""

    groups: list[Group]
    years: list[Year] | None
    warnings: list[Message]


def in_order_of_years(groups: Sequence[Group]) -> Dated:
    works = [work for _, members in groups for work in members]
    found = list(map(_year_of, works))
    if None in found:
        return Dated(list(groups), None, _undated(works, found))
    own = dict(zip(works, filter(None, found), strict=True))
    _check_clear(own)
    years = [
        Year(mean(each.year for each in dates), mean(each.time for each in dates), dates[0].source)
        for dates in ([own[work] for work in members] for _, members in groups)
    ]
    if len(years) > 1 and len({each.time for each in years}) == 1:
        warning = Message(
            "Every work of one career ({works}) has the year {year:g} in {origin}. That may be "
            "the year of an edition, so these works were taken in the order given.",
            code="one-year",
            works=first_few([work.title for work in works]),
            year=years[0].year,
            origin=years[0].source,
        )
        return Dated(list(groups), None, [warning])
    order = sorted(range(len(groups)), key=lambda index: years[index].time)
    return Dated([groups[i] for i in order], [years[i] for i in order], _unlikely(own))


def _year_of(work: Work) -> Year | None:
    date = work.about.date
    return date and Year(date.year, date.time, work.about.origin(YEAR))


def _check_clear(years: dict[Work, Year]) -> None:
    """Whether 03/04/1857 is in March or April matters only beside another work of that year."""
    shared = Counter(each.year for each in years.values())
    for work, each in years.items():
        value = work.about.values[YEAR]
        if value.date and value.date.is_vague and shared[each.year] > 1:
            raise InputError(
                "{cell!r}, the {column} of {work} in {origin}, can be read in two ways, and "
                "another work is of the same year. Write it as year-month-day, such as "
                "1857-03-21, or as a plain year.",
                code="unclear-date",
                cell=value.text,
                column=value.heading,
                work=work.path,
                origin=value.origin,
            )


def _undated(works: Sequence[Work], found: Sequence[Year | None]) -> list[Message]:
    undated = [work.title for work, year in zip(works, found, strict=True) if year is None]
    if len(undated) == len(works):
        return []
    more = and_more(len(undated) - 1)
    return [
        Message(
            "No year was found for {name}{more}, so that career was taken in the order given. Give "
            "every work a year, in a column 'year' of `metadata=`.",
            code="undated-works",
            name=undated[0],
            more=more,
        )
    ]


def _unlikely(years: dict[Work, Year]) -> list[Message]:
    if len(years) < 2:
        return []
    works = sorted(years, key=lambda work: years[work].year)
    first, before, last = (years[works[at]].year for at in (0, -2, -1))
    remedy = "a later edition, give the right years in a column 'year' of `metadata=`."
    if last - first > MAX_CAREER:
        return [
            Message(
                "The years run from {first:g} ({earliest}) to {last:g} ({latest}), which is longer "
                "than a career. If one is that of " + remedy,
                code="long-career",
                first=first, earliest=works[0].title, last=last, latest=works[-1].title,
            )
        ]  # fmt: skip
    is_late = len(works) > 2 and last - before >= max(MIN_SILENCE, (before - first) / 2)
    if is_late and years[works[-1]].source == FROM_HEADER:
        return [
            Message(
                "The TEI header of {name} has the year {year:g}, {gap:g} years after every other "
                "work, which has a strong effect on the trend. If that is the year of " + remedy,
                code="late-year",
                name=works[-1].title, year=last, gap=last - before,
            )
        ]  # fmt: skip
    return []
