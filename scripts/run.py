"""Set everything up, then run vocabgrowth. Without arguments: the Tartuffe backtest."""

import sys

from environment import hand_over, prepare, run

FIGURE = "tartuffe-backtest.png"

prepare()
if sys.argv[1:]:
    hand_over("vocabgrowth", *sys.argv[1:])
status = run("vocabgrowth", "backtest", "tartuffe", "--method", "paper", "--plot", FIGURE)
if status:
    sys.exit(status)
print(f"\nThe figure is in {FIGURE}.")
