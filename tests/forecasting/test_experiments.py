import json
import subprocess
import sys

import numpy as np
import pytest
from samples import ROOT, SHARED, zipf_words

from vocabgrowth.experiments import scoring
from vocabgrowth.experiments.benchmark import read_cases
from vocabgrowth.experiments.calibration import EXTRA_GAMMAS, Outcomes, calibrate_all
from vocabgrowth.experiments.simulation import Cell, simulate
from vocabgrowth.forecasting.constants import FILE


def script(name, *arguments):
    command = [sys.executable, "-X", "utf8", ROOT / "scripts" / name, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


@pytest.fixture
def small_benchmark(write, tmp_path):
    lines = ["group,text,gamma,seen_tokens,seen_types,total_tokens,total_types,peer"]
    for seed in range(4):
        words = zipf_words(6000, seed)
        write(" ".join(words), f"{seed}.txt")
        sizes = f"3000,{len(set(words[:3000]))},6000,{len(set(words))}"
        lines.append(f"g{seed % 2},{seed}.txt,2,{sizes},{1.5 * len(set(words))}")
    return write("\n".join(lines), "cases.csv").parent


def test_the_benchmark_script_scores_every_method(small_benchmark):
    output = script("score_benchmark.py", small_benchmark, "--shipped")
    assert "| peer | 50.00% | 50.00% | +50.0% | 4 |" in output
    assert all(f"| {method} |" in output for method in scoring.METHODS)


def test_a_held_out_case_cannot_see_its_own_outcome(small_benchmark):
    cases = list(read_cases(small_benchmark))
    outcomes, folds = Outcomes.of(cases, "parts"), [case.fold for case in cases]
    before = outcomes.held_out(folds, [0.95])[0.95]
    outcomes.truth[[0, 2]] *= 1.2
    after = outcomes.held_out(folds, [0.95])[0.95]
    assert (np.array(before) == np.array(after)).all(axis=0).tolist() == [True, False, True, False]


@pytest.mark.shared
def test_accuracy_and_coverage_on_the_benchmark(monkeypatch):
    cases = list(read_cases(SHARED / "benchmark", EXTRA_GAMMAS))
    monkeypatch.setattr(scoring, "METHODS", ("auto", "chao"))
    scores = scoring.Scores.of(cases, hold_out=True)
    listed = np.array([case.is_listed for case in cases])
    errors = scores.errors("auto")[listed]
    assert len(errors) == 393
    assert np.abs(errors).mean() <= 0.055
    assert abs(errors.mean()) <= 0.015
    assert np.abs(scores.errors("auto, spectrum alone")[listed]).mean() <= 0.065
    assert scores.forecasts["chao"][listed] == pytest.approx(
        scores.forecasts["inext"][listed], 5e-3
    )
    rows = {row["cases"]: row for row in scores.coverage("auto")}

    def share(cases, column):
        return float(rows[cases][column].rstrip("%"))

    assert 92 <= share("all", "95% covers") <= 98
    assert 75 <= share("all", "80% covers") <= 85
    assert share("all", "95% width") <= 31
    assert min(share(f"γ = {gamma}", "95% covers") for gamma in (2, 4, 10)) >= 90
    assert share("complete-works", "95% covers") >= 85
    shipped = json.loads(FILE.read_text())
    for basis, parts in calibrate_all(cases).items():
        for part, values in parts.items():
            assert values == pytest.approx(shipped[basis][part], rel=0.02, abs=1e-4)


def test_the_whole_paper_in_quick_mode(tmp_path):
    assert "minutes" in script("reproduce_paper.py", "--quick", "--output", tmp_path)
    tables = (tmp_path / "tables.md").read_text("utf-8")
    assert tables.count("\n| 0.") == 36 + 27 + 9 * 7
    assert "| good-toulmin | 11,486.0 |" in tables
    assert "nan" not in tables
    assert all((tmp_path / f"figure-{n}.png").stat().st_size > 10_000 for n in (1, 2))


def test_a_cell_of_table_3():
    cell = Cell("poisson", 0.6, 1000, 1.5)
    samples = simulate([cell], 100, 0, 1, None)[cell]
    squared = {name: np.mean((samples[name] - 1000) ** 2) for name in ("default", "chao", "ace")}
    assert samples["default"].mean() == pytest.approx(1000, rel=0.01)
    assert squared["default"] < squared["ace"] < squared["chao"]
