"""The distinct strings between spaces, found by packing each short one into a number.

Numbers are hashed several times faster than strings, and nine words in ten of a language in Latin
letters fit into the eight bytes of one.
"""

from collections.abc import Iterator
from functools import cache
from itertools import groupby

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.strings import Strings

WIDTH = 8
# The arrays for a slice of this size stay in the processor's cache, and its work is long enough
# for threads not to wait on each other.
SLICE_BYTES = 1 << 20
# Under this, the steps of packing take longer than they save.
MIN_BYTES = 100_000
# Greek or Cyrillic has so many long strings that packing the rest would not pay.
MAX_LONG_SHARE = 0.4

_SPACE = ord(" ")
_MASKS = np.array([256**length - 1 for length in range(WIDTH + 1)], "<u8").view("<i8")


def distinct_strings(data: bytes, table: bytes) -> tuple[Strings, Ints]:
    """Those of `data.translate(table)`, in order of first appearance, and each one's place.

    Between two spaces lies the empty string. A string may be listed twice, if the table made two
    alike: it is applied to the distinct ones alone.
    """
    # So that a whole number can be read at any string.
    data += b" " * WIDTH
    if not _suits_packing(data, table):
        data = data.translate(table)
        ends = np.flatnonzero(np.frombuffer(data, np.uint8)[: 1 - WIDTH] == _SPACE)
        # Each string keeps the space after it, so that all can share one buffer without a copy.
        words, ids = strings.encode(strings.from_buffer(data, np.r_[0, ends + 1]))
        return strings.drop_last_byte(words), ids
    keys, long_places, long_spans = _keys(data, table)
    pieces = strings.from_buffer(data, np.append(long_spans, len(data)))
    long_words, long_ids = strings.encode(strings.take(pieces, np.arange(0, len(long_spans), 2)))
    # No short string's key has a lowest byte of 0 and anything above it.
    keys[long_places] = (long_ids.astype(np.int64) + 1) << 8
    distinct, ids = strings.encode_numbers(keys)
    letters, offsets = strings.to_buffer(_unpacked(distinct, long_words))
    return strings.from_buffer(letters.translate(table), offsets), ids


def _suits_packing(data: bytes, table: bytes) -> bool:
    # A NUL character would be taken for padding.
    if len(data) < MIN_BYTES or 0 in data:
        return False
    starts, ends = next(_spans(data[:MIN_BYTES] + b" " * WIDTH, table))
    return bool(np.mean(ends - starts > WIDTH) <= MAX_LONG_SHARE)


@cache
def _runs_inside_words(table: bytes) -> list[tuple[int, int]]:
    """The first byte and the length of each run of bytes that the table does not make spaces."""
    runs = (
        list(run) for inside, run in groupby(range(256), lambda b: table[b] != _SPACE) if inside
    )
    return [(run[0], len(run)) for run in runs]


def _spans(data: bytes, table: bytes) -> Iterator[tuple[Ints, Ints]]:
    """The starts and the ends of the strings, a slice at a time."""
    start, size, array = 0, len(data) - WIDTH + 1, np.frombuffer(data, np.uint8)
    # Finding that a byte is absent is quicker still than comparing with it.
    runs = [run for run in _runs_inside_words(table) if run[1] > 1 or run[0] in data]
    for offset in range(0, size, SLICE_BYTES):
        piece = array[offset : min(offset + SLICE_BYTES, size)]
        # A few comparisons are quicker than one look-up in the table. Bytes wrap around below 0.
        is_space, shifted = np.ones(len(piece), bool), np.empty_like(piece)
        for first, length in runs:
            np.subtract(piece, np.uint8(first), out=shifted)
            is_space &= np.greater_equal(shifted, length, out=shifted.view(bool))
        if len(ends := np.flatnonzero(is_space)):
            ends += offset
            starts = np.empty_like(ends)
            starts[0], start = start, ends[-1] + 1
            np.add(ends[:-1], 1, out=starts[1:])
            yield starts, ends


def _keys(data: bytes, table: bytes) -> tuple[Ints, Ints, Ints]:
    """Each string's first bytes, padded with zeros; and the places and spans of the long ones."""
    numbers = np.ndarray(len(data) - WIDTH + 1, "<i8", data, strides=(1,))
    keys, long_places, long_spans, done = [], [], [], 0
    for starts, ends in _spans(data, table):
        lengths, found = ends - starts, numbers[starts]
        found &= _MASKS.take(lengths, mode="clip")
        long = np.flatnonzero(lengths > WIDTH)
        keys.append(found)
        long_places.append(long + done)
        long_spans.append(np.column_stack([starts[long], ends[long]]).ravel())
        done += len(found)
    return np.concatenate(keys), np.concatenate(long_places), np.concatenate(long_spans)


def _unpacked(keys: Ints, long_words: Strings) -> Strings:
    is_long = (keys & 0xFF == 0) & (keys != 0)
    cells = keys[~is_long].astype("<i8").view(np.uint8).reshape(-1, WIDTH)
    is_used = cells != 0
    offsets = np.r_[0, np.cumsum(is_used.sum(axis=1))]
    short_words = strings.from_buffer(cells[is_used].tobytes(), offsets)
    places = np.where(is_long, len(short_words) + (keys >> 8) - 1, np.cumsum(~is_long) - 1)
    return strings.take(strings.concatenate([short_words, long_words]), places)
