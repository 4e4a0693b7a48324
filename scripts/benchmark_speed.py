"""Measure the figures of docs/methods/performance.md. Needs Linux, and `[benchmark]`."""

import argparse
import lzma
import os
import re
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import psutil
from distributed import Client, LocalCluster
from lexicalrichness import LexicalRichness

import vocabgrowth as vg
from experiments.speed import median_seconds, run, write_apart, write_repeated, write_zipfian
from vocabgrowth.display.tables import Row, to_markdown
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.stylometry.indices import richness_indices
from vocabgrowth.words import frontends
from vocabgrowth.words.splitting import Tokens

MB = 1_000_000
COMMAND = [sys.executable, "-m", "vocabgrowth"]
# The fair rival: it never holds more than 2 MB of the text.
BASELINE = r"""
import re, sys
from collections import Counter
counts = Counter()
for path in sys.argv[1:]:
    with open(path, encoding="utf-8") as stream:
        while text := stream.read(2_000_000):
            counts.update(re.findall(r"\w+", (text + stream.readline()).lower()))
"""


def baseline(text: str) -> Counter[str]:
    return Counter(re.findall(r"\w+", text.lower()))


def in_turns(commands: list[list[object]], rounds: int) -> list[float]:
    """The median seconds of each. In turns, a slow minute of the machine falls on all alike."""
    seconds = [[run(command).seconds for command in commands] for _ in range(rounds)]
    return list(np.median(seconds, axis=0))


def studies(folder: Path) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as outputs:
        tasks: dict[str, list[object]] = {
            "Counter": [sys.executable, "-c", BASELINE, *sorted(folder.iterdir())],
            "compare": [*COMMAND, "compare", folder, "--by", "author"],
            "report": [*COMMAND, "report", folder, "--by", "author", "-o", Path(outputs, "a.html")],
        }
        for name, seconds in zip(tasks, in_turns(list(tasks.values()), 3), strict=True):
            yield {"on the folder of books": name, "seconds": f"{seconds:.1f}"}


def counting(texts: dict[str, Path], rounds: int) -> Iterator[Row]:
    for name, path in texts.items():
        files = sorted(path.iterdir()) if path.is_dir() else [path]
        commands: list[list[object]] = [
            [sys.executable, "-c", BASELINE, *files],
            [*COMMAND, "count", path, "--jobs", 1],
            [*COMMAND, "count", path, "--jobs", 2],
        ]
        slow, one, two = in_turns(commands, rounds)
        yield {
            "text": f"{name}, {sum(file.stat().st_size for file in files) / MB:,.0f} MB",
            "Counter": f"{slow:.1f} s",
            "one job": f"{one:.1f} s ({slow / one:.1f}×)",
            "two jobs": f"{two:.1f} s ({slow / two:.1f}×)",
        }


def scaling(paths: list[Path]) -> Iterator[Row]:
    for path in paths:
        runs = [run([*COMMAND, "count", path, "--jobs", 2], watch_memory=True) for _ in range(3)]
        seconds, peak = sorted(runs)[1].seconds, max(usage.peak_bytes for usage in runs)
        local = vg.count(path, jobs=2)
        arrays = sum(s.type_ids.nbytes + s.counts.nbytes for s in local.segments)
        yield {
            "size": f"{path.stat().st_size / MB:,.0f} MB",
            "tokens": local.tokens,
            "types": local.types,
            "two jobs": f"{seconds:.1f} s",
            "peak memory": f"{peak / MB:,.0f} MB",
            "profile": f"{(arrays + local.vocabulary.nbytes) / MB:,.0f} MB",
            **on_dask(path, local),
        }


def on_dask(path: Path, local: vg.Profile) -> Row:
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with LocalCluster(dashboard_address=None, **options) as cluster, Client(cluster) as client:
        client.run(lambda: vg.count("tartuffe").tokens)  # a cluster in use has made its imports
        before, started = psutil.Process().io_counters().read_chars, time.perf_counter()
        remote = vg.count(path, client=client)
        seconds = time.perf_counter() - started
        read = psutil.Process().io_counters().read_chars - before
        victims = list(client.run(os.getpid).values())[:1]

        def kill_a_worker(done: int, total: int) -> None:
            if victims and done > total / 3:
                psutil.Process(victims.pop()).kill()

        after_loss = vg.count(path, client=client, progress=kill_a_worker)
    return {
        "Dask, two workers": f"{seconds:.1f} s",
        "read by the client": f"{read / path.stat().st_size:.2%}",
        "identical, also with a worker killed": remote == local == after_loss and not victims,
    }


def small_tasks(text: str, play: Path) -> Iterator[Row]:
    profile, megabyte, words = vg.count("tartuffe"), text[:MB], re.findall(r"\w+", text)[:300_000]
    peer = LexicalRichness([word.lower() for word in words], preprocessor=None, tokenizer=None)

    def indices() -> None:
        ids = Tokens.from_list(peer.wordlist).ids
        richness_indices(Spectrum.from_counts(np.bincount(ids)), ids)

    actions: dict[str, Callable[[], object]] = {
        "Counter on 1 MB": partial(baseline, megabyte),
        "NLTK's tokeniser on 1 MB": partial(frontends.nltk_tokens, megabyte, "en"),
        "spaCy's tokeniser on 1 MB": partial(frontends.spacy_tokens, megabyte, "en"),
        "vg.forecast on Tartuffe's profile": partial(vg.forecast, profile, gamma=4),
        "The same by the method paper": partial(vg.forecast, profile, gamma=4, method="paper"),
        "All 16 indices of 300,000 tokens": indices,
        "LexicalRichness's MTLD, MATTR and HD-D": lambda: (peer.mtld(), peer.mattr(), peer.hdd()),
        "Process: forecast on the TEI play": partial(
            run, [*COMMAND, "forecast", play, "--gamma", 4]
        ),
        "Process: --help": partial(run, [*COMMAND, "--help"]),
        "Process: import pandas, scipy.stats": partial(
            run, [sys.executable, "-c", "import pandas, scipy.stats"]
        ),
    }
    for name, action in actions.items():
        yield {"task": name, "seconds": f"{median_seconds(action, 5):.3f}"}


def read(path: Path) -> str:
    data = path.read_bytes()
    return (lzma.decompress(data) if path.suffix == ".xz" else data).decode()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="raw books in UTF-8, named like Author_Title.txt")
    parser.add_argument("play", type=Path, help="Tartuffe, in TEI")
    parser.add_argument("novels", type=Path, nargs="+", help="real text: UTF-8 files, plain or .xz")
    parser.add_argument("--printed", type=Path, nargs="+", default=[], help="books, as they come")
    parser.add_argument(
        "--megabytes", type=int, default=300, help="the largest text is 10 times this"
    )
    arguments = parser.parse_args()
    # These runs are short, so they need more rounds.
    for rows in (counting({"Raw books": arguments.folder}, 9), studies(arguments.folder)):
        print(to_markdown(list(rows)), end="\n\n", flush=True)
    size, works = arguments.megabytes * MB, list(map(read, arguments.novels))
    real = "\n".join(works)
    with tempfile.TemporaryDirectory() as folder:
        novels, small, large = (
            Path(folder, f"{name}.txt") for name in ("novels", "small", "large")
        )
        write_repeated(novels, real, size)
        write_zipfian(small, size)
        write_zipfian(large, 10 * size)
        shelf = Path(folder, "shelf")
        files = write_apart(shelf, works, size)
        texts = {"Novels, repeated": novels, f"The same in {files} files": shelf, "Zipfian": small}
        if arguments.printed:
            texts["Books, repeated"] = Path(folder, "books.txt")
            write_repeated(texts["Books, repeated"], "\n".join(map(read, arguments.printed)), size)
        tables = counting(texts, 3), scaling([small, large]), small_tasks(real, arguments.play)
        for rows in tables:
            print(to_markdown(list(rows)), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
