"""The tables of docs/methods/accuracy.md, from a table of evidence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from experiments.benchmark import FURTHER
from experiments.calibration import LEVELS
from experiments.evidence_table import FORECAST_BY, Table
from experiments.folds import Forecaster
from experiments.outcomes import Outcomes
from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.tables import Row, to_markdown
from vocabgrowth.forecasting.auto import adjust
from vocabgrowth.forecasting.constants import shipped
from vocabgrowth.profiles.provenance import DRAMA, PROSE
from vocabgrowth.words.languages import UNKNOWN

AUTO, FROM_SPECTRUM = "auto", "auto, spectrum alone"
ALL_LEVELS = (0.5, 0.8, 0.9, 0.95, 0.99)
WORST_SHOWN = 6
# What a user may get wrong or leave out: for each, a column of the table and its new values.
WRONG_GUESSES: dict[str, tuple[str, str | dict[str, str]]] = {
    "no language": ("language", UNKNOWN),
    "every play called prose": ("genre", {DRAMA: PROSE}),
    "all prose called drama": ("genre", {PROSE: DRAMA}),
    "every text called English": ("language", "en"),
    "every text called Hungarian": ("language", "hu"),
}


@dataclass(frozen=True)
class Scores:
    table: Table
    by_parts: Forecaster
    by_spectrum: Forecaster

    @cached_property
    def benchmarks(self) -> list[str]:
        return [name for name in self.table["benchmark"].unique() if name != FURTHER]

    def _cases(self, benchmark: str) -> Table:
        return self.table[self.table["benchmark"] == benchmark]

    def _errors(self, benchmark: str) -> Table:
        """A column for each method that answers any case, and one for γ."""
        cases = self._cases(benchmark)
        others = cases.filter(like=FORECAST_BY).dropna(axis=1, how="all")
        forecasts = others.rename(columns=lambda name: name.removeprefix(FORECAST_BY))
        forecasts.insert(0, AUTO, self.by_parts.band(cases, LEVELS[0]).expected)
        forecasts.insert(1, FROM_SPECTRUM, self.by_spectrum.band(cases, LEVELS[0]).expected)
        return forecasts.div(cases["total_types"], axis=0).set_index(_gammas(cases)) - 1

    def accuracy(self, benchmark: str) -> list[Row]:
        """Each method's mean error by γ, over the cases that it answers."""
        errors = self._errors(benchmark)
        by_gamma = errors.abs().groupby(level=0).mean()
        return [
            {"method": method}
            | {f"γ = {gamma:g}": _percent(mean, 2) for gamma, mean in by_gamma[method].items()}
            | {"all": _percent(own.abs().mean(), 2), "bias": float(own.mean())}
            | {"answers": int(own.count())}
            for method, own in errors.items()
        ]

    def coverage(self, benchmark: str, forecaster: Forecaster | None = None) -> list[Row]:
        """The error of `auto` and how its intervals hold: by γ, group and language."""
        cases = _scored(self._cases(benchmark), forecaster or self.by_parts)
        parts = dict(iter(cases.groupby("group")))
        if benchmark != FURTHER:
            by_gamma = {f"γ = {gamma:g}": part for gamma, part in cases.groupby(_gammas(cases))}
            parts = {"all": cases} | by_gamma | parts
        return [{"cases": name} | _summary(part) for name, part in parts.items()]

    def languages(self, benchmark: str) -> list[Row]:
        cases = _scored(self._cases(benchmark), self.by_parts)
        # Older Norwegian is read as Danish.
        languages = cases["language_of_whole"].replace({"da": "no"})
        return [{"language": name} | _summary(part) for name, part in cases.groupby(languages)]

    def wrong_guesses(self) -> list[Row]:
        rows: list[Row] = []
        for guess, (column, new) in WRONG_GUESSES.items():
            row = {"assumed": guess}
            for benchmark in self.benchmarks:
                cases = self._cases(benchmark)
                values = new if isinstance(new, str) else cases[column].replace(new)
                found = _summary(_scored(cases.assign(**{column: values}), self.by_parts))
                row |= {f"{benchmark}: {key}": found[key] for key in ("mean error", "95% covers")}
            rows.append(row)
        return rows

    def misses(self) -> list[Row]:
        """At each level, how often the truth of a listed case lies on either side of `auto`."""
        cases = self.table[self.table["benchmark"] != FURTHER]
        rows: list[Row] = []
        for level in ALL_LEVELS:
            _, lower, upper = self.by_parts.band(cases, level)
            truth = cases["total_types"]
            below, above = (truth < lower).mean(), (truth > upper).mean()
            shares = {"below": below, "inside": 1 - below - above, "above": above}
            rows.append({"level": f"{level:.0%}"} | {k: _percent(v, 1) for k, v in shares.items()})
        return rows

    def worst(self, benchmark: str) -> list[Row]:
        cases = _scored(self._cases(benchmark), self.by_parts)
        cases = cases.assign(gamma=_gammas(cases)).sort_values("error", key=abs, ascending=False)
        return list(cases[["text", "group", "gamma", "error"]][:WORST_SHOWN].to_dict("records"))

    def by_goodness(self) -> list[Row]:
        """Whether `auto` does worse where its fit fails Pearson's test."""
        cases = _scored(self.table[self.table["benchmark"] != FURTHER], self.by_parts)
        p_values = cases["p_value"].astype(float)
        verdicts = np.select([p_values < 0.05, p_values >= 0.05], ["fails", "passes"], "untested")
        return [{"fit": verdict} | _summary(part) for verdict, part in cases.groupby(verdicts)]

    def hapax_errors(self) -> list[Row]:
        """How well `auto`, with the shipped constants, forecasts the words that occur once."""
        cases = self.table[(self.table["benchmark"] != FURTHER) & (self.table["total_hapaxes"] > 0)]
        found = Outcomes.of(cases, "parts")
        laws = adjust(
            found.law, found.traits, found.richness, found.is_other, shipped("parts").adjustment
        )
        forecasts = [
            laws.column(number).dilated_head(np.array([seen], float), gamma)[0]
            for number, (seen, gamma) in enumerate(zip(cases["hapaxes"], found.gammas, strict=True))
        ]
        median, high = np.quantile(np.abs(forecasts / cases["total_hapaxes"] - 1), [0.5, 0.9])
        return [{"median error": _percent(median, 1), "nine in ten within": _percent(high, 1)}]

    def tables(self) -> Iterator[tuple[str, Sequence[Row]]]:
        for benchmark in self.benchmarks:
            yield f"{benchmark}: every method", self.accuracy(benchmark)
            yield f"{benchmark}: {AUTO}", self.coverage(benchmark)
            yield f"{benchmark}: {AUTO}, by language", self.languages(benchmark)
            yield f"{benchmark}: {FROM_SPECTRUM}", self.coverage(benchmark, self.by_spectrum)
            yield f"{benchmark}: the worst cases", self.worst(benchmark)
        if len(self._cases(FURTHER)):
            yield f"Further cases: {AUTO}", self.coverage(FURTHER)
        yield "With a wrong or missing language or genre", self.wrong_guesses()
        yield "Each level, over all listed cases", self.misses()
        yield "By goodness of fit", self.by_goodness()
        yield "Hapaxes, with the shipped constants", self.hapax_errors()

    def __str__(self) -> str:
        return "\n\n".join(f"## {title}\n\n{to_markdown(rows)}" for title, rows in self.tables())

    def chart(self, methods: Sequence[str]) -> Chart:
        """Of the first benchmark among those that have the most values of γ."""
        errors = max(map(self._errors, self.benchmarks), key=lambda each: each.index.nunique())
        percents = 100 * errors.abs().groupby(level=0).mean()
        places = range(len(percents))
        return Chart(
            "Error in the forecast vocabulary",
            "γ: length of the whole, as a multiple of the part seen",
            "Mean absolute error (%)",
            [
                Series(method, "main" if method == AUTO else "rival", places, list(means))
                for method, means in percents.items()
                if method in methods
            ],
            y_top=80,
            x_names=[f"{gamma:g}" for gamma in percents.index],
        )


def _gammas(cases: Table) -> Table:
    return (cases["total_tokens"] / cases["tokens"]).map(lambda gamma: float(f"{gamma:.2g}"))


def _scored(cases: Table, forecaster: Forecaster) -> Table:
    truth, columns = cases["total_types"], {}
    for level in LEVELS:
        expected, lower, upper = forecaster.band(cases, level)
        columns["error"] = expected / truth - 1
        columns[f"{level:.0%} covers"] = (lower <= truth) & (truth <= upper)
        columns[f"{level:.0%} width"] = (upper - lower) / truth
    return cases.assign(**columns)


def _summary(scored: Table) -> dict[str, Any]:
    errors = scored["error"]
    of_intervals = scored.filter(regex="% (covers|width)").mean()
    return {
        "number": len(scored),
        "mean error": _percent(errors.abs().mean(), 2),
        "bias": float(errors.mean()),
    } | {name: _percent(mean, 1) for name, mean in of_intervals.items()}


def _percent(share: float, digits: int) -> str | None:
    return None if np.isnan(share) else f"{share:.{digits}%}"
