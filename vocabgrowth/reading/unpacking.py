"""From a file to the sources in it: through compression, and into archives."""

import io
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import IO

from vocabgrowth.budget import Budget
from vocabgrowth.display.files import without_folders
from vocabgrowth.errors import InputError
from vocabgrowth.reading import archives, limits
from vocabgrowth.reading.archives import Member
from vocabgrowth.reading.compression import ZIP_MAGIC, decompressor, reporting_damage
from vocabgrowth.reading.files import File, is_clutter, natural_key, unreadable
from vocabgrowth.reading.folders import Entry, sift, skipped_warning
from vocabgrowth.reading.formats import is_package
from vocabgrowth.reading.source import Source
from vocabgrowth.settings import Settings


def open_sources(file: File, settings: Settings) -> Iterator[Source | InputError]:
    """The file, or each member of an archive. An error is yielded, so that it can be skipped."""
    try:
        stream = file.open()
    except OSError as error:
        yield unreadable(file.name, error)
        return
    except InputError as error:
        yield error
        return
    if file.is_decoded:
        settings = settings | {"encoding": "utf-8"}
    with stream:
        size = file.size
        if file.remote and not size:  # a web server need not tell it beforehand
            size, _ = stream.seek(0, io.SEEK_END), stream.seek(0)
        yield from _unpack(file.name, stream, Budget.for_stored(file.name, size), settings, 0)


def _unpack(
    name: str, stream: IO[bytes], budget: Budget, settings: Settings, depth: int
) -> Iterator[Source | InputError]:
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
        elif _is_archive(source):
            with archives.members(source) as members:
                yield from _members(source, members, depth)
        else:
            yield source
    except InputError as error:
        yield error


def is_packed(source: Source) -> bool:
    magic = source.magic
    return bool(decompressor(magic)) or magic.startswith(ZIP_MAGIC) or archives.is_tar(source)


def _is_archive(source: Source) -> bool:
    return archives.is_tar(source) or (
        source.magic.startswith(ZIP_MAGIC) and not is_package(source)
    )


def _members(source: Source, members: list[Member], depth: int) -> Iterator[Source | InputError]:
    members = [member for member in members if not is_clutter(member.path.removeprefix("./"))]
    if not members:
        raise source.error("is an empty archive. Give one that holds texts.", code="empty")
    entries = [Entry(member.path, member.size, partial(_peek, member)) for member in members]
    sifted = sift(entries, source.name, source.settings, prefix=f"{without_folders(source.name)}/")
    members = [member for member in members if member.path in sifted.kept]
    skipped = {f"{source.name}/{path}": kind for path, kind in sifted.skipped.items()}
    warnings = source.warnings + ([skipped_warning(skipped)] if skipped else [])
    total = max(sum(member.size for member in members), 1)
    for member in sorted(members, key=lambda member: natural_key(member.path)):
        name = f"{source.name}/{member.path}"
        budget = source.budget.share(name, member.size / total)
        with member.open() as stream:
            for found in _unpack(name, stream, budget, source.settings, depth + 1):
                if isinstance(found, Source):
                    found.warnings += warnings
                    warnings = []
                yield found


def _peek(member: Member, size: int) -> bytes:
    """The content, or nothing: why it cannot be read is said when it is to be counted."""
    with suppress(InputError), reporting_damage(member.path), member.open() as stream:
        return stream.read(size)
    return b""
