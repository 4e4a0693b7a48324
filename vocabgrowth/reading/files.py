"""Finding the files behind a path, a folder, a URL or standard input."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Any

from vocabgrowth.display.charts import without_folders
from vocabgrowth.errors import InputError, missing_extra

_CLUTTER = re.compile(r"\.|~\$|__MACOSX$|(?i:thumbs\.db|desktop\.ini)$")
_EXTENSIONS = re.compile(r"(\.[A-Za-z][A-Za-z0-9]{1,5})?(\.(gz|bz2|xz|zst))?$")


@dataclass(frozen=True)
class File:
    """`name` is what the user wrote; `location` is absolute, for workers in other folders."""

    name: str
    location: str
    size: int

    def open(self) -> IO[bytes]:
        if "://" in self.location:
            filesystem, path = _filesystem(self.location)
            stream: IO[bytes] = filesystem.open(path, "rb")
            return stream
        return Path(self.location).open("rb")


def natural_key(name: str) -> tuple[list[list[Any]], str]:
    """Sorts chapter 2 before chapter 10."""
    parts = [re.split(r"([0-9]+)", part) for part in name.casefold().split("/")]
    return [[int(bit) if i % 2 else bit for i, bit in enumerate(part)] for part in parts], name


def is_clutter(relative: str) -> bool:
    """Hidden files, and those that operating systems and word processors leave behind."""
    return any(_CLUTTER.match(part) for part in PurePosixPath(relative).parts if part != "..")


def short_name(name: str) -> str:
    """A file's name without its folders and extensions."""
    return _EXTENSIONS.sub("", without_folders(name), count=1) or name


def printable(name: str) -> str:
    """File names need not be valid Unicode, but everything that we print must be."""
    return name.encode("utf-8", "replace").decode()


def find_files(source: str) -> list[File]:
    try:
        files = _remote_files(source) if "://" in source else _local_files(Path(source))
    except FileNotFoundError as error:
        raise InputError(
            f"{printable(error.filename or source)} does not exist: no such file or folder. Check "
            "the path, or see 'vocabgrowth corpora list' for the built-in texts."
        ) from error
    except OSError as error:
        raise unreadable(source, error) from error
    if not files:
        raise InputError(f"{source} is an empty folder. Give one that holds texts.")
    return sorted(files, key=lambda file: natural_key(file.name))


def unreadable(name: str, error: OSError) -> InputError:
    return InputError(
        f"{name} cannot be read: {error.strerror or error}. Check the file and its permissions."
    )


def _local_files(path: Path) -> list[File]:
    paths = _walk(path, set()) if path.is_dir() else [path]
    return [File(printable(p.as_posix()), str(p.absolute()), p.stat().st_size) for p in paths]


def _walk(folder: Path, visited: set[Path]) -> Iterator[Path]:
    visited.add(folder.resolve())
    with os.scandir(folder) as entries:
        paths = sorted(folder / entry.name for entry in entries if not is_clutter(entry.name))
    for path in paths:
        if not path.is_dir():
            if path.is_file() or not path.exists():
                yield path
        elif path.resolve() not in visited:
            yield from _walk(path, visited)


def _filesystem(url: str) -> Any:
    try:
        from fsspec.core import url_to_fs
    except ImportError as error:
        raise missing_extra(f"Reading {url}", "dask", '"dask[distributed]" fsspec') from error
    try:
        return url_to_fs(url)
    except (ImportError, ValueError) as error:
        raise InputError(f"{url} cannot be opened: {error}. Check its protocol.") from error


def _remote_files(url: str) -> list[File]:
    filesystem, root = _filesystem(url)
    if "*" in root:
        found = filesystem.glob(root, detail=True)
    elif filesystem.isfile(root):
        found = {root: filesystem.info(root)}
    else:
        found = filesystem.find(root, detail=True)
    if not found:
        raise FileNotFoundError(url)
    return [
        File(
            filesystem.unstrip_protocol(path), filesystem.unstrip_protocol(path), info["size"] or 0
        )
        for path, info in found.items()
        if info["type"] == "file" and not is_clutter(path.removeprefix(root).lstrip("/"))
    ]
