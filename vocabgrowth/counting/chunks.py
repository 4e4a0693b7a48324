"""The unit of work: files or passages in, tokens out. It runs the same in any process."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from vocabgrowth.counting.events import Event, Note
from vocabgrowth.counting.opening import Pending, read_part, size_of
from vocabgrowth.counting.ranges import Checksum, Range, Step, checksum, in_ranges, read_range
from vocabgrowth.counting.sources import Readable
from vocabgrowth.counting.tokenising import tokenise
from vocabgrowth.reading.files import File
from vocabgrowth.settings import Settings

# Files up to this size are read by a worker. Larger ones would fill its memory and leave the other
# workers idle, so they are read in ranges, or else read here and handed out in blocks.
WORKER_FILE_BYTES = 16_000_000
# A task of this size takes far longer than sending it does.
BATCH_BYTES = 2_000_000
# Opening a file costs at least as much as counting this many bytes.
FILE_OVERHEAD_BYTES = 4096
# Text shrinks 3 to 10 times when compressed.
COMPRESSED_SUFFIXES, TYPICAL_EXPANSION = (".gz", ".bz2", ".xz", ".zst", ".zip", ".tgz"), 5

Item: TypeAlias = File | Step


class Task(NamedTuple):
    items: list[Item]
    bytes_done: int  # of the files on disk, for the progress bar


def weight(part: Readable) -> int:
    return part.size * (TYPICAL_EXPANSION if part.name.endswith(COMPRESSED_SUFFIXES) else 1)


def plan(
    parts: Sequence[Readable], settings: Settings, *, on_cluster: bool = False
) -> Iterator[Task]:
    batch: list[Item] = []
    load = done = 0
    for part in parts:
        for item, size, share in _items(part, settings, on_cluster):
            batch.append(item)
            load, done = load + size, done + share
            if load >= BATCH_BYTES:
                yield Task(batch, done)
                batch, load, done = [], 0, 0
    if batch:
        yield Task(batch, done)


def _items(part: Readable, settings: Settings, on_cluster: bool) -> Iterator[tuple[Item, int, int]]:
    """Each item with the work that it holds, and its share of the part's bytes."""
    if isinstance(part, File) and weight(part) <= WORKER_FILE_BYTES and not part.is_temporary:
        yield part, weight(part) + FILE_OVERHEAD_BYTES, part.size
        return
    left = part.size
    if isinstance(part, File) and (ranges := in_ranges(part, settings, on_cluster=on_cluster)):
        for each in ranges:
            share = each.stop - each.start if isinstance(each, Range) else 0
            left -= share
            yield each, BATCH_BYTES if isinstance(each, Range | Checksum) else 0, share
        yield Note(), 0, left
        return
    for item in read_part(part, settings):
        size = size_of(item)
        share = min(left, size * part.size // max(weight(part), 1))
        left -= share
        yield item, size, share
    yield Note(), 0, left


def run(items: Iterable[Item], settings: Settings) -> list[Event]:
    events: list[Event] = []
    for item in items:
        if isinstance(item, File):
            events += run(read_part(item, settings), settings)
        elif isinstance(item, Range):
            events += run(read_range(item, settings), settings)
        elif isinstance(item, Checksum):
            events.append(checksum(item))
        elif isinstance(item, Pending):
            events += tokenise(*item)
        else:
            events.append(item)
    return events
