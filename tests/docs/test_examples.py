"""Every example in the README and the manual runs, and prints what it shows."""

import doctest
import json
import re
import shlex
import shutil
import subprocess
import sys
from types import SimpleNamespace
from typing import NamedTuple

import pandas as pd
import pytest
from matplotlib import pyplot
from samples import ROOT, epub, tei, work_of, zipped
from study_samples import HEADER
from typer.testing import CliRunner

import vocabgrowth as vg
from vocabgrowth.cli.app import app
from vocabgrowth.messages import Message

PAGES = [*ROOT.glob("*.md"), *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(
    r"(?ms)^(<!-- This example needs a (?:download|cluster)\. -->\n)?```(\w*)\n(.*?)^```"
)
# These are slow, and tests/experiments/ already runs them with the same options.
RUN_ELSEWHERE = ("scripts/calibrate.py --output", "scripts/reproduce_paper.py --quick --output")


class Example(NamedTuple):
    place: str
    language: str
    code: str


def examples():
    for page in PAGES:
        text = page.read_text("utf-8")
        for block in BLOCK.finditer(text):
            is_exempt, language, code = block.groups()
            line = text.count("\n", 0, block.start()) + 1
            if not is_exempt and language != "text":
                yield Example(f"{page.relative_to(ROOT).as_posix()}:{line}", language, code)


def prose(author, seed, size=2400):
    return " ".join(work_of(author, seed, size))


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Made-up files, with the names that the examples use."""
    speeches = (f"<sp><speaker>{n}</speaker><l>{prose(0, len(n))}</l></sp>" for n in ("Al", "Bea"))
    chapters = {
        "a": f"<h1>Introduction</h1><p>{prose(1, 90, 300)}</p>",
        "b": f"<h1>Chapter I</h1><p>{prose(0, 91)}</p>",
    }
    made = {
        "novel.epub": epub(chapters, "ab"),
        "play.xml": tei("".join(speeches)),
        "collected.txt": f"# Hamlet\n\n{prose(0, 92)}\n\n# Macbeth\n\n{prose(0, 93)}\n",
        "ferry.txt": (ROOT / "docs/examples/ferry.txt").read_bytes(),
        "texts.csv": f"title,author,text\nA,Ada,{prose(0, 94)}\nB,Bea,{prose(1, 95)}\n",
    }
    for seed, name in enumerate(["disputed", "disputed/a", "disputed/b", "tess", "jude"], 80):
        made[f"{name}.txt"] = prose(1, seed)
    table = ["file,author,year,genre"]
    for number, author in enumerate(["Doyle", "Hardy", "Woolf"]):
        for work, title in enumerate(["Ash", "Elm", "Fir", "Oak"]):
            name = f"{author}_{title}_{1880 + work}.txt"
            text = prose(number, 10 * number + work, 5000)
            table.append(f"{name},{author},{1880 + work},comedy")
            for folder in ("novels", "my-novels", "corpus", "known", author.lower()):
                made[f"{folder}/{name}"] = f"{text} heath, I dare say"
            kind = "comedy" if work else "farce"
            genre = f"<keywords><term type='genreTitle'>{kind}</term></keywords>"
            header = f"<profileDesc><textClass>{genre}</textClass></profileDesc></teiHeader>"
            play = tei(f"<p>{text}</p>")
            made[f"plays/{author}/{title}.xml"] = play.replace("</teiHeader>", header)
    made["list.csv"] = made["years.csv"] = "\n".join(table)
    made["study.vgs"] = study_of(made)
    folder = tmp_path_factory.mktemp("files")
    for name, content in made.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def study_of(made):
    names = [name for name in made if name.startswith(("doyle/", "hardy/"))]
    authors = {name: name.partition("/")[0].title() for name in names} | {"disputed.txt": ""}
    texts = [
        {"name": name, "works": [{"name": name, "cells": {"author": {"text": by, "origin": "us"}}}]}
        for name, by in authors.items()
    ]
    header = {"format_version": 1, "made_with": vg.__version__, "study": {"texts": texts}}
    return zipped({HEADER: json.dumps(header)} | {f"texts/{name}": made[name] for name in authors})


def printed_by(line):
    program, *arguments = shlex.split(line, comments=True)
    if program == "vocabgrowth":
        done = CliRunner().invoke(app, arguments, catch_exceptions=False)
        assert done.exit_code == 0, done.output
        return done.stdout
    assert program == "python"
    command = [sys.executable, "-X", "utf8", ROOT / arguments[0], *arguments[1:]]
    return subprocess.check_output(command, encoding="utf-8")


def shows(printed, shown):
    """Whatever the spaces and line breaks. Each … stands for any text."""
    pieces = (r"\s+".join(map(re.escape, piece.split())) for piece in shown.split("…"))
    return re.fullmatch(r"(?s)" + r"(?!\d).*(?<!\d)".join(pieces) + r"\s*", printed.strip() + "\n")


def run_commands(code):
    for line in code.splitlines():
        if not any(command in line for command in RUN_ELSEWHERE):
            printed = printed_by(line)
            if line.startswith("python scripts/score_benchmark.py --plot"):
                check_the_tables_of_accuracy(printed)


def check_the_tables_of_accuracy(printed):
    """The labels of the page's rows differ, and so does the layout of its tables of methods."""
    page = (ROOT / "docs/methods/accuracy.md").read_text("utf-8")
    measured = page.partition("## Error")[2].partition("## On texts that played no part")[0]
    rows = [row.strip("| ").split(" | ") for row in re.findall(r"(?m)^\| .*\d% .*\|$", measured)]
    rows = [cells[1:] for cells in rows if "95% covers" not in cells]
    assert len(rows) > 60
    for cells in rows:
        # A row of six cells has a pair of figures for each benchmark.
        groups = [cells[:2], cells[2:4], cells[4:]] if len(cells) == 6 else [cells]
        for group in groups:
            pattern = r" \|(?:.* )?".join(map(re.escape, group))
            assert "–" in group or re.search(rf"\| {pattern} \|", printed), cells


def run_transcript(code):
    for line, shown in re.findall(r"(?ms)^\$ (.*?)\n(.*?)(?=^\$ |\Z)", code):
        printed = printed_by(line)
        assert shows(printed, shown), printed


def run_python(code):
    source = SimpleNamespace(name="a.txt")
    names = {"vg": vg, "pd": pd, "Message": Message, "InputError": vg.InputError, "source": source}
    if "\nraise InputError" in code:
        with pytest.raises(vg.InputError, match=r"a\.txt is empty"):
            exec(code, names)
    else:
        exec(code, names)
    pyplot.close("all")


def run_doctest(code):
    names = {"vg": vg, "line": "The otter and the heron."}
    test = doctest.DocTestParser().get_doctest(code, names, "", None, None)
    assert doctest.DocTestRunner().run(test) == (0, code.count(">>> "))


RUNNERS = {
    "sh": run_commands,
    "console": run_transcript,
    "python": run_python,
    "pycon": run_doctest,
}


@pytest.mark.parametrize("example", list(examples()), ids=lambda example: example.place)
def test_an_example(example, files, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(files, tmp_path / "here"))
    RUNNERS[example.language](example.code)


@pytest.mark.parametrize(
    ("shown", "is_right"),
    [("a 17 b\nc", True), ("a 17 …", True), ("… 7 b c", False), ("a 1…", False), ("a 17", False)],
)
def test_a_wrong_figure_is_noticed(shown, is_right):
    assert bool(shows("a 17 b c\n", shown)) == is_right
