"""From bytes to text in a stream, whatever the encoding and the line ends."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, Self

import numpy as np

from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.reading.decoding.garbling import garbled_word

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# That of XML, of HTML or of an editor; and Project Gutenberg's, as in "encoding: ISO Latin-1".
_DECLARATION = re.compile(
    rb"(?i)(?:coding|charset)\s*[=:]\s*[\"']?(?:iso[ -](?=latin))?"
    rb"((?:iso|latin|windows|cp)[ -]?\d[\d-]*|[\w-]+)"
)
# U+0015 is no control here, since CHAT transcripts put it around their times.
_NOT_CONTROLS = re.sub(rb"[\x00-\x08\x0e-\x14\x16-\x19\x1b]", b"", bytes(range(256)))
# What grep and others write for a terminal, and leave in a file that their output is saved to.
_COLOUR = re.compile(r"\x1b\[[\d;]*[mK]")
_STRAY = re.compile("[\udc80-\udcff]")


def _strays_as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("vocabgrowth-strays", _strays_as_cp1252)


class Encoded:
    """A text with its UTF-8. That is made only if it is not known from the file."""

    def __init__(self, text: str, data: bytes | None = None) -> None:
        self.text, self._data = text, data

    @property
    def data(self) -> bytes:
        return self.text.encode("utf-8", "replace") if self._data is None else self._data


class Decoding(NamedTuple):
    """What the beginning of a file has shown."""

    encoding: str
    errors: str
    is_settled: bool
    is_ascii: bool
    declared: str | None

    def can_resume_anywhere(self) -> bool:
        """Whether the encoding has no state, and ASCII's bytes for ASCII alone."""
        if (name := codecs.lookup(self.encoding).name) in ("utf-8", "ascii", "iso8859-1"):
            return True
        from vocabgrowth.reading.decoding.codepages import ONE_BYTE

        return name in (codecs.lookup(each).name for each in ONE_BYTE)


class Decoder:
    """Takes bytes for UTF-8 until they prove otherwise, and keeps what it learnt."""

    def __init__(self, name: str, encoding: str | None, warnings: list[Message]) -> None:
        self.name, self.warnings = name, warnings
        self.encoding = encoding or "utf-8"
        self._settled = encoding is not None
        self._ascii_so_far = True
        self._declared: str | None = None
        self._codec: codecs.IncrementalDecoder = codecs.getincrementaldecoder("utf-8")()
        self._is_resumed = False
        self.latest: Encoded | None = None  # so that a text need not be encoded again

    def state(self) -> Decoding:
        return Decoding(
            self.encoding, self._codec.errors, self._settled, self._ascii_so_far, self._declared
        )

    @classmethod
    def resumed(cls, name: str, state: Decoding, warnings: list[Message]) -> Self:
        decoder = cls(name, state.encoding, warnings)
        decoder._codec = codecs.getincrementaldecoder(state.encoding)(state.errors)
        decoder._settled, decoder._ascii_so_far = state.is_settled, state.is_ascii
        decoder._declared, decoder._is_resumed = state.declared, True
        return decoder

    def decode(self, chunks: Iterable[bytes]) -> Iterator[str]:
        line_ends = io.IncrementalNewlineDecoder(None, translate=True)
        for number, chunk in enumerate(chunks, int(self._is_resumed)):
            if number == 0:
                self._begin(chunk)
            has_return = line_ends.getstate()[1] & 1
            text = None if has_return else self._decode_sound(chunk, is_first=number == 0)
            if text is None:
                text = self._decode(chunk)
                text = line_ends.decode(text) if has_return or "\r" in text else text
            # Each of these is far quicker to look for in the bytes than to mend in the text.
            if b"\x1b" in chunk:
                text = _COLOUR.sub("", text)
            if number == 0:
                text = text.lstrip("\ufeff")
                self._inspect(text)
            if b"\x00" in chunk and "\x00" in text:
                raise self._binary()
            yield text
        if rest := line_ends.decode(self._decode(b""), final=True):
            yield rest

    def _begin(self, head: bytes) -> None:
        if not self._settled and (wide := _wide_encoding(head[:4096])):
            self.encoding, self._settled = wide, True
        if not self._settled and b"\x00" in head:
            raise self._binary()
        declared = _DECLARATION.search(head, 0, 4096)
        self._declared = declared[1].decode() if declared else None
        try:
            b"a".decode(self.encoding, "ignore")
            self._codec = codecs.getincrementaldecoder(self.encoding)()
        except (LookupError, ValueError) as error:
            raise InputError(
                "There is no text encoding called {encoding!r}. Try utf-8, utf-16 or cp1252.",
                code="bad-option",
                encoding=self.encoding,
            ) from error

    def _decode_sound(self, chunk: bytes, *, is_first: bool) -> str | None:
        """A short cut for UTF-8. Without its mark, a text often takes half the memory."""
        if self.encoding != "utf-8" or b"\r" in (data := _without_returns(chunk)):
            return None
        was_cut = self._codec.getstate()[0]  # within a character
        unmarked = data.removeprefix(codecs.BOM_UTF8) if is_first else data
        try:
            text = self._codec.decode(unmarked)
        except UnicodeError:
            return None
        self._ascii_so_far &= text.isascii() and len(unmarked) == len(data)
        if self._codec.errors == "strict" and not (was_cut or self._codec.getstate()[0]):
            self.latest = Encoded(text, unmarked)
        return text

    def _decode(self, chunk: bytes) -> str:
        try:
            text = self._codec.decode(chunk, final=not chunk)
        except UnicodeError as error:
            if self._settled:
                raise InputError(
                    "{name} is not valid {encoding} ({cause}). It may be binary or cut short; if "
                    "not, name its encoding with `encoding=`.",
                    code="wrong-encoding",
                    name=self.name,
                    encoding=self.encoding,
                    cause=error,
                ) from error
            data = self._codec.getstate()[0] + chunk
            self._reconsider(data)
            self._codec.reset()
            return self._decode(data) + ("" if chunk else self._decode(b""))
        self._ascii_so_far &= text.isascii()
        return text

    def _reconsider(self, data: bytes) -> None:
        lenient = data.decode("utf-8", "surrogateescape")
        strays = len(_STRAY.findall(lenient))
        sound = len(lenient) - len(lenient.encode("ascii", "ignore")) - strays
        self._settled = True
        if sound > 2 * strays or not self._ascii_so_far:
            self._codec.errors = "vocabgrowth-strays"
            self.warnings.append(
                Message(
                    "{name} is UTF-8 with bytes of another encoding in it, which were read as "
                    "cp1252. Check its accents with `Profile.word_counts`.",
                    code="mixed-encoding",
                    name=self.name,
                )
            )
            return
        from vocabgrowth.reading.decoding.codepages import guess_code_page

        self.encoding, is_sure, rival = guess_code_page(data, self._declared)
        self._codec = codecs.getincrementaldecoder(self.encoding)()
        if rival or not is_sure:
            doubt = f"as it declares, but looks more like {rival}" if rival else "which is a guess"
            self.warnings.append(
                Message(
                    "{name} was read as {encoding}, {doubt}. Check its accents with "
                    "`Profile.word_counts`, or name the encoding with `encoding=`.",
                    code="guessed-encoding",
                    name=self.name,
                    encoding=self.encoding,
                    doubt=doubt,
                )
            )

    def _inspect(self, text: str) -> None:
        head = text[:65_536]
        controls = len(head.encode("ascii", "replace").translate(None, _NOT_CONTROLS))
        # Random bytes are nearly a tenth control characters. Text has a stray one or two at most.
        if controls > max(2, len(head) // 50):
            raise self._binary()
        if example := garbled_word(text):
            self.warnings.append(
                Message(
                    "{name} holds garbled accents or letters from an earlier conversion (as in "
                    "{example!r}), which create false rare words. Get a clean copy.",
                    code="garbled-letters",
                    name=self.name,
                    example=example,
                )
            )

    def _binary(self) -> InputError:
        return InputError(
            "{name} is a binary file, not text in a known format. Save it as plain text, or name "
            "its encoding with `encoding=`.",
            code="wrong-encoding",
            name=self.name,
        )


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    # Without a mark, the zero halves of spaces and line ends give UTF-16 away.
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) // 40, 10 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _without_returns(data: bytes) -> bytes:
    """Windows's line ends are mended several times faster in bytes than in text."""
    if b"\r" not in data or data.endswith(b"\r"):
        return data
    codes = np.frombuffer(data, np.uint8)
    has_others = np.any((codes[:-1] == ord("\r")) > (codes[1:] == ord("\n")))
    return data if has_others else data.replace(b"\r", b"")
