"""Making benchmarks, scoring on them, and fitting the constants of `auto`."""

import csv
import json
import lzma
import re
import subprocess
import sys

import numpy as np
import pytest
from samples import ROOT, SHARED, shared_rows, tei, zipf_text, zipf_words

import vocabgrowth as vg
from experiments.benchmark import read_cases
from experiments.evidence_table import load_table, table_of
from experiments.folds import Forecaster, by_author, by_language
from vocabgrowth.forecasting.constants import FILE
from vocabgrowth.forecasting.methods import METHODS
from vocabgrowth.words import language_table


def script(name, *arguments, check=True):
    command = [sys.executable, "-X", "utf8", ROOT / "scripts" / name, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=check)
    return done.stdout if check else done


@pytest.fixture
def benchmarks(write):
    """Four novels by two authors. Then plays in another language, read from the last one."""
    lines = ["group,text,gamma,seen_tokens,seen_types,total_tokens,total_types,language,peer"]
    for seed, name in enumerate(["Ash_one", "Birch_one", "Ash_two", "Birch_two"]):
        words = zipf_words(6000, seed)
        write(" ".join(words), f"near/{name}.txt")
        sizes = f"3000,{len(set(words[:3000]))},6000,{len(set(words))}"
        lines.append(
            f"novels,{name}.txt,2,{sizes},{('no', 'da')[seed % 2]},{1.5 * len(set(words))}"
        )
    works = [[f"x{word}" for word in zipf_words(2000, seed)] for seed in range(3)]
    for number, words in enumerate(works):
        write(" ".join(words), f"wide/plays/cedar/{number}.txt")
    wide = (
        "group,text,first_work,continues,gamma,seen_tokens,seen_types,total_tokens,total_types\n"
        f"career,plays/cedar,2,other-works,2,2000,{len(set(works[2]))},4000,"
        f"{len({*works[2], *works[0]})}"
    )
    return [write("\n".join(lines), "near/cases.csv").parent, write(wide, "wide/cases.csv").parent]


def test_one_script_scores_every_method_on_several_benchmarks(benchmarks, tmp_path):
    output = script("score_benchmark.py", *benchmarks, "--shipped", "--plot", tmp_path / "a.png")
    assert "| peer | 50.00% | 50.00% | +50.0% | 4 |" in output
    assert all(output.count(f"\n| {method} |") == 2 for method in METHODS)
    assert all(f"| {group} |" in output for group in ("novels", "career", "next work"))
    assert (tmp_path / "a.png").is_file()


def test_cases_are_held_out_by_author_or_by_language(benchmarks):
    table = table_of(read_cases(benchmarks))
    assert by_author(table) == ["ash", "birch", "ash", "birch", "cedar"]
    *danish_and_norwegian, unknown = by_language(table)
    assert set(danish_and_norwegian) == {danish_and_norwegian[0]} != {unknown}
    assert table["genre"].tolist() == ["prose"] * 4 + ["drama"]


def test_a_held_out_case_cannot_see_its_own_outcome():
    table = load_table().query("benchmark == 'benchmark'")[::4]
    is_french = (table["language_of_whole"] == "fr").to_numpy()
    changed = table.assign(total_types=table["total_types"] * np.where(is_french, 1.1, 1))
    before, after = (
        np.array(Forecaster.held_out(each, "parts", by_language).band(table, 0.95))
        for each in (table, changed)
    )
    assert (before == after).all(axis=0).tolist() == is_french.tolist()


def test_a_case_that_does_not_match_its_text_is_refused(benchmarks, write):
    write(
        (benchmarks[1] / "cases.csv").read_text().replace("cedar,2,", "cedar,1,"), "wide/cases.csv"
    )
    with pytest.raises(vg.InputError, match="belong together"):
        read_cases(benchmarks)


def test_a_benchmark_of_any_folder_scores_the_forecast_that_users_get(write, tmp_path):
    play = tei(f"<sp><speaker>Ada</speaker><l>{zipf_text(2400)}</l></sp>")
    paths = [write(play, "texts/ash/a.xml"), write(zipf_text(3600, 1), "texts/ash/b.txt")]
    write(zipf_text(40, 2), "texts/birch/too short.txt")
    output = script("make_benchmark.py", tmp_path / "texts", tmp_path / "made", "--lang", "pl")
    with (tmp_path / "made/cases.csv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    groups = ["near"] * 6 + ["short", "one-work-to-author"]
    assert [row["group"] for row in rows] == groups
    assert [row["genre"] for row in rows[:6]] == ["drama"] * 3 + ["prose"] * 3
    both = list(vg.tokens(paths, lang="pl"))
    forecast = vg.forecast(paths[0], gamma=2, continues="other-works", lang="pl", genre="prose")
    error = abs(forecast.expected / len(set(both[:4800])) - 1)
    assert f"| one-work-to-author | 1 | {error:.2%} |" in output
    again = script("make_benchmark.py", tmp_path / "texts", tmp_path / "made", check=False)
    assert (again.returncode, "exists already" in again.stderr) == (2, True)


def test_a_contributors_row_makes_a_language_known(write, tmp_path):
    texts = [[f"{word}ø" for word in zipf_words(5000, seed, 1.5)] for seed in range(5)]
    for number, words in enumerate(texts):
        write(" ".join([*words, "beyond"]), f"novels/{number}.txt")
    row = script("measure_language.py", "fo", "Faroese", "--prose", tmp_path / "novels")
    logs = np.log([len(set(words)) for words in texts])
    assert row.startswith(f"fo\tFaroese\t{np.exp(logs.mean()):.0f}\t{logs.std(ddof=1):.3f}\t\t\t")
    table = write(language_table.FILE.read_text("utf-8") + row, "languages.tsv")
    program = (
        "import sys, pathlib, vocabgrowth as vg; from vocabgrowth.words import language_table; "
        "language_table.FILE = pathlib.Path(sys.argv[1]); print(vg.forecast(sys.argv[2]))"
    )
    command = [sys.executable, "-X", "utf8", "-c", program, table, tmp_path / "novels/0.txt"]
    assert "to be Faroese prose." in subprocess.check_output(command, encoding="utf-8")


@pytest.fixture(scope="module")
def refitted(tmp_path_factory):
    """The constants that calibrate.py fits, and its tables, with each language held out."""
    path = tmp_path_factory.mktemp("calibration") / "constants.json"
    tables = {}
    for section in script("calibrate.py", "--output", path).split("## ")[2:]:
        title, _, head, _, *lines = section.strip().splitlines()
        tables[title] = {
            name: dict(zip(cells(head)[1:], map(number, values), strict=True))
            for name, *values in map(cells, lines)
        }
    return json.loads(path.read_text()), tables


def cells(line):
    return line.strip("| ").split(" | ")


def number(cell):
    return float(re.sub("[%,]", "", cell)) if re.fullmatch(r"[-+\d,.]+%?", cell) else cell


def check_the_constants_are_the_shipped_ones(constants):
    for basis, parts in json.loads(FILE.read_text()).items():
        for part, values in parts.items():
            assert constants[basis][part] == pytest.approx(values, rel=0.03, abs=1e-5)


def check_a_benchmark(rows, error, width):
    assert rows["all"]["mean error"] <= error
    assert rows["all"]["95% width"] <= width
    assert 93 <= rows["all"]["95% covers"] <= 97
    assert 75 <= rows["all"]["80% covers"] <= 85
    for name, row in rows.items():
        if not name.startswith("γ"):
            assert abs(row["bias"]) <= (5 if name == "lemmas" else 4)
            # docs/methods/accuracy.md says why the German novels fall short.
            assert row["95% covers"] >= (85 if name == "german-novels" else 88)


def test_refitting_gives_the_shipped_constants_and_the_accuracy_that_we_claim(refitted):
    constants, tables = refitted
    check_the_constants_are_the_shipped_ones(constants)
    check_a_benchmark(tables["benchmark: auto"], error=4.8, width=26)
    check_a_benchmark(tables["benchmark-wide: auto"], error=7.6, width=39)
    check_a_benchmark(tables["benchmark-world: auto"], error=5.6, width=28)
    languages = tables["benchmark-world: auto, by language"]
    assert len(languages) == 9
    assert all(abs(row["bias"]) <= 4 for row in languages.values())
    assert tables["benchmark: auto, spectrum alone"]["all"]["mean error"] <= 5.2
    # Each limit is 0.3 above the error of the release c8b7148 on the same counts.
    assert tables["benchmark-wide: auto"]["collections"]["mean error"] <= 12.61
    assert tables["Further cases: auto"]["without stop words, benchmark"]["mean error"] <= 5.57
    guesses = tables["With a wrong or missing language or genre"]
    assert guesses["no language"]["benchmark: mean error"] <= 5.41


def test_our_chao_agrees_with_inext_on_the_benchmark():
    near = load_table().query("benchmark == 'benchmark'")
    assert near["forecast by chao"].tolist() == pytest.approx(near["forecast by inext"], 5e-3)


@pytest.mark.shared
@pytest.mark.parametrize("benchmark", ["benchmark", "benchmark-wide", "benchmark-world"])
def test_the_saved_evidence_gives_what_users_get_from_the_texts(benchmark, write):
    table = load_table().query("benchmark == @benchmark")
    bands = np.array(Forecaster.as_shipped("parts").band(table, 0.95)).T
    keys = zip(table["text"], table["tokens"], table["total_tokens"], strict=True)
    saved = dict(zip(keys, zip(table["genre"], bands, strict=True), strict=True))
    rows = shared_rows(f"{benchmark}/cases.csv")
    assert len(rows) == len(table)
    for row in [row for row in rows if row["text"].endswith(".xz")][::25]:
        path, seen, total = (
            SHARED / benchmark / row["text"],
            row["seen_tokens"],
            row["total_tokens"],
        )
        genre, band = saved[path.name, int(seen), int(total)]
        words = lzma.decompress(path.read_bytes()).decode().split()[: int(seen)]
        forecast = vg.forecast(
            write(" ".join(words)), to=total, tokenizer="whitespace", genre=genre,
            continues=row.get("continues"),
        )  # fmt: skip
        assert (forecast.expected, forecast.lower, forecast.upper) == pytest.approx(band, rel=2e-3)
