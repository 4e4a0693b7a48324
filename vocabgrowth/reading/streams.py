"""Pipes and files that are already open."""

from pathlib import Path
from typing import Any, NamedTuple

from vocabgrowth.display.files import identity_of
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.reading.files import File
from vocabgrowth.reading.source import READ_BYTES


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
