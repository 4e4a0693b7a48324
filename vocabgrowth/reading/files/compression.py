"""Compressed files and zip containers, told by their magic bytes."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, Any

from vocabgrowth.budget import Budget
from vocabgrowth.errors import InputError

ZIP_MAGIC = (b"PK\x03", b"PK\x05\x06")
_DAMAGE = (EOFError, OSError, lzma.LZMAError, zlib.error, zipfile.BadZipFile)


class _Zstandard(io.RawIOBase):
    """Arrow's decompressor, with the rewind that sniffing a format needs."""

    def __init__(self, raw: IO[bytes]) -> None:
        self._raw = raw
        self.seek(0)

    def seek(self, offset: int, whence: int = 0) -> int:
        import pyarrow as pa

        if offset or whence:
            raise io.UnsupportedOperation("a zip file inside Zstandard cannot be read")
        self._raw.seek(0)
        # Arrow closes what it is given, so it gets a view that only reads.
        view = type("View", (), {"read": self._raw.read, "closed": False, "close": lambda _: None})
        self._stream = pa.CompressedInputStream(pa.PythonFile(view(), "r"), "zstd")
        return 0

    def read(self, size: int = -1) -> bytes:
        return bytes(self._stream.read(size))


_DECOMPRESSORS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
    # pzstd opens with a frame that is to be skipped.
    rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18": _Zstandard,
}


def decompressor(head: bytes) -> Callable[[IO[bytes]], Any] | None:
    return next((opener for magic, opener in _DECOMPRESSORS.items() if re.match(magic, head)), None)


@contextmanager
def reporting_damage(name: str, *more: type[Exception]) -> Iterator[None]:
    """Turn a library's failure to parse a file into a message."""
    damage: tuple[type[Exception], ...] = (*_DAMAGE, *more)
    try:
        yield
    except (InputError, MemoryError):
        raise
    except damage as error:
        raise InputError(
            "{name} is truncated or damaged ({cause}). Copy or export it again.",
            code="damaged",
            name=name,
            cause=error,
        ) from error


def open_zip(stream: IO[bytes], name: str, budget: Budget) -> zipfile.ZipFile:
    with reporting_damage(name, ValueError, NotImplementedError):
        archive = zipfile.ZipFile(stream)
    # zipfile never yields more than a member's declared size, so this check is enough.
    budget.unpacked.check(sum(member.file_size for member in archive.infolist()))
    budget.elements.check(len(archive.infolist()))
    if any(member.flag_bits & 1 for member in archive.infolist()):
        raise InputError(
            "{name} is protected by a password. Unpack it first.", code="locked", name=name
        )
    return archive


def open_member(archive: zipfile.ZipFile, member: str, name: str) -> IO[bytes]:
    with reporting_damage(name, KeyError, ValueError, NotImplementedError, RuntimeError):
        return archive.open(member)
