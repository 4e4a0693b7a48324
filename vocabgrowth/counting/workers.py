"""Running tasks on this machine's cores, in order and with bounded memory."""

import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import cached_property
from typing import Any

from vocabgrowth.counting.chunks import Event, Pending, Task, run
from vocabgrowth.errors import InputError
from vocabgrowth.reading.files import File
from vocabgrowth.reading.passages import RunningText
from vocabgrowth.settings import Settings
from vocabgrowth.words.tokenizers import FRONT_ENDS

# Below this, starting workers takes longer than they save.
WORTH_WORKERS_BYTES = 30_000_000
MAX_DEFAULT_JOBS = 16


def choose_jobs(jobs: int | None, load: int) -> int:
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs must be 1 or more, not {jobs}.")
    if jobs is None and load >= WORTH_WORKERS_BYTES:
        from loky import cpu_count

        return min(int(cpu_count()), MAX_DEFAULT_JOBS)
    return jobs or 1


def _ignore_interrupts() -> None:
    # Ctrl-C reaches every process. The parent stops the workers, without a traceback from each.
    signal.signal(signal.SIGINT, signal.SIG_IGN)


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
        return ProcessPoolExecutor(self.jobs, initializer=_ignore_interrupts, env=one_thread)

    def close(self) -> None:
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
        for call in calls:
            pool = pools.threads if suits_threads(*call) else pools.processes
            waiting.append(pool.submit(function, *call))
            if len(waiting) > 2 * jobs:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


def _run_task(task: Task, settings: Settings) -> tuple[list[Event], int]:
    return run(task.items, settings), task.bytes_done


def _is_array_work(task: Task, settings: Settings) -> bool:
    """Splitting a block of text runs outside the GIL, and threads spare it two long copies."""
    is_fast = settings.tokenizer_name not in FRONT_ENDS and not settings.drop_names
    return is_fast and all(
        isinstance(item.passage, RunningText)
        if isinstance(item, Pending)
        else not isinstance(item, File)
        for item in task.items
    )


def run_tasks(
    tasks: Iterable[Task], settings: Settings, jobs: int, advance: Callable[[int], None]
) -> Iterator[Event]:
    calls = ((task, settings) for task in tasks)
    for events, bytes_done in in_order(_run_task, calls, jobs, _is_array_work):
        yield from events
        advance(bytes_done)
