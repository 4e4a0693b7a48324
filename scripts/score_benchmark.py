"""Score every method on one benchmark or several. Without any, on the saved evidence of ours."""

import argparse
from pathlib import Path

from environment import run_in_checkout

PLOTTED = ("auto", "paper", "zipfr_zm", "zipfr_fzm", "zipfr_gigp", "preseqr", "inext")


def main() -> None:
    from experiments.evidence_table import gather_table, load_table
    from experiments.folds import FOLDS, Forecaster
    from experiments.outcomes import BASES
    from experiments.scoring import Scores
    from vocabgrowth.display import figures
    from vocabgrowth.forecasting.methods import METHODS

    rivals = [] if arguments.auto_only else [name for name in METHODS if name != "auto"]
    table = gather_table(arguments.folders, rivals) if arguments.folders else load_table()
    forecasters = (
        Forecaster.as_shipped(basis)
        if arguments.shipped
        else Forecaster.held_out(table, basis, FOLDS[arguments.hold_out])
        for basis in BASES
    )
    scores = Scores(table, *forecasters)
    print(scores)
    if arguments.plot:
        figures.save(scores.chart(PLOTTED), arguments.plot)


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("folders", type=Path, nargs="*", help="each holds a cases.csv and its texts")
parser.add_argument("--plot", type=Path, help="write a figure of the errors here")
parser.add_argument(
    "--hold-out",
    choices=("language", "author"),
    default="language",
    help="what is left out of each fit of constants",
)
parser.add_argument(
    "--shipped", action="store_true", help="score the shipped constants, as suits a new benchmark"
)
parser.add_argument("--auto-only", action="store_true", help="skip our slower methods")
arguments = parser.parse_args()
run_in_checkout(main)
