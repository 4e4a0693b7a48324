"""Score every method on one benchmark or several, and print the tables of docs/accuracy.md."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from experiments.benchmark import FURTHER, read_cases
from experiments.calibration import BASES, Outcomes
from experiments.folds import FOLDS
from experiments.further_cases import further_cases
from experiments.scoring import NAMES, Scores, by_goodness, hapax_errors
from vocabgrowth.display import figures
from vocabgrowth.display.tables import Row, to_markdown
from vocabgrowth.forecasting.methods import METHODS

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("folders", type=Path, nargs="+", help="each holds a cases.csv and its texts")
parser.add_argument("--plot", type=Path, help="write the figure of the last benchmark here")
parser.add_argument(
    "--hold-out", choices=FOLDS, default="author", help="what is left out of each fit of constants"
)
parser.add_argument(
    "--shipped", action="store_true", help="score the shipped constants, as suits a new benchmark"
)
parser.add_argument("--auto-only", action="store_true", help="skip our slower methods")
arguments = parser.parse_args()


def show(heading: str, rows: Sequence[Row]) -> None:
    if rows:
        print(f"## {heading}\n\n{to_markdown(rows)}\n")


listed = read_cases(arguments.folders)
cases = [*listed, *further_cases(listed)]
scores = Scores.of(
    cases,
    [Outcomes.of(cases, basis) for basis in BASES],
    None if arguments.shipped else FOLDS[arguments.hold_out](cases),
    rivals=() if arguments.auto_only else [name for name in METHODS if name != "auto"],
)
benchmarks = [folder.resolve().name for folder in arguments.folders]
for benchmark in benchmarks:
    show(f"{benchmark}: every method", scores.accuracy(benchmark))
    for method in NAMES.values():
        show(f"{benchmark}: {method}", scores.coverage(benchmark, method))
    show(f"{benchmark}: the worst cases", scores.worst(benchmark, 6))
for method in NAMES.values():
    show(f"Further cases: {method}", scores.coverage(FURTHER, method))
show("Each level, over all listed cases", scores.misses())
show("Hapaxes, with the shipped constants", hapax_errors(listed))
show("By goodness of fit, with the shipped constants", by_goodness(listed))
if arguments.plot:
    peers = next(case.peers for case in listed if case.benchmark == benchmarks[-1])
    methods = [method for method in ("auto", "paper", *peers) if method in scores.forecasts]
    figures.save(scores.chart(benchmarks[-1], methods), arguments.plot)
