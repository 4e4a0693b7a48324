"""The manual builds as a site, and no link or reference to it is broken."""

import re
import shutil
import subprocess
import sys

import pytest
import yaml
from samples import ROOT

import vocabgrowth as vg


@pytest.fixture
def build(tmp_path):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    command = [sys.executable, "-m", "zensical", "build", "--strict"]
    return lambda: subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")


def test_the_site_has_a_search_and_every_public_name(build, tmp_path):
    done = build()
    assert done.returncode == 0, done.stdout + done.stderr
    reference = (tmp_path / "site/reference/api.html").read_text("utf-8")
    assert not [name for name in vg.__all__ if f'id="vocabgrowth.{name}"' not in reference]
    assert "drop_stop_words" in reference
    assert "Federalist" in (tmp_path / "site/search.json").read_text("utf-8")


def test_a_broken_link_fails_the_build(build, tmp_path):
    (tmp_path / "docs/reference/api.md").write_text("# API\n\n[Lost](../tutorial.md#nowhere)\n")
    done = build()
    assert done.returncode != 0
    assert "anchor does not exist" in done.stdout + done.stderr


def test_every_page_is_in_the_menu():
    menu = str(yaml.safe_load((ROOT / "mkdocs.yml").read_text("utf-8"))["nav"])
    pages = [page.relative_to(ROOT / "docs").as_posix() for page in ROOT.glob("docs/**/*.md")]
    assert not [page for page in pages if f"'{page}'" not in menu]


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("name", ["README.md", "CHANGELOG.md", "CONTRIBUTING.md"])
def test_the_links_from_outside_the_site(name):
    links = re.findall(r"\]\(([^)#]+)#?([^)]*)\)", (ROOT / name).read_text("utf-8"))
    assert links
    for path, anchor in links:
        assert (ROOT / path).exists()
        assert not anchor or anchor in anchors_of(ROOT / path)


def test_the_code_names_only_pages_that_exist():
    code = [*ROOT.glob("vocabgrowth/**/*.py"), *ROOT.glob("scripts/**/*.py")]
    named = {p for file in code for p in re.findall(r"docs/[\w/-]+\.md", file.read_text("utf-8"))}
    assert named
    assert not [page for page in named if not (ROOT / page).exists()]
