"""Cutting a long text into blocks of a bounded size."""

import re
from collections.abc import Iterable, Iterator

from vocabgrowth.reading import limits
from vocabgrowth.reading.passages import Block, Passage

# Holds nearly any book whole, so that the rules for plays and notes see all of it.
BLOCK_CHARACTERS = 1 << 23
EDGES_IN_BLOCK = 16
# A passage takes as much memory as this much text, besides its own.
PASSAGE_CHARACTERS = 100

# From the safest place to cut to the least. None follows a hyphen, which may join two lines.
_CUTS = (
    re.compile(r"(?s).*[^-¬\xad‐⸗\s][ \t]*\n"),
    re.compile(r"(?s).*[^-¬\xad‐⸗\s]\s"),
    re.compile(r"(?s).*[\s,.;:!?，。、]"),
    re.compile(r"(?s).*[\u4e00-\u9fff]"),
)


def cut_blocks(pieces: Iterable[str], name: str) -> Iterator[str]:
    """Regroup text into blocks of a bounded size, without cutting a word."""
    held: list[str] = []
    size = 0
    for piece in pieces:
        held.append(piece)
        size += len(piece)
        if size <= BLOCK_CHARACTERS:
            continue
        text, start = "".join(held), 0
        while len(text) - start > BLOCK_CHARACTERS:
            stop = _cut(text, start, start + BLOCK_CHARACTERS, name)
            yield text[start:stop]
            start = stop
        held, size = [text[start:]], len(text) - start
    yield "".join(held)


def with_ends_apart(blocks: Iterable[str], name: str) -> Iterator[str]:
    """If there are several blocks, make the first and the last about as long as a novel."""
    edge, blocks = BLOCK_CHARACTERS // EDGES_IN_BLOCK, iter(blocks)
    held, is_alone = next(blocks, ""), True
    for block in blocks:
        if is_alone:
            cut = _cut(held, 0, edge, name)
            yield held[:cut]
            held, is_alone = held[cut:], False
        if len(block) < edge:
            held += block
        else:
            yield held
            held = block
    cut = _cut(held, 0, len(held) - edge, name) if not is_alone and len(held) > 2 * edge else 0
    yield from [held[:cut], held[cut:]] if cut else [held]


def _cut(text: str, start: int, stop: int, name: str) -> int:
    for pattern in _CUTS:
        if found := pattern.match(text, max(start, stop - 2 * limits.MAX_TOKEN_LENGTH), stop):
            return found.end()
    raise limits.token_too_long(name)


def in_blocks(passages: Iterable[Passage]) -> Iterator[Block]:
    """Gather many short passages into blocks of a bounded size."""
    held, size = [], 0
    for passage in passages:
        held.append(passage)
        size += len(passage.text) + PASSAGE_CHARACTERS
        if size > BLOCK_CHARACTERS:
            yield Block(held)
            held, size = [], 0
    yield Block(held)
