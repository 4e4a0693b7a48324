import csv
import json
import subprocess
import sys

import pytest
from samples import ROOT, zipf_text, zipf_words

import vocabgrowth as vg


def strict(result):
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout, parse_constant=pytest.fail)


def test_forecast(command, tmp_path):
    figures = ["--plot", "a.png", "--plot-tau", "a.svg", "--plot-fit", "a.pdf"]
    arguments = ["forecast", "tartuffe", "--to", 50_000, "--method", "paper", "--json"]
    result = command(*arguments, "--csv", "a.csv", *figures)
    data = strict(result)
    assert set("tokens types to expected lower upper method warnings".split()) <= set(data)
    assert data["expected"] == vg.forecast("tartuffe", to=50_000, method="paper").expected
    assert data["fit"]["richness"] is None
    assert command(*arguments).stdout == result.stdout
    heads = [(tmp_path / f"a.{suffix}").read_bytes()[:4] for suffix in ("png", "svg", "pdf")]
    assert heads == [b"\x89PNG", b"<?xm", b"%PDF"]
    assert (
        list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))[-1]["tokens"] == "50000"
    )


def test_the_readable_answer_comes_first_and_warnings_go_to_standard_error(command):
    result = command("forecast", "tartuffe", "--gamma", 200, "--details")
    assert result.stdout.startswith("At 3,616,600 tokens, expect")
    assert "bias proxy" in result.stdout
    assert "With growth that slows" in result.stdout
    assert result.stderr.startswith("Warning: The target is 200 times")


def test_forecast_for_other_works_and_for_several_targets(command, tmp_path):
    arguments = ["forecast", "tartuffe", "--continues", "other-works", "--json"]
    one = strict(command(*arguments, "--to", "100,000"))
    table = strict(command(*arguments, "--to", "100k", "--to", "1M", "--csv", "a.csv"))
    assert (one["to"], one["continues"], table["continues"]) == (100_000, *["other-works"] * 2)
    assert table["forecasts"][0]["expected"] == one["expected"]
    rows = csv.DictReader((tmp_path / "a.csv").read_text().splitlines())
    assert [row["to"] for row in rows] == ["100000", "1000000"]
    assert strict(command(*arguments))["gamma"] == 2


def test_backtest(command):
    arguments = ["--steps", 4, "--continues", "other-works", "--fixed-tau", 4, "--json"]
    data = strict(command("backtest", "tartuffe", *arguments))
    assert data["continues"] == "other-works"
    assert (data["tokens"], data["types"], len(data["rows"])) == (18_083, 2817, 4)
    assert {"seen_tokens", "expected", "lower", "upper"} <= set(data["rows"][0])
    assert [key for key in data["rows"][0] if key.startswith("tau_")] == ["tau_4"]


def test_count_and_tokens_from_standard_input(command):
    data = strict(
        command("count", "-", "--json", "--hapaxes", "-o", "a.vgp", stdin="Été, été, thé")
    )
    assert [data[key] for key in ("tokens", "types", "hapaxes", "hapax_words")] == [
        3,
        2,
        1,
        ["thé"],
    ]
    assert command("count", "a.vgp", "--hapaxes").stdout.endswith("\n\nthé\n")
    assert command("tokens", "-", "--lang", "fr", stdin="L'été").stdout == "l'\nété\n"


def test_richness_compare_authorship_report_and_corpora(command, write, tmp_path):
    for seed in range(7):
        write(zipf_text(900, seed), f"canon/{seed}.txt")
    write(zipf_text(900, 9), "other.txt")
    assert len(strict(command("richness", "other.txt", "--tau", 4, "--json"))["estimates"]) == 16
    texts = strict(command("compare", "canon", "--json", "--plot", "c.svg"))["texts"]
    assert [(t["name"], t["tokens"], len(t["indices"])) for t in texts][6] == ("6", 900, 16)
    (text,) = strict(
        command("authorship", "--canon", "canon", "other.txt", "--json", "--plot", "a.svg")
    )["texts"]
    assert text["name"] == "other"
    assert 0 < text["p_value"] < 1
    page = strict(
        command(
            "report",
            "other.txt",
            "-o",
            "r.html",
            "--to",
            "2k",
            "--continues",
            "other-works",
            "--json",
        )
    )
    assert ("At 2,000 tokens" in page["answer"], page["continues"]) == (True, "other-works")
    assert "Backtest" in (tmp_path / "r.html").read_text("utf-8")
    assert "Folger" in command("corpora", "list").stdout


@pytest.mark.parametrize(
    ("content", "arguments", "cause"),
    [
        (None, [], "does not exist"),
        ("", [], "is empty"),
        (" \n", [], "empty of words"),
        (bytes(range(256)), [], "binary"),
        ("the oar and the sail", [], "too short"),
        ("oar sail " * 90, [], "no hapaxes"),
        (" ".join(dict.fromkeys(zipf_words(900))), [], "nothing but hapaxes"),
        (zipf_text(900), ["--tau", 2], "cannot identify"),
        ((ROOT / "tests/data/profile-v1.vgp").read_bytes()[:300], [], "truncated"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_bad_input_gets_one_message_and_no_output(
    command, write, tmp_path, content, arguments, cause
):
    if content is not None:
        write(content, "bad.txt")
    result = command(
        "forecast", "bad.txt", "--gamma", 2, "--plot", "a.png", "--csv", "a.csv", *arguments
    )
    assert (result.returncode, result.stdout, result.stderr.count("Error:")) == (2, "", 1)
    assert "bad.txt" in result.stderr
    assert cause in result.stderr
    assert not list(tmp_path.glob("a.*"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--gamma", 0], "greater than 0"),
        (["--gamma", 2, "--level", 95], "give 0.95"),
        (["--gamma", 2, "--plot", "a.jpg"], ".png, .svg or .pdf"),
        (["--gamma", 2, "--plot", "a.png", "--csv", "absent/a.csv"], "no folder"),
        (["--gamma", 2, "--csv", "text.txt"], "already uses it"),
    ],
)
def test_bad_options(command, write, tmp_path, arguments, cause):
    path = write(zipf_text(900), "text.txt")
    result = command("forecast", "text.txt", *arguments)
    assert result.returncode == 2
    assert cause in result.stderr
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], zipf_text(900))


def test_a_file_in_a_source_folder_is_never_overwritten(command, write):
    path = write("precious words", "book/one.txt")
    assert command("count", "book", "-o", "book/one.txt").returncode == 2
    assert path.read_text() == "precious words"


@pytest.mark.parametrize("arguments", [["--help"], ["forecast", "text.txt", "--gamma", "2"]])
def test_a_command_imports_only_what_it_uses(write, tmp_path, arguments):
    write(zipf_text(900), "text.txt")
    command = [sys.executable, "-X", "importtime", "-m", "vocabgrowth", *arguments]
    log = subprocess.run(command, capture_output=True, encoding="utf-8", check=True, cwd=tmp_path)
    imported = {line.split("|")[-1].strip() for line in log.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"scipy", "pandas", "matplotlib", "nltk", "spacy", "dask"}
