from contextlib import suppress
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

# Five hundred novels, or about as many words as a study can hold.
DEFAULT_MEGABYTES = 300


def serve(
    study: Annotated[
        Path | None, Argument(metavar="[STUDY]", help="A study that was saved on the page.")
    ] = None,
    port: Annotated[
        int, Option(metavar="N", help="The port on this machine. 0 picks a free one.")
    ] = 0,
    no_browser: Annotated[
        bool, Option("--no-browser", help="Only print the address, and open no browser.")
    ] = False,
    limit: Annotated[
        int, Option(metavar="MB", min=1, help="The most megabytes of text that a study may hold.")
    ] = DEFAULT_MEGABYTES,
) -> None:
    """Open a page in your browser. Your texts stay on this computer."""
    from vocabgrowth.page import server

    with suppress(KeyboardInterrupt):
        server.serve(study, port, limit, opens_browser=not no_browser)
