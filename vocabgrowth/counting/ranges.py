"""A large plain file as ranges of bytes, each of which a worker reads for itself.

Only the beginning is decoded here, for the format, the encoding and the language. One job takes the
same ranges as many do, so their results cannot differ.
"""

import hashlib
import io
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import chain, pairwise
from typing import IO, NamedTuple

from vocabgrowth.budget import Budget
from vocabgrowth.counting.ledger import Amendment, Event
from vocabgrowth.counting.selecting import Selected, select
from vocabgrowth.counting.tokenising import tokenise
from vocabgrowth.errors import InputError
from vocabgrowth.reading import blocks, limits
from vocabgrowth.reading.decoding.decoder import Decoder, Decoding
from vocabgrowth.reading.files import source as sources
from vocabgrowth.reading.files import urls
from vocabgrowth.reading.files.finding import File, unreadable
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.files.unpacking import is_packed
from vocabgrowth.reading.formats import is_plain_text, read
from vocabgrowth.reading.passages import Block, Findings
from vocabgrowth.reading.selection.selector import Selection, Selector
from vocabgrowth.reading.structure.gutenberg import before_open_boilerplate
from vocabgrowth.reading.structure.running_text import labelled
from vocabgrowth.reading.structure.sections import Sectioner
from vocabgrowth.settings import SECTION_OPTIONS, Settings

# Enough to hold all of a licence, which must not be cut.
LOOK_BACK_BYTES = 160_000
# From the safest place to cut to the least, as for decoded text. The bytes after the hyphen are
# the last of ¬, a soft hyphen, ‐ and ⸗. The last two patterns are for Chinese and Japanese.
_CUTS = (
    re.compile(rb"(?s).*[^-\xac\xad\x90\x97\s][ \t\r]*\n"),
    re.compile(rb"(?s).*[^-\xac\xad\x90\x97\s]\s"),
    re.compile(rb"(?s).*(?:[\s,.;:!?]|\xe3\x80[\x81\x82]|\xef\xbc\x8c)"),
    re.compile(rb"(?s).*[\xe4-\xe9][\x80-\xbf]{2}"),
)


class Opening(NamedTuple):
    """What the beginning of a file has shown."""

    file: File
    settings: Settings
    decoding: Decoding
    language: str
    is_play: bool


def in_ranges(
    file: File, settings: Settings, *, on_cluster: bool
) -> Iterable[Selected | Amendment | Callable[[], list[Event]]] | None:
    """None for a file that must be read from end to end, which is also how any error is found."""
    edge = blocks.BLOCK_CHARACTERS // blocks.EDGES_IN_BLOCK
    # What these choose depends on all that came before.
    needs_order = any(settings.get(option) for option in (*SECTION_OPTIONS, "character"))
    is_streamed = file.is_temporary or (file.remote and urls.is_streamed(file.remote[0]))
    if needs_order or is_streamed or file.size < 4 * edge:
        return None
    with suppress(InputError):
        source = _source(file, _read(file, 0, edge), settings)
        if is_packed(source) or not is_plain_text(source):
            return None
        _, findings = reading = read(source)
        *first, record = select(source, reading)
        is_converted = any(warning.code == "beta-code" for warning in findings.warnings)
        if is_converted or not (source.decoding and source.decoding.can_resume_anywhere()):
            return None
        language = [each.language for each in first if isinstance(each, Selection)][-1]
        opening = Opening(file, settings, source.decoding, language, findings.opens_with_play)
        edges = [*range(edge, file.size - 2 * edge, blocks.BLOCK_CHARACTERS), file.size - edge]
        spans = list(pairwise([*edges, file.size]))
        if not on_cluster:
            return chain(first, _summed_on_the_way(opening, spans), [record])
        # SHA-256 cannot be had in parts, so one worker reads the whole file for it.
        ranges = (partial(count_range, opening, *span) for span in spans)
        return chain(first, [partial(_checksum, file)], ranges, [record])
    return None


def count_range(opening: Opening, start: int, stop: int) -> list[Event]:
    file, settings, decoding, language, is_play = opening
    source, findings = _source(file, b"", settings), Findings()
    decoder = Decoder.resumed(file.name, decoding, findings.warnings)
    text = "".join(decoder.decode([_read(file, start, stop)]))
    is_last = stop == file.size
    draft = labelled(source, findings, text, is_first=False, is_last=is_last, searches=is_play)
    events: list[Event] = [
        tokenise(selection._replace(language=language, as_read=decoder.latest), settings)
        for selection in Selector(source).select(Block(Sectioner().passages(draft)))
    ]
    # A file that opens in ASCII may show its encoding only here.
    if decoder.encoding != decoding.encoding:
        events.append(Amendment("encoding", decoder.encoding))
    return [*events, *findings.warnings]


def _source(file: File, data: bytes, settings: Settings) -> Source:
    budget = Budget.for_stored(file.name, len(data))
    return Source(file.name, io.BytesIO(data), budget, settings, goes_on=True)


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


def _pieces(file: File, start: int, stop: int) -> Iterator[bytes]:
    with _opened(file) as stream:
        stream.seek(start)
        while piece := stream.read(min(stop - stream.tell(), sources.READ_BYTES)):
            yield piece


def _checksum(file: File) -> list[Event]:
    digest = hashlib.sha256()
    for piece in _pieces(file, 0, file.size):
        digest.update(piece)
    return [Amendment("sha256", digest.hexdigest())]


def _summed_on_the_way(
    opening: Opening, spans: list[tuple[int, int]]
) -> Iterator[Amendment | Callable[[], list[Event]]]:
    """As one long task, the checksum would hold up all that follow it, and Ctrl-C too."""
    digest, done = hashlib.sha256(), 0
    for start, stop in spans:
        yield partial(count_range, opening, start, stop)
        for piece in _pieces(opening.file, done, stop):
            digest.update(piece)
        done = stop
    yield Amendment("sha256", digest.hexdigest())


def read_portion(stream: IO[bytes], start: int, stop: int, size: int, name: str) -> bytes:
    """From the cut before `start` to that before `stop`, in a file of this `size`.

    Where a cut falls depends only on the bytes just before it, so the readers on both sides agree.
    """
    first, last = (place and _cut(stream, place, size, name) for place in (start, stop))
    stream.seek(first)
    return stream.read(max(last - first, 0))


def _cut(stream: IO[bytes], place: int, size: int, name: str) -> int:
    if place == size:
        return size
    floor = max(place - LOOK_BACK_BYTES, 0)
    stream.seek(floor)
    window = stream.read(place - floor)
    near = max(len(window) - 4 * limits.MAX_TOKEN_LENGTH, 0)
    for pattern in _CUTS:
        if found := pattern.match(window, near):
            # In Latin-1 each byte is a character, and the signs of a licence are all ASCII.
            before = before_open_boilerplate(window[: found.end()].decode("latin-1"))
            is_line_start = window[:before].endswith(b"\n")
            return floor + (before if is_line_start else found.end())
    raise limits.token_too_long(name)
