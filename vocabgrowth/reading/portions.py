"""Cutting a large plain file by its bytes, so that each portion can be read by itself.

Where a cut falls depends only on the bytes just before it, so the readers on both sides agree.
"""

import re
from typing import IO

from vocabgrowth.reading import limits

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


def read_portion(stream: IO[bytes], start: int, stop: int, size: int, name: str) -> bytes:
    """From the cut before `start` to that before `stop`, in a file of this `size`."""
    first, last = (place and _cut(stream, place, size, name) for place in (start, stop))
    stream.seek(first)
    return stream.read(max(last - first, 0))


def _cut(stream: IO[bytes], place: int, size: int, name: str) -> int:
    from vocabgrowth.reading.structure.gutenberg import before_open_boilerplate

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
