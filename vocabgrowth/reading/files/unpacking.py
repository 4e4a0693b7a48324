"""From a file to the sources in it: through compression, and into"""

import io
import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import IO, Any, NamedTuple

from vocabgrowth.budget import Budget
from vocabgrowth.display.files import without_folders
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.profiles.storage import is_profile
from vocabgrowth.reading import limits
from vocabgrowth.reading.files.compression import (
    ZIP_MAGIC,
    decompressor,
    open_member,
    reporting_damage,
)
from vocabgrowth.reading.files.finding import File, is_clutter, natural_key, unreadable
from vocabgrowth.reading.files.folders import FolderFile, sift, skipped_warning
from vocabgrowth.reading.files.refusals import refuse_by_members
from vocabgrowth.reading.files.source import Source
from vocabgrowth.settings import Settings

# The zip files that are one document, and the member that tells each.
PACKAGES = {
    "epub": r"META-INF/container\.xml",
    "docx": r"word/document\d*\.xml",
    "xlsx": r"xl/workbook\.xml",
    "opendocument": r"META-INF/manifest\.xml",
}
_TAR_MAGIC = re.compile(rb"(?s).{257}ustar(?:\x0000|  \x00)")


class Member(NamedTuple):
    path: str
    size: int
    open: Callable[[], IO[bytes]]


def unpack(file: File, settings: Settings) -> Iterator[Source | Message]:
    """The file, or each member of an archive; and warnings about what is passed over."""
    try:
        stream = file.open()
    except (OSError, InputError) as error:
        cause = error if isinstance(error, InputError) else unreadable(file.name, error)
        yield skipped(file.name, cause, settings)
        return
    if file.is_decoded:
        settings = settings | {"encoding": "utf-8"}
    with stream:
        size = file.stored_size or file.size
        if file.remote and not size:  # a web server need not tell it beforehand
            size, _ = stream.seek(0, io.SEEK_END), stream.seek(0)
        yield from _unpack(file.name, stream, Budget.for_stored(file.name, size), settings, 0)


def skipped(name: str, error: InputError, settings: Settings) -> Message:
    """The warning for a source that cannot be read. Unless it is to be skipped, this raises."""
    if not settings["skip_unreadable"]:
        raise error
    cause, kind = error.message, error.code
    return Message("Skipped: {cause}", code="skipped-unreadable", name=name, cause=cause, kind=kind)


def _unpack(
    name: str, stream: IO[bytes], budget: Budget, settings: Settings, depth: int
) -> Iterator[Source | Message]:
    source = Source(name, stream, budget, settings)
    try:
        if depth > limits.MAX_ARCHIVE_DEPTH:
            raise source.error(
                "is packed deeper than the limit of {limit} levels. Unpack it.",
                code="too-large",
                limit=limits.MAX_ARCHIVE_DEPTH,
            )
        if opener := decompressor(source.magic):
            yield from _unpack(name, opener(stream), budget, settings, depth + 1)
        elif is_tar(source):
            yield from _unpack_tar(source, depth)
        elif source.magic.startswith(ZIP_MAGIC) and not _is_one_document(source):
            yield from _unpack_members(source, _zip_members(source), depth)
        else:
            yield source
    except InputError as error:
        yield skipped(name, error, settings)


def is_packed(source: Source) -> bool:
    magic = source.magic
    return bool(decompressor(magic)) or magic.startswith(ZIP_MAGIC) or is_tar(source)


def is_tar(source: Source) -> bool:
    return bool(_TAR_MAGIC.match(source.magic))


def is_package_of(kind: str, source: Source) -> bool:
    return source.magic.startswith(ZIP_MAGIC) and any(
        re.fullmatch(PACKAGES[kind], name) for name in source.archive.namelist()
    )


def _is_one_document(source: Source) -> bool:
    return is_profile(source.magic) or any(is_package_of(kind, source) for kind in PACKAGES)


def _zip_members(source: Source) -> list[Member]:
    archive = source.archive
    refuse_by_members(source, archive.namelist())
    return [
        Member(name, m.file_size, partial(open_member, archive, name, f"{source.name}/{name}"))
        for m in archive.infolist()
        if (name := m.filename) and not m.is_dir()
    ]


def _unpack_tar(source: Source, depth: int) -> Iterator[Source | Message]:
    import tarfile

    # Going back in a compressed stream means unpacking it again from the start.
    with tempfile.TemporaryFile() as copy:
        copy.writelines(source.chunks())
        length, _ = copy.tell(), copy.seek(0)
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
            template = "{name} holds links to files, which were not followed, such as {example}."
            yield Message(template, code="links-not-followed", name=source.name, example=links[0])
        opened: Any = archive.extractfile  # it gives None only for links and folders
        members = [Member(f.name.removeprefix("./"), f.size, partial(opened, f)) for f in files]
        yield from _unpack_members(source, members, depth)


def _unpack_members(
    source: Source, members: list[Member], depth: int
) -> Iterator[Source | Message]:
    members = [member for member in members if not is_clutter(member.path.removeprefix("./"))]
    if not members:
        raise source.error("is an empty archive. Give one that holds texts.", code="empty")
    entries = [FolderFile(member.path, member.size, partial(_peek, member)) for member in members]
    sifted = sift(entries, source.name, source.settings, prefix=f"{without_folders(source.name)}/")
    members = [member for member in members if member.path in sifted.kept]
    if others := {f"{source.name}/{path}": kind for path, kind in sifted.skipped.items()}:
        yield skipped_warning(others)
    total = max(sum(member.size for member in members), 1)
    for member in sorted(members, key=lambda member: natural_key(member.path)):
        name = f"{source.name}/{member.path}"
        budget = source.budget.share(name, member.size / total)
        with member.open() as stream:
            yield from _unpack(name, stream, budget, source.settings, depth + 1)


def _peek(member: Member, size: int) -> bytes:
    """The content, or nothing: why it cannot be read is said when it is to be counted."""
    with suppress(InputError), reporting_damage(member.path), member.open() as stream:
        return stream.read(size)
    return b""
