"""Rerun the paper's Tables 1 to 3 and Figures 1 and 2, and Efron and Thisted's forecast."""

import argparse
import sys
import time
from pathlib import Path

import vocabgrowth as vg
from experiments import paper_tables
from experiments.shakespeare import second_canon
from experiments.simulation import simulate
from vocabgrowth.cli.console import progress_bar
from vocabgrowth.display import figures
from vocabgrowth.display.files import write_text
from vocabgrowth.display.tables import to_markdown
from vocabgrowth.process import cores

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--output", type=Path, default=Path("reproduction"), help="a folder")
parser.add_argument("--samples", type=int, default=1000, help="in each cell (default: 1000)")
parser.add_argument(
    "--quick", action="store_const", const=3, dest="samples", help="3 samples a cell"
)
parser.add_argument("--seed", type=int, default=0)
parser.add_argument("--jobs", type=int, default=cores())
arguments = parser.parse_args()
if min(arguments.samples, arguments.jobs, arguments.seed + 1) < 1:
    parser.error("samples and jobs must be 1 or more, and the seed 0 or more")


def log(done: int, total: int) -> None:
    """Progress for a log file, where a bar cannot be drawn."""
    if 10 * done // total > 10 * (done - 1) // total:
        print(f"Simulated {done / total:.0%}", file=sys.stderr)


started = time.monotonic()
arguments.output.mkdir(parents=True, exist_ok=True)
scenarios = [*paper_tables.printed(1), *paper_tables.printed(2)]
with progress_bar("Simulating") as progress:
    results = simulate(
        scenarios, arguments.samples, arguments.seed, arguments.jobs, progress or log
    )
sections = {
    "Table 1: Poisson": paper_tables.performance(results, 1),
    "Table 2: negative binomial": paper_tables.performance(results, 2),
    "Table 3: against other estimators": paper_tables.comparison(results),
    "Selection rules": paper_tables.rules(results),
    "Shakespeare": second_canon(),
}
page = (
    f"# The paper's tables, rerun\n\nWritten by `scripts/reproduce_paper.py`, with "
    f"{arguments.samples:,} samples a cell and seed {arguments.seed}. "
    "`docs/methods/reproduction.md` explains the columns.\n"
)
page += "".join(f"\n## {title}\n\n{to_markdown(rows)}\n" for title, rows in sections.items())
write_text(arguments.output / "tables.md", page)
figures.save(paper_tables.risk_chart(results), arguments.output / "figure-1.png")
figures.save(vg.backtest("tartuffe", method="paper").chart(), arguments.output / "figure-2.png")
minutes = (time.monotonic() - started) / 60
print(f"Wrote {arguments.output} in {minutes:.1f} minutes, with {arguments.jobs} jobs.")
