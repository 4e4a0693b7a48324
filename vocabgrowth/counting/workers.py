"""Running calls on this machine's cores, in order and with bounded memory.

This process is one of the jobs, so it is at work while the others start. They are plain
subprocesses. multiprocessing would run the user's script again in each, and its pools cannot be
stopped at once, or wait for ever on a worker that dies while it sends a result.
"""

import os
import pickle
import subprocess
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from importlib import import_module
from queue import SimpleQueue
from typing import IO, Any

from vocabgrowth.errors import InputError
from vocabgrowth.process import cores

# Below this, starting workers takes longer than they save.
WORTH_WORKERS_BYTES = 30_000_000
# One process places and merges what all the others count, and each of them takes memory.
MAX_DEFAULT_JOBS = 16
# Enough that a worker is not idle while this process is busy with a longer call.
CALLS_PER_WORKER = 4
# The results that may pile up behind a slow one, such as the first of a worker that is starting.
MAX_RESULTS_AHEAD = 16

# Ctrl-C reaches every process, and the parent stops the workers. What a user's function prints
# goes to standard error, since the results take standard output.
_START = """
import os, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
results = open(os.dup(1), "wb")
os.dup2(2, 1)
calls = open(os.dup(0), "rb")
sys.path[:] = sys.argv[2:]
from vocabgrowth.process import tune_process
tune_process()
from vocabgrowth.counting.workers import serve
serve(calls, results, sys.argv[1].split())
"""
# Whatever Python itself printed as it started comes before this line.
_READY = b"vocabgrowth worker\n"


_started_early: list["_Worker"] = []


def default_jobs(load: int) -> int:
    """For work that is worth this many bytes of plain text."""
    return min(cores(), MAX_DEFAULT_JOBS) if load >= WORTH_WORKERS_BYTES else 1


@contextmanager
def starting_early(number: int, *modules: str) -> Iterator[None]:
    """Workers for the next `in_order`, which import these modules while this process does."""
    try:
        for _ in range(number):
            _started_early.append(_Worker(modules))
        yield
    finally:
        while _started_early:
            _started_early.pop().close()


def in_order(
    function: Callable[..., Any],
    calls: Iterable[tuple[Any, ...]],
    jobs: int,
    stays_here: Callable[..., bool] = lambda *_: False,
) -> Iterator[Any]:
    """`function(*call)` for each call. Workers start when they are first needed."""
    workers: list[_Worker] = []
    pending: deque[tuple[Future[Any], tuple[Any, ...]]] = deque()
    try:
        for call in calls:
            worker = None if stays_here(*call) else _free_worker(workers, jobs)
            result = worker.submit(function, call) if worker else _called_here(function, call)
            pending.append((result, call))
            if not worker and result.exception():
                break
            limit = MAX_RESULTS_AHEAD + CALLS_PER_WORKER * len(workers)
            while pending and (pending[0][0].done() or len(pending) > limit):
                yield pending.popleft()[0].result()
        # At the end, this process takes back the calls that still wait behind others.
        for place, (result, call) in reversed(list(enumerate(pending))):
            if any(each.is_far_behind(result) for each in workers):
                pending[place] = _called_here(function, call), call
        while pending:
            yield pending.popleft()[0].result()
    finally:
        for each in workers:
            each.close()


def _free_worker(workers: list["_Worker"], jobs: int) -> "_Worker | None":
    """Adds one to the list, if all are busy and the jobs allow it."""
    if len(workers) < jobs - 1 and all(each.load() for each in workers):
        workers.append(_started_early.pop() if _started_early else _Worker())
    free = (each for each in workers if each.load() < CALLS_PER_WORKER)
    return min(free, key=_Worker.load, default=None)


def _called_here(function: Callable[..., Any], call: tuple[Any, ...]) -> Future[Any]:
    """An error waits for its turn, so that it is the same for any number of jobs."""
    outcome: Future[Any] = Future()
    try:
        outcome.set_result(function(*call))
    except Exception as error:
        outcome.set_exception(error)
    return outcome


class _Worker:
    """A process that answers calls in the order in which they are sent."""

    def __init__(self, modules: Iterable[str] = ()) -> None:
        one_thread = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1")
        self._process: Any = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, " ".join(modules), *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | one_thread,
        )
        self._sender, self._receiver = ThreadPoolExecutor(1), ThreadPoolExecutor(1)
        lines: Any = self._process.stdout
        self._receiver.submit(any, (line.endswith(_READY) for line in lines))
        self._waiting: list[Future[Any]] = []

    def load(self) -> int:
        self._waiting = [future for future in self._waiting if not future.done()]
        return len(self._waiting)

    def is_far_behind(self, result: Future[Any]) -> bool:
        return self.load() > 2 and result in self._waiting[2:]

    def submit(self, function: Callable[..., Any], call: tuple[Any, ...]) -> Future[Any]:
        from cloudpickle import dumps

        self._sender.submit(_send, self._process.stdin, dumps((function, call)))
        self._waiting.append(self._receiver.submit(self._result))
        return self._waiting[-1]

    def _result(self) -> Any:
        if (data := _receive(self._process.stdout)) is None:
            raise InputError(
                "A process that was counting was killed, most likely for lack of memory. Give "
                "fewer `jobs=`, or split any very large XML, HTML or PDF file.",
                code="workers-failed",
            )
        result, error = pickle.loads(data)
        if error:
            raise error
        return result

    def close(self) -> None:
        self._process.kill()
        self._sender.shutdown(cancel_futures=True)
        with suppress(OSError):
            self._process.stdin.close()
        self._receiver.shutdown(cancel_futures=True)
        self._process.stdout.close()
        self._process.wait()


def _send(pipe: IO[bytes], data: bytes) -> None:
    pipe.writelines([len(data).to_bytes(8), data])
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes | None:
    """None if the process at the other end is gone."""
    size = int.from_bytes(pipe.read(8))
    data = pipe.read(size)
    return data if data and len(data) == size else None


def serve(calls: IO[bytes], results: IO[bytes], modules: list[str]) -> None:
    """All that a worker does. Threads receive and send while it works."""
    from cloudpickle import dumps

    def listen() -> None:
        while data := _receive(calls):
            inbox.put(data)
        os._exit(0)  # the parent is gone, and perhaps it was killed and could not stop us

    inbox: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=listen, daemon=True).start()
    for module in modules:
        import_module(module)
    sender = ThreadPoolExecutor(1)
    results.write(_READY)
    while True:
        try:
            function, call = pickle.loads(inbox.get())
            outcome = dumps((function(*call), None))
        except Exception as error:
            if not isinstance(error, InputError):
                error.add_note(f"In a worker:\n{traceback.format_exc()}")
            outcome = dumps((None, error))
        sender.submit(_send, results, outcome)
