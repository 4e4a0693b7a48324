import gzip
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack

import matplotlib as mpl
import pytest
from samples import tei, zipf_text

import vocabgrowth as vg
from vocabgrowth.counting import cluster, tasks, workers
from vocabgrowth.reading import blocks
from vocabgrowth.stylometry import study


@pytest.fixture
def corpus(write, monkeypatch, tmp_path):
    """Small files that workers read, and one that counts as large and is handed out in blocks."""
    monkeypatch.setattr(tasks, "WORKER_FILE_BYTES", 100_000)
    monkeypatch.setattr(tasks, "BATCH_BYTES", 10_000)
    monkeypatch.setattr(tasks, "CLUSTER_BATCH_BYTES", 10_000)
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", 20_000)
    for seed in range(20):
        write(zipf_text(1500, seed), f"corpus/{seed}.txt")
    write(zipf_text(60_000, 50).replace("\n", " "), "corpus/5-large.txt")
    write(gzip.compress(tei(f"<p>{zipf_text(900, 60)}</p>").encode()), "corpus/play.xml.gz")
    write("12 ...", "corpus/7-wordless.txt")
    return tmp_path / "corpus"


def test_two_jobs_give_the_same_profile(corpus):
    one, two = (vg.count(corpus, jobs=jobs, lang="en") for jobs in (1, 2))
    assert one.tokens == 20 * 1500 + 60_000 + 900
    assert (two, two.provenance, two.warnings) == (one, one.provenance, one.warnings)


def test_progress_ends_at_the_total(corpus):
    calls = []
    vg.count(corpus, progress=lambda *call: calls.append(call))
    assert calls == sorted(calls)
    assert calls[-1] == (sum(path.stat().st_size for path in corpus.iterdir()),) * 2


def test_a_workers_error_reaches_the_user(corpus, write):
    write(bytes(range(256)), "corpus/9.bin")
    with pytest.raises(vg.InputError, match=r"9\.bin is a binary"):
        vg.count(corpus, jobs=2)


def test_a_dask_cluster_gives_the_same_profile_even_if_a_worker_is_killed(
    corpus, client, monkeypatch
):
    monkeypatch.setattr(cluster, "FAN_IN", 2)
    local = vg.count(corpus, lang="en")
    remote = vg.count(corpus, lang="en", client=client)
    assert (remote, remote.provenance) == (local, local.provenance)
    assert vg.count(corpus.as_uri(), lang="en", client=client.scheduler.address) == local

    victims = list(client.run(os.getpid).values())[:1]

    def kill_a_worker(done, total):
        if victims:
            assert done < total
            os.kill(victims.pop(), getattr(signal, "SIGKILL", signal.SIGTERM))

    assert vg.count(corpus, lang="en", client=client, progress=kill_a_worker) == local
    assert not victims


@pytest.mark.skipif(os.name == "nt", reason="needs process groups")
def test_ctrl_c_stops_the_workers_and_writes_nothing(write, tmp_path):
    import psutil

    path, output = write(zipf_text(300_000)), tmp_path / "out.vgp"
    arguments = ["count", *[path] * 400, "--jobs", "3", "-o", output]
    process = subprocess.Popen(
        [sys.executable, "-m", "vocabgrowth", *arguments],
        stderr=subprocess.PIPE,
        start_new_session=True,
    )
    workers = []
    while sum(w.cpu_times().user > 0.5 for w in workers) < 2:
        assert process.poll() is None
        time.sleep(0.05)
        workers = psutil.Process(process.pid).children()
    os.killpg(process.pid, signal.SIGINT)
    _, errors = process.communicate(timeout=60)
    assert process.returncode == 130
    assert b"Traceback" not in errors
    _, alive = psutil.wait_procs(workers, timeout=5)
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in alive)
    assert list(tmp_path.iterdir()) == [path]


def test_a_cluster_counts_what_is_in_memory_between_files_and_profiles(corpus, client, tmp_path):
    vg.count(corpus / "1.txt", lang="en").save(tmp_path / "1.vgp")
    sources = [
        corpus / "0.txt", tmp_path / "1.vgp", vg.count(corpus / "2.txt", lang="en"),
        vg.Text(zipf_text(1500, 3)), vg.Text(tokens=zipf_text(1500, 4).split()),
    ]  # fmt: skip
    remote = vg.count(sources, lang="en", client=client)
    assert remote == vg.count(sources, lang="en")
    assert remote.word_counts() == vg.count(sorted(corpus.glob("[0-4].txt"))).word_counts()
    options = {"tokenizer": lambda text: text.split(), "stop_words": ["ba"]}
    assert vg.count(corpus, client=client, **options) == vg.count(corpus, **options)


def test_calls_are_shared_with_the_workers_and_come_back_in_order():
    def slow(number):
        time.sleep(0.02)
        print("what a function prints must not spoil its result")
        return number, os.getpid()

    numbers, pids = zip(*workers.in_order(slow, ((n,) for n in range(60)), 3), strict=True)
    assert numbers == tuple(range(60))
    assert len(set(pids)) == 3
    assert os.getpid() in pids


def test_the_first_error_is_raised_though_a_later_one_happens_sooner():
    # The worker is still starting on the first call when this process fails on a later one.
    with pytest.raises(ValueError, match="'first'"):
        list(workers.in_order(int, [("first",), *[("1",)] * 6, ("later",)], 2))


def test_workers_that_were_started_early_are_used_or_stopped():
    import psutil

    with workers.starting_early(2, "vocabgrowth.counting.path"):
        early = {worker._process.pid for worker in workers._started_early}
        assert next(workers.in_order(os.getpid, [()], 2)) in early
    assert not any(map(psutil.pid_exists, early))


def test_a_study_is_the_same_on_two_cores_and_reads_each_file_once(write, tmp_path, monkeypatch):
    monkeypatch.setattr(study, "WORTH_WORKERS_TOKENS", 1)
    known = {
        author: [write(zipf_text(1200, 10 * a + n), f"{author}/{n}.txt") for n in range(2)]
        for a, author in enumerate(["ada", "otto"])
    }
    questioned = write(zipf_text(1200, 99), "questioned.txt")
    with mpl.rc_context({"axes.facecolor": "#fedcba"}):
        one, two = (vg.report(known, questioned=questioned, jobs=jobs) for jobs in (1, 2))
    assert one.html == two.html
    assert "Who wrote it?" in one.html

    with ExitStack() as stack:
        opened = {a: [stack.enter_context(p.open("rb")) for p in own] for a, own in known.items()}
        assert vg.report(opened, questioned=questioned).answer == one.answer
