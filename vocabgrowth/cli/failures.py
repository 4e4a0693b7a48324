"""One message, and no traceback, for whatever ends a run that is not a fault of ours."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

from vocabgrowth.display.escaping import escaped
from vocabgrowth.display.flags import for_command
from vocabgrowth.errors import InputError

BAD_INPUT, FAILED = 2, 1
_NO_MEMORY = "There is not enough memory for this. Give less text, or fewer --jobs."
# Lack of memory can also show as a library that cannot be loaded, or a thread that cannot start.
_SIGNS_OF_NO_MEMORY = ("failed to map segment", "can't start new thread", "cannot allocate memory")


@contextmanager
def reporting_failures() -> Iterator[None]:
    if sys.stdout is None:
        _fail("Standard output is closed, so the result has nowhere to go.", FAILED)
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except InputError as error:
        _fail(for_command(error.message), BAD_INPUT)
    except BrokenPipeError:
        # Whatever reads the output has had enough of it, as `head` does.
        _discard_output()
        sys.exit(FAILED)
    except OSError as error:
        _discard_output()
        subject = f"{error.filename} cannot be used" if error.filename else "Writing failed"
        _fail(f"{subject}: {error.strerror or error}.", FAILED)
    except MemoryError:
        _fail(_NO_MEMORY, FAILED)
    except (ImportError, RuntimeError) as error:
        if not any(sign in str(error).lower() for sign in _SIGNS_OF_NO_MEMORY):
            raise
        _fail(_NO_MEMORY, FAILED)


def _discard_output() -> None:
    """Or Python would try to write it again as it exits, and complain."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _fail(message: str, status: int) -> NoReturn:
    with suppress(OSError):
        print(f"Error: {escaped(message)}", file=sys.stderr)
    sys.exit(status)
