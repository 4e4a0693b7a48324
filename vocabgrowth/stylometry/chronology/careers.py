"""Works in order: one author's career, or a career for each of several."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR
from vocabgrowth.messages import Message, Option, unique
from vocabgrowth.metadata.description import GUESSED
from vocabgrowth.stylometry import groups
from vocabgrowth.stylometry.chronology.career import Point, follow
from vocabgrowth.stylometry.chronology.years import in_order_of_years
from vocabgrowth.stylometry.comparison.jackknife import MIN_TOKENS
from vocabgrowth.stylometry.comparison.measuring import ComparisonSettings, compare_groups
from vocabgrowth.stylometry.comparison.result import Comparison
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Study, Work, joined
from vocabgrowth.stylometry.succession import new_words_by_work

# More would bury the table under their sentences.
MAX_ANSWERED = 8


@dataclass(frozen=True, eq=False, repr=False)
class Careers(Comparison):
    """Its `texts` are the authors. Its `careers` have their works, and so do its tables."""

    def answer(self) -> str:
        lines = [
            f"The works are by {len(self.texts):,} authors, so each has a career of their own."
        ]
        followed = [(name, own) for name, own in self.careers.items() if own.trend]
        lines += [
            f"{name}: {own.career.answer}" for name, own in followed[:MAX_ANSWERED] if own.career
        ]
        if len(followed) > MAX_ANSWERED:
            lines.append(
                f"The JSON has the trends of {len(followed) - MAX_ANSWERED:,} more authors."
            )
        if len(followed) < len(self.texts):
            lacking = f"{len(self.texts) - len(followed):,}" if followed else "any"
            lines.append(
                f"No trend was measured for {lacking} of them, because a trend needs 4 works of "
                "different dates."
            )
        return "\n".join(lines)

    def table(self) -> Sequence[Row]:
        return [{**row, AUTHOR: name} for name, own in self.careers.items() for row in own.table()]

    def short_table(self) -> Sequence[Row]:
        rows = [
            {AUTHOR: name, **row} for name, own in self.careers.items() for row in own.short_table()
        ]
        columns = max(rows, key=len)
        return [{column: row.get(column) for column in columns} for row in rows]

    def chart(self) -> Chart:
        is_dated = all(t.year is not None for own in self.careers.values() for t in own.texts)
        series = []
        for name, own in self.careers.items():
            if own.career:
                works = own.career.chart.series[0]
                places = works.x if is_dated else range(1, len(works.x) + 1)
                series.append(Series(name, "rival", places, works.y))
        length = next(iter(self.careers.values())).length
        return Chart(
            "Vocabulary at equal length, in the works of each author",
            "Year" if is_dated else "Work, in order",
            f"Distinct words in {length:,} tokens",
            series,
            y_from_zero=False,
            x_is_date=True,
            legend_above=True,
        )

    def new_words_chart(self) -> Chart:
        raise InputError(
            "New words are drawn for one author at a time. Choose one, as with {option}.",
            code="bad-option",
            option=Option("where", f"author={next(iter(self.careers))}"),
        )

    def to_dict(self) -> dict[str, Any]:
        careers = {
            name: {key: value for key, value in own.to_dict().items() if key in _OF_A_CAREER}
            for name, own in self.careers.items()
        }
        return super().to_dict() | {"careers": careers}


_OF_A_CAREER = ("texts", "length", "coverage", "in_order", "ordered_by", "trend")


def authors_apart(works: Sequence[Work]) -> list[Group]:
    """Nothing if they may all be by one author."""
    for work in works:
        work.about.get(AUTHOR)  # a table that gives two authors for it stops here
    return groups.by_author(works) if len(groups.authors_of(works)) > 1 else []


def follow_careers(study: Study, terms: ComparisonSettings) -> Comparison:
    works = study.works
    if not (authors := authors_apart(works)):
        return compare_in_order(study, groups.each_alone(works), terms)
    if all(len(own) == 1 for _, own in authors):
        raise InputError(
            "Each work has a different author, such as {first} and {second}, so there is no "
            'career. To follow them in order all the same, add `by="work"`.',
            code="cannot-group",
            first=authors[0][0],
            second=authors[1][0],
        )
    lengths = [len(work.ids) for work in works]
    shortest = min((length for length in lengths if length >= MIN_TOKENS), default=min(lengths))
    each = replace(terms, length=terms.length or shortest)
    careers = {name: _career(study, groups.each_alone(own), each) for name, own in authors}
    whole = compare_groups(study, authors, terms)
    doubts = [*_guessed(works), *(doubt for own in careers.values() for doubt in own.warnings)]
    texts = [joined(*author) for author in authors]
    changes: dict[str, Any] = {
        "careers": careers,
        "in_order": new_words_by_work(texts, terms.level, terms.seed, of_one_author=False),
        "warnings": unique([*doubts, *whole.warnings]),
    }
    return Careers(**{field.name: getattr(whole, field.name) for field in fields(whole)} | changes)


def _guessed(works: Sequence[Work]) -> list[Message]:
    origin = works[0].about.origin(AUTHOR)
    first, second, *_ = groups.authors_of(works)
    warning = Message(
        "The authors, such as {first} and {second}, were guessed from {origin}. If all the works "
        'are by one author, add `by="work"`.',
        code="guessed-authors",
        first=first,
        second=second,
        origin=origin,
    )
    return [warning] if origin in GUESSED else []


def compare_in_order(
    study: Study, points: Sequence[Group], terms: ComparisonSettings
) -> Comparison:
    """Each group is one point of the career."""
    if len(points) < 2:
        raise InputError(
            "{name} is a single work. To follow works in order, give more.",
            code="cannot-group",
            name=points[0][0],
        )
    return _career(study, points, terms)


def _career(study: Study, points: Sequence[Group], terms: ComparisonSettings) -> Comparison:
    points, years, doubts = in_order_of_years(points)
    found = compare_groups(study, points, terms)
    texts, times = found.texts, [float(number) for number in range(1, len(points) + 1)]
    if years:
        texts = tuple(replace(t, year=each.year) for t, each in zip(texts, years, strict=True))
        times = [each.time for each in years]
    measured = [
        Point(text.name, text.title, time, *text.at_length)
        for text, time in zip(texts, times, strict=True)
        if text.at_length
    ]
    return replace(
        found,
        texts=texts,
        in_order=new_words_by_work([joined(*point) for point in points], terms.level, terms.seed),
        career=follow(measured, years, found.length, terms.level, terms.seed),
        warnings=(*doubts, *found.warnings),
    )


def several_hands(works: Sequence[Work]) -> list[Message]:
    """For groups that the user has put in order, whoever wrote them."""
    authors = groups.authors_of(work for work in works if work.about.origin(AUTHOR) not in GUESSED)
    if len(authors) < 2:
        return []
    return [
        Message(
            "The works are by several authors, such as {first} and {second}. So the trend is not "
            "that of a career, and may only show who wrote when.",
            code="several-authors",
            first=authors[0],
            second=authors[1],
        )
    ]
