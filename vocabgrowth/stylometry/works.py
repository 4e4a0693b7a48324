"""The table of works, as the user sees it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.fields import (
    AUTHOR,
    GENRE,
    MAIN_FIELDS,
    TITLE,
    YEAR,
    as_title,
    heading_key,
    year_in_words,
)
from vocabgrowth.messages import Message, Phrase, join, shared_keys, unique
from vocabgrowth.metadata.describing import doubts_about_authors
from vocabgrowth.metadata.description import Value, fields_among
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry.study import Study, Work, duplicates_among

# So many doubts about single cells are enough to show their kind.
MAX_FAULTS = 10
_OWN_COLUMNS = ("name", "tokens", "file", "month", "day")


@dataclass(frozen=True)
class ListedWork:
    """One work. A year before Christ is negative. `origins` says where each value came from."""

    name: str
    title: str
    author: str | None
    year: int | None
    tokens: int
    genre: str | None
    month: int | None
    day: int | None
    file: str
    fields: dict[str, str]
    origins: dict[str, str]


@dataclass(frozen=True, eq=False, repr=False)
class Works(Result):
    """What `works` returns.

    Attributes
    ----------
    works : tuple
        For each work: `name`, `title`, `author`, `year`, `tokens`, `genre`, `month`, `day` and
        `file`; any other `fields`; and in `origins`, where each value came from.
    warnings : tuple of str
        Doubts about the texts, their reading or the metadata.

    References
    ----------
    docs/how-to/works.md says how each value is decided.

    Examples
    --------
    >>> texts = {"Marsh_Tides_1851": vg.Text("The tide"), "Marsh_Reeds_1856": vg.Text("A reed")}
    >>> vg.works(texts).works[1].origins["year"]
    'the file name'
    """

    works: tuple[ListedWork, ...]
    provenance: Provenance
    warnings: tuple[Message, ...]
    _unclear_dates: dict[str, str]

    def answer(self) -> str:
        authors = len({work.author for work in self.works} - {None})
        years = sorted(work.year for work in self.works if work.year is not None)
        opening = _counted(len(self.works), "work")
        opening += f" by {_counted(authors, 'author')}" if authors else ""
        if len(years) == len(self.works):
            first, last = year_in_words(years[0]), year_in_words(years[-1])
            opening += f", from {first} to {last}" if first != last else f", dated {first}"
        return f"{opening}."

    def summary(self) -> str:
        advice = Phrase(
            "To correct it, save the table as CSV, edit it, and give it as `metadata=`."
        )
        origins = " ".join(map(self._origins, MAIN_FIELDS))
        return join("\n", [self.answer(), origins, advice, self.provenance.describe()])

    def _origins(self, field: str) -> str:
        origins = Counter(work.origins.get(field) for work in self.works)
        if not (known := [(origin, size) for origin, size in origins.most_common() if origin]):
            return f"No {field} is known."
        sources = [origin if len(origins) == 1 else f"{origin} ({n:,})" for origin, n in known]
        lacking = f", and is unknown for {origins[None]:,}" if origins[None] else ""
        return f"The {field} comes from {' or '.join(sources)}{lacking}."

    def table(self) -> Sequence[Row]:
        others = dict.fromkeys(name for work in self.works for name in work.fields)
        has_months = any(work.month for work in self.works)
        return [
            {"name": work.name, TITLE: work.title, AUTHOR: work.author, YEAR: self._year(work)}
            | {"tokens": work.tokens, GENRE: work.genre, "file": work.file}
            | {f"{field}_from": work.origins.get(field) for field in MAIN_FIELDS}
            | ({"month": work.month, "day": work.day} if has_months else {})
            | {name: work.fields.get(name) for name in others}
            for work in self.works
        ]

    def _year(self, work: ListedWork) -> int | str | None:
        """As it must be written to be read again. A cell that is unclear is there to be mended."""
        if work.year is not None and 0 <= work.year < 100:
            return year_in_words(work.year)
        return self._unclear_dates.get(work.file, work.year)

    def short_table(self) -> Sequence[Row]:
        has_genres = any(work.genre for work in self.works)
        return [
            {"name": work.name, TITLE: as_title(work.title), AUTHOR: work.author}
            | {YEAR: None if work.year is None else year_in_words(work.year)}
            | ({GENRE: work.genre} if has_genres else {})
            | {"tokens": work.tokens}
            for work in self.works
        ]

    def chart(self) -> Chart:
        ranked = sorted(self.works, key=lambda work: -work.tokens)
        series = Series("", "dots", [work.tokens for work in ranked], range(len(ranked)))
        return Chart(
            "The length of each work", "Tokens", "", [series],
            y_names=[work.title for work in ranked],
            y_notes=[work.author or "" for work in ranked],
        )  # fmt: skip

    def to_dict(self) -> dict[str, Any]:
        return {
            "works": [vars(work) for work in self.works],
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' if number > 1 else ''}"


def list_works(study: Study) -> Works:
    works = study.works
    about = [work.about for work in works]
    # A column that gives a main field is not shown a second time under its own heading.
    taken = {heading_key(a.values[f].heading) for a in about for f in MAIN_FIELDS if f in a.values}
    others = [f for f in fields_among(about) if f not in {*MAIN_FIELDS, *_OWN_COLUMNS, *taken}]
    faults = unique(value.fault for own in about for value in own.values.values() if value.fault)
    warnings = [*study.warnings, *faults[:MAX_FAULTS], *doubts_about_authors(about)]
    unclear = {
        work.path: date.text
        for work in works
        if (date := work.about.values.get(YEAR))
        and (date.fault or (date.date and date.date.is_vague))
    }
    return Works(
        tuple(_listed(work, others) for work in works),
        study.provenance,
        unique([*warnings, *duplicates_among(works, study)]),
        unclear,
    )


def _listed(work: Work, others: Sequence[str]) -> ListedWork:
    about = work.about
    sound = {name: value for name, value in about.values.items() if not value.fault}
    year, month, day, _ = sound.get(YEAR, Value("", "")).date or (None,) * 4
    return ListedWork(
        name=work.name,
        title=about.text(TITLE) or work.name,
        author=about.text(AUTHOR) or None,
        year=year,
        tokens=len(work.ids),
        genre=about.text(GENRE) or None,
        month=month,
        day=day,
        file=work.path,
        fields={sound[name].heading or name: sound[name].text for name in others if name in sound},
        origins={
            (sound[name].heading or name) if name in others else name: sound[name].origin
            for name in (*MAIN_FIELDS, *others)
            if name in sound
        },
    )
