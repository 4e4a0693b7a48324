"""Set everything up, then run the tests. Arguments go to pytest."""

import sys

from environment import ROOT, prepare, run

prepare("test")
sys.exit(run("pytest", "-q", *(sys.argv[1:] or ["-n", "auto", "--dist", "worksteal"]), folder=ROOT))
