"""One message and no traceback; and nothing that a terminal would obey."""

import io
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest
from lxml import etree
from samples import zipf_text

import vocabgrowth as vg
from vocabgrowth.cli import app

COMMAND = [sys.executable, "-m", "vocabgrowth"]
posix = pytest.mark.skipif(os.name == "nt", reason="needs links, signals and a shell")


def is_one_message(errors, saying):
    return errors.startswith("Error: ") and errors.count("\n") == 1 and saying in errors


@posix
@pytest.mark.parametrize(
    ("target", "saying"), [("link.txt", "in a circle"), ("gone", "to nothing")]
)
def test_a_broken_link_is_named_or_skipped(write, tmp_path, command, target, saying):
    write("the ferry left", "texts/a.txt")
    (tmp_path / "texts/link.txt").symlink_to(target)
    assert is_one_message(command("count", "texts/link.txt", "-o", "a.vgp").stderr, saying)
    with pytest.raises(vg.InputError, match=saying):
        vg.count(tmp_path / "texts")
    profile = vg.count(tmp_path / "texts", skip_unreadable=True)
    assert (profile.tokens, saying in profile.warnings[0]) == (3, True)


@posix
def test_an_output_that_is_a_looping_link_is_refused(tmp_path, tartuffe):
    (tmp_path / "out.vgp").symlink_to("out.vgp")
    with pytest.raises(vg.InputError, match="Cannot write"):
        tartuffe.save(tmp_path / "out.vgp")


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="needs /dev/full")
@pytest.mark.parametrize(
    ("redirection", "saying"),
    [("> /dev/full", "No space left"), ("-o /dev/full", "No space left"), (">&-", "is closed")],
)
def test_a_full_disk_or_a_closed_output(redirection, saying):
    shell = ["sh", "-c", f'"$@" count tartuffe {redirection}', "sh", *COMMAND]
    result = subprocess.run(shell, capture_output=True, text=True)
    assert result.returncode
    assert is_one_message(result.stderr, saying)


@posix
def test_a_reader_that_stops_early_gets_no_complaint(write):
    shell = ["sh", "-c", '"$@" | head -1', "sh", *COMMAND, "tokens", write(zipf_text(100_000))]
    result = subprocess.run(shell, capture_output=True, text=True)
    assert (len(result.stdout.split()), result.stderr) == (1, "")


def test_lack_of_memory_is_not_taken_for_damage(monkeypatch, capsys, write):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("pypdf.PdfReader", exhausted)
    with pytest.raises(SystemExit), app.reporting_failures():
        vg.count(write(b"%PDF-1.4\n"))
    assert is_one_message(capsys.readouterr().err, "not enough memory")


@posix
@pytest.mark.parametrize("victim", ["worker", "sender", "parent"])
def test_a_killed_process_leaves_no_other_behind(write, victim):
    arguments = ["count", *[write(zipf_text(300_000))] * 900, "--jobs", "3"]
    with subprocess.Popen([*COMMAND, *arguments], stderr=subprocess.PIPE, text=True) as process:
        busy = []
        while len(busy) < 2:
            assert process.poll() is None
            time.sleep(0.05)
            children = psutil.Process(process.pid).children()
            busy = [child for child in children if child.cpu_times().user > 0.5]
        victims = {"worker": busy[:1], "sender": busy, "parent": [process]}[victim]
        if victim == "sender":
            # While the parent is stopped, a worker gets only part of its result into the pipe.
            process.send_signal(signal.SIGSTOP)
            time.sleep(1)
        for each in victims:
            each.kill()
        process.send_signal(signal.SIGCONT)
        try:
            errors = process.communicate(timeout=20)[1]
        finally:
            process.kill()
    assert "Traceback" not in errors if victim == "parent" else is_one_message(errors, "was killed")
    _, alive = psutil.wait_procs(children, timeout=2)
    assert all(child.status() == psutil.STATUS_ZOMBIE for child in alive)


def test_control_characters_are_shown_escaped(write, command, tmp_path):
    for seed, name in enumerate("ab"):
        write(zipf_text(600, seed), f"texts/{name}.txt")
    write("file,author\na,\x1b[2Jada\nb,bell\x07 \u202eotto\n", "labels.csv")
    printed = command("compare", "texts", "--metadata", "labels.csv", "--plot", "x.svg").stdout
    assert printed.replace("\n", "").isprintable()
    assert "\\x1b[2Jada" in printed
    assert "bell\\x07 \\u202eotto" in etree.tostring(etree.parse(tmp_path / "x.svg")).decode()
    assert "\x1b" not in command("count", "no\x1b[2Jfile").stderr


def test_results_print_on_a_console_with_an_old_code_page(monkeypatch):
    text = vg.Text(zipf_text(2000), name="Война é")
    forecast = vg.forecast(text)
    console = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr(sys, "stdout", console)
    results = [forecast, forecast.fit, forecast.fit.goodness(), vg.inspect(text), vg.richness(text)]
    print(*results, results, text)
    console.seek(0)
    assert all(map(console.read().__contains__, ["gamma = 2, tau = ", "\\u0430 é"]))
