"""Starting and stopping the page's server."""

import secrets
import signal
import socket
import sys
import threading
import webbrowser
from pathlib import Path
from types import FrameType

import uvicorn

from vocabgrowth.display.escaping import escaped
from vocabgrowth.display.files import expand_home
from vocabgrowth.display.flags import for_command
from vocabgrowth.errors import InputError
from vocabgrowth.page import study_files
from vocabgrowth.page.desk import Desk
from vocabgrowth.page.guard import HOST, Guard
from vocabgrowth.page.routes import make_app
from vocabgrowth.page.scratch import scratch_folder
from vocabgrowth.page.uploads import Uploads
from vocabgrowth.page.worker import Worker


class _Server(uvicorn.Server):
    worker: Worker
    desk: Desk
    _warned_at: int | None = None  # a revision of the study

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        # A program that sends the signal expects a stop, and reads no warning.
        is_typed = sig == signal.SIGINT and sys.stdin is not None and sys.stdin.isatty()
        if is_typed and self.desk.is_unsaved and self._warned_at != self.desk.revision:
            self._warned_at = self.desk.revision
            print("\nThe study is not saved. Save it on the page, or press Ctrl-C again to stop.")
            return
        # Or the server would wait for a long analysis to end.
        self.worker.is_closing = True
        super().handle_exit(sig, frame)


def serve(study: Path | None, port: int, megabytes: int, *, opens_browser: bool) -> None:
    """Runs until it is interrupted."""
    if hasattr(signal, "SIGHUP"):  # the terminal was closed
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))
    key = secrets.token_urlsafe(24)
    with _listening(port) as listener, scratch_folder() as folder, Worker(folder) as worker:
        port = listener.getsockname()[1]
        uploads = Uploads(folder, megabytes)
        desk = _desk_with(study, uploads)
        app = Guard(make_app(desk, uploads, worker, key), key, port)
        server = _Server(
            uvicorn.Config(
                app, log_level="error", lifespan="off", ws="none", proxy_headers=False,
                server_header=False, timeout_graceful_shutdown=2,
            )
        )  # fmt: skip
        server.worker, server.desk = worker, desk
        address = f"http://{HOST}:{port}/{key}/"
        print(f"vocabgrowth is open at {address}", flush=True)
        print(
            "Keep this window open. When you have saved your study, press Ctrl-C here to stop.",
            flush=True,
        )
        if opens_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.run([listener])


def _desk_with(study: Path | None, uploads: Uploads) -> Desk:
    desk = Desk()
    if study:
        state, warnings = study_files.opened(expand_home(study), str(study), uploads)
        desk.change(state)
        desk.mark_saved(state)
        for warning in warnings:
            print(f"Warning: {escaped(for_command(warning))}", file=sys.stderr)
    return desk


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except (OSError, OverflowError) as error:
        raise InputError(
            "Port {port} cannot be used: {cause}. Leave --port out, and a free one is chosen.",
            code="bad-option",
            port=port,
            cause=getattr(error, "strerror", error),
        ) from error
