import os
import signal
import subprocess
import sys

import hypothesis
import matplotlib as mpl
import pytest
from samples import SHARED

import vocabgrowth as vg

# A shell starts a background job with Ctrl-C ignored, and our commands would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
mpl.use("Agg")
hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    if not SHARED.is_dir():
        for item in items:
            if item.get_closest_marker("shared"):
                item.add_marker(pytest.mark.skip(reason="the real texts in ../shared are absent"))


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("VOCABGROWTH_CACHE", str(tmp_path / "cache"))


@pytest.fixture(scope="session")
def tartuffe():
    return vg.count("tartuffe")


@pytest.fixture
def write(tmp_path):
    def write(content, name="sample.txt"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def read(write):
    """The tokens of a file with this content, between spaces."""
    return lambda content, name="sample.txt", **options: " ".join(
        vg.tokens(write(content, name), **options)
    )


@pytest.fixture
def command(tmp_path):
    def command(*arguments, stdin=""):
        return subprocess.run(
            [sys.executable, "-m", "vocabgrowth", *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env=os.environ,
            check=False,
        )

    return command


@pytest.fixture
def client():
    from distributed import Client, LocalCluster

    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with LocalCluster(dashboard_address=None, **options) as local, Client(local) as connected:
        yield connected
