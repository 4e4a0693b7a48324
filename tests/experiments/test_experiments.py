import subprocess
import sys

import numpy as np
import pytest
import score_editions
from samples import ROOT, zipf_words

from experiments.simulation import Scenario, simulate


def script(name, *arguments):
    command = [sys.executable, "-X", "utf8", ROOT / "scripts" / name, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def test_the_whole_paper_in_quick_mode(tmp_path):
    assert "minutes" in script("reproduce_paper.py", "--quick", "--output", tmp_path)
    tables = (tmp_path / "tables.md").read_text("utf-8")
    assert tables.count("\n| 0.") == 36 + 27 + 9 * 7
    assert "| good-toulmin | 11,486.0 |" in tables
    assert "nan" not in tables
    assert all((tmp_path / f"figure-{n}.png").stat().st_size > 10_000 for n in (1, 2))


def test_a_cell_of_table_3():
    scenario = Scenario("poisson", 0.6, 1000, 1.5)
    samples = simulate([scenario], 100, 0, 1, None)[scenario]
    squared = {name: np.mean((samples[name] - 1000) ** 2) for name in ("default", "chao", "ace")}
    assert samples["default"].mean() == pytest.approx(1000, rel=0.01)
    assert squared["default"] < squared["ace"] < squared["chao"]


@pytest.mark.filterwarnings("ignore:.*may not be the author's")
@pytest.mark.parametrize(
    ("last_line", "verdict"),
    [(9, "right"), (5, "warned"), (1, "silent")],
)
def test_an_edition_is_scored_against_its_bounds(write, last_line, verdict):
    first, second, notes = (" ".join(zipf_words(400, seed)) for seed in range(3))
    file = write(f"{first}\n\n{second}\n\n\n\nNOTES\n\n{notes}\n")
    book = score_editions.Book(etext=1, draw=1, kind="other", lines=[[1, last_line]])
    assert score_editions.judge(file, book).verdict == verdict
