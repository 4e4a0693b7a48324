"""The same counting on a Dask cluster.

A chunk's place on the grid depends on every token before it, so the work goes in waves: the
workers tokenise a wave and report its sizes, then tally it and merge the tallies in a tree.
Dask can redo any step from its inputs, so losing a worker loses nothing.
"""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from itertools import groupby, islice
from typing import Any

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import SingleSource, find
from vocabgrowth.counting.ledger import Ledger
from vocabgrowth.counting.path import run, selections_of
from vocabgrowth.counting.tallying import Tallies, tallied
from vocabgrowth.counting.tasks import Task, is_ready, plan, progress_of
from vocabgrowth.counting.tokenising import Chunk
from vocabgrowth.errors import InputError, missing_extra
from vocabgrowth.messages import Phrase
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.tally import Tally, merge_tallies
from vocabgrowth.settings import Settings
from vocabgrowth.words.splitting import Tokens

# Enough to keep a worker busy while its slowest task ends, and few enough to fit in its memory.
TASKS_PER_THREAD = 4
# Each level of merging hashes the words again, so the tree is kept shallow.
FAN_IN = 8


@contextmanager
def connect(client: Any) -> Iterator[Any]:
    """A client as it is, or a new one for a scheduler's address."""
    if not isinstance(client, str):
        with _reporting_losses():
            yield client
        return
    try:
        from distributed import Client
    except ImportError as error:
        raise missing_extra(Phrase("`client=`"), "dask", '"dask[distributed]" fsspec') from error
    try:
        connected = Client(client, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            "No Dask scheduler answers at {client} ({cause}). Start one with 'dask scheduler'.",
            code="workers-failed",
            client=client,
            cause=error,
        ) from error
    with connected, _reporting_losses():
        yield connected


@contextmanager
def _reporting_losses() -> Iterator[None]:
    from distributed import KilledWorker
    from distributed.comm import CommClosedError

    try:
        yield
    except KilledWorker as error:
        raise InputError(
            "Dask workers died again and again on one part of the text, most likely for lack of "
            "memory. Give each worker more, or split any very large XML, HTML or PDF file.",
            code="workers-failed",
        ) from error
    except (CancelledError, CommClosedError) as error:
        raise InputError(
            "The Dask cluster stopped answering. Start it again.", code="workers-failed"
        ) from error


def count_on_cluster(sources: Sequence[SingleSource], counter: TextCounter) -> Profile:
    with find(sources, counter) as found:
        ledger = Ledger(found)
        tallies, advance = Tallies(ledger, counter.jobs), progress_of([found], counter)
        for is_done, tasks in groupby(plan([found], selections_of, on_cluster=True), is_ready):
            if is_done:
                for task in tasks:
                    tallies.tally(run(task, found.settings)[1])
                    advance(task.bytes_done)
                continue
            with connect(counter.client) as client:
                tallies.add(_in_waves(tasks, ledger, client, found.settings, advance))
        return ledger.profile(tallies.merge())


def _in_waves(
    tasks: Iterator[Task],
    ledger: Ledger,
    client: Any,
    settings: Settings,
    advance: Callable[[int], None],
) -> Iterator[Tally]:
    """One tally for each wave. Fetching it lets the cluster forget that wave's text."""
    merging = None
    while wave := list(islice(tasks, TASKS_PER_THREAD * _threads(client))):
        chunks = [client.submit(_run, _Opaque((task, settings)), pure=False) for task in wave]
        outlines = [client.submit(_without_tokens, future, pure=False) for future in chunks]
        if merging is not None:
            yield from merging.result()
        places = [list(map(ledger.enter, found.value)) for found in client.gather(outlines)]
        level = [
            client.submit(_tally, future, _Opaque((own, ledger.grid)), pure=False)
            for future, own in zip(chunks, places, strict=True)
        ]
        while len(level) > 1:
            level = [
                client.submit(_merge, _Opaque(ledger.grid), *level[i : i + FAN_IN], pure=False)
                for i in range(0, len(level), FAN_IN)
            ]
        merging = level[0]
        advance(sum(task.bytes_done for task in wave))
    if merging is not None:
        yield from merging.result()


class _Opaque:
    """Keeps Dask from searching an argument for tasks, and from rebuilding its tuples."""

    def __init__(self, value: Any) -> None:
        self.value = value


def _threads(client: Any) -> int:
    try:
        client.wait_for_workers(1, timeout=60)
    except TimeoutError as error:
        raise InputError(
            "The Dask cluster has no workers. Start one with 'dask worker'.", code="workers-failed"
        ) from error
    return max(int(sum(client.nthreads().values())), 1)


def _run(call: _Opaque) -> _Opaque:
    return _Opaque(run(*call.value)[1])


def _without_tokens(events: _Opaque) -> _Opaque:
    none = Tokens.from_list([])
    return _Opaque([e._replace(tokens=none) if isinstance(e, Chunk) else e for e in events.value])


def _tally(events: _Opaque, placing: _Opaque) -> list[Tally]:
    places, grid = placing.value
    return _merge(_Opaque(grid), list(tallied(zip(events.value, places, strict=True), grid)))


def _merge(grid: _Opaque, *parts: list[Tally]) -> list[Tally]:
    """A list of one tally, or of none if the parts hold no words."""
    tallies = [each for part in parts for each in part]
    return [merge_tallies(tallies, grid.value)] if tallies else []
