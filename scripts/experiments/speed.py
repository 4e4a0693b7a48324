"""Measuring time and memory, and making texts large enough to measure."""

import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

import numpy as np

from vocabgrowth.display.files import write_atomically

# Ranks follow a Zipf–Mandelbrot law whose vocabulary grows as tokens^0.6, as a large corpus's does.
ZIPF_TAIL, ZIPF_OFFSET = 2 / 3, 300
BATCH_TOKENS = 2_000_000
_LETTERS = np.frombuffer(b"etaoinshrdlucmfwypvbgkqjxz", np.uint8)


class Usage(NamedTuple):
    seconds: float
    peak_bytes: int


def write_zipfian(path: Path, size: int, seed: int = 0) -> None:
    """About `size` bytes of words, with capitals, commas, full stops and line ends."""
    random = np.random.default_rng(seed)
    with write_atomically(path) as stream:
        while stream.tell() < size:
            stream.write(_sentences(random)[: size - stream.tell()])


def _sentences(random: np.random.Generator) -> bytes:
    ranks = np.minimum(ZIPF_OFFSET * random.pareto(ZIPF_TAIL, BATCH_TOKENS), 1e12).astype(np.int64)
    cells = np.zeros((BATCH_TOKENS, 14), np.uint8)
    # Rarer words are longer: two letters, then one for each digit of the rank.
    cells[:, 0], cells[:, 1] = _LETTERS[ranks * 7 % 26], _LETTERS[ranks * 11 % 23]
    for place in range(2, 12):
        cells[:, place] = np.where(ranks > 0, _LETTERS[ranks % 20], 0)
        ranks //= 20
    marks = random.choice(np.frombuffer(b"\0,.", np.uint8), BATCH_TOKENS, p=[0.87, 0.08, 0.05])
    cells[:, 12], cells[:, 13] = marks, ord(" ")
    cells[11::12, 13] = ord("\n")
    cells[np.roll(marks, 1) == ord("."), 0] -= ord("a") - ord("A")
    return cells[cells > 0].tobytes()


def write_repeated(path: Path, text: str, size: int) -> None:
    data = text.encode()
    with write_atomically(path) as stream:
        while stream.tell() < size:
            stream.write(data[: size - stream.tell()].rpartition(b" ")[0] + b" ")


def write_apart(folder: Path, texts: Sequence[str], size: int) -> int:
    """A file for each text, again and again up to `size` bytes. Gives the number of files."""
    folder.mkdir()
    remaining, files = cycle(texts), 0
    while size > 0:
        with write_atomically(folder / f"{files:05}.txt") as stream:
            size -= stream.write(next(remaining).encode())
        files += 1
    return files


def run(command: Sequence[object], *, watch_memory: bool = False) -> Usage:
    """A whole process. The memory is the largest sum over it and its children, polled."""
    import psutil

    started, peak = time.perf_counter(), 0
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        while watch_memory and process.poll() is None:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                family = [parent, *parent.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.05)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, str(command))
    return Usage(time.perf_counter() - started, peak)


def median_seconds(action: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        action()
        times.append(time.perf_counter() - started)
    return statistics.median(times)
