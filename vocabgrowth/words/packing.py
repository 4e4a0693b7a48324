"""The distinct strings between spaces, found by packing each short one into a number.

Numbers are hashed several times faster than strings, and nine words in ten of a language in Latin
letters fit into the eight bytes of one.
"""

from collections.abc import Iterator

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.strings import Strings

WIDTH = 8
# The arrays for a slice of this size stay in the processor's cache.
SLICE_BYTES = 1 << 17
# Under this, the steps of packing take longer than they save.
MIN_BYTES = 100_000
# Greek or Cyrillic has so many long strings that packing the rest would not pay.
MAX_LONG_SHARE, SAMPLE_BYTES = 0.4, 10_000

_SPACE = ord(" ")
# So that a whole number can be read at any string.
_PADDING = b" " * WIDTH
_MASKS = np.array([256**length - 1 for length in range(WIDTH + 1)], np.uint64)


def distinct_strings(data: bytes, table: bytes) -> tuple[Strings, Ints]:
    """Those of `data.translate(table)`, in order of first appearance, and each one's place.

    The empty string may be among them.
    """
    data = b"".join([b" ", data, _PADDING]).translate(table)
    if not _suits_packing(data):
        ends = np.flatnonzero(np.frombuffer(data, np.uint8)[: 1 - WIDTH] == _SPACE)
        # Each string keeps the space after it, so that all can share one buffer without a copy.
        words, ids = strings.encode(strings.from_buffer(data, ends + 1))
        return strings.drop_last_byte(words), ids
    keys, long_places, long_spans = _keys(data)
    long_words, long_ids = strings.encode(strings.from_spans(data, long_spans))
    # No short string's key has a lowest byte of 0.
    keys[long_places] = (long_ids.astype(np.int64) + 1) << 8
    distinct, ids = strings.encode_numbers(keys)
    return _unpacked(distinct, long_words), ids


def _suits_packing(data: bytes) -> bool:
    # A NUL character would be taken for padding.
    if len(data) < MIN_BYTES or 0 in data:
        return False
    _, spans = next(_slices(data[:SAMPLE_BYTES] + _PADDING))
    lengths = spans[:, 1] - spans[:, 0]
    return bool(np.count_nonzero(lengths > WIDTH) <= MAX_LONG_SHARE * len(lengths))


def _slices(data: bytes) -> Iterator[tuple[int, Ints]]:
    """Each one's start, and a row for each string in it, with its start and its end there."""
    start, array, last = 1, np.frombuffer(data, np.uint8), len(data) - WIDTH + 1
    while start < last:
        stop = data.find(b" ", start + SLICE_BYTES, last) + 1 or last
        is_space = array[start - 1 : stop] == _SPACE
        yield start, (is_space[1:] != is_space[:-1]).nonzero()[0].reshape(-1, 2)
        start = stop


def _keys(data: bytes) -> tuple[Ints, Ints, Ints]:
    """Each string's first bytes, padded with zeros; and the places and spans of the long ones."""
    cells = np.frombuffer(data, "<u8", len(data) // WIDTH)
    keys, long_places, long_spans, done = np.empty(len(data) // 2, np.uint64), [], [], 0
    for start, spans in _slices(data):
        lengths = spans[:, 1] - spans[:, 0]
        numbers = _numbers_at(cells, spans[:, 0] + start)
        masks = _MASKS.take(lengths, mode="clip")
        np.bitwise_and(numbers, masks, out=keys[done : done + len(spans)])
        (long,) = (lengths > WIDTH).nonzero()
        long_places.append(long + done)
        long_spans.append(spans.take(long, axis=0) + start)
        done += len(spans)
    return keys[:done].view(np.int64), np.concatenate(long_places), np.concatenate(long_spans)


def _numbers_at(cells: Ints, starts: Ints) -> Ints:
    """The eight bytes from each start on, which lie in two neighbouring cells."""
    first, bits = starts >> 3, ((starts & 7) << 3).view(np.uint64)
    low, high = cells.take(first, mode="clip"), cells[1:].take(first, mode="clip")
    low >>= bits
    high <<= np.subtract(np.uint64(64), bits, out=bits)
    return np.bitwise_or(low, high, out=low)


def _unpacked(keys: Ints, long_words: Strings) -> Strings:
    cells = keys.astype("<i8").view(np.uint8)
    starts = np.arange(len(keys)) * WIDTH
    ends = starts + np.bitwise_count((cells != 0).view(np.uint64))
    short_words = strings.from_spans(cells.tobytes(), np.column_stack([starts, ends]))
    places = np.where(keys & 0xFF == 0, len(keys) + (keys >> 8) - 1, np.arange(len(keys)))
    return strings.take(strings.concatenate([short_words, long_words]), places)
