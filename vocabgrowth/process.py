"""The processes that are ours, and the machine that they run on."""

import gc
import math
import os
import sys
from contextlib import suppress
from pathlib import Path

# The parameters of glibc's mallopt, and the most that it allows for the second.
_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX, _KEPT_BYTES = -1, -3, -8, 32 * 2**20
# Where a container has its share of the processors: a quota and a period, in two versions of Linux.
_CPU_LIMITS = (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"])
_CONTROL_GROUP = Path("/sys/fs/cgroup")


def tune_process() -> None:
    """For the command and its workers. The library leaves its caller's process alone."""
    # Imports make many objects and no garbage. At Python's usual 700, the searches for it slow
    # a short run.
    gc.set_threshold(50_000)
    # OpenBLAS's threads would spin for a tenth of a second, on the cores that the workers need.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "20")
    if sys.platform != "linux":
        return
    import ctypes

    # Each block needs the same large arrays, and getting them anew takes a tenth of the time.
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    with suppress(OSError, AttributeError):  # not every C library has it
        tune = ctypes.CDLL(None).mallopt
        tune(_MMAP_THRESHOLD, _KEPT_BYTES)
        tune(_TRIM_THRESHOLD, 8 * _KEPT_BYTES)
        tune(_ARENA_MAX, 1)  # so that a thread can use what another has freed


def cores() -> int:
    """Those that this process may use."""
    count = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    for files in _CPU_LIMITS:
        with suppress(OSError, ValueError):
            text = " ".join((_CONTROL_GROUP / file).read_text() for file in files)
            quota, period = map(int, text.split())
            count = min(count, math.ceil(quota / period)) if quota > 0 else count
    return count
