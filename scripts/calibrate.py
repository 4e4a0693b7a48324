"""Fit the constants of the method `auto` on a benchmark folder, and write them into the package."""

import argparse
import json
from pathlib import Path

from vocabgrowth.experiments.benchmark import read_cases
from vocabgrowth.experiments.calibration import EXTRA_GAMMAS, calibrate_all
from vocabgrowth.forecasting.constants import FILE
from vocabgrowth.output.files import write_text

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("folder", type=Path, help="holds cases.csv and the texts that it names")
text = json.dumps(
    calibrate_all(list(read_cases(parser.parse_args().folder, EXTRA_GAMMAS))), indent=2
)
write_text(FILE, text + "\n")
print(text)
