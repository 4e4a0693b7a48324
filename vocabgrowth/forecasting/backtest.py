"""How well each prefix of a text would have forecast the whole: the paper's Figure 2."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.display.charts import TYPES_AXIS, Chart, Series
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import FitError, InputError
from vocabgrowth.forecasting.assumptions import PHRASES
from vocabgrowth.forecasting.band_series import band_series
from vocabgrowth.forecasting.choices import ForecastChoices
from vocabgrowth.forecasting.diagnostics import diagnose
from vocabgrowth.forecasting.growth import Growth, expected_or_none
from vocabgrowth.forecasting.interval import Band
from vocabgrowth.forecasting.methods import METHODS, check_method, fit_curve
from vocabgrowth.messages import Message, shared_keys, unique
from vocabgrowth.models.checks import check_fittable
from vocabgrowth.profiles.profile import Profile

# From the least τ that the negative binomial allows to the largest that the rule tries.
FIXED_TAUS = (3, 5, 10, 20)
# A profile has at most 512 segments in a document, so more steps would repeat prefixes.
MAX_STEPS = 500
MAIN_COLUMNS = ("seen_tokens", "seen_types", "gamma", "expected", "lower", "upper", "error", "tau")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Backtest(Result):
    """What `backtest` returns: the whole text's vocabulary, as forecast from each prefix.

    Attributes
    ----------
    tokens, types : int
        The size of the whole text, which the forecasts should match.
    rows : tuple of dict
        For each prefix: seen_tokens, seen_types, gamma, expected, lower, upper, error and tau,
        and then the forecasts at fixed τ or by other methods.
    continues : str
        What was taken to follow each prefix.
    language, genre : str or None
        What the text was taken to be, as in `Forecast`.
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    Koladjo, Ohannessian and Gassiat (2017), arXiv:1705.07509, Figure 2.

    Examples
    --------
    >>> result = vg.backtest("tartuffe", steps=4)
    >>> result.types, result.to_frame()["seen_types"].tolist()
    (2817, [1225, 1865, 2382, 2817])
    """

    profile: Profile
    method: str
    tau: int | None
    continues: str
    level: float
    seed: int
    rows: tuple[Row, ...]
    warnings: tuple[Message, ...]
    _auto_band: Band  # for each row, before it is widened to hold the method's own forecast
    language: str | None
    genre: str
    _kind_of_text: str  # in a sentence

    @property
    def tokens(self) -> int:
        return self.profile.tokens

    @property
    def types(self) -> int:
        return self.profile.types

    def worst_error_from(self, share: float) -> tuple[float, float]:
        """The nearest share of the text that has a row, and the largest error from there on."""
        start = self.profile.nearest_edge(share * self.tokens)
        rows = [row for row in self.rows if row["seen_tokens"] >= start]
        worst = max(abs(row["error"]) for row in rows)
        return rows[0]["seen_tokens"] / self.tokens, worst

    def summary(self) -> str:
        lines = [self.answer(), self._kind_of_text, self.profile.provenance.describe()]
        if self.method != "auto":
            widened = "widened where necessary to hold the forecast"
            lines.insert(1, f"The intervals are those of the method auto, {widened}.")
        return "\n".join(lines)

    def answer(self) -> str:
        (seen, error), *later = dict.fromkeys(map(self.worst_error_from, (0.2, 0.5)))
        sentences = [
            f"{self.profile.title} has {self.tokens:,} tokens and {self.types:,} types.",
            f"Given {seen:.0%} of the text or more, the method “{self.method}” predicts that "
            f"number of types to within {error:.1%}.",
            *(f"Given {share:.0%} or more, it is within {worst:.1%}." for share, worst in later),
            f"Each forecast assumes that {PHRASES[self.continues]}.",
        ]
        return " ".join(sentences)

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
        if METHODS[self.method].has_tau:
            label += f", τ = {self.tau}" if self.tau else ", selected τ"
        shares, growth = np.r_[0, 100 * profile.edges / self.tokens], np.r_[0, profile.growth]
        band = Band(*np.array([column("expected"), column("lower"), column("upper")]))
        series = [
            Series(f"True total: {self.types:,}", "level", [0], [self.types]),
            Series("Observed growth", "observed", shares, growth),
            Series(f"Forecast: {label}", "main", seen, band.expected),
            *band_series(seen, band, self._auto_band, self.method, self.level),
            *(
                Series(name.replace("tau_", "τ = "), "rival", seen, column(name))
                for name in self.rows[0]
                if name not in MAIN_COLUMNS
            ),
        ]
        title = f"The vocabulary of {profile.short_title}, forecast from more and more of it"
        return Chart(
            title, "Share of the text seen (%)", TYPES_AXIS, series, y_top=1.35 * self.types
        )

    def to_dict(self) -> dict[str, Any]:
        keys = "tokens types method continues language genre level seed rows".split()
        counted = self.profile.provenance.to_dict()
        return (
            {key: getattr(self, key) for key in keys}
            | shared_keys(self.warnings)
            | {"counted": counted}
        )


def make_backtest(
    profile: Profile,
    choices: ForecastChoices,
    other_methods: Sequence[str],
    fixed_taus: Sequence[int] | None,
    steps: int,
) -> Backtest:
    method, seed = choices.method, choices.seed
    assumed = choices.assumptions(profile)
    if fixed_taus is None:
        fixed_taus = FIXED_TAUS if METHODS[method].has_tau and not other_methods else ()
    else:
        for fixed in fixed_taus:
            check_method(method, fixed)
            fit_curve(profile, method, fixed, seed)  # a τ that never works is an error
    for other in other_methods:
        check_method(other, None)
    check_fittable(profile.spectrum())
    if not profile.ordered:
        raise InputError(
            "{name} holds counts without word order, so it has no beginning to forecast from. "
            "Give the running text, or use `vg.forecast`.",
            code="counts-only",
            name=profile.name,
        )
    if not 2 <= steps <= MAX_STEPS:
        raise InputError(
            "`steps=` must be from 2 to {limit}, not {steps}.",
            code="bad-option",
            limit=MAX_STEPS,
            steps=steps,
        )
    parts = profile.equal_parts(steps)
    if len(parts) < 2:
        raise FitError(
            "{name} is counted in too few segments to have a prefix to forecast from. Give a "
            "longer part of the text, or count the text itself.",
            code="too-short",
            name=profile.name,
        )
    columns: dict[str, tuple[str, int | None]] = {f"tau_{t}": (method, t) for t in fixed_taus}
    columns |= {other: (other, None) for other in other_methods}
    rows: list[Row] = []
    auto_bands, failures = [], []
    for _, stop in parts:
        prefix = profile.prefix(int(profile.edges[stop - 1]))
        gammas = np.array([profile.tokens / prefix.tokens])
        try:
            growth = Growth.fit(prefix, method, choices.tau, seed, assumed)
            row = _row(growth, gammas, profile.types, choices.level)
        except FitError as error:
            failures.append(error.message)
            continue
        for name, (rival, tau) in columns.items():
            row[name] = expected_or_none(prefix, gammas.item(), rival, tau, seed, assumed)
        rows.append(row)
        auto_bands.append(growth.auto_band(gammas, choices.level))
    if len(rows) < 2 or rows[-1]["seen_tokens"] < profile.tokens:
        raise FitError(
            "{name} is too short or too uneven to backtest. {cause}",
            code="too-short",
            name=profile.name,
            cause=failures[-1],
        )
    warnings = [*profile.warnings, *diagnose(profile)]
    if failures:
        warnings.append(
            Message(
                "The method {method} gives no forecast from {prefixes} of the prefixes "
                "(beginnings) of {name}, so they are not in the table. For the longest of them: "
                "{cause}",
                code="prefixes-without-forecast",
                prefixes=len(failures),
                name=profile.name,
                method=method,
                cause=failures[-1],
            )
        )
    return Backtest(
        profile=profile,
        method=method,
        tau=choices.tau,
        continues=assumed.continues,
        level=choices.level,
        seed=seed,
        rows=tuple(rows),
        warnings=unique(warnings),
        _auto_band=Band(*np.hstack(auto_bands)),
        language=assumed.language_used,
        genre=assumed.genre,
        _kind_of_text=growth.describe_kind_of_text(),
    )


def _row(growth: Growth, gammas: Floats, truth: int, level: float) -> dict[str, Any]:
    prefix, fit = growth.profile, growth.curve.fit
    expected, lower, upper = (value.item() for value in growth.band(gammas, level))
    error = expected / truth - 1
    values = [prefix.tokens, prefix.types, gammas.item(), expected, lower, upper, error]
    row = dict(zip(MAIN_COLUMNS, values, strict=False))
    return row | {"tau": fit.tau} if fit else row
