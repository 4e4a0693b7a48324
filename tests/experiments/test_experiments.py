import os
import subprocess
import sys

import numpy as np
import pytest
import score_plays
from samples import ROOT, SHARED, tei, zipf_words

import vocabgrowth as vg
from experiments.benchmark import read_cases
from experiments.calibration import Outcomes
from experiments.folds import by_author, by_language
from experiments.further_cases import further_cases
from experiments.scoring import Scores
from experiments.simulation import Scenario, simulate
from vocabgrowth.forecasting.constants import shipped
from vocabgrowth.forecasting.methods import METHODS


def script(name, *arguments):
    command = [sys.executable, "-X", "utf8", ROOT / "scripts" / name, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


@pytest.fixture
def benchmarks(write):
    """Four novels by two authors. Then a career, in another language, read from its last work."""
    lines = ["group,text,gamma,seen_tokens,seen_types,total_tokens,total_types,peer"]
    for seed, name in enumerate(["Ash_one", "Birch_one", "Ash_two", "Birch_two"]):
        words = zipf_words(6000, seed)
        write(" ".join(words), f"near/{name}.txt")
        sizes = f"3000,{len(set(words[:3000]))},6000,{len(set(words))}"
        lines.append(f"novels,{name}.txt,2,{sizes},{1.5 * len(set(words))}")
    works = [[f"x{word}" for word in zipf_words(2000, seed)] for seed in range(3)]
    for number, words in enumerate(works):
        write(" ".join(words), f"wide/cedar/{number}.txt")
    wide = (
        "group,text,first_work,continues,gamma,seen_tokens,seen_types,total_tokens,total_types\n"
        f"career,cedar,2,other-works,2,2000,{len(set(works[2]))},4000,{len({*works[2], *works[0]})}"
    )
    return [write("\n".join(lines), "near/cases.csv").parent, write(wide, "wide/cases.csv").parent]


def test_one_script_scores_every_method_on_several_benchmarks(benchmarks, tmp_path):
    output = script("score_benchmark.py", *benchmarks, "--shipped", "--plot", tmp_path / "a.png")
    assert "| peer | 50.00% | 50.00% | +50.0% | 4 |" in output
    assert all(output.count(f"\n| {method} |") == 2 for method in METHODS)
    assert all(f"| {group} |" in output for group in ("novels", "career", "next work"))
    assert (tmp_path / "a.png").is_file()


def test_cases_are_held_out_by_author_or_by_language(benchmarks):
    cases = read_cases(benchmarks)
    assert by_author(cases) == ["ash", "birch", "ash", "birch", "cedar"]
    assert by_language(cases) == ["language 0"] * 4 + ["language 1"]


def test_a_held_out_case_cannot_see_its_own_outcome(benchmarks):
    cases = read_cases(benchmarks[:1])
    outcomes, folds = Outcomes.of(cases, "parts"), by_author(cases)
    before = outcomes.held_out(folds, [0.95])[0.95]
    outcomes.truth[[0, 2]] *= 1.2
    after = outcomes.held_out(folds, [0.95])[0.95]
    assert (np.array(before) == np.array(after)).all(axis=0).tolist() == [True, False, True, False]


def test_a_case_that_does_not_match_its_text_is_refused(benchmarks, write):
    write(
        (benchmarks[1] / "cases.csv").read_text().replace("cedar,2,", "cedar,1,"), "wide/cases.csv"
    )
    with pytest.raises(vg.InputError, match="belong together"):
        read_cases(benchmarks)


def percentages(scores, benchmark, method="auto"):
    return {
        row["cases"]: {key: float(value[:-1]) for key, value in row.items() if "%" in str(value)}
        | {"bias": 100 * row["bias"]}
        for row in scores.coverage(benchmark, method)
    }


# The errors of the first release on the wide benchmark.
RELEASED_ERRORS = {
    "one-work-to-author": 10.3, "far": 22.2, "short": 7.2, "languages": 5.8, "lemmas": 7.9,
    "collections": 12.9,
}  # fmt: skip


def check_the_wide_benchmark(rows):
    assert rows["all"]["mean error"] <= 8.2
    assert rows["one-work-to-author"]["mean error"] <= 7.5
    assert rows["far"]["mean error"] <= 13
    assert 93 <= rows["all"]["95% covers"] <= 97
    assert 75 <= rows["all"]["80% covers"] <= 85
    assert rows["all"]["95% width"] <= 43
    for group, released in RELEASED_ERRORS.items():
        assert rows[group]["mean error"] <= released + 0.3
        assert abs(rows[group]["bias"]) <= 5
        assert rows[group]["95% covers"] >= 88


def check_the_near_benchmark(rows, from_spectrum):
    assert rows["all"]["mean error"] <= 5.3
    assert abs(rows["all"]["bias"]) <= 1.5
    assert 92 <= rows["all"]["95% covers"] <= 98
    assert 75 <= rows["all"]["80% covers"] <= 85
    assert rows["all"]["95% width"] <= 27
    assert min(rows[f"γ = {gamma}"]["95% covers"] for gamma in (2, 4, 10)) >= 90
    assert rows["γ = 10"]["80% covers"] >= 75
    assert from_spectrum["all"]["mean error"] <= 5.7
    assert min(found["complete-works"]["95% covers"] for found in (rows, from_spectrum)) >= 88


@pytest.mark.shared
def test_the_shipped_constants_on_the_benchmarks():
    cases = read_cases([SHARED / "benchmark", SHARED / "benchmark-wide"])
    scores = Scores.of(cases, [Outcomes.of(cases, "parts")], None, rivals=[])
    check_the_wide_benchmark(percentages(scores, "benchmark-wide"))
    near = [case.benchmark == "benchmark" for case in cases]
    # docs/accuracy.md has 5.2%, with each author held out.
    assert np.abs(scores.errors("auto")[near]).mean() < 0.053


@pytest.mark.shared
@pytest.mark.skipif(
    not os.environ.get("RECALIBRATE"), reason="fitting the constants again needs RECALIBRATE=1"
)
def test_accuracy_and_coverage_on_the_benchmarks():
    listed = read_cases([SHARED / "benchmark", SHARED / "benchmark-wide"])
    cases = [*listed, *further_cases(listed)]
    outcomes = [Outcomes.of(cases, basis) for basis in ("parts", "spectrum")]
    scores = Scores.of(cases, outcomes, by_author(cases), rivals=["chao"])
    assert len(listed) == 393 + 581
    check_the_wide_benchmark(percentages(scores, "benchmark-wide"))
    check_the_near_benchmark(
        percentages(scores, "benchmark"), percentages(scores, "benchmark", "auto, spectrum alone")
    )
    near = [case.benchmark == "benchmark" for case in cases]
    assert scores.forecasts["chao"][near] == pytest.approx(scores.forecasts["inext"][near], 5e-3)
    for found in outcomes:
        adjustment, below, above = shipped(found.basis)
        parts = {"adjustment": adjustment._asdict(), "below": below, "above": above}
        for part, values in found.as_shipped().items():
            assert values == pytest.approx(parts[part], rel=0.02, abs=2e-6)
    scored = np.array(outcomes[0].band(shipped("parts"), 0.95)).T
    for case, band in list(zip(listed, scored, strict=False))[::5]:
        forecast = vg.forecast(case.seen, to=case.total_tokens, continues=case.continues)
        assert (forecast.expected, forecast.lower, forecast.upper) == pytest.approx(band)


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
