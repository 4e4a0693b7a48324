"""A large plain file as ranges of bytes, each of which a worker reads for itself.

Only the beginning is decoded here, for the format, the encoding and the language. One job takes the
same ranges as many do, so their results cannot differ.
"""

import hashlib
import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, pairwise
from typing import IO, NamedTuple, TypeAlias

from vocabgrowth.budget import Budget
from vocabgrowth.counting.events import End, Note
from vocabgrowth.counting.opening import Pending, items_of
from vocabgrowth.errors import InputError
from vocabgrowth.reading import source as blocks
from vocabgrowth.reading import urls
from vocabgrowth.reading.files import File, unreadable
from vocabgrowth.reading.formats import is_plain_text
from vocabgrowth.reading.portions import read_portion
from vocabgrowth.reading.selection.selector import Selector
from vocabgrowth.reading.source import Portion, Source
from vocabgrowth.reading.structure.running_text import from_stream
from vocabgrowth.reading.unpacking import is_packed
from vocabgrowth.settings import SECTION_OPTIONS, Settings
from vocabgrowth.words.pipeline import Pipeline


class Range(NamedTuple):
    file: File
    start: int
    stop: int
    portion: Portion
    language: str


class Checksum(NamedTuple):
    """SHA-256 cannot be had in parts, so one of a cluster's workers reads the whole file for it."""

    file: File


Step: TypeAlias = Pending | Checksum | Range | Note | End


def in_ranges(file: File, settings: Settings, *, on_cluster: bool) -> Iterable[Step] | None:
    """None for a file that must be read from end to end, which is also how any error is found."""
    edge = blocks.BLOCK_CHARACTERS // blocks.EDGES_IN_BLOCK
    # What these choose depends on all that came before.
    needs_order = any(settings.get(option) for option in (*SECTION_OPTIONS, "character"))
    is_streamed = file.is_temporary or (file.remote and urls.is_streamed(file.remote[0]))
    if needs_order or is_streamed or file.size < 4 * edge:
        return None
    with suppress(InputError):
        source = _source(file, _read(file, 0, edge), settings, Portion(True, False))
        if is_packed(source) or not is_plain_text(source):
            return None
        *opening, end = items_of(source)
        if not _suits_the_rest(source, end):
            return None
        assert source.portion and isinstance(opening[-1], Pending)  # noqa: PT018
        middle = source.portion._replace(is_first=False, decoding=source.decoding)
        step, language = blocks.BLOCK_CHARACTERS, opening[-1].pipeline.language
        edges = [*range(edge, file.size - 2 * edge, step), file.size - edge, file.size]
        ranges = [
            Range(file, start, stop, middle._replace(is_last=stop == file.size), language)
            for start, stop in pairwise(edges)
        ]
        apart: list[Step] = [Checksum(file), *ranges]
        rest = apart if on_cluster else _summed_on_the_way(file, ranges)
        return chain([Note(warnings=file.warnings), *opening], rest, [end])
    return None


def _suits_the_rest(source: Source, end: Pending | End) -> bool:
    """Whether the beginning has settled how the rest is to be read."""
    is_converted = any(warning.code == "beta-code" for warning in source.warnings)
    has_language = isinstance(end, End) and end.input and end.input.language
    can_resume = source.decoding and source.decoding.can_resume_anywhere()
    return bool(has_language and can_resume and not is_converted)


def _source(file: File, data: bytes, settings: Settings, portion: Portion) -> Source:
    source = Source(file.name, io.BytesIO(data), Budget.for_stored(file.name, len(data)), settings)
    source.portion = portion
    return source


@contextmanager
def _opened(file: File) -> Iterator[IO[bytes]]:
    try:
        with file.open() as stream:
            if stream.seek(0, io.SEEK_END) < file.size:
                raise InputError(
                    "{name} became shorter while it was read. Count it again.",
                    code="unreadable",
                    name=file.name,
                )
            yield stream
    except OSError as error:
        raise unreadable(file.name, error) from error


def _read(file: File, start: int, stop: int) -> bytes:
    with _opened(file) as stream:
        return read_portion(stream, start, stop, file.size, file.name)


def read_range(part: Range, settings: Settings) -> Iterator[Pending | Note]:
    source, decoding = _source(part.file, b"", settings, part.portion), part.portion.decoding
    assert decoding
    whole = source.rest_of_file(_read(part.file, part.start, part.stop), decoding)
    selector = Selector(source)
    for block in from_stream(source, [whole.text]):
        for selection in selector.select(block):
            pipeline = Pipeline(source.name, settings, part.language, as_read=whole)
            yield Pending(selection, None, pipeline)
    # A file that opens in ASCII may show its encoding only here.
    encoding = source.encoding if source.encoding != decoding.encoding else None
    yield Note(warnings=tuple(source.warnings), about=source.name, encoding=encoding)


def _pieces(file: File, start: int, stop: int) -> Iterator[bytes]:
    with _opened(file) as stream:
        stream.seek(start)
        while piece := stream.read(min(stop - stream.tell(), blocks.READ_BYTES)):
            yield piece


def checksum(part: Checksum) -> Note:
    digest = hashlib.sha256()
    for piece in _pieces(part.file, 0, part.file.size):
        digest.update(piece)
    return Note(sha256=digest.hexdigest())


def _summed_on_the_way(file: File, ranges: list[Range]) -> Iterator[Step]:
    """As one long task, the checksum would hold up all that follow it, and Ctrl-C too."""
    digest, done = hashlib.sha256(), 0
    for each in ranges:
        yield each
        for piece in _pieces(file, done, each.stop):
            digest.update(piece)
        done = each.stop
    yield Note(sha256=digest.hexdigest())
