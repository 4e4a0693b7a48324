"""Scoring every method on benchmarks."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

import vocabgrowth as vg
from experiments.benchmark import FURTHER, Case
from experiments.calibration import LEVELS, Outcomes
from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.tables import Row
from vocabgrowth.forecasting.constants import shipped
from vocabgrowth.forecasting.growth import expected_or_none
from vocabgrowth.forecasting.interval import Band
from vocabgrowth.forecasting.methods import fit_curve
from vocabgrowth.settings import DEFAULT_SEED

NAMES = {"parts": "auto", "spectrum": "auto, spectrum alone"}
ALL_LEVELS = (0.5, 0.8, 0.9, 0.95, 0.99)


@dataclass(frozen=True)
class Scores:
    """`forecasts` has NaN where a method gives no answer, or a case is not a listed one."""

    cases: Sequence[Case]
    forecasts: dict[str, Floats]
    bands: dict[str, dict[float, Band]]

    @classmethod
    def of(
        cls,
        cases: Sequence[Case],
        outcomes: Iterable[Outcomes],
        folds: Sequence[str] | None,
        rivals: Sequence[str],
    ) -> "Scores":
        """Without `folds`, the shipped constants are scored."""
        bands = {
            NAMES[found.basis]: found.held_out(folds, ALL_LEVELS)
            if folds
            else {level: found.band(shipped(found.basis), level) for level in ALL_LEVELS}
            for found in outcomes
        }
        forecasts = {name: levels[LEVELS[0]].expected for name, levels in bands.items()}
        for method in rivals:
            forecasts[method] = np.array([_forecast(case, method) for case in cases], float)
        for peer in dict.fromkeys(peer for case in cases for peer in case.peers):
            forecasts[peer] = np.array([case.peers.get(peer) for case in cases], float)
        return cls(cases, forecasts, bands)

    @property
    def truth(self) -> Floats:
        return np.array([case.total_types for case in self.cases], float)

    def errors(self, method: str) -> Floats:
        return self.forecasts[method] / self.truth - 1

    def _split(self, benchmark: str, label: Callable[[Case], str]) -> dict[str, Bools]:
        labels = np.array([label(c) if c.benchmark == benchmark else "" for c in self.cases])
        return {str(name): labels == name for name in dict.fromkeys(labels) if name}

    def _all(self, benchmark: str) -> dict[str, Bools]:
        return self._split(benchmark, lambda _: "all")

    def _by_group(self, benchmark: str) -> dict[str, Bools]:
        return dict(sorted(self._split(benchmark, lambda case: case.group).items()))

    def _by_gamma(self, benchmark: str) -> dict[float, Bools]:
        parts = self._split(benchmark, lambda case: f"{case.gamma:.2g}")
        return {float(gamma): parts[gamma] for gamma in sorted(parts, key=float)}

    def _parts(self, benchmark: str) -> dict[str, Bools]:
        if benchmark == FURTHER:
            return self._by_group(benchmark)
        by_gamma = {f"γ = {gamma:g}": part for gamma, part in self._by_gamma(benchmark).items()}
        return self._all(benchmark) | by_gamma | self._by_group(benchmark)

    def _mean_error(self, method: str, part: Bools) -> float | None:
        errors = self.errors(method)[part]
        return None if np.isnan(errors).all() else float(np.nanmean(np.abs(errors)))

    def accuracy(self, benchmark: str) -> list[Row]:
        """Each method's mean error by γ, over the cases that it answers."""
        everything = self._all(benchmark)["all"]
        columns = {f"γ = {gamma:g}": part for gamma, part in self._by_gamma(benchmark).items()}
        rows: list[Row] = []
        for method in self.forecasts:
            errors = self.errors(method)[everything]
            if answers := int((~np.isnan(errors)).sum()):
                means = {
                    name: _percent(self._mean_error(method, part), 2)
                    for name, part in (columns | {"all": everything}).items()
                }
                bias = float(np.nanmean(errors))
                rows.append({"method": method, **means, "bias": bias, "answers": answers})
        return rows

    def coverage(self, benchmark: str, method: str) -> list[Row]:
        """The error of `auto` and how its intervals hold, by γ and by group."""
        rows: list[Row] = []
        for name, part in self._parts(benchmark).items():
            row = {
                "cases": name,
                "number": int(part.sum()),
                "mean error": _percent(self._mean_error(method, part), 2),
                "bias": float(self.errors(method)[part].mean()),
            }
            for level in LEVELS:
                _, lower, upper = self.bands[method][level]
                covered = (lower <= self.truth) & (self.truth <= upper)
                row[f"{level:.0%} covers"] = _percent(covered[part].mean(), 1)
                row[f"{level:.0%} width"] = _percent(((upper - lower) / self.truth)[part].mean(), 1)
            rows.append(row)
        return rows

    def misses(self) -> list[Row]:
        """At each level, how often the truth of a listed case lies on either side of `auto`."""
        listed = np.array([case.benchmark != FURTHER for case in self.cases])
        return [
            {
                "level": f"{level:.0%}",
                "below": _percent((self.truth < lower)[listed].mean(), 1),
                "inside": _percent(
                    ((lower <= self.truth) & (self.truth <= upper))[listed].mean(), 1
                ),
                "above": _percent((self.truth > upper)[listed].mean(), 1),
            }
            for level, (_, lower, upper) in self.bands["auto"].items()
        ]

    def worst(self, benchmark: str, count: int) -> list[Row]:
        errors = self.errors("auto")
        ranked = [i for i in np.argsort(-np.abs(errors)) if self.cases[i].benchmark == benchmark]
        return [
            {"text": case.seen.name, "group": case.group, "γ": round(case.gamma), "error": error}
            for case, error in ((self.cases[i], errors[i]) for i in ranked[:count])
        ]

    def chart(self, benchmark: str, methods: Sequence[str]) -> Chart:
        parts = self._by_gamma(benchmark)
        series = []
        for method in methods:
            errors = [self._mean_error(method, part) for part in parts.values()]
            percents = [None if error is None else 100 * error for error in errors]
            places = range(len(parts))
            series.append(Series(method, "main" if method == "auto" else "rival", places, percents))
        return Chart(
            "Error in the forecast vocabulary",
            "γ: length of the whole, as a multiple of the part seen",
            "Mean absolute error (%)",
            series,
            y_top=80,
            x_names=[f"{gamma:g}" for gamma in parts],
        )


def hapax_errors(cases: Sequence[Case]) -> list[Row]:
    """How well `auto`, with the shipped constants, forecasts the words that occur once."""
    errors = []
    for case in cases:
        law = fit_curve(case.seen, "auto", None, DEFAULT_SEED).continuing(case.continues).law
        if law and case.total_hapaxes:
            (hapaxes,) = law.dilated_head(case.seen.spectrum().head(1), case.gamma)
            errors.append(hapaxes / case.total_hapaxes - 1)
    median, high = np.quantile(np.abs(errors), [0.5, 0.9])
    return [{"median error": _percent(median, 1), "nine in ten within": _percent(high, 1)}]


def by_goodness(cases: Sequence[Case]) -> list[Row]:
    """Whether `auto`, with the shipped constants, does worse where its fit fails Pearson's test."""
    outcomes: dict[str, list[tuple[float, bool]]] = {"fails": [], "passes": [], "untested": []}
    for case in cases:
        forecast = vg.forecast(case.seen, to=case.total_tokens, continues=case.continues)
        p_value = forecast.fit.goodness().p_value if forecast.fit else None
        error = abs(forecast.expected / case.total_types - 1)
        outcome = "untested" if p_value is None else "fails" if p_value < 0.05 else "passes"
        outcomes[outcome].append((error, forecast.lower <= case.total_types <= forecast.upper))
    return [
        {"fit": outcome, "cases": len(own), "error": _percent(error, 1)}
        | {"covered": _percent(covered, 0)}
        for outcome, own in outcomes.items()
        for error, covered in ([np.mean(own, axis=0)] if own else [])
    ]


def _percent(share: float | None, digits: int) -> str | None:
    return None if share is None else f"{share:.{digits}%}"


def _forecast(case: Case, method: str) -> float | None:
    if case.benchmark == FURTHER:
        return None
    return expected_or_none(case.seen, case.gamma, method, None, DEFAULT_SEED, case.continues)
