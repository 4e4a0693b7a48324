"""Whose vocabulary is richer, at equal size."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from vocabgrowth.display.charts import Chart, Series, Style
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import InputError
from vocabgrowth.fields import year_in_words
from vocabgrowth.messages import Message, and_more, shared_keys
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry.chronology.career import Career, Trend
from vocabgrowth.stylometry.index_names import INDEX_NAMES
from vocabgrowth.stylometry.succession import NewWords, chart_of_new_words

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Vocabulary(NamedTuple):
    types: float
    lower: float
    upper: float


class Difference(NamedTuple):
    """The first's types minus the second's, at equal length."""

    first: str
    second: str
    difference: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Compared:
    """One text or author. `missing` gives the reason for each figure that is None.

    Its intervals are about its author if they are `over_works`, and otherwise about itself alone.
    """

    name: str
    tokens: int
    types: int
    works: int
    at_length: Vocabulary | None
    at_coverage: Vocabulary | None
    rarefied: float | None
    indices: dict[str, float | None]
    missing: dict[str, str]
    over_works: bool = False
    year: float | None = None
    title: str = ""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Comparison(Result):
    """What `compare` returns.

    Attributes
    ----------
    texts : tuple
        For each text or group: `name`, `tokens`, `types`, `works`, `at_length`, `at_coverage`,
        `rarefied`, `indices`, `over_works`, `year`, `title`, and in `missing` the reason for any
        figure that is None.
    length, coverage : int, float
        The common length and coverage.
    differences : tuple
        For pairs of texts: `first`, `second`, `difference`, `lower` and `upper`, at equal length.
        The intervals allow for the number of pairs.
    in_order : tuple
        If asked for, the `new_types` of each work, and those `expected` from the earlier ones.
    trend : tuple or None
        With `in_order`, the `slope` of the types at equal length, `lower`, `upper` and `p_value`,
        `per` year or work, and any `change` in it.
    careers : mapping
        With `in_order` and several authors, a `Comparison` of the works of each. The `texts` are
        then the authors.
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    docs/methods/comparison.md defines each figure.

    Examples
    --------
    >>> (lead,) = vg.compare(["moliere", "shakespeare"], length=15_000).differences
    >>> lead.first, lead.lower > 0
    ('shakespeare', True)
    """

    texts: tuple[Compared, ...]
    length: int
    coverage: float | None
    differences: tuple[Difference, ...]
    in_order: tuple[NewWords, ...]
    level: float
    window: int
    provenance: Provenance
    warnings: tuple[Message, ...]
    curves: Chart
    career: Career | None
    by_speaker: bool = False
    careers: Mapping[str, "Comparison"] = field(default_factory=dict)
    # The titles of the texts that do not show how their own works vary.
    _judged_by_others: tuple[str, ...] = ()

    @property
    def trend(self) -> Trend | None:
        return self.career.trend if self.career else None

    def summary(self) -> str:
        return f"{self.answer()}\n{self.provenance.describe()}"

    def answer(self) -> str:
        if self.career:
            return f"{self.career.answer} {self._new_words()}".strip()
        sizes = {text.title: text.at_length.types for text in self.texts if text.at_length}
        if not sizes:
            return "The texts are too short to compare at equal length."
        richest, poorest = max(sizes, key=sizes.__getitem__), min(sizes, key=sizes.__getitem__)
        stretch, types = f"In a stretch of {self.length:,} tokens", f"{sizes[richest]:,.0f}"
        if not self.differences:
            return f"{stretch}, {richest} uses {types} distinct words."
        opening = f"{stretch}, {richest} has the largest vocabulary, with {types} distinct words"
        lead = self.differences_table()[0]
        verdict = "is clear" if lead["lower"] > 0 else "could be chance"
        pairs = f" that allows for all {math.comb(len(sizes), 2):,} pairs" if len(sizes) > 2 else ""
        last = (
            f" The smallest vocabulary is that of {poorest}, with {sizes[poorest]:,.0f}."
            if len(sizes) > 2
            else ""
        )
        gap = f"{lead['difference']:,.0f}" if lead["difference"] >= 1 else "under 1"
        return (
            f"{opening}. The lead of {gap} over {lead['second']} {verdict} ({self.level * 100:g}% "
            f"interval{pairs}: {lead['lower']:,.0f} to {lead['upper']:,.0f}).{last} "
            f"{self._scope()}"
        )

    def _scope(self) -> str:
        if self.by_speaker:
            return (
                "The intervals are about these speeches only, and allow for words that come in "
                "bursts."
            )
        if not self.texts[0].over_works:
            return (
                "This result is about these texts and not their authors, because one work cannot "
                "show how an author varies."
            )
        single = self._judged_by_others
        more = and_more(len(single) - 1)
        borrowed = (
            (
                f" For {single[0]}{more}, there are too few works to show that, so it is estimated "
                "from the other groups."
            )
            if single
            else ""
        )
        return f"The intervals allow for how an author's works differ.{borrowed}"

    def _new_words(self) -> str:
        known = [(a.lower, a.new_types, a.upper) for a in self.in_order if a.upper is not None]
        inside = sum((low or 0) <= new <= high for low, new, high in known)
        sentence = (
            "Each work's number of new words was also forecast from the works before it. For "
            f"{inside} of {len(known)} works, the true number lies within the "
            f"{self.level * 100:g}% interval."
        )
        return sentence if known else ""

    def table(self) -> Sequence[Row]:
        rows = []
        for index, text in enumerate(self.texts):
            row: dict[str, Any] = {"name": text.name, "tokens": text.tokens, "types": text.types}
            for key, size in (("at_length", text.at_length), ("at_coverage", text.at_coverage)):
                row |= zip((key, f"{key}_lower", f"{key}_upper"), size or [None] * 3, strict=True)
            row |= {"rarefied": text.rarefied, **text.indices}
            if self.in_order:
                row |= {**self.in_order[index]._asdict(), "year": text.year}
            rows.append(row)
        return rows

    def differences_table(self) -> list[dict[str, Any]]:
        """The `differences`, with titles in place of names."""
        titles = {text.name: text.title for text in self.texts}
        return [
            each._asdict() | {"first": titles[each.first], "second": titles[each.second]}
            for each in self.differences
        ]

    def short_table(self) -> Sequence[Row]:
        if self.in_order:
            return [
                self._row_in_order(*pair) for pair in zip(self.texts, self.in_order, strict=True)
            ]

        def shown(size: Vocabulary | None) -> str | None:
            return f"{size.types:,.0f} ({size.lower:,.0f}–{size.upper:,.0f})" if size else None

        coverage = f"at {self.coverage:.1%} coverage" if self.coverage else "at equal coverage"
        return [
            {
                "name": text.title,
                "tokens": text.tokens,
                "types": text.types,
                f"types in {self.length:,} tokens": shown(text.at_length),
                coverage: shown(text.at_coverage),
                **{INDEX_NAMES[key].name: text.indices[key] for key in ("mtld", "yule_k")},
            }
            for text in self.texts
        ]

    def _row_in_order(self, text: Compared, new_words: NewWords) -> Row:
        year = {} if text.year is None else {"year": year_in_words(text.year)}
        types = round(text.at_length.types) if text.at_length else None
        return {"name": text.title, **year, "tokens": text.tokens} | {
            f"types in {self.length:,} tokens": types,
            "new_types": new_words.new_types,
            "expected": new_words.expected,
        }

    def chart(self) -> Chart:
        return self.career.chart if self.career else self.ranking_chart()

    def ranking_chart(self) -> Chart:
        measured = [(text.at_length, text) for text in self.texts if text.at_length]
        ranked = sorted(measured, key=lambda pair: -pair[0].types)
        interval = f"{self.level * 100:g}% interval"
        scope = "over works" if self.texts[0].over_works else "within the text"
        types, lower, upper = ([size[at] for size, _ in ranked] for at in range(3))
        role: Style = "dots" if self.texts[0].over_works else "hollow-dots"
        dots = Series(f"With the {interval} {scope}", role, types, range(len(ranked)), lower, upper)
        series = [dots] if ranked else []
        return Chart(
            "Vocabulary at equal length",
            f"Distinct words in {self.length:,} tokens",
            "",
            series,
            y_names=[text.title for _, text in ranked],
        )

    def new_words_chart(self) -> Chart:
        if not self.in_order:
            raise InputError(
                "The new words in each work are followed only with `in_order=True`.",
                code="bad-option",
            )
        return chart_of_new_words(self.in_order, [text.title for text in self.texts], self.level)

    def plot_curves(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the vocabulary of each text at every length up to the common one, with bands."""
        return self._plot(self.curves, ax)

    def plot_new_words(self, ax: "Axes | None" = None) -> "Axes":
        """With `in_order`, draw the new words in each work beside their forecast."""
        return self._plot(self.new_words_chart(), ax)

    def to_dict(self) -> dict[str, Any]:
        def plain(text: Compared) -> dict[str, Any]:
            return {
                k: v._asdict() if isinstance(v, Vocabulary) else v for k, v in vars(text).items()
            }

        return {
            "texts": [plain(text) for text in self.texts],
            "length": self.length,
            "coverage": self.coverage,
            "level": self.level,
            "differences": [difference._asdict() for difference in self.differences],
            "in_order": [new_words._asdict() for new_words in self.in_order],
            "ordered_by": self.career and self.career.ordered_by,
            "trend": self.trend and self.trend.to_dict(),
            "careers": {},
            "window": self.window,
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }
