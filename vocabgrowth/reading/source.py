"""One open file, as the readers see it."""

import hashlib
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import IO, AnyStr, NamedTuple

from vocabgrowth.budget import Budget
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.reading import limits
from vocabgrowth.reading.compression import open_member, open_zip, reporting_damage
from vocabgrowth.reading.decoding import Decoder, Decoding, Encoded
from vocabgrowth.reading.passages import Block, Passage
from vocabgrowth.settings import Settings

# Large enough that each read costs nothing beside decoding it.
READ_BYTES = 1 << 21
# Holds nearly any book whole, so that the rules for plays and notes see all of it.
BLOCK_CHARACTERS = 1 << 23
EDGES_IN_BLOCK = 16
# A passage takes as much memory as this much text, besides its own.
PASSAGE_CHARACTERS = 100
# Enough to get past any title rows or prologue when telling the format.
HEAD_CHARACTERS, HEAD_LINES = 1 << 16, 600

# From the safest place to cut to the least. None follows a hyphen, which may join two lines.
_CUTS = (
    re.compile(r"(?s).*[^-¬\xad‐⸗\s][ \t]*\n"),
    re.compile(r"(?s).*[^-¬\xad‐⸗\s]\s"),
    re.compile(r"(?s).*[\s,.;:!?，。、]"),
    re.compile(r"(?s).*[\u4e00-\u9fff]"),
)


class Portion(NamedTuple):
    """Where a source stands in a plain file that is read in ranges, and what the first showed."""

    is_first: bool
    is_last: bool
    holds_plays: bool = False
    decoding: Decoding | None = None


class Source:
    """Gives the content in several forms, and gathers what the reader learns about it."""

    def __init__(self, name: str, stream: IO[bytes], budget: Budget, settings: Settings) -> None:
        self.name, self.stream, self.budget, self.settings = name, stream, budget, settings
        self.format = ""
        self.language: str | None = None
        self.sample: str | None = None  # to tell the language by, in place of the first passage
        self.years: dict[str, int] = {}  # of each document whose header gives one
        self.portion: Portion | None = None
        self.left_out: dict[str, None] = {}
        self.warnings: list[Message] = []
        self._hash = hashlib.sha256()
        self._decoder: Decoder | None = None

    @property
    def sha256(self) -> str:
        return self._hash.hexdigest()

    @property
    def encoding(self) -> str | None:
        return self._decoder.encoding if self._decoder else None

    @property
    def decoding(self) -> Decoding | None:
        return self._decoder.state() if self._decoder else None

    def leave_out(self, what: str) -> None:
        self.left_out[what] = None

    def error(self, template: str, *, code: str, **values: object) -> InputError:
        """The template is the rest of a sentence that opens with the source's name."""
        return InputError("{name} " + template, code=code, name=self.name, **values)

    @cached_property
    def magic(self) -> bytes:
        with reporting_damage(self.name):
            head = self.stream.read(1024)
            self.stream.seek(0)
        return head

    def chunks(self) -> Iterator[bytes]:
        with reporting_damage(self.name):
            while chunk := self.stream.read(READ_BYTES):
                self.budget.unpacked.spend(len(chunk))
                self._hash.update(chunk)
                yield chunk

    @cached_property
    def data(self) -> bytes:
        return b"".join(self._within_memory(self.chunks()))

    @cached_property
    def archive(self) -> zipfile.ZipFile:
        return open_zip(self.stream, self.name, self.budget)

    def package(self) -> zipfile.ZipFile:
        """The file as a zip container that is one document, such as an EPUB."""
        self.stream.seek(0)
        return open_zip(io.BytesIO(self.data), self.name, self.budget)

    def part_bytes(self, package: zipfile.ZipFile, member: str) -> bytes:
        with reporting_damage(self.name), open_member(package, member, self.name) as stream:
            self.budget.unpacked.spend(package.getinfo(member).file_size)
            return stream.read(limits.MAX_WHOLE_BYTES)

    def part(self, package: zipfile.ZipFile, member: str) -> str:
        """The text of one member of that container."""
        decoder = Decoder(f"{self.name} ({member})", None, self.warnings)
        return "".join(decoder.decode([self.part_bytes(package, member)]))

    @cached_property
    def _decoded(self) -> tuple[str, Iterator[str]]:
        self._decoder = Decoder(self.name, self.settings["encoding"], self.warnings)
        pieces, first = self._decoder.decode(self.chunks()), ""
        while len(first) <= HEAD_CHARACTERS and (piece := next(pieces, None)) is not None:
            first += piece
        return first, pieces

    @cached_property
    def head(self) -> str:
        """The beginning of the text, ending with a whole line if it has one."""
        first = self._decoded[0]
        if len(first) <= HEAD_CHARACTERS:
            return first
        return first[: first.rfind("\n", 0, HEAD_CHARACTERS) + 1 or HEAD_CHARACTERS]

    @cached_property
    def first_lines(self) -> list[str]:
        """The first few hundred lines that are not blank."""
        return [line for line in self.head.split("\n", HEAD_LINES)[:HEAD_LINES] if line.strip()]

    def pieces(self) -> Iterator[str]:
        first, rest = self._decoded
        return chain([first], rest)

    def rest_of_file(self, data: bytes, decoding: Decoding) -> Encoded:
        """A later portion, decoded as the first was."""
        self._decoder = Decoder.resumed(self.name, decoding, self.warnings)
        return self._decoder.decode_portion(data)

    def text(self) -> str:
        return "".join(self._within_memory(self.pieces()))

    def lines(self) -> Iterator[str]:
        """The lines, with their ends."""
        rest = ""
        for piece in self.pieces():
            *whole, rest = (rest + piece).split("\n")
            self.budget.elements.spend(len(whole))
            yield from (line + "\n" for line in whole)
            if len(rest) > limits.MAX_LINE_CHARACTERS:
                raise self.error(
                    'has a line of over 100 MB. If it is prose, use `format="text"`.',
                    code="too-large",
                )
        if rest:
            yield rest

    def _within_memory(self, pieces: Iterable[AnyStr]) -> Iterator[AnyStr]:
        total = 0
        for piece in pieces:
            total += len(piece)
            if total > limits.MAX_WHOLE_BYTES:
                raise self.error(
                    "is over 1 GB, the limit for a format that is read whole. Split it, or save it "
                    "as plain text, which has no limit.",
                    code="too-large",
                )
            yield piece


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
