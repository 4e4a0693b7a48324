"""How well each prefix of a text would have forecast the whole: the paper's Figure 2."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from vocabgrowth.counts.profile import Profile
from vocabgrowth.errors import FitError, InputError, check_level
from vocabgrowth.forecasting.diagnostics import diagnose
from vocabgrowth.forecasting.growth import Growth, new_types
from vocabgrowth.forecasting.methods import METHODS, TRUNCATION, check_method, fit_curve
from vocabgrowth.models.checks import check_fittable
from vocabgrowth.output.charts import TYPES_AXIS, Chart, Series, without_folders
from vocabgrowth.output.result import Result
from vocabgrowth.output.tables import Row

FIXED_TAUS = (3, 5, 10, 20)
MAIN_COLUMNS = ("seen_tokens", "seen_types", "gamma", "expected", "lower", "upper", "error", "tau")


@dataclass(frozen=True, eq=False, repr=False)
class Backtest(Result):
    """A row for each prefix. Further columns hold the forecasts at fixed τ or by other methods."""

    profile: Profile
    method: str
    tau: int | None
    level: float
    seed: int
    rows: tuple[Row, ...]
    warnings: tuple[str, ...]

    @property
    def tokens(self) -> int:
        return self.profile.tokens

    @property
    def types(self) -> int:
        return self.profile.types

    def _worst_from(self, share: float) -> str:
        start = self.profile.nearest_edge(share * self.tokens)
        rows = [row for row in self.rows if row["seen_tokens"] >= start]
        worst = max(abs(row["error"]) for row in rows)
        return f"within {worst:.1%} from {rows[0]['seen_tokens'] / self.tokens:.0%} of the text on"

    def summary(self) -> str:
        return f"{self.answer()}\n{self.profile.provenance.describe()}"

    def answer(self) -> str:
        claims = dict.fromkeys(self._worst_from(share) for share in (0.2, 0.5))
        return (
            f"{self.profile.name} has {self.tokens:,} tokens and {self.types:,} types. The method "
            f"{self.method} forecasts that total {', and '.join(claims)}."
        )

    def table(self) -> Sequence[Row]:
        return self.rows

    def short_table(self) -> Sequence[Row]:
        return [
            {"seen": f"{row['seen_tokens'] / self.tokens:4.0%}"}
            | {key: value for key, value in row.items() if not key.startswith(("tau_", "gamma"))}
            for row in self.rows
        ]

    def chart(self) -> Chart:
        def column(name: str) -> list[Any]:
            return [row[name] for row in self.rows]

        profile = self.profile
        seen = 100 * np.array(column("seen_tokens")) / self.tokens
        label = self.method
        if self.method in TRUNCATION:
            label += f", τ = {self.tau}" if self.tau else ", selected τ"
        shares, growth = np.r_[0, 100 * profile.edges / self.tokens], np.r_[0, profile.growth]
        band = column("lower"), column("upper"), f"{self.level * 100:g}% interval"
        series = [
            Series(f"True total: {self.types:,}", "level", [0], [self.types]),
            Series("Observed growth", "observed", shares, growth),
            Series(f"Forecast: {label}", "main", seen, column("expected"), *band),
            *(
                Series(name.replace("tau_", "τ = "), "rival", seen, column(name))
                for name in self.rows[0]
                if name not in MAIN_COLUMNS
            ),
        ]
        title = f"The vocabulary of {without_folders(profile.name)}, as forecast from each prefix"
        return Chart(
            title, "Share of the text seen (%)", TYPES_AXIS, series, y_top=1.35 * self.types
        )

    def to_dict(self) -> dict[str, Any]:
        keys = ("tokens", "types", "method", "level", "seed", "rows", "warnings")
        counted = self.profile.provenance.to_dict()
        return {key: getattr(self, key) for key in keys} | {"counted": counted}


def make_backtest(
    profile: Profile,
    methods: Sequence[str],
    tau: int | None,
    fixed_taus: Sequence[int] | None,
    steps: int,
    level: float,
    seed: int,
) -> Backtest:
    check_level(level)
    method, *others = dict.fromkeys(n for m in methods for n in (METHODS if m == "all" else [m]))
    if fixed_taus is None:
        fixed_taus = FIXED_TAUS if method in TRUNCATION and not others else ()
    else:
        for fixed in fixed_taus:
            check_method(method, fixed)
            fit_curve(profile, method, fixed, seed)  # a τ that can never work is an error
    check_method(method, tau)
    for other in others:
        check_method(other, None)
    check_fittable(profile.spectrum())
    if not profile.ordered:
        raise InputError(
            f"{profile.name} holds counts without word order, so it has no prefixes to backtest. "
            "Give the running text, or use 'forecast'."
        )
    if not 2 <= steps <= 500:
        raise InputError(f"A backtest takes from 2 to 500 steps, not {steps}.")
    extras = {f"tau_{fixed}": (method, fixed) for fixed in fixed_taus}
    rivals: dict[str, tuple[str, int | None]] = {**extras, **{o: (o, None) for o in others}}
    rows: list[Row] = []
    failures = []
    for _, stop in profile.equal_parts(steps):
        prefix = profile.prefix(int(profile.edges[stop - 1]))
        try:
            row = _row(prefix, profile, method, tau, level, seed)
        except FitError as error:
            failures.append(error)
            continue
        rows.append(row | {k: _expected(prefix, profile, *v, seed) for k, v in rivals.items()})
    if len(rows) < 2 or rows[-1]["seen_tokens"] < profile.tokens:
        raise FitError(f"{profile.name} is too short or too uneven to backtest. {failures[-1]}")
    warnings = [*profile.warnings, *diagnose(profile)]
    if failures:
        warnings.append(
            f"{len(failures)} of the prefixes of {profile.name} give no forecast by the method "
            f"{method}, and have no row. For the longest of them: {failures[-1]}"
        )
    return Backtest(profile, method, tau, level, seed, tuple(rows), tuple(dict.fromkeys(warnings)))


def _row(
    prefix: Profile, whole: Profile, method: str, tau: int | None, level: float, seed: int
) -> dict[str, Any]:
    gamma = whole.tokens / prefix.tokens
    growth = Growth.fit(prefix, method, tau, seed)
    expected, lower, upper = (float(value[0]) for value in growth.band(np.array([gamma]), level))
    values = [
        prefix.tokens,
        prefix.types,
        gamma,
        expected,
        lower,
        upper,
        expected / whole.types - 1,
    ]
    row = dict(zip(MAIN_COLUMNS, values, strict=False))
    return row | {"tau": growth.curve.fit.tau} if growth.curve.fit else row


def _expected(
    prefix: Profile, whole: Profile, method: str, tau: int | None, seed: int
) -> float | None:
    gammas = np.array([whole.tokens / prefix.tokens])
    try:
        return prefix.types + float(
            new_types(fit_curve(prefix, method, tau, seed), prefix, gammas)[0]
        )
    except FitError:
        return None
