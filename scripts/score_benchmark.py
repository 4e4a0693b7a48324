"""Score every method on a benchmark folder, and print the tables of docs/accuracy.md."""

import argparse
from pathlib import Path

from vocabgrowth.experiments.benchmark import read_cases
from vocabgrowth.experiments.calibration import EXTRA_GAMMAS
from vocabgrowth.experiments.scoring import NAMES, Scores
from vocabgrowth.output import figures
from vocabgrowth.output.tables import to_markdown

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("folder", type=Path, help="holds cases.csv and the texts that it names")
parser.add_argument("--plot", type=Path, help="write the figure here")
parser.add_argument(
    "--shipped",
    action="store_true",
    help="use the shipped constants, as suits a new benchmark, instead of holding each fold out",
)
arguments = parser.parse_args()

cases = list(read_cases(arguments.folder, EXTRA_GAMMAS))
scores = Scores.of(cases, hold_out=not arguments.shipped)
print(to_markdown(scores.accuracy()), end="\n\n")
for method in NAMES.values():
    print(f"{method}:\n\n{to_markdown(scores.coverage(method))}\n")
print(to_markdown(scores.worst(8)))
if arguments.plot:
    figures.save(scores.chart(["auto", "paper", *cases[0].peers]), arguments.plot)
