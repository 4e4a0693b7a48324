"""The names of files, and writing one whole or not at all."""

import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TypeAlias

from vocabgrowth.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]


def without_folders(name: str) -> str:
    """A source's name as a title should have it."""
    return re.split(r"[/\\]", name.rstrip("/\\"))[-1] or name


def expand_home(path: PathLike) -> Path:
    """The path with ~ as the home folder, unless something here has that very name."""
    first = next(iter(Path(path).parts), "")
    if not first.startswith("~") or os.path.lexists(first):
        return Path(path)
    return Path(os.path.expanduser(path))  # noqa: PTH111  # Path's raises for an unknown user


def check_destination(path: Path) -> None:
    if path.is_dir():
        raise InputError(f"Cannot write {path}: it is a folder. Give the name of a file.")
    if not path.parent.is_dir():
        raise InputError(
            f"Cannot write {path}: there is no folder {path.parent}. Create it, or choose another."
        )


@contextmanager
def write_atomically(destination: PathLike) -> Iterator[BinaryIO]:
    """Open a temporary file that takes the destination's place only once it is complete."""
    path = expand_home(destination)
    check_destination(path)
    try:
        if path.exists() and not path.is_file():
            # A pipe or a device such as /dev/stdout must be written to, not replaced.
            with path.open("wb") as stream:
                yield stream
            return
        target = path.resolve()
        temporary = target.with_name(f".vocabgrowth-{secrets.token_hex(6)}.tmp")
        try:
            with temporary.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror}. Choose another place for it."
        ) from error


def write_text(destination: PathLike, text: str) -> None:
    with write_atomically(destination) as stream:
        stream.write(text.encode("utf-8", "replace"))
