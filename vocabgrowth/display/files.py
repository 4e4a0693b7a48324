"""The names of files, and writing one whole or not at all."""

import os
import re
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias

from vocabgrowth.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]
# A file's device and its number there, which are the same by whatever name or link it is reached.
Identity: TypeAlias = tuple[int, int]
# A source that must not be written over: its path, or its identity if it was open and has none.
Protected: TypeAlias = Path | Identity

FIGURE_FORMATS = ("png", "svg", "pdf")


def without_folders(name: str) -> str:
    """A source's name as a title should have it."""
    return re.split(r"[/\\]", name.rstrip("/\\"))[-1] or name


def expand_home(path: PathLike) -> Path:
    """The path with ~ as the home folder, unless something here has that very name."""
    first = next(iter(Path(path).parts), "")
    if not first.startswith("~") or os.path.lexists(first):
        return Path(path)
    return Path(os.path.expanduser(path))  # noqa: PTH111  # Path's raises for an unknown user


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("VOCABGROWTH_CACHE") or user_cache_path("vocabgrowth"))


def identity_of(file: Any) -> Identity | None:
    """Of a path or an open file, if it is an ordinary file that exists."""
    with suppress(OSError, ValueError, AttributeError):
        status = file.stat() if isinstance(file, Path) else os.fstat(file.fileno())
        # Some file systems number no file.
        if stat.S_ISREG(status.st_mode) and status.st_ino:
            return status.st_dev, status.st_ino
    return None


def real_path(path: Path) -> Path:
    """Unlike Path.resolve, it does not fail on a link that leads in a circle."""
    return Path(os.path.realpath(path))


def check_destination(path: Path, sources: Iterable[Protected] = ()) -> None:
    """Every output passes here before it is written."""
    try:
        path.stat()
    except (FileNotFoundError, NotADirectoryError):
        sources = ()
    except OSError as error:
        raise _unwritable(path, error) from error
    if path.is_dir():
        raise InputError(
            "Cannot write {path}: it is a folder. Give the name of a file.",
            code="cannot-write",
            path=path,
        )
    if not path.parent.is_dir():
        raise InputError(
            "Cannot write {path}: there is no folder {folder}. Create it, or choose another.",
            code="cannot-write",
            path=path,
            folder=path.parent,
        )
    own = identity_of(path) or real_path(path)
    for source in sources if path.is_file() else ():
        if own == (
            (identity_of(source) or real_path(source)) if isinstance(source, Path) else source
        ):
            raise in_use(path)


def in_use(path: Path) -> InputError:
    return InputError(
        "Cannot write {path}: this run already uses it. Choose another name.",
        code="cannot-write",
        path=path,
    )


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(
        "Cannot write {path}: {cause}. Choose another place for it.",
        code="cannot-write",
        path=path,
        cause=error.strerror,
    )


@contextmanager
def write_atomically(
    destination: PathLike, sources: Iterable[Protected] = ()
) -> Iterator[BinaryIO]:
    """Open a temporary file that takes the destination's place only once it is complete."""
    path = expand_home(destination)
    check_destination(path, sources)
    try:
        if path.exists() and not path.is_file():
            # A pipe or a device such as /dev/stdout must be written to, not replaced.
            with path.open("wb") as stream:
                yield stream
            return
        target = real_path(path)
        temporary = target.with_name(f".vocabgrowth-{secrets.token_hex(6)}.tmp")
        try:
            with temporary.open("xb") as stream:
                # Before the content, so that a private file is at no time open to others.
                with suppress(OSError):
                    shutil.copymode(target, temporary)
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise _unwritable(path, error) from error


def write_text(destination: PathLike, text: str, sources: Iterable[Protected] = ()) -> None:
    with write_atomically(destination, sources) as stream:
        stream.write(text.encode("utf-8", "replace"))
