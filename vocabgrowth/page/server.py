"""Starting and stopping the page's server."""

import secrets
import signal
import socket
import tempfile
import threading
import webbrowser
from pathlib import Path
from types import FrameType

import uvicorn

from vocabgrowth.errors import InputError
from vocabgrowth.page.guard import HOST, Guard
from vocabgrowth.page.routes import make_app
from vocabgrowth.page.uploads import Uploads
from vocabgrowth.page.worker import Worker


class _Server(uvicorn.Server):
    worker: Worker

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        # Or the server would wait for a long analysis to end.
        self.worker.is_closing = True
        super().handle_exit(sig, frame)


def serve(port: int, megabytes: int, *, opens_browser: bool) -> None:
    """Runs until it is interrupted."""
    if hasattr(signal, "SIGHUP"):  # the terminal was closed
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGINT))
    key = secrets.token_urlsafe(24)
    with (
        _listening(port) as listener,
        # Only its owner can open a temporary directory.
        tempfile.TemporaryDirectory(prefix="vocabgrowth-", ignore_cleanup_errors=True) as folder,
        Worker(Path(folder)) as worker,
    ):
        port = listener.getsockname()[1]
        app = Guard(make_app(Uploads(Path(folder), megabytes), worker, key), key, port)
        server = _Server(
            uvicorn.Config(
                app, log_level="error", lifespan="off", ws="none", proxy_headers=False,
                server_header=False, timeout_graceful_shutdown=2,
            )
        )  # fmt: skip
        server.worker = worker
        address = f"http://{HOST}:{port}/{key}/"
        print(f"vocabgrowth is open at {address}", flush=True)
        print("Keep this window open. Press Ctrl-C here to stop it.", flush=True)
        if opens_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.run([listener])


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
