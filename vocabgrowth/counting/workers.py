"""Running tasks on this machine's cores, in order and with bounded memory."""

import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

from vocabgrowth.counting.chunks import Event, Task, run
from vocabgrowth.errors import InputError
from vocabgrowth.settings import Settings

Progress: TypeAlias = Callable[[int, int], None]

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


def in_order(
    function: Callable[..., Any], calls: Iterable[tuple[Any, ...]], jobs: int
) -> Iterator[Any]:
    """`function(*call)` for each call, with only a few under way at once."""
    if jobs == 1:
        yield from (function(*call) for call in calls)
        return
    # Unlike multiprocessing, loky needs no `if __name__ == "__main__"` in the user's script.
    from loky import ProcessPoolExecutor

    single_thread = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1")
    pool = ProcessPoolExecutor(jobs, initializer=_ignore_interrupts, env=single_thread)
    waiting: deque[Any] = deque()
    try:
        for call in calls:
            waiting.append(pool.submit(function, *call))
            if len(waiting) > 2 * jobs:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        pool.shutdown(kill_workers=True)


def _run_task(task: Task, settings: Settings) -> tuple[list[Event], int]:
    return run(task.items, settings), task.bytes_done


def run_tasks(
    tasks: Iterable[Task], settings: Settings, jobs: int, advance: Callable[[int], None]
) -> Iterator[Event]:
    for events, bytes_done in in_order(_run_task, ((task, settings) for task in tasks), jobs):
        yield from events
        advance(bytes_done)
