"""No output replaces a source, by whatever name the source is reached."""

import os
import subprocess
import sys

import pytest
from samples import zipf_text

import vocabgrowth as vg

TEXT = zipf_text(1200)
posix = pytest.mark.skipif(os.name == "nt", reason="needs links and modes")


@pytest.fixture
def text(write):
    path = write(TEXT, "x.txt")
    yield path
    assert path.read_text() == TEXT


def refused(result):
    return result.returncode == 2 and "this run already uses it" in result.stderr


def test_the_library_refuses(text, write):
    other, table = write(zipf_text(900, 1), "y.txt"), write("file,author\ny,Ada\n", "m.csv")
    stop_list = write("ba\n", "stop.txt")
    with text.open("rb") as stream:
        from_open_file = vg.count(stream)
    for attempt in (
        lambda: vg.report(text, text),
        lambda: vg.report(vg.count(text)).save(text),
        lambda: vg.report(other, table, metadata=table),
        lambda: vg.report(other, text, questioned=text),
        lambda: vg.count([other, text]).save(text),
        lambda: vg.count(text.as_uri()).save(text),
        lambda: vg.count(other, stop_words=stop_list).save(stop_list),
        lambda: from_open_file.save(text),
    ):
        with pytest.raises(vg.InputError, match="this run already uses it"):
            attempt()


def test_a_profile_is_brought_up_to_date_in_its_place_but_not_stripped(text, tmp_path):
    saved = tmp_path / "all.vgp"
    vg.count(text).save(saved)
    vg.count([saved, vg.Text("one more")]).save(saved)
    assert vg.count(saved).tokens == 1202
    with pytest.raises(vg.InputError, match="already uses it"):
        vg.count(saved).save(saved, words=False)


def test_the_command_refuses_a_url_and_standard_input(text, command):
    assert refused(command("count", text.as_uri(), "-o", "x.txt"))
    assert refused(command("count", f"simplecache::{text.as_uri()}", "--csv", "x.txt"))
    with text.open() as stream:
        arguments = [sys.executable, "-m", "vocabgrowth", "count", "-", "-o", text]
        assert refused(subprocess.run(arguments, stdin=stream, capture_output=True, text=True))


@posix
def test_links_are_seen_through(text, command, tmp_path):
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts/link.txt").symlink_to(text)
    (tmp_path / "twin.txt").hardlink_to(text)
    assert refused(command("count", "texts", "-o", "x.txt"))
    assert refused(command("count", "x.txt", "-o", "twin.txt"))


@pytest.mark.parametrize("names", [("r.html", "all.vgp"), ("report", "counts.txt.bak")])
def test_our_own_output_is_not_counted(write, tmp_path, names):
    for seed in range(2):
        write(zipf_text(1200, seed), f"texts/{seed}.txt")
    folder = tmp_path / "texts"
    vg.report(vg.Spectrum({1: 300, 2: 90, 3: 40}), folder / names[0])
    vg.count(folder).save(folder / names[1])
    assert vg.count(folder).tokens == 2400


@posix
def test_a_private_file_stays_private(text, write):
    output = write("old", "out.vgp")
    output.chmod(0o600)
    vg.count(text).save(output)
    assert (output.stat().st_mode & 0o777, vg.count(output).tokens) == (0o600, 1200)


def test_a_prefix_is_not_saved_over_the_profile_that_it_was_cut_from(tmp_path):
    path = tmp_path / "all.vgp"
    vg.count(vg.Text("the otter and the heron")).save(path)
    whole = vg.count(path)
    for part in (whole.prefix(2), vg.count([whole.prefix(2), vg.Text("a ferry")])):
        with pytest.raises(vg.InputError, match="already uses it"):
            part.save(path)
    assert vg.count(path).tokens == 5
    vg.count([path, vg.Text("a ferry")]).save(path)
    assert vg.count(path).tokens == 7
