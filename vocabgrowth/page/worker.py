"""A process that does the library's work, so that the page can always cancel it."""

import asyncio
import gc
import multiprocessing
import os
import shutil
import signal
import threading
import traceback
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple, Self

from vocabgrowth.errors import InputError

# Too short for anyone to notice.
POLL_SECONDS = 0.003


class Progress(NamedTuple):
    done: int
    total: int


@dataclass(eq=False)
class _Job:
    name: str
    is_cancelled: bool = False
    progress: Progress | None = None


class Worker:
    """One job at a time, in turn. Its outcome has the key "result", "error" or "cancelled"."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._queue: list[_Job] = []
        self.is_closing = False

    def __enter__(self) -> Self:
        self._start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=(theirs, self._folder), daemon=True)
        self._process.start()
        theirs.close()

    def _stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def progress_of(self, name: str) -> Progress | None:
        return next((job.progress for job in self._queue if job.name == name), None)

    def cancel(self, name: str, *, unless_reading: bool = False) -> None:
        """Ending a job loses the texts that the process has read, which the next one may need."""
        for job in self._queue:
            is_reading = job.progress is not None and job.progress.done < job.progress.total
            job.is_cancelled |= job.name == name and not (unless_reading and is_reading)

    async def run(self, name: str, task: str, *arguments: object) -> dict[str, Any]:
        self._queue.append(job := _Job(name))
        try:
            while self._queue[0] is not job and not job.is_cancelled:
                await asyncio.sleep(POLL_SECONDS)
            return {"cancelled": True} if job.is_cancelled else await self._do(job, task, arguments)
        finally:
            self._queue.remove(job)

    async def _do(self, job: _Job, task: str, arguments: object) -> dict[str, Any]:
        outcome: dict[str, Any] = {"cancelled": True}
        try:
            # A large study fills the pipe, and a process that is starting does not yet empty it.
            await asyncio.to_thread(self._pipe.send, (task, arguments))
            while not (job.is_cancelled or self.is_closing):
                if not self._pipe.poll():
                    await asyncio.sleep(POLL_SECONDS)
                elif isinstance(message := self._pipe.recv(), Progress):
                    job.progress = message
                else:
                    return dict(message)
        except (EOFError, OSError):
            outcome = {
                "error": "The work was stopped, perhaps for lack of memory. Try fewer texts."
            }
        if not self.is_closing:
            self._stop()
            self._start()
        return outcome


def _work(pipe: Connection, folder: Path) -> None:
    # The server decides when to stop, though the terminal signals every process.
    for name in ("SIGINT", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    threading.Thread(target=_end_with_server, args=(folder,)).start()
    # No file of the user's can then be taken for a name in the catalogue.
    os.chdir(folder)
    from vocabgrowth.page.remedies import buttons_for
    from vocabgrowth.page.tasks import Tasks
    from vocabgrowth.page.wording import for_page

    # A search for garbage among all that was imported would make one redraw in ten late.
    gc.freeze()
    tasks = Tasks(lambda done, total: pipe.send(Progress(done, total)))
    with suppress(EOFError, OSError):
        while True:
            task, arguments = pipe.recv()
            try:
                outcome = {"result": getattr(tasks, task)(*arguments)}
            except InputError as error:
                outcome = {
                    "error": for_page(error.message),
                    "buttons": buttons_for([error.message]),
                }
            except MemoryError:
                outcome = {"error": "There is not enough memory for this. Try fewer texts."}
            except Exception as error:
                traceback.print_exc()
                outcome = {"error": f"This is a fault of vocabgrowth, not of your text: {error!r}"}
            pipe.send(outcome)


def _end_with_server(folder: Path) -> None:
    """A server that was killed cannot remove the uploads itself."""
    if server := multiprocessing.parent_process():
        server.join()
        os.chdir(folder.parent)
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(0)
