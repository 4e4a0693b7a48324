"""Help, completion, and messages that name flags where the library names keywords."""

import ast
import json
import re

import pytest
import typer
from samples import ROOT, zipf_text

from vocabgrowth.cli import completion
from vocabgrowth.cli.app import app
from vocabgrowth.display.flags import for_command
from vocabgrowth.messages import Function, Option, Phrase, in_python
from vocabgrowth.reports.wording import for_report

COMMANDS = typer.main.get_command(app).commands
FLAGS = {flag for c in [*COMMANDS.values(), *COMMANDS["corpora"].commands.values()]
         for parameter in c.params for flag in parameter.opts}  # fmt: skip
ONLY_IN_PYTHON = {"components", "resamples", "tokens"}


def strings(folders):
    """Every string of the code but the docstrings."""
    for path in (ROOT / "vocabgrowth").rglob("*.py"):
        if path.relative_to(ROOT / "vocabgrowth").parts[0] in folders:
            nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
            docstrings = [node.value for node in nodes if isinstance(node, ast.Expr)]
            for node in nodes:
                is_string = isinstance(node, ast.Constant) and isinstance(node.value, str)
                if is_string and node not in docstrings:
                    yield node.value


def test_the_library_names_no_flag_and_the_command_can_respell_all_that_it_names():
    folders = "errors.py profiles reading words models counting forecasting stylometry reports api"
    for text in strings(folders.split()):
        assert not re.search(r"(^|[ (])--[a-z]|'vocabgrowth ", text)
        for named in re.findall(r"`[\w.{}]+(?:=[^`]*|\([^`]*\))?`", text):
            if named.strip("`").split("=")[0] not in ONLY_IN_PYTHON:
                respelt = for_command(Phrase(named)).strip("'").split()
                assert respelt[0] in FLAGS or respelt[1] in COMMANDS, named
                assert not re.search(r"`|--|=|vg\.|\w\.\w+_", for_report(Phrase(named))), named


@pytest.mark.parametrize(
    ("library", "expected"),
    [
        (Phrase("Use `lang=` or `lemmas=True`."), "Use --lang or --lemmas."),
        (Phrase('Use `format="text"`, `gamma=2.5`'), "Use --format text, --gamma 2.5"),
        (Phrase('`to=["50k", "100k"]`, `client=`'), "--to 50k --to 100k, --scheduler"),
        (Phrase("{it}", it=Option("include", "* a.xml")), '--include "* a.xml"'),
        (Phrase("{it}", it=Function("vg.fetch", "racine")), "'vocabgrowth corpora fetch racine'"),
        (Phrase("a is absent.{more}", more=in_python("use vg.Text.")), "a is absent."),
        (Phrase("{name} is empty", name="`lang=`{0}.txt"), "`lang=`{0}.txt is empty"),
    ],
)
def test_respelling(library, expected):
    assert for_command(library) == expected


def test_errors_warnings_and_json_name_flags_and_the_report_does_not(command, write, tmp_path):
    write(zipf_text(900) + " ཀ་" * 200, "a.txt")
    assert command("count", "a.txt", "--lang", "xx").stderr.count("Give --lang its") == 1
    assert "vg." not in command("count", "absent.txt").stderr
    assert "(--continues other-works)" in command("forecast", "a.txt").stdout
    done = command("report", "a.txt", "-o", "a.html", "--json")
    page = (tmp_path / "a.html").read_text("utf-8")
    for text in (done.stderr, json.loads(done.stdout)["warnings"][0]):
        assert "use --tokenizer whitespace." in text
    assert json.loads(done.stdout)["warning_codes"][0] == "by-syllable"
    assert "use the option “tokenizer: whitespace”." in page
    assert not re.search(r"[ (]--[a-z]", page.partition("</style>")[2])
    assert "`" not in done.stdout + page


def test_stop_words_come_from_a_file_that_is_never_overwritten(command, write):
    path = write("the\n", "stop.txt")
    assert command("tokens", "-", "--stop-words", path, stdin="The oak of").stdout == "oak\nof\n"
    write("oak", "a.csv")
    for arguments in (["a.csv", "--stop-words", path, "-o", path], ["*.csv", "--csv", "a.csv"]):
        assert "already uses it" in command("count", *arguments).stderr
    assert path.read_text() == "the\n"


@pytest.mark.parametrize("name", [*COMMANDS, "corpora fetch", ""])
def test_help_shows_no_python_and_fits_80_columns(command, name):
    text = command(*name.split(), "--help").stdout
    assert text.startswith(f"Usage: vocabgrowth {name}")
    assert not re.search(r"<\w|[{}]|\.\.\.\S*\.\.\.|None", text)
    assert max(map(len, text.splitlines())) <= 80


def test_help_says_what_each_flag_takes(command):
    for each in COMMANDS.values():
        assert all(p.metavar or p.default is False for p in each.params)
    assert "--stop-words FILE" in command("count", "-h").stdout
    assert "Commands:" in "".join([command().stdout, command().stderr])


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("fo", "forecast"),
        ("count --stop-w", "--stop-words"),
        ("forecast --method z", "zipf-mandelbrot"),
        ("count --tokenizer w", "words whitespace"),
        ("corpora fetch m", "moliere"),
    ],
)
def test_shell_completion(command, monkeypatch, typed, offered):
    monkeypatch.setenv("_VOCABGROWTH_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"vocabgrowth {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    assert command().stdout.split() == offered.split()


@pytest.mark.parametrize("option", completion.VALUES)
def test_every_option_with_named_values_offers_some(option):
    assert completion.VALUES[option]("")
