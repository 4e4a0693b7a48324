"""Fit the constants of the method `auto` on benchmarks, and write them into the package."""

import argparse
import json
from pathlib import Path

from experiments.benchmark import read_cases
from experiments.calibration import BASES, Outcomes
from experiments.further_cases import further_cases
from vocabgrowth.display.files import write_text
from vocabgrowth.forecasting.constants import FILE

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("folders", type=Path, nargs="+", help="each holds a cases.csv and its texts")
listed = read_cases(parser.parse_args().folders)
cases = [*listed, *further_cases(listed)]
text = json.dumps({basis: Outcomes.of(cases, basis).as_shipped() for basis in BASES}, indent=2)
write_text(FILE, text + "\n")
print(text)
