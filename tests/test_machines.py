"""Machines that differ from a developer's: old Pythons, Windows, containers and fonts."""

import io
import os
import shutil
import signal
import subprocess
import sys
import zlib

import environment
import matplotlib as mpl
import openpyxl
import pytest
import simplemma
from matplotlib import font_manager
from samples import ROOT, zipf_text

import vocabgrowth as vg
from vocabgrowth import process
from vocabgrowth.cli import app
from vocabgrowth.display import figures, fonts
from vocabgrowth.words import dictionary

posix = pytest.mark.skipif(os.name == "nt", reason="needs signals and links")


@pytest.mark.parametrize(
    ("machine", "advice"),
    [
        (((3, 9), "macosx-10.9-universal2", True), "3.11 or later, not 3.9. Install"),
        (((3, 13), "win-arm64", True), "Windows installer (64-bit)"),
        (((3, 13), "win32", False), "needs a 64-bit Python"),
    ],
)
def test_an_unsuitable_python_is_told_what_to_install(machine, advice):
    assert advice in environment.why_unsuitable(*machine)
    assert not environment.why_unsuitable((3, 11), "win-amd64", True)


def test_run_gives_an_old_python_one_message(tmp_path):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    # An old Python would fail on the annotations, if it had to evaluate them.
    assert isinstance(environment.run.__annotations__["folder"], str)
    code = "import runpy, sys, venv; sys.version_info = (3, 9, 6); runpy.run_path('run.py')"
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path / "scripts", capture_output=True, text=True
    )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "not 3.9" in done.stderr
    assert not (tmp_path / ".venv").exists()


@posix
def test_an_environment_whose_python_is_gone_is_made_again(tmp_path, monkeypatch):
    folder, installs = tmp_path / ".venv", []
    monkeypatch.setattr(environment, "FOLDER", folder)
    monkeypatch.setattr(environment, "PYTHON", folder / "bin/python")
    create, run = environment.venv.create, subprocess.run

    def without_installing(command, **options):
        if "install" not in command:
            return run(command, **options)
        installs.append(command)
        return run([command[0], "-c", ""], check=True)

    monkeypatch.setattr(environment.venv, "create", lambda at, clear, **_: create(at, clear=clear))
    monkeypatch.setattr(subprocess, "run", without_installing)
    environment.prepare()
    environment.prepare()
    assert len(installs) == 1
    (folder / "bin/python").unlink()
    (folder / "bin/python").symlink_to(tmp_path / "gone")
    environment.prepare()
    assert len(installs) == 2
    assert "--quiet" not in installs[1]


def test_on_windows_no_argument_is_expanded_as_a_pattern(write, tmp_path):
    write("wrong book", "Dune 1.txt")
    write("the right book", "Dune [1965].txt")
    # Typer alone is told that this is Windows.
    code = (
        "import os, sys, types, typer.core\n"
        "typer.core.os = types.SimpleNamespace(**vars(os) | {'name': 'nt'})\n"
        f"from {app.__name__} import main; main()"
    )
    arguments = [sys.executable, "-c", code, "tokens", "Dune [1965].txt", "--exclude", "*.txt"]
    done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.split() == ["the", "right", "book"]


@posix
@pytest.mark.parametrize("is_ignored", [False, True])
def test_a_closed_terminal_leaves_no_partial_file(tmp_path, is_ignored):
    code = (
        "import os, signal\n"
        f"signal.signal(signal.SIGHUP, signal.{'SIG_IGN' if is_ignored else 'SIG_DFL'})\n"
        "os.fsync = lambda _: signal.raise_signal(signal.SIGHUP)\n"
        "from vocabgrowth.cli.app import main; main()"
    )
    arguments = [sys.executable, "-c", code, "count", "tartuffe", "-o", "a.vgp"]
    done = subprocess.run(arguments, cwd=tmp_path, capture_output=True)
    assert done.returncode == (0 if is_ignored else 128 + signal.SIGINT)
    assert [path.name for path in tmp_path.iterdir()] == (["a.vgp"] if is_ignored else [])


@pytest.mark.parametrize(("limit", "most"), [("50000 100000", 1), ("max 100000", None)])
def test_a_containers_share_of_the_cores_is_respected(write, monkeypatch, tmp_path, limit, most):
    monkeypatch.setattr(process, "_CONTROL_GROUP", tmp_path)
    unlimited = process.cores()
    write(limit, "cpu.max")
    assert process.cores() == (most or unlimited)


def test_a_workbook_is_read_without_the_private_parser_of_openpyxl(write, monkeypatch):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [("word", None, "count"), (), ("otter", None, 3), ("heron", None, 1)]:
        book.active.append(row)
    book.save(saved)
    monkeypatch.delattr("openpyxl.worksheet._reader.WorkSheetParser")
    assert vg.count(write(saved.getvalue(), "a.xlsx")).word_counts() == {"otter": 3, "heron": 1}


def test_a_figure_takes_the_letters_that_its_font_lacks_from_another():
    # Matplotlib ships a font of mathematics that has this letter, and its usual one does not.
    letter = "𝔄"
    assert fonts._lacking(font_manager.findfont("DejaVu Sans"), letter)
    profile = vg.count(vg.Text(zipf_text(200), name=letter))
    _, *others = profile.plot(mpl.figure.Figure().subplots()).title.get_fontfamily()
    assert not fonts._lacking(font_manager.findfont(others[0]), letter)
    assert figures.render(profile.chart(), "png")[1] == []


def test_letters_that_no_font_has_get_one_warning(monkeypatch):
    monkeypatch.setattr(fonts, "_installed", list)
    chart = vg.count(vg.Text(zipf_text(200), name="紅樓夢")).chart()
    (warning,) = figures.render(chart, "png")[1]
    assert (warning.code, warning.values["letters"]) == ("missing-font", "夢樓紅")


@pytest.mark.parametrize("cache", ["empty", "filled", "damaged", "unwritable"])
def test_the_dictionary_answers_as_simplemma_does_whatever_its_cache(cache, tmp_path):
    def forget():
        dictionary._lookup.cache_clear()
        dictionary.is_known.cache_clear()

    words = ["été", "e\u0301te\u0301", "Maison", "paris", "aujourd’hui", "rivi", "zzzz", "a"]
    forget()
    if cache == "unwritable":
        (tmp_path / "cache").write_text("not a folder")
    elif cache != "empty":
        dictionary.is_known("eau", "fr")
        (file,) = (tmp_path / "cache/dictionaries").iterdir()
        assert b"\nmaison\n" in zlib.decompress(file.read_bytes())
        file.write_bytes(file.read_bytes()[: -50 if cache == "damaged" else None])
        forget()
    expected = [simplemma.is_known(word, "fr") for word in words]
    assert [dictionary.is_known(word, "fr") for word in words] == expected
    assert set(expected) == {True, False}
    assert not dictionary.is_known("eau", "und")
