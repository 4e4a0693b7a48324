"""The members of zip and tar archives."""

import re
import tarfile
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, NamedTuple

from vocabgrowth.messages import Message
from vocabgrowth.reading.compression import open_member, reporting_damage
from vocabgrowth.reading.refusals import refuse_by_members
from vocabgrowth.reading.source import Source

_TAR_MAGIC = re.compile(rb"(?s).{257}ustar(?:\x0000|  \x00)")


class Member(NamedTuple):
    path: str
    size: int
    open: Callable[[], IO[bytes]]


def is_tar(source: Source) -> bool:
    return bool(_TAR_MAGIC.match(source.magic))


@contextmanager
def members(source: Source) -> Iterator[list[Member]]:
    """The files in an archive, which can be opened in any order while the context lasts."""
    if not is_tar(source):
        archive = source.archive
        refuse_by_members(source, archive.namelist())
        yield [
            Member(name, m.file_size, partial(open_member, archive, name, f"{source.name}/{name}"))
            for m in archive.infolist()
            if (name := m.filename) and not m.is_dir()
        ]
        return
    # Going back in a compressed stream means unpacking it again from the start.
    with tempfile.TemporaryFile() as copy:
        copy.writelines(source.chunks())
        yield _tar_members(source, copy)


def _tar_members(source: Source, copy: IO[bytes]) -> list[Member]:
    length = copy.tell()
    copy.seek(0)
    with reporting_damage(source.name, tarfile.TarError, ValueError, OverflowError):
        archive = tarfile.TarFile(fileobj=copy, errors="replace")
        listed = archive.getmembers()
        # tarfile stops in silence at a header that is damaged or missing.
        copy.seek(archive.offset)
        if archive.offset >= length or copy.read(tarfile.BLOCKSIZE).strip(b"\0"):
            raise tarfile.ReadError("its end is missing")
    files = [each for each in listed if each.isfile()]
    source.budget.share(source.name, 1).unpacked.check(sum(each.size for each in files))
    if links := [each.name for each in listed if each.issym() or each.islnk()]:
        source.warnings.append(
            Message(
                "{name} holds links to files, which were not followed, such as {example}.",
                code="links-not-followed",
                name=source.name,
                example=links[0],
            )
        )

    def opened(member: tarfile.TarInfo) -> IO[bytes]:
        stream = archive.extractfile(member)
        assert stream is not None  # only links and folders have none
        return stream

    return [Member(f.name.removeprefix("./"), f.size, partial(opened, f)) for f in files]
