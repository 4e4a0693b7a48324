"""A large plain file is read in ranges, and gives what reading it from end to end does."""

import gzip
import hashlib

import pytest
from samples import zipf_text

import vocabgrowth as vg
from vocabgrowth.counting import ranges, tasks
from vocabgrowth.reading import blocks

LICENCE = (
    "*** END OF THE PROJECT GUTENBERG EBOOK TALES ***\n\n"
    + "These are the terms of the Project Gutenberg licence, which go on and on.\n" * 40
    + "\n*** START OF THE PROJECT GUTENBERG EBOOK MORE ***\n\n"
)


@pytest.fixture(autouse=True)
def _small_ranges(monkeypatch):
    monkeypatch.setattr(tasks, "WORKER_FILE_BYTES", 50_000)
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", 16_000)


@pytest.fixture
def read_ranges(monkeypatch):
    """The ranges that this process has read."""
    read, seen = ranges.count_range, []
    monkeypatch.setattr(ranges, "count_range", lambda *call: seen.append(call) or read(*call))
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


def test_two_jobs_take_the_same_ranges(write):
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


def test_a_character_is_found_beyond_the_beginning(write, read_ranges):
    speeches = [f"{name}.\n{zipf_text(40, n)}\n" for n, name in enumerate(["ANNA", "OTTO"] * 300)]
    late = [f"{name}.\n{zipf_text(40, n)}\n" for n, name in enumerate(["IDA", "OTTO"] * 100)]
    profile = vg.count(write("\n".join(speeches + late)), character="Ida")
    # The edge of a block may cut a speech off from its speaker.
    assert 3900 < profile.tokens <= 4000
    assert not profile.warnings
    assert not read_ranges


def test_the_last_range_is_searched_for_what_follows_a_book(write, read_ranges):
    index = "\n\n\n\nINDEX\n\nBoats, 3\nFerries, 1, 7\nOtters, 12\nWeirs, 9\n"
    profile = vg.count(write(f"{zipf_text(30_000).capitalize()}.{index}"))
    assert len(read_ranges) > 4
    assert (profile.tokens, profile.provenance.words_left_out) == (30_000, {"index": 5})


def test_a_fault_in_a_later_range_is_reported(write):
    with pytest.raises(vg.InputError, match="binary"):
        vg.count(write(zipf_text(30_000).encode() + bytes(9) + zipf_text(9000).encode()))


def test_a_file_that_shrinks_is_not_counted_short(write):
    path = write(zipf_text(30_000))
    with pytest.raises(vg.InputError, match="became shorter"):
        vg.count(path, progress=lambda *_: path.write_text("gone"))


def test_on_a_cluster_the_client_reads_only_the_beginning(write, client, monkeypatch):
    path, sizes = write(accented(60_000)), []
    local, read_portion = vg.count(path), ranges.read_portion

    def watched(*arguments):
        sizes.append(len(data := read_portion(*arguments)))
        return data

    monkeypatch.setattr(ranges, "read_portion", watched)
    remote = vg.count(path, client=client)
    assert (remote, remote.provenance) == (local, local.provenance)
    assert 0 < sum(sizes) < 0.01 * path.stat().st_size
