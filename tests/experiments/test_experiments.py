import subprocess
import sys

import numpy as np
import pytest
import score_plays
from samples import ROOT, tei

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


def test_a_play_set_as_plain_text_scores_no_error(write):
    turns = "<sp><speaker>Ada</speaker><l>Row <stage>rows</stage> hard now</l></sp>" * 3
    play = write(tei(f"<div><head>Act I</head>{turns}{turns.replace('Ada', 'Otto')}</div>"))
    for style in score_plays.STYLES:
        assert score_plays.score([play], style)["median error in tokens"] == "0.00%"
