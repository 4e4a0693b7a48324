"""The table of formats, and telling which one a file is from its content."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import IO, NamedTuple

from vocabgrowth.display.files import without_folders
from vocabgrowth.errors import InputError, choose
from vocabgrowth.profiles.storage import is_profile, load_profile
from vocabgrowth.reading import limits
from vocabgrowth.reading.compression import ZIP_MAGIC, decompressor, open_member, reporting_damage
from vocabgrowth.reading.documents import docx, epub, html, markdown, odt, pdf, plain, tei
from vocabgrowth.reading.files import File, is_clutter, natural_key, unreadable
from vocabgrowth.reading.folders import MAX_PEEK_BYTES, Entry, sift, skipped_warning
from vocabgrowth.reading.passages import Content
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.tabular import records, tables, tagged
from vocabgrowth.settings import Settings


class Format(NamedTuple):
    recognise: Callable[[Source], bool]
    read: Callable[[Source], Content]


_PROLOGUE = re.compile(r"(?s)\s*+(?:(?:<\?.*?>|<!--.*?-->)\s*+)*+(?:<!DOCTYPE\s+|<)([\w.:]+)", re.I)
_HTML_ROOTS = {"html", "head", "body", "meta", "title", "div", "p", "h1", "h2", "pre", "article"}
_UNSUPPORTED = {
    rb"\xd0\xcf\x11\xe0": "an old Word or Excel file. Save it as DOCX, xlsx or plain text",
    rb"\{\\rtf": "an RTF file. Save it as DOCX or plain text",
    rb"(?s).{257}ustar[\x00 ]|7z\xbc\xaf|Rar!\x1a": "a tar, 7z or RAR archive. Unpack it first",
}


def _holds(member: str) -> Callable[[Source], bool]:
    return lambda source: (
        source.magic.startswith(ZIP_MAGIC)
        and any(re.fullmatch(member, name) for name in source.archive.namelist())
    )


def _root(source: Source) -> str:
    found = _PROLOGUE.match(source.head)
    return found[1].rpartition(":")[2].lower() if found else ""


def _is_known_xml(source: Source) -> bool:
    return _root(source) in ("tei", "tei.2", "teicorpus", "teicorpus.2", "play")


def _is_xml(source: Source) -> bool:
    head = source.head.strip()
    return head.startswith("<?xml") or bool(_root(source) and re.search(r"</[\w.:]+>", head))


def _read_profile(source: Source) -> Content:
    return load_profile(source.stream, source.name)


def _never(_: Source) -> bool:
    return False


# Tried in this order: the binary formats first, since nothing may be decoded before them.
FORMATS = {
    "profile": Format(lambda source: is_profile(source.magic), _read_profile),
    "pdf": Format(lambda source: source.magic.lstrip().startswith(b"%PDF-"), pdf.read_pdf),
    "epub": Format(_holds(r"META-INF/container\.xml"), epub.read_epub),
    "docx": Format(_holds(r"word/document\d*\.xml"), docx.read_docx),
    "xlsx": Format(_holds(r"xl/workbook\.xml"), tables.read_xlsx),
    "odt": Format(_holds(r"META-INF/manifest\.xml"), odt.read_odt),
    "tei": Format(_is_known_xml, tei.read_xml),
    "html": Format(lambda source: _root(source) == "html", html.read_html),
    "json": Format(records.looks_like_json, records.read_json),
    "conllu": Format(tagged.looks_like_conllu, tagged.read_conllu),
    "vertical": Format(tagged.looks_like_vertical, tagged.read_vertical),
    "table": Format(tables.looks_like_table, tables.read_table),
    "markdown": Format(markdown.looks_like_markdown, markdown.read_markdown),
    "html-fragment": Format(lambda source: _root(source) in _HTML_ROOTS, html.read_html),
    "xml": Format(_is_xml, tei.read_xml),
    "text": Format(lambda _: True, plain.read_plain),
    "wordlist": Format(_never, tables.read_table),
    "histogram": Format(_never, tables.read_table),
}
ALIASES = {
    "txt": "text", "plain": "text", "md": "markdown", "jsonl": "json", "csv": "table",
    "tsv": "table", "tfl": "wordlist", "spc": "table", "bosak": "tei",
}  # fmt: skip
RUNNING_TEXT = ("tei", "html", "markdown", "html-fragment", "xml", "text")
_PACKAGES = ("epub", "docx", "xlsx", "odt")


def format_named(name: str) -> Format:
    return choose(FORMATS, ALIASES.get(name, name), "format")


def open_sources(file: File, settings: Settings) -> Iterator[Source | InputError]:
    """The file, or each member of an archive. An error is yielded, so that it can be skipped."""
    try:
        stream = file.open()
    except OSError as error:
        yield unreadable(file.name, error)
        return
    if file.is_decoded:
        settings = settings | {"encoding": "utf-8"}
    with stream:
        yield from _unpack(file.name, stream, limits.allowed_bytes(file.size), settings, 0)


def _unpack(
    name: str, stream: IO[bytes], allowed: int, settings: Settings, depth: int
) -> Iterator[Source | InputError]:
    source = Source(name, stream, allowed, settings)
    try:
        if depth > limits.MAX_ARCHIVE_DEPTH:
            raise source.error(
                f"is packed deeper than the limit of {limits.MAX_ARCHIVE_DEPTH} levels. Unpack it."
            )
        if opener := decompressor(source.magic):
            yield from _unpack(name, opener(stream), allowed, settings, depth + 1)
        elif _is_archive(source):
            yield from _members(source, depth)
        else:
            yield source
    except InputError as error:
        yield error


def _is_archive(source: Source) -> bool:
    return source.magic.startswith(ZIP_MAGIC) and not any(
        FORMATS[name].recognise(source) for name in ("profile", *_PACKAGES)
    )


def _members(source: Source, depth: int) -> Iterator[Source | InputError]:
    members = [m for m in source.archive.infolist() if m.filename and not m.is_dir()]
    members = [member for member in members if not is_clutter(member.filename.removeprefix("./"))]
    if not members:
        raise source.error("is an empty archive. Give one that holds texts.")
    entries = [Entry(m.filename, m.file_size, partial(_peek, source, m.filename)) for m in members]
    sifted = sift(entries, source.name, source.settings, prefix=f"{without_folders(source.name)}/")
    members = [member for member in members if member.filename in sifted.kept]
    skipped = {f"{source.name}/{path}": kind for path, kind in sifted.skipped.items()}
    # What the archive leaves of the allowance is shared out, so nesting cannot multiply it.
    growth = source.allowed / max(sum(member.file_size for member in members), 1)
    for member in sorted(members, key=lambda member: natural_key(member.filename)):
        name = f"{source.name}/{member.filename}"
        with open_member(source.archive, member.filename, name) as stream:
            allowed = round(growth * member.file_size)
            for found in _unpack(name, stream, allowed, source.settings, depth + 1):
                if skipped and isinstance(found, Source):
                    found.warnings.append(skipped_warning(skipped))
                    skipped = {}
                yield found


def _peek(archive: Source, member: str) -> bytes:
    """The content, or nothing: why it cannot be read is said when it is to be counted."""
    with (
        suppress(InputError),
        reporting_damage(member),
        open_member(archive.archive, member, member) as stream,
    ):
        return stream.read(MAX_PEEK_BYTES)
    return b""


def read(source: Source) -> Content:
    if not source.magic:
        raise source.error("is empty. Give a file that holds text.")
    for magic, advice in _UNSUPPORTED.items():
        if re.match(magic, source.magic):
            raise source.error(f"is {advice}.")
    return read_as(source, FORMATS)


def read_as(source: Source, formats: Iterable[str]) -> Content:
    """Read the first of these formats that the source has, unless the user named one."""
    if (named := source.settings["format"]) and not is_profile(source.magic):
        source.format = named
    else:
        source.format = next(name for name in formats if FORMATS[name].recognise(source))
    return format_named(source.format).read(source)
