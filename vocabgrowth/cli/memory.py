"""Making the command's own process reuse memory. The library leaves its caller's alone."""

import ctypes
import os
import sys
from contextlib import suppress

# The parameters of glibc's mallopt, and the most that it allows for the second.
_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX, _KEPT_BYTES = -1, -3, -8, 32 * 2**20


def reuse_memory() -> None:
    """Each block needs the same large arrays, and getting them anew takes a tenth of the time."""
    if sys.platform != "linux":
        return
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    with suppress(OSError, AttributeError):  # not every C library has it
        tune = ctypes.CDLL(None).mallopt
        tune(_MMAP_THRESHOLD, _KEPT_BYTES)
        tune(_TRIM_THRESHOLD, 8 * _KEPT_BYTES)
        tune(_ARENA_MAX, 1)  # so that a thread can use what another has freed
