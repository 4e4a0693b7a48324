"""From a file to the sources in it: through compression, and into archives."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import IO

from vocabgrowth.display.files import without_folders
from vocabgrowth.errors import InputError
from vocabgrowth.reading import archives, limits
from vocabgrowth.reading.archives import Member
from vocabgrowth.reading.compression import ZIP_MAGIC, decompressor, reporting_damage
from vocabgrowth.reading.files import File, is_clutter, natural_key, unreadable
from vocabgrowth.reading.folders import MAX_PEEK_BYTES, Entry, sift, skipped_warning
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
    if file.is_decoded:
        settings = settings | {"encoding": "utf-8"}
    with stream:
        yield from _unpack(file.name, stream, limits.allowed_bytes(file.size), settings, 0)


def _unpack(
    name: str, stream: IO[bytes], allowed: int, settings: Settings, depth: int
) -> Iterator[Source | InputError]:
    source = Source(name, stream, allowed, settings)
    try:
        if depth > limits.MAX_ARCHIVE_DEPTH:
            raise source.error(
                f"is packed deeper than the limit of {limits.MAX_ARCHIVE_DEPTH} levels. Unpack it."
            )
        if opener := decompressor(source.magic):
            yield from _unpack(name, opener(stream), allowed, settings, depth + 1)
        elif _is_archive(source):
            with archives.members(source) as members:
                yield from _members(source, members, depth)
        else:
            yield source
    except InputError as error:
        yield error


def _is_archive(source: Source) -> bool:
    return archives.is_tar(source) or (
        source.magic.startswith(ZIP_MAGIC) and not is_package(source)
    )


def _members(source: Source, members: list[Member], depth: int) -> Iterator[Source | InputError]:
    members = [member for member in members if not is_clutter(member.path.removeprefix("./"))]
    if not members:
        raise source.error("is an empty archive. Give one that holds texts.")
    entries = [Entry(member.path, member.size, partial(_peek, member)) for member in members]
    sifted = sift(entries, source.name, source.settings, prefix=f"{without_folders(source.name)}/")
    members = [member for member in members if member.path in sifted.kept]
    skipped = {f"{source.name}/{path}": kind for path, kind in sifted.skipped.items()}
    warnings = source.warnings + ([skipped_warning(skipped)] if skipped else [])
    # What the archive leaves of the allowance is shared out, so nesting cannot multiply it.
    growth = source.allowed / max(sum(member.size for member in members), 1)
    for member in sorted(members, key=lambda member: natural_key(member.path)):
        name, allowed = f"{source.name}/{member.path}", round(growth * member.size)
        with member.open() as stream:
            for found in _unpack(name, stream, allowed, source.settings, depth + 1):
                if isinstance(found, Source):
                    found.warnings += warnings
                    warnings = []
                yield found


def _peek(member: Member) -> bytes:
    """The content, or nothing: why it cannot be read is said when it is to be counted."""
    with suppress(InputError), reporting_damage(member.path), member.open() as stream:
        return stream.read(MAX_PEEK_BYTES)
    return b""
