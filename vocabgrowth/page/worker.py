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
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple, Self

from vocabgrowth.errors import InputError

# Too short for anyone to notice.
POLL_SECONDS = 0.003


class Progress(NamedTuple):
    done: int
    total: int


class Worker:
    """One task at a time. Its outcome has the key "result", "error" or "cancelled"."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._turn = folder, asyncio.Lock()
        self._is_cancelled = self.is_closing = False
        self._task = ""
        self.progress: Progress | None = None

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

    def cancel(self, only: str | None) -> None:
        """Whatever it is doing, or `only` a task of that name."""
        self._is_cancelled |= only in (None, self._task)

    async def run(self, task: str, *arguments: object) -> dict[str, Any]:
        async with self._turn:
            self._task, self._is_cancelled = task, False
            outcome: dict[str, Any] = {"cancelled": True}
            try:
                self._pipe.send((task, arguments))
                while not (self._is_cancelled or self.is_closing):
                    if not self._pipe.poll():
                        await asyncio.sleep(POLL_SECONDS)
                    elif isinstance(message := self._pipe.recv(), Progress):
                        self.progress = message
                    else:
                        return dict(message)
            except (EOFError, OSError):
                outcome = {"error": "The work was stopped, perhaps for lack of memory. Try less."}
            finally:
                self.progress = None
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
    # The texts then have the short names that the user knows them by.
    os.chdir(folder)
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
                outcome = {"error": for_page(error.message)}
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
