"""Finding the files behind a path, a folder, a pattern, a URL or an open stream."""

import errno
import glob
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

from vocabgrowth.display.files import Identity, PathLike, expand_home, identity_of, without_folders
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.profiles.storage import has_first_member
from vocabgrowth.reading.decoding.decoder import Decoder
from vocabgrowth.reading.files import urls
from vocabgrowth.reading.files.refusals import STUDY_HEADER
from vocabgrowth.reading.files.source import READ_BYTES

_CLUTTER = re.compile(r"\.|~\$|__MACOSX$|(?i:thumbs\.db|desktop\.ini)$")
_URL = re.compile(r"\S*://")
_PATTERN = re.compile(r"[*?\[]")
_IN_STUDY = re.compile(r"(?is)(.*?\.vgs)#(.*)")
_EXTENSIONS = re.compile(r"(\.[A-Za-z][A-Za-z0-9]{1,5})?(\.(gz|bz2|xz|zst))?$")


@dataclass(frozen=True)
class File:
    """`name` is what the user wrote; `location` is absolute, for workers in other folders."""

    name: str
    location: str
    size: int
    is_temporary: bool = False  # a copy of a stream, which no other machine can open
    is_decoded: bool = False  # it was text when it came, and is now UTF-8 whatever it says
    warnings: tuple[Message, ...] = ()
    in_folder: str = ""  # its path within the folder or pattern that was named in its place
    # For a URL, the one that names its file system, and the path in that. A chain such as
    # zip://*.txt::s3://… cannot be written for each file.
    remote: tuple[str, str] | None = None
    identity: Identity | None = None  # of the open file that it is a copy of
    stored_size: int = 0  # if it is compressed within a saved study

    def peek(self, size: int) -> bytes:
        """The first bytes, or nothing: why it cannot be read is said when it is to be counted."""
        with suppress(OSError, InputError), self.open() as stream:
            return stream.read(size)
        return b""

    def open(self) -> IO[bytes]:
        return urls.open_file(*self.remote) if self.remote else Path(self.location).open("rb")


def is_url(source: str) -> bool:
    return bool(_URL.match(source))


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
    """Raises FileNotFoundError, since the caller knows what else the name might have meant."""
    try:
        files = _remote_files(source) if is_url(source) else _local_files(source)
    except FileNotFoundError:
        raise
    except OSError as error:
        raise unreadable(source, error) from error
    if not files:
        raise InputError(
            "{name} is an empty folder. Give one that holds texts.", code="empty", name=source
        )
    return sorted(files, key=lambda file: natural_key(file.name))


def unreadable(name: str, error: OSError) -> InputError:
    if error.errno in (errno.ELOOP, errno.ENOENT) and Path(error.filename or "").is_symlink():
        place = "in a circle" if error.errno == errno.ELOOP else "to nothing"
        return InputError(
            "{name} is a link that leads {place}. Repair the link, or remove it.",
            code="unreadable",
            name=name,
            place=place,
        )
    return InputError(
        "{name} cannot be read: {cause}. Check the file and its permissions.",
        code="unreadable",
        name=name,
        cause=error.strerror or error,
    )


def read_small_file(path: PathLike) -> tuple[str, tuple[Message, ...]]:
    """The text of a file that comes with the sources, and a warning if its letters are in doubt."""
    try:
        data = expand_home(path).read_bytes()
    except OSError as error:
        raise unreadable(str(path), error) from error
    decoder = Decoder(str(path), None, [])
    text = "".join(decoder.decode([data]))
    doubt = Message(
        "{path} was read as {encoding}, but its accents may be wrong. Save it as UTF-8.",
        code="guessed-encoding",
        path=path,
        encoding=decoder.encoding,
    )
    return text, (doubt,) if decoder.warnings else ()


def matching_paths(source: str) -> list[Path]:
    """The path itself, or, if nothing has that very name, those that it matches as a pattern."""
    path = expand_home(source)
    if os.path.lexists(path) or not _PATTERN.search(source):
        return [path]
    # Path.glob would take in hidden files, and refuses an absolute pattern.
    found = map(Path, glob.glob(str(path), recursive=True))  # noqa: PTH207
    return sorted(match for match in found if not is_clutter(match.name))


def _local_files(source: str) -> list[File]:
    if not (matches := matching_paths(source)):
        raise FileNotFoundError(source)
    visited: set[Path] = set()
    # A pattern can match both a folder and the files in it, which must still count once.
    paths = dict.fromkeys(
        path for match in matches for path in (_walk(match, visited) if match.is_dir() else [match])
    )
    named = expand_home(source)

    def in_folder(path: Path) -> str:
        is_inside = path.is_relative_to(named)
        return "" if path == named else (path.relative_to(named) if is_inside else path).as_posix()

    if not os.path.lexists(next(iter(paths), ".")):
        raise FileNotFoundError(source)
    return [
        File(printable(p.as_posix()), str(p.absolute()), _size(p), in_folder=in_folder(p))
        for p in paths
    ]


def _size(path: Path) -> int:
    """A link that leads nowhere is reported, or skipped, when it is opened."""
    with suppress(OSError):
        return path.stat().st_size
    return 0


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


def _remote_files(url: str) -> list[File]:
    return [
        File(each.name, each.name, each.size, in_folder=each.in_folder, remote=(url, each.path))
        for each in urls.listed(url)
        if not is_clutter(each.in_folder)
    ]


def is_study(head: bytes) -> bool:
    return has_first_member(head, STUDY_HEADER)


def study_named(source: PathLike) -> tuple[str, str] | None:
    """The path of a saved study, and whatever follows the # in study.vgs#author=Hardy."""
    name = os.fspath(source)
    with suppress(OSError, ValueError):
        if (path := expand_home(name)).is_file():
            is_one = path.suffix.lower() == ".vgs" or is_study(File(name, str(path), 0).peek(100))
            return (name, "") if is_one else None
    with suppress(OSError, ValueError):
        if (found := _IN_STUDY.fullmatch(name)) and expand_home(found[1]).is_file():
            return found[1], found[2]
    return None


def local_files(source: PathLike) -> list[Path]:
    """The files of this machine that reading the source would open. It never fails."""
    source, _ = study_named(source) or (source, "")
    name = urls.local_path(os.fspath(source)) if is_url(os.fspath(source)) else os.fspath(source)
    with suppress(OSError, ValueError):
        return [Path(file.location) for file in _local_files(name)] if name else []
    return []


class OpenFile(NamedTuple):
    """`stream` gives bytes or text. It is read from where it stands, and left open."""

    name: str
    stream: Any


def spool(file: OpenFile, folder: Path) -> File:
    """A stream may be readable only once, and telling its format takes a second look."""
    copy, is_decoded = folder / "input", False
    try:
        was_started = _was_started(file.stream)
        with copy.open("wb") as target:
            while piece := file.stream.read(READ_BYTES):
                is_decoded = isinstance(piece, str)
                target.write(piece.encode("utf-8", "replace") if is_decoded else piece)
    except UnicodeError as error:
        raise InputError(
            "{name} was opened as text, but is not in that encoding ({cause}). Give its path, or "
            'open it with "rb", and the encoding will be detected.',
            code="wrong-encoding",
            name=file.name,
            cause=error,
        ) from error
    except (OSError, ValueError) as error:
        raise InputError(
            "{name} cannot be read ({cause}). Give its path, or a file open for reading.",
            code="unreadable",
            name=file.name,
            cause=error,
        ) from error
    size = copy.stat().st_size
    if was_started and not size:
        raise InputError(
            "{name} has already been read to its end. Open it again.", code="empty", name=file.name
        )
    warning = Message(
        "{name} had already been read in part, and only the rest of it was counted.",
        code="partly-read",
        name=file.name,
    )
    warnings = (warning,) if was_started else ()
    identity = identity_of(file.stream)
    return File(file.name, str(copy), size, True, is_decoded, warnings, identity=identity)


def _was_started(stream: Any) -> bool:
    if not getattr(stream, "seekable", bool)():
        return False
    try:
        return bool(stream.tell())
    except OSError:
        return True  # a text file will not tell its place once it has been looped over
