"""Rich Text Format. Libraries that strip it lose the notes and keep the hidden text."""

import codecs
import re
from collections import defaultdict
from dataclasses import dataclass, replace

from vocabgrowth.reading.documents import office
from vocabgrowth.reading.documents.rtf_words import (
    ASIDES,
    CHARACTERS,
    CHARSETS,
    DOCUMENT_CHARSETS,
    MAC_CODE_PAGES,
    NOT_TEXT,
    WESTERN,
    tokens,
)
from vocabgrowth.reading.draft import Aside, Draft
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure.typography import LOWER, RAISE, SEAM

_OPENING = re.compile(rb"(?:\xef\xbb\xbf)?\s*\{\\rtf")
_BODY, _STYLES, _NOWHERE = "body", "styles", ""


@dataclass
class _Group:
    """What holds between a pair of braces. `place` is where its text goes."""

    place: str = _BODY
    place_of_pair: str = _NOWHERE  # of a text that is given twice, in a code page and in Unicode
    font: int | None = None
    fallbacks: int = 1  # the characters after each \u, for programs that do not know it
    is_raised: bool = False
    is_hidden: bool = False
    is_deleted: bool = False


def recognise(source: Source) -> bool:
    return bool(_OPENING.match(source.magic))


def read(source: Source) -> Reading:
    findings = Findings()
    source.budget.elements.spend(source.data.count(b"\\") + source.data.count(b"{"))
    reader = _Reader(source)
    for kind, value, number in tokens(source.data.removeprefix(codecs.BOM_UTF8).lstrip()):
        reader.take(kind, value, number)
        if not reader.groups:
            return office.finished(source, findings, reader.draft())
    raise source.error(
        "is an RTF file that is truncated or damaged. Copy or export it again.", code="damaged"
    )


def _code_page(number: int) -> str:
    return MAC_CODE_PAGES.get(number, f"cp{number}")


def _is_utf8(data: bytes) -> bool:
    return "\ufffd" not in data.decode("utf-8", "replace")


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.groups: list[_Group] = []
        self._code_page, self._fonts = "cp1252", dict[int | None, str]()
        self._western_fonts: set[int | None] = set()
        self._default_font: int | None = None
        self._bytes, self._to_skip, self._is_starred = bytearray(), 0, False
        # Of the paragraph that is being read.
        self._pieces: dict[str, list[str]] = defaultdict(list)
        self._style, self._level, self._is_drop_cap = 0, 0, False
        self._style_names: dict[int, str] = defaultdict(str)
        self._paragraphs: list[Draft] = []

    def take(self, kind: str, value: bytes, number: int | None) -> None:
        if kind == "text":
            skipped = min(self._to_skip, len(value))
            self._bytes += value[skipped:]
            self._to_skip -= skipped
            return
        self._decode()
        if kind != "word" and self.groups and self.groups[-1].place == _STYLES:
            self._style, self._level = 0, 0  # each style is described in a group of its own
        if kind == "open":
            self.groups.append(replace(self.groups[-1]) if self.groups else _Group())
        elif kind == "close" and self.groups:
            self.groups.pop()
        elif self.groups:
            self._obey(value.decode("latin-1"), number)
            return
        self._to_skip = 0

    def draft(self) -> Draft:
        self._end_paragraph()
        return Draft.joined(self._paragraphs, "")

    def _decode(self) -> None:
        data, self._bytes = self._bytes, bytearray()
        if not data or not self.groups or self.groups[-1].place == _NOWHERE:
            return
        encoding = self._encoding_of(bytes(data))
        try:
            self._write(data.decode(encoding))
        except (UnicodeError, LookupError) as error:
            raise self.source.error(
                "has letters that its code page, {encoding}, does not ({cause}). Open it in a word "
                "processor, and save it as DOCX.",
                code="wrong-encoding",
                encoding=encoding,
                cause=error,
            ) from error

    def _encoding_of(self, data: bytes) -> str:
        # A file that was opened as UTF-8 still has escapes in its own code page.
        given = self.source.settings["encoding"]
        if given and (not codecs.lookup(given).name.startswith("utf") or _is_utf8(data)):
            return given
        font = self._default_font if self.groups[-1].font is None else self.groups[-1].font
        # Some programs call every font Western. One that marks the document's own script means it.
        if font in self._western_fonts and self._code_page in self._fonts.values():
            return self._fonts.get(font, "cp1252")
        return self._fonts.get(font, self._code_page)

    def _write(self, text: str) -> None:
        group = self.groups[-1]
        if group.place == _STYLES:
            self._style_names[self._style] += text.strip(";")
        elif group.place != _NOWHERE:
            role = "deletion" if group.is_deleted else "hidden" if group.is_hidden else group.place
            self._pieces[role].append(f"{RAISE}{text}{LOWER}" if group.is_raised else text)

    def _obey(self, word: str, number: int | None) -> None:
        group, is_starred = self.groups[-1], self._is_starred
        self._is_starred, self._to_skip = word == "*", 0
        if word in ASIDES and group.place != _NOWHERE:
            self._write(SEAM if group.place == _BODY else "")
            group.place, group.is_raised = ASIDES[word], False
            self._write("\n\n")
        elif word == "stylesheet":
            group.place = _STYLES
        elif word == "upr":
            group.place_of_pair, group.place = group.place, _NOWHERE
        elif word == "ud":
            group.place = group.place_of_pair
        elif word in NOT_TEXT or (is_starred and word != "shpinst"):
            group.place = _NOWHERE
        elif word in ("par", "sect", "page", "cell", "row", "\n", "\r") and group.place == _BODY:
            self._end_paragraph()
        elif word == "u" and number is not None:
            self._write(chr(number % 0x10000))
            self._to_skip = group.fallbacks
        elif word in CHARACTERS:
            self._write(CHARACTERS[word])
        else:
            self._set(group, word, number)

    def _set(self, group: _Group, word: str, number: int | None) -> None:
        is_on = number != 0
        if word in DOCUMENT_CHARSETS:
            self._code_page = DOCUMENT_CHARSETS[word]
        elif word == "ansicpg" and number:
            self._code_page = _code_page(number)
        elif word == "cpg" and number:
            self._fonts[group.font] = _code_page(number)
        elif word == "fcharset" and number == WESTERN:
            self._western_fonts.add(group.font)
        elif word == "fcharset" and number in CHARSETS:
            self._fonts[group.font] = CHARSETS[number]
        elif word == "deff":
            self._default_font = number
        elif word == "f":
            group.font = number
        elif word == "uc":
            group.fallbacks = max(number or 0, 0)
        elif word == "plain":
            group.font, group.is_raised, group.is_hidden, group.is_deleted = (
                None,
                False,
                False,
                False,
            )
        elif word in ("super", "up", "nosupersub"):
            group.is_raised = is_on and word != "nosupersub"
        elif word == "v":
            group.is_hidden = is_on
        elif word == "deleted":
            group.is_deleted = is_on
        elif group.place in (_BODY, _STYLES):
            self._set_paragraph(word, number or 0)

    def _set_paragraph(self, word: str, number: int) -> None:
        if word == "pard":
            self._style, self._level, self._is_drop_cap = 0, 0, False
        elif word == "s":
            self._style = number
        elif word == "outlinelevel":
            self._level = number + 1 if 0 <= number < office.BODY_LEVEL else 0
        elif word == "dropcapt":
            self._is_drop_cap = number > 0

    def _end_paragraph(self) -> None:
        # A letter beyond the first 65,536 is written as two halves.
        texts = {
            role: "".join(pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
            for role, pieces in self._pieces.items()
        }
        self._pieces.clear()
        text = texts.pop(_BODY, "")
        how = office.paragraph(self._style_names[self._style], self._level)
        before, after, _, marks = office.DROP_CAP if self._is_drop_cap else how
        for mark in marks:
            mark.start, mark.end = len(before), len(before + text)
        asides = [Aside(len(before), len(before), role, each) for role, each in texts.items()]
        self._paragraphs.append(Draft.marked(before + text + after, [*marks, *asides]))
