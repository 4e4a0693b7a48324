"""The examples of the docstrings and of the notebook run, and give what they show."""

import doctest
import hashlib
import inspect
import re
from dataclasses import replace
from importlib import import_module
from operator import attrgetter

import nbformat
import pytest
import yaml
from nbclient import NotebookClient
from samples import ROOT

import vocabgrowth as vg
from vocabgrowth.counting import catalogue


@pytest.fixture
def fetched(monkeypatch):
    """A stand-in for Tartuffe is in the cache already, so nothing is downloaded."""
    files = [["play.xml", "play.xml", hashlib.sha256(b"<TEI/>").hexdigest()]]
    entry = replace(catalogue.entries()["tartuffe"], url="http://127.0.0.1:1", files=files)
    entry.folder.mkdir(parents=True)
    entry.paths()[0].write_bytes(b"<TEI/>")
    monkeypatch.setitem(catalogue.entries(), "tartuffe", entry)


def run_examples(text, name):
    examples = doctest.DocTestParser().get_doctest(text, {"vg": vg}, name, None, None)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted
    assert not failed


@pytest.mark.parametrize("name", vg.__all__)
def test_each_public_name_has_a_whole_docstring_whose_example_runs(name, fetched):
    public = getattr(vg, name)
    text = inspect.getdoc(public)
    assert "\nReferences\n" in text
    if inspect.isfunction(public):
        assert "\nReturns\n" in text
        described = text.split("\nParameters\n")[1].split("\nReferences\n")[0].splitlines()
        assert set(inspect.signature(public).parameters) <= {
            line.split(" : ")[0] for line in described
        }
    else:
        assert "\nParameters\n" in text or "\nAttributes\n" in text
    run_examples(text, name)


def test_the_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(ROOT / "docs/example.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [kind for output in outputs for kind in output.get("data", {})]
    assert shown.count("image/png") == 3
    assert "18,083 tokens, 2,817 types" in str(outputs)
    assert not [output for output in outputs if output.get("name") == "stderr"]


def test_the_citation_file_names_this_version_and_the_paper():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    assert citation["version"] == vg.__version__
    assert citation["references"][0]["url"].endswith("1705.07509")


def test_the_table_of_equations_names_functions_that_exist():
    text = (ROOT / "docs/methods/formulas.md").read_text("utf-8")
    table = text.split("## The paper's equations")[1].split("\n## ")[0]
    names = re.findall(r"`(\w+)\.([\w.]+)`", table)
    assert len(names) > 20
    for module, name in names:
        assert attrgetter(name)(import_module(f"vocabgrowth.models.{module}"))
