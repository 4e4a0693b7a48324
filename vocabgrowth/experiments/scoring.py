"""Scoring every method on a benchmark."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.errors import FitError
from vocabgrowth.experiments.benchmark import Case
from vocabgrowth.experiments.calibration import BASES, LEVELS, Outcomes
from vocabgrowth.forecasting.constants import shipped
from vocabgrowth.forecasting.growth import Band, new_types
from vocabgrowth.forecasting.methods import METHODS, fit_curve
from vocabgrowth.output.charts import Chart, Series
from vocabgrowth.output.tables import Row
from vocabgrowth.settings import DEFAULT_SEED

NAMES = {"parts": "auto", "spectrum": "auto, spectrum alone"}


@dataclass(frozen=True)
class Scores:
    """`forecasts` has NaN where a method gives no answer, or a case is not a listed one."""

    cases: Sequence[Case]
    forecasts: dict[str, Floats]
    bands: dict[str, dict[float, Band]]

    @classmethod
    def of(cls, cases: Sequence[Case], *, hold_out: bool) -> "Scores":
        bands = {}
        for basis in BASES:
            outcomes = Outcomes.of(cases, basis)
            bands[NAMES[basis]] = (
                outcomes.held_out([case.fold for case in cases], LEVELS)
                if hold_out
                else {level: outcomes.band(shipped(basis), level) for level in LEVELS}
            )
        forecasts = {name: levels[LEVELS[0]].expected for name, levels in bands.items()}
        for method in METHODS[1:]:
            forecasts[method] = np.array([_forecast(case, method) for case in cases])
        for peer in cases[0].peers:
            forecasts[peer] = np.array([case.peers.get(peer) for case in cases], float)
        return cls(cases, forecasts, bands)

    @property
    def truth(self) -> Floats:
        return np.array([case.total_types for case in self.cases], float)

    def errors(self, method: str) -> Floats:
        return self.forecasts[method] / self.truth - 1

    def _split(self, label: Callable[[Case], str], *, listed: bool = True) -> dict[str, Bools]:
        labels = np.array([label(c) if c.is_listed == listed else "" for c in self.cases])
        return {str(name): labels == name for name in dict.fromkeys(labels) if name}

    def _by_gamma(self, *, listed: bool = True) -> dict[str, Bools]:
        return self._split(lambda case: f"γ = {case.gamma:.2g}", listed=listed)

    def accuracy(self) -> list[Row]:
        everything = self._split(lambda _: "all")
        rows: list[Row] = []
        for method in self.forecasts:
            errors = self.errors(method)
            answered = everything["all"] & ~np.isnan(errors)
            means = {
                name: f"{np.abs(errors[part & answered]).mean():.2%}"
                if any(part & answered)
                else None
                for name, part in (self._by_gamma() | everything).items()
            }
            bias = float(errors[answered].mean()) if answered.any() else None
            rows.append({"method": method, **means, "bias": bias, "answers": int(answered.sum())})
        return rows

    def coverage(self, method: str) -> list[Row]:
        parts = self._split(lambda _: "all") | self._by_gamma() | self._split(lambda c: c.group)
        rows: list[Row] = []
        for name, part in (parts | self._by_gamma(listed=False)).items():
            errors = self.errors(method)[part]
            row = {"cases": name, "mean_error": float(np.abs(errors).mean()), "bias": errors.mean()}
            for level, (_, lower, upper) in self.bands[method].items():
                covered = (lower <= self.truth) & (self.truth <= upper)
                row[f"{level:.0%} covers"] = f"{covered[part].mean():.1%}"
                row[f"{level:.0%} width"] = f"{((upper - lower) / self.truth)[part].mean():.1%}"
            rows.append(row)
        return rows

    def worst(self, count: int) -> list[Row]:
        errors = self.errors("auto")
        ranked = [i for i in np.argsort(-np.abs(errors)) if self.cases[i].is_listed]
        return [
            {"text": self.cases[i].text, "γ": round(self.cases[i].gamma), "error": errors[i]}
            for i in ranked[:count]
        ]

    def chart(self, methods: Sequence[str]) -> Chart:
        parts = self._by_gamma()
        gammas = [float(name.split()[-1]) for name in parts]
        series = [
            Series(
                method,
                "main" if method == "auto" else "rival",
                gammas,
                [100 * np.nanmean(np.abs(self.errors(method)[part])) for part in parts.values()],
            )
            for method in methods
        ]
        x_label = "γ: length of the whole, as a multiple of the part seen"
        return Chart("Error in the forecast vocabulary", x_label, "Mean absolute error (%)", series)


def _forecast(case: Case, method: str) -> float:
    if not case.is_listed:
        return float("nan")
    try:
        curve = fit_curve(case.seen, method, None, DEFAULT_SEED)
        return case.seen.types + float(new_types(curve, case.seen, np.array([case.gamma]))[0])
    except FitError:
        return float("nan")
