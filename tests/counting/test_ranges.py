"""A large plain file is read in ranges, and gives what reading it from end to end does."""

import gzip
import hashlib

import pytest
from samples import zipf_text

import vocabgrowth as vg
from vocabgrowth.counting import chunks, ranges, workers
from vocabgrowth.reading import portions, source

LICENCE = (
    "*** END OF THE PROJECT GUTENBERG EBOOK TALES ***\n\n"
    + "These are the terms of the Project Gutenberg licence, which go on and on.\n" * 40
    + "\n*** START OF THE PROJECT GUTENBERG EBOOK MORE ***\n\n"
)


@pytest.fixture(autouse=True)
def _small_ranges(monkeypatch):
    monkeypatch.setattr(chunks, "WORKER_FILE_BYTES", 50_000)
    monkeypatch.setattr(source, "BLOCK_CHARACTERS", 16_000)


@pytest.fixture
def read_ranges(monkeypatch):
    """The ranges that this process has read."""
    read, seen = chunks.read_range, []
    monkeypatch.setattr(chunks, "read_range", lambda *call: seen.append(call) or read(*call))
    return seen


def accented(size, seed=0):
    return zipf_text(size, seed).replace("bo", "bé").replace("ku", "kü")


SAMPLES = {
    "utf-8": lambda: accented(30_000).encode(),
    "marked, with CRLF": lambda: accented(30_000).replace("\n", "\r\n").encode("utf-8-sig"),
    "every kind of line end": lambda: b"the river\r\nand a\rboat\n\r" * 6000,
    "one line": lambda: accented(30_000).replace("\n", " ").encode(),
    "cp1252": lambda: ("le café est à côté de l'été\n" * 4000).encode("cp1252"),
    "late cp1252": lambda: (zipf_text(9000) + "le café est à côté\n" * 4000).encode("cp1252"),
    "hyphens": lambda: ("the river and the ri-\nver, the ri¬\nver\n" * 3000).encode(),
    "licences": lambda: LICENCE.join(zipf_text(2500, seed) for seed in range(12)).encode(),
    "chinese": lambda: ("我们在河边等船。他说天气很好，" * 3000).encode(),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_ranges_give_what_the_stream_gives(write, read_ranges, name):
    data = SAMPLES[name]()
    streamed = vg.count(write(gzip.compress(data), "book.txt"))
    assert not read_ranges
    profile = vg.count(write(data, "book.txt"))
    assert len(read_ranges) > 4
    assert profile == streamed
    assert profile.provenance == streamed.provenance
    assert profile.provenance.inputs[0].sha256 == hashlib.sha256(data).hexdigest()


@pytest.mark.parametrize("threads", [0, 2])
def test_two_jobs_take_the_same_ranges(write, monkeypatch, threads):
    monkeypatch.setattr(workers, "MAX_THREADS_FOR_RANGES", threads)
    path = write(accented(30_000))
    one, two = (vg.count(path, jobs=jobs) for jobs in (1, 2))
    assert (two, two.provenance, two.warnings) == (one, one.provenance, one.warnings)


@pytest.mark.parametrize(
    ("encoding", "options"), [("utf-16", {}), ("utf-8", {"stop_at": "the end"})]
)
def test_what_needs_the_whole_file_in_order_is_streamed(write, read_ranges, encoding, options):
    path = write(f"{accented(30_000)}\nthe end\n".encode(encoding))
    assert vg.count(path, **options).tokens == (30_000 if options else 30_002)
    assert not read_ranges


def test_a_fault_in_a_later_range_is_reported(write):
    with pytest.raises(vg.InputError, match="binary"):
        vg.count(write(zipf_text(30_000).encode() + bytes(9) + zipf_text(9000).encode()))


def test_a_file_that_shrinks_is_not_counted_short(write):
    path = write(zipf_text(30_000))
    with pytest.raises(vg.InputError, match="became shorter"):
        vg.count(path, progress=lambda *_: path.write_text("gone"))


def test_on_a_cluster_the_client_reads_only_the_beginning(write, client, monkeypatch):
    path, sizes = write(accented(60_000)), []
    local = vg.count(path)

    def watched(*arguments):
        sizes.append(len(data := portions.read_portion(*arguments)))
        return data

    monkeypatch.setattr(ranges, "read_portion", watched)
    remote = vg.count(path, client=client)
    assert (remote, remote.provenance) == (local, local.provenance)
    assert 0 < sum(sizes) < 0.01 * path.stat().st_size
