"""Our simulations beside the paper's Tables 1 to 3 and Figure 1.

printed.csv holds the figures of Koladjo, Ohannessian and Gassiat, as printed.
"""

import csv
import math
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np

from experiments.simulation import COMPARATORS, FIGURE_1, RULES, Samples, Scenario
from vocabgrowth.arrays import Floats
from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.tables import Row

# Se / N is printed with three decimals.
ROUNDING = 0.0005


@cache
def printed(table: int, estimator: str = "truncation") -> dict[Scenario, dict[str, float]]:
    with Path(__file__).with_name("printed.csv").open(encoding="utf-8") as stream:
        rows = [
            r
            for r in csv.DictReader(stream)
            if (r["table"], r.pop("estimator")) == (str(table), estimator)
        ]
    family = "negbin" if table == 2 else "poisson"
    return {
        Scenario(family, float(row["q"]), int(row["richness"]), float(row["parameter"])): {
            key: float(value) for key, value in row.items() if value
        }
        for row in rows
    }


def _with_error(values: Floats, digits: int) -> str:
    """The mean and its Monte-Carlo standard error, over the samples that gave a number."""
    values = values[~np.isnan(values)]
    if not np.isfinite(values).all():
        return "unbounded"
    return f"{values.mean():.{digits}f} ± {values.std() / math.sqrt(len(values)):.{digits}f}"


def _squared_errors(estimates: Floats, scenario: Scenario) -> Floats:
    return (estimates / scenario.richness - 1) ** 2


def _label(scenario: Scenario) -> dict[str, str]:
    parameter = "θ" if scenario.family == "poisson" else "r"
    return {
        "q": f"{scenario.q:g}",
        "N": f"{scenario.richness:,}",
        parameter: f"{scenario.parameter:g}",
    }


def _printed_rmse(row: Mapping[str, float]) -> float:
    return math.hypot(row["mean"] / row["richness"] - 1, row["se"] + ROUNDING)


def _rmse_ratio(samples: Samples, rule: str, scenario: Scenario, table: int) -> float:
    rmse = math.sqrt(_squared_errors(samples[rule], scenario).mean())
    return rmse / _printed_rmse(printed(table)[scenario])


def performance(results: Mapping[Scenario, Samples], table: int) -> list[Row]:
    """Table 1 or 2: the default rule's estimate and interval, and the paper's bootstrap."""
    rows: list[Row] = []
    for scenario, theirs in printed(table).items():
        samples, truth = results[scenario], scenario.richness
        estimates, interval, bootstrap = (
            samples["default"],
            samples["interval"],
            samples["bootstrap"],
        )
        misses = (np.mean(truth < bootstrap[:, 0]), np.mean(truth > bootstrap[:, 1]))
        is_finite = np.isfinite(estimates).all()
        rows.append(
            _label(scenario)
            | {
                "mean": _with_error(estimates, 0),
                "printed mean": f"{theirs['mean']:.0f}",
                "Se/N": f"{estimates.std() / truth:.4f}" if is_finite else "unbounded",
                "printed Se/N": f"{theirs['se']:.3f}",
                "RMSE ratio": f"{_rmse_ratio(samples, 'default', scenario, table):.2f}",
                "worst error": f"{np.abs(estimates / truth - 1).max():.0%}",
                "covers": f"{np.mean((interval[:, 0] <= truth) & (truth <= interval[:, 1])):.1%}",
                "bootstrap Inf, Sup": f"{100 * misses[0]:.1f}, {100 * misses[1]:.1f}",
                "printed Inf, Sup": f"{theirs['inf']:.1f}, {theirs['sup']:.1f}",
            }
        )
    return rows


def comparison(results: Mapping[Scenario, Samples]) -> list[Row]:
    """Table 3, in which rMSE is 100·MSE / N²."""
    rows: list[Row] = []
    for scenario in printed(3):
        for name in ("default", "paper", *COMPARATORS):
            theirs = printed(3, name if name in COMPARATORS else "truncation")[scenario]
            estimates = results[scenario][name]
            squared = _squared_errors(estimates, scenario)
            rows.append(
                _label(scenario)
                | {
                    "estimator": name if name in COMPARATORS else f"truncation, {name} rule",
                    "mean": _with_error(estimates, 0),
                    "printed mean": f"{theirs['mean']:.0f}",
                    "rMAE": f"{np.nanmean(np.sqrt(squared)):.3f}",
                    "printed rMAE": f"{theirs['rmae']:.3f}",
                    "rMSE": _with_error(100 * squared, 3),
                    "printed rMSE": f"{theirs['rmse']:.3f}",
                    "no number": str(np.isnan(estimates).sum() or ""),
                }
            )
    return rows


def rules(results: Mapping[Scenario, Samples]) -> list[Row]:
    """Each selection rule's root-mean-square error, as a multiple of the printed one."""
    rows: list[Row] = []
    for rule in RULES:
        row = {"rule": rule}
        for table in (1, 2):
            ratios = [
                _rmse_ratio(results[scenario], rule, scenario, table) for scenario in printed(table)
            ]
            row[f"Table {table}: median"] = f"{np.median(ratios):.2f}"
            row[f"Table {table}: worst cell"] = f"{max(ratios):.2f}".replace("inf", "unbounded")
        rows.append(row)
    return rows


def risk_chart(results: Mapping[Scenario, Samples]) -> Chart:
    samples = results[FIGURE_1]
    risk = ((samples["by_tau"] - FIGURE_1.richness) ** 2).mean(axis=0)
    taus = np.arange(len(risk)) + 2
    series = [
        Series("True risk", "main", taus, risk),
        Series(
            "Mean of bias proxy + bootstrap variance", "rival", taus, samples["proxy"].mean(axis=0)
        ),
    ]
    title = "The risk of the estimate of N, and its proxy (N = 1,000, q = 0.6, θ = 1)"
    return Chart(title, "Truncation point τ", "Mean squared error", series, log_y=True)
