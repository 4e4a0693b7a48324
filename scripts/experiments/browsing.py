"""The page's server and a real browser, for the tests and the benchmark."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from playwright.sync_api import Browser

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")


class Server(NamedTuple):
    address: str
    process: "subprocess.Popen[str]"


@contextmanager
def serving(*options: str, **environment: str) -> Iterator[Server]:
    command = [sys.executable, "-m", "vocabgrowth", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(
        [*command, *options], stdout=subprocess.PIPE, text=True, env=os.environ | environment
    ) as process:
        try:
            assert process.stdout
            yield Server(process.stdout.readline().split()[-1], process)
        finally:
            process.terminate()


def browser_path() -> str | None:
    return os.environ.get("VOCABGROWTH_BROWSER") or next(
        filter(None, map(shutil.which, _NAMES)), None
    )


@contextmanager
def browsing() -> Iterator["Browser"]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        # No name resolves, so that not even the browser's own services reach another machine.
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=browser_path(), args=[offline])
