"""Fit the constants of the method `auto`, write them into the package, and score them.

Each language is scored with constants that were fitted on the others. Without arguments, this
uses the word-free evidence of our benchmarks, and needs no text.
"""

import argparse
from pathlib import Path

from environment import run_in_checkout


def main() -> None:
    from experiments.calibration import as_json, calibrate
    from experiments.evidence_table import gather_table, load_table, save_table
    from experiments.folds import Forecaster, by_language
    from experiments.outcomes import BASES
    from experiments.scoring import Scores
    from vocabgrowth.display.files import write_text
    from vocabgrowth.forecasting.constants import FILE
    from vocabgrowth.forecasting.methods import METHODS

    if arguments.folders:
        save_table(gather_table(arguments.folders, [name for name in METHODS if name != "auto"]))
    table = load_table()
    constants = as_json({basis: calibrate(table, basis) for basis in BASES})
    write_text(arguments.output or FILE, constants)
    print(f"## The constants\n\n{constants}")
    print(Scores(table, *(Forecaster.held_out(table, basis, by_language) for basis in BASES)))


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument(
    "folders", type=Path, nargs="*", help="benchmarks whose evidence replaces the saved evidence"
)
parser.add_argument("--output", type=Path, help="write the constants here, not into the package")
arguments = parser.parse_args()
run_in_checkout(main)
