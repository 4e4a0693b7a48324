"""Running tasks on this machine's cores, in order and with bounded memory."""

import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor, wait
from contextlib import closing
from functools import cached_property, partial
from typing import Any

from vocabgrowth.counting.chunks import Task, run, weight
from vocabgrowth.counting.events import Event
from vocabgrowth.counting.opening import Pending
from vocabgrowth.counting.ranges import Range
from vocabgrowth.counting.sources import Readable
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Option
from vocabgrowth.reading.files import File
from vocabgrowth.reading.selection.selector import Selection
from vocabgrowth.settings import Settings, tokenizer_name
from vocabgrowth.words.tokenizers import FRONT_ENDS

# Below this, starting workers takes longer than they save.
WORTH_WORKERS_BYTES = 30_000_000
# One process places and merges what all the others count, and each of them takes memory.
MAX_DEFAULT_JOBS = 16
WATCH_SECONDS = 0.5
# Decoding and labelling hold the GIL for nearly half of the time, so more threads would only wait.
MAX_THREADS_FOR_RANGES = 2
# Markup and front ends take about this many times longer for each byte than plain text.
SLOW_FORMATS, SLOW_FACTOR = (".xml", ".html", ".htm", ".pdf", ".epub", ".docx", ".odt"), 4


def _own_functions(settings: Settings) -> dict[str, object]:
    return {name: value for name, value in settings.items() if callable(value)}


def check_jobs(jobs: int | None, client: object, settings: Settings) -> None:
    if jobs is not None and jobs < 1:
        raise InputError("`jobs=` must be 1 or more, not {jobs}.", code="bad-option", jobs=jobs)
    if client is None and jobs in (None, 1):
        return
    for name, function in _own_functions(settings).items():
        from loky.backend.reduction import dumps

        try:
            dumps(function)
        except Exception as error:
            raise InputError(
                "The function given as {option} cannot be sent to another process ({cause}). "
                "Leave `jobs=` and `client=` out.",
                code="bad-option",
                option=Option(name),
                cause=error,
            ) from error


def jobs_worth_starting(parts: Iterable[Readable], settings: Settings) -> int:
    if _own_functions(settings):
        return 1  # they may hold state, or what cannot be sent to another process
    is_slow = tokenizer_name(settings) in FRONT_ENDS
    load = sum(
        weight(part) * (SLOW_FACTOR if is_slow or part.name.endswith(SLOW_FORMATS) else 1)
        for part in parts
    )
    if load < WORTH_WORKERS_BYTES:
        return 1
    from loky import cpu_count

    return min(int(cpu_count()), MAX_DEFAULT_JOBS)


def _start_worker(parent: int) -> None:
    # Ctrl-C reaches every process. The parent stops the workers, without a traceback from each.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def _end_with(parent: int) -> None:
    """A parent that is killed cannot stop its workers."""
    if os.name == "nt" and (process := multiprocessing.parent_process()):
        process.join()
    while os.name != "nt" and os.getppid() == parent:
        time.sleep(WATCH_SECONDS)
    os._exit(1)


def worker_was_killed() -> InputError:
    return InputError(
        "A process that was counting was killed, most likely for lack of memory. Give fewer "
        "`jobs=`, or split any very large XML, HTML or PDF file.",
        code="workers-failed",
    )


class _Pools:
    """Threads and processes, each started when first needed."""

    def __init__(self, jobs: int) -> None:
        self.jobs = jobs
        self.threads = ThreadPoolExecutor(jobs)

    @cached_property
    def processes(self) -> Any:
        # Unlike multiprocessing, loky needs no `if __name__ == "__main__"` in the user's script.
        from loky import ProcessPoolExecutor

        one_thread = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1")
        return ProcessPoolExecutor(
            self.jobs, initializer=_start_worker, initargs=(os.getpid(),), env=one_thread
        )

    def _workers(self) -> list[Any]:
        return list(self.processes._processes.values()) if "processes" in vars(self) else []

    def _has_lost_a_worker(self) -> bool:
        """loky does not notice one that dies while it sends a result, and waits for the rest."""
        return any(worker.exitcode for worker in self._workers())

    def result(self, future: Any) -> Any:
        while not wait([future], WATCH_SECONDS).done:
            if self._has_lost_a_worker():
                raise worker_was_killed()
        return future.result()

    def close(self) -> None:
        if self._has_lost_a_worker():
            # That wait ends once nobody can write to the pipe.
            for worker in self._workers():
                worker.terminate()
            self.processes._result_queue._writer.close()
        if "processes" in vars(self):
            self.processes.shutdown(kill_workers=True)
        self.threads.shutdown(cancel_futures=True)


def in_order(
    function: Callable[..., Any],
    calls: Iterable[tuple[Any, ...]],
    jobs: int,
    suits_threads: Callable[..., bool] = lambda *_: False,
) -> Iterator[Any]:
    """`function(*call)` for each call, with only a few under way at once."""
    if jobs == 1:
        yield from (function(*call) for call in calls)
        return
    waiting: deque[Any] = deque()
    with closing(_Pools(jobs)) as pools:
        try:
            for call in calls:
                pool = pools.threads if suits_threads(*call) else pools.processes
                waiting.append(pool.submit(function, *call))
                if len(waiting) > 2 * jobs:
                    yield pools.result(waiting.popleft())
            while waiting:
                yield pools.result(waiting.popleft())
        except BrokenExecutor as error:
            raise worker_was_killed() from error


def _run_task(task: Task, settings: Settings) -> tuple[list[Event], int]:
    return run(task.items, settings), task.bytes_done


def _is_array_work(jobs: int, task: Task, settings: Settings) -> bool:
    """Splitting a block of text runs outside the GIL, and threads spare it two long copies."""
    if tokenizer_name(settings) in FRONT_ENDS or settings["drop_names"] or _own_functions(settings):
        return False
    texts = [item.text for item in task.items if isinstance(item, Pending)]
    whole = (File, Range) if jobs > MAX_THREADS_FOR_RANGES else File
    has_files = any(isinstance(item, whole) for item in task.items)
    return not has_files and all(isinstance(t, Selection) and not t.is_tagged for t in texts)


def run_tasks(
    tasks: Iterable[Task], settings: Settings, jobs: int, advance: Callable[[int], None]
) -> Iterator[Event]:
    calls = ((task, settings) for task in tasks)
    for events, bytes_done in in_order(_run_task, calls, jobs, partial(_is_array_work, jobs)):
        yield from events
        advance(bytes_done)
