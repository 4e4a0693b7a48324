"""Arrow string arrays to and from NumPy.

PyArrow's own converters import pandas, which would more than double a command's start-up.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from vocabgrowth.arrays import Bools, Ints

Strings: TypeAlias = Any


def from_buffer(data: bytes, offsets: Ints) -> Strings:
    """The strings that lie between consecutive offsets in UTF-8 data, without a copy."""
    buffers = [None, pa.py_buffer(offsets.astype(np.int64, copy=False)), pa.py_buffer(data)]
    return pa.Array.from_buffers(pa.large_string(), len(offsets) - 1, buffers)


def from_spans(data: bytes, spans: Ints) -> Strings:
    """The strings between the start and the end in each row. The rows are in order."""
    with_gaps = from_buffer(data, np.append(spans, len(data)))
    return take(with_gaps, np.arange(0, spans.size, 2))


def to_buffer(strings: Strings) -> tuple[bytes, Ints]:
    if not len(strings):
        return b"", np.zeros(1, np.int64)
    _, offset_buffer, data = strings.buffers()
    offsets = np.frombuffer(offset_buffer, np.int64)[strings.offset :][: len(strings) + 1]
    return bytes(data[int(offsets[0]) : int(offsets[-1])]), offsets - offsets[0]


def from_list(words: Sequence[str]) -> Strings:
    encoded = [word.encode("utf-8", "replace") for word in words]
    return from_buffer(b"".join(encoded), np.cumsum([0, *map(len, encoded)]))


def take(strings: Strings, positions: Ints) -> Strings:
    return strings.take(_arrow(positions))


def _arrow(numbers: Ints) -> Any:
    buffers = [None, pa.py_buffer(np.ascontiguousarray(numbers, np.int64))]
    return pa.Array.from_buffers(pa.int64(), len(numbers), buffers)


def concatenate(parts: Sequence[Strings]) -> Strings:
    return pa.concat_arrays(parts)


def matches(strings: Strings, pattern: str) -> Bools:
    found = pc.match_substring_regex(strings, pattern).cast(pa.uint8())
    return _numbers(found, np.uint8).astype(bool)


def encode(strings: Strings) -> tuple[Strings, Ints]:
    """The distinct strings in order of first appearance, and each string's place among them."""
    encoded = pc.dictionary_encode(strings)
    return encoded.dictionary, _numbers(encoded.indices, np.int32)


def found_in(strings: Strings, among: Strings) -> tuple[Ints, Ints]:
    """The places of the strings that are among the others, and their places there."""
    found = pc.index_in(strings, value_set=among)
    places = np.flatnonzero(_numbers(found.is_valid().cast(pa.uint8()), np.uint8))
    return places, _numbers(found, np.int32)[places]


def encode_numbers(numbers: Ints) -> tuple[Ints, Ints]:
    """The distinct numbers in order of first appearance, and each one's place among them."""
    distinct, ids = encode(_arrow(numbers))
    return _numbers(distinct, np.int64), ids


def unify(vocabularies: Sequence[Strings]) -> tuple[Strings, list[Ints]]:
    """One vocabulary for several, and the new numbers of the words of each."""
    words, ids = encode(concatenate(vocabularies))
    return words, np.split(ids, np.cumsum([len(part) for part in vocabularies])[:-1])


def _numbers(array: Any, dtype: Any) -> Ints:
    if not len(array):
        return np.zeros(0, dtype)
    return np.frombuffer(array.buffers()[1], dtype)[array.offset :][: len(array)]


def drop_last_byte(strings: Strings) -> Strings:
    return pc.binary_slice(strings.view(pa.large_binary()), 0, -1).view(pa.large_string())


def has_longer(strings: Strings, characters: int) -> bool:
    # Bytes are quicker to count, and never fewer.
    measures = (pc.binary_length, pc.utf8_length)
    return all(_numbers(each(strings), np.int64).max(initial=0) > characters for each in measures)


def are_ascii_lower_case(strings: Strings) -> Bools:
    """Whether each is one or more of a to z. A pattern takes ten times as long."""
    data, offsets = to_buffer(strings)
    others = np.flatnonzero(np.frombuffer(data, np.uint8) - np.uint8(ord("a")) >= 26)
    return np.asarray((np.diff(offsets) > 0) & (np.diff(np.searchsorted(others, offsets)) == 0))


def have_byte(strings: Strings, byte: int) -> Bools:
    data, offsets = to_buffer(strings)
    before = np.searchsorted(np.flatnonzero(np.frombuffer(data, np.uint8) == byte), offsets)
    return np.diff(before) > 0


def has_wide_characters(strings: Strings) -> bool:
    """Those of three bytes or more, as Asian scripts have. Most texts have none in any word."""
    return bool(np.frombuffer(to_buffer(strings)[0], np.uint8).max(initial=0) >= 0xE0)
