"""A row for each case: what its seen text showed, and what came of it. It holds no words.

evidence.csv.gz is this table for our three benchmarks, so that anyone can refit and score `auto`.
"""

import gzip
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from experiments.benchmark import FURTHER, Case, read_cases
from experiments.further_cases import further_cases
from vocabgrowth.display.files import write_atomically
from vocabgrowth.forecasting.evidence import by_parts, by_spectrum
from vocabgrowth.forecasting.growth import expected_or_none
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.settings import DEFAULT_SEED

Table: TypeAlias = Any  # a DataFrame
FILE = Path(__file__).with_name("evidence.csv.gz")
# Starts the name of each column that holds another method's forecast.
FORECAST_BY = "forecast by "


def gather_table(folders: Sequence[Path], rivals: Sequence[str] = ()) -> Table:
    """For the cases that the benchmarks list, and further ones from the same texts."""
    listed = read_cases(folders)
    return table_of([*listed, *further_cases(listed)], rivals)


def table_of(cases: Sequence[Case], rivals: Sequence[str] = ()) -> Table:
    distinct = {id(case.seen): case.seen for case in cases}
    shown = {key: _shown_by(seen) for key, seen in distinct.items()}
    return pd.DataFrame(
        _described(case) | shown[id(case.seen)] | _other_forecasts(case, rivals) for case in cases
    )


def _described(case: Case) -> dict[str, Any]:
    return {
        "benchmark": case.benchmark,
        "group": case.group,
        "text": case.seen.name,
        "author": case.source.author,
        "language_of_whole": case.source.language,
        **case.assumed._asdict(),
        "total_tokens": case.total_tokens,
        "total_types": case.total_types,
        "total_hapaxes": case.total_hapaxes,
    }


def _shown_by(seen: Profile) -> dict[str, Any]:
    in_parts = by_parts(seen, None, DEFAULT_SEED)
    plain = by_spectrum(Profile.from_spectrum(seen.spectrum()), None, DEFAULT_SEED)
    row = {"tokens": seen.tokens, "types": seen.types, "hapaxes": seen.hapaxes}
    traits = ("works", "commonest_share", "unevenness")
    values = {name: getattr(in_parts.traits, name) for name in traits}
    values["spectrum_naturalness"] = plain.traits.naturalness
    for basis, fit, _ in (in_parts, plain):
        parameters = ("hapaxes", "rate", "overdispersion")
        values |= {f"{basis}_{name}": getattr(fit.law, name) for name in parameters}
    p_value = in_parts.fit.goodness().p_value
    return row | {name: value.item() for name, value in values.items()} | {"p_value": p_value}


def _other_forecasts(case: Case, rivals: Sequence[str]) -> dict[str, float | None]:
    ours = {
        method: expected_or_none(case.seen, case.gamma, method, None, DEFAULT_SEED, case.assumed)
        for method in (() if case.benchmark == FURTHER else rivals)
    }
    return {FORECAST_BY + method: value for method, value in (ours | case.peers).items()}


def save_table(table: Table) -> None:
    text = table.to_csv(index=False, float_format="%.5g", lineterminator="\n")
    with write_atomically(FILE) as stream:
        stream.write(gzip.compress(text.encode(), mtime=0))


def load_table() -> Table:
    # Only an empty cell is missing: pandas would take an author called "nan" for one.
    return pd.read_csv(FILE, keep_default_na=False, na_values=[""])
