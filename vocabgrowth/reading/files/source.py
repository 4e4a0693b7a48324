"""One open file, as the readers see it."""

import hashlib
import io
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import IO, AnyStr

from vocabgrowth.budget import Budget
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.profiles.provenance import IN_MEMORY, Input
from vocabgrowth.reading import limits
from vocabgrowth.reading.decoding.decoder import Decoder, Decoding, Encoded
from vocabgrowth.reading.files.compression import open_member, open_zip, reporting_damage
from vocabgrowth.reading.passages import Reading
from vocabgrowth.settings import Settings

# Large enough that each read costs nothing beside decoding it.
READ_BYTES = 1 << 21
# Enough to get past any title rows or prologue when telling the format.
HEAD_CHARACTERS, HEAD_LINES = 1 << 16, 600


class Source:
    """Gives the content as bytes, text or lines. Readers take from it, and write nothing into it.

    One that is not a file's content, such as tokens in memory, has a `reader` of its own. One that
    `goes_on` is only the beginning of its file.
    """

    def __init__(
        self,
        name: str,
        stream: IO[bytes],
        budget: Budget,
        settings: Settings,
        *,
        reader: "Callable[[Source], Reading] | None" = None,
        goes_on: bool = False,
    ) -> None:
        self.name, self.stream, self.budget, self.settings = name, stream, budget, settings
        self.reader, self.goes_on = reader, goes_on
        self._warnings: list[Message] = []
        self._hash, self._size = hashlib.sha256(), 0
        self._decoder: Decoder | None = None

    @property
    def warnings(self) -> tuple[Message, ...]:
        """Doubts about the encoding of what has been read."""
        return tuple(self._warnings)

    @property
    def decoding(self) -> Decoding | None:
        return self._decoder.state() if self._decoder else None

    @property
    def whole(self) -> Encoded | None:
        """The text with its bytes, if it was decoded in one piece."""
        is_short = self._size <= READ_BYTES and not self.reader
        return self._decoder.latest if self._decoder and is_short else None

    def record(self, file_format: str) -> Input:
        """Only at the end are the checksum and the encoding known."""
        if self.reader and isinstance(self.stream, io.BytesIO):
            checksum = hashlib.sha256(self.stream.getvalue()).hexdigest()
            return Input(self.name, file_format + IN_MEMORY, checksum)
        encoding = self._decoder.encoding if self._decoder else None
        return Input(self.name, file_format, self._hash.hexdigest(), encoding)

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
                self._size += len(chunk)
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
        decoder = Decoder(f"{self.name} ({member})", None, self._warnings)
        return "".join(decoder.decode([self.part_bytes(package, member)]))

    @cached_property
    def _decoded(self) -> tuple[str, Iterator[str]]:
        self._decoder = Decoder(self.name, self.settings["encoding"], self._warnings)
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
