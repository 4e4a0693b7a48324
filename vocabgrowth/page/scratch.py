"""The private folder that holds the user's files while the page is open."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

PREFIX = "vocabgrowth-"
# Its server holds this file for as long as it runs, and the system lets go of it after a crash.
MARKER = ".in-use"


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Closing a Windows console ends a server without notice, so each start clears what is left."""
    for folder in Path(tempfile.gettempdir()).glob(f"{PREFIX}*"):
        if _is_abandoned(folder):
            shutil.rmtree(folder, ignore_errors=True)
    # Only its owner can open a temporary directory.
    with (
        tempfile.TemporaryDirectory(prefix=PREFIX, ignore_cleanup_errors=True) as made,
        (Path(made) / MARKER).open("wb", buffering=0) as marker,
    ):
        if sys.platform != "win32":
            import fcntl

            fcntl.flock(marker, fcntl.LOCK_EX)
        marker.write(b"held")
        yield Path(made)


def _is_abandoned(folder: Path) -> bool:
    """A folder without our marker is not ours. One with an empty marker is just being made."""
    marker = folder / MARKER
    with suppress(OSError):
        if folder.is_symlink() or not marker.stat().st_size:
            return False
        if sys.platform == "win32":
            marker.unlink()  # which fails while a process has it open
            return True
        import fcntl

        with marker.open("rb") as stream:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        return folder.stat().st_uid == os.getuid()
    return False
