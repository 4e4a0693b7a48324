"""The table of formats, and telling which one a file is from its content."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from vocabgrowth.errors import choose
from vocabgrowth.profiles.loading import load_profile
from vocabgrowth.profiles.storage import is_profile
from vocabgrowth.reading import refusals
from vocabgrowth.reading.compression import ZIP_MAGIC
from vocabgrowth.reading.documents import (
    alto,
    chat,
    docx,
    epub,
    fb2,
    hocr,
    html,
    markdown,
    odt,
    opendocument,
    page,
    pdf,
    plain,
    rtf,
    subtitles,
    tei,
    tesserae,
)
from vocabgrowth.reading.passages import Content
from vocabgrowth.reading.screening import screened
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.tabular import (
    conllu,
    inline_tags,
    ods,
    parquet,
    records,
    tables,
    trees,
    vertical,
    xlsx,
)


class Format(NamedTuple):
    recognise: Callable[[Source], bool]
    read: Callable[[Source], Content]


_PROLOGUE = re.compile(r"(?s)\s*+(?:(?:<\?.*?>|<!--.*?-->)\s*+)*+(?:<!DOCTYPE\s+|<)([\w.:]+)", re.I)
_HTML_ROOTS = {"html", "head", "body", "meta", "title", "div", "p", "h1", "h2", "pre", "article"}


def _holds(member: str) -> Callable[[Source], bool]:
    return lambda source: (
        source.magic.startswith(ZIP_MAGIC)
        and any(re.fullmatch(member, name) for name in source.archive.namelist())
    )


def _root(source: Source) -> str:
    found = _PROLOGUE.match(source.head)
    return found[1].rpartition(":")[2].lower() if found else ""


def _has_root(*names: str) -> Callable[[Source], bool]:
    return lambda source: _root(source) in names


def _is_xml(source: Source) -> bool:
    head = source.head.strip()
    return head.startswith("<?xml") or bool(_root(source) and re.search(r"</[\w.:]+>", head))


def _read_profile(source: Source) -> Content:
    return load_profile(source.stream, source.name, source.budget)


def _never(_: Source) -> bool:
    return False


# Tried in this order: the binary formats first, since nothing may be decoded before them.
_BINARY = {
    "profile": Format(lambda source: is_profile(source.magic), _read_profile),
    "pdf": Format(lambda source: source.magic.lstrip().startswith(b"%PDF-"), pdf.read_pdf),
    "parquet": Format(lambda source: source.magic.startswith(b"PAR1\x15"), parquet.read_parquet),
    "rtf": Format(rtf.looks_like_rtf, rtf.read_rtf),
    "epub": Format(_holds(r"META-INF/container\.xml"), epub.read_epub),
    "docx": Format(_holds(r"word/document\d*\.xml"), docx.read_docx),
    "xlsx": Format(_holds(r"xl/workbook\.xml"), xlsx.read_xlsx),
}
FORMATS = {
    **_BINARY,
    "ods": Format(opendocument.is_spreadsheet, ods.read_ods),
    "odt": Format(opendocument.is_opendocument, odt.read_odt),
    "tei": Format(_has_root("tei", "tei.2", "teicorpus", "teicorpus.2", "play"), tei.read_xml),
    "alto": Format(_has_root("alto"), alto.read_alto),
    "page": Format(_has_root("pcgts"), page.read_page),
    "fb2": Format(_has_root("fictionbook"), fb2.read_fb2),
    "hocr": Format(hocr.looks_like_hocr, hocr.read_hocr),
    "html": Format(_has_root("html"), html.read_html),
    "json": Format(records.looks_like_json, records.read_json),
    "chat": Format(chat.looks_like_chat, chat.read_chat),
    "subtitles": Format(subtitles.looks_like_subtitles, subtitles.read_subtitles),
    "tesserae": Format(tesserae.looks_like_tesserae, tesserae.read_tesserae),
    "conllu": Format(conllu.looks_like_conllu, conllu.read_conllu),
    "trees": Format(trees.looks_like_trees, trees.read_trees),
    "tagged": Format(inline_tags.looks_like_inline_tags, inline_tags.read_inline_tags),
    "vertical": Format(vertical.looks_like_vertical, vertical.read_vertical),
    "table": Format(tables.looks_like_table, tables.read_table),
    "markdown": Format(markdown.looks_like_markdown, markdown.read_markdown),
    "html-fragment": Format(_has_root(*_HTML_ROOTS), html.read_html),
    "xml": Format(_is_xml, tei.read_xml),
    "text": Format(lambda _: True, plain.read_plain),
    "wordlist": Format(_never, tables.read_table),
    "histogram": Format(_never, tables.read_table),
    "matrix": Format(_never, tables.read_table),
}
ALIASES = {
    "txt": "text", "plain": "text", "md": "markdown", "jsonl": "json", "csv": "table",
    "tsv": "table", "tfl": "wordlist", "spc": "table", "bosak": "tei", "cha": "chat",
    "vtt": "subtitles", "srt": "subtitles", "tess": "tesserae", "conllup": "conllu",
}  # fmt: skip
RUNNING_TEXT = (
    "tei", "alto", "page", "fb2", "hocr", "html", "chat", "subtitles", "tesserae", "markdown",
    "html-fragment", "xml", "text",
)  # fmt: skip
_PACKAGES = ("profile", "epub", "docx", "xlsx", "odt")
# These say what the rows of a table mean, in whichever container it comes.
_KINDS_OF_TABLE, _TABLE_CONTAINERS = (
    ("table", "wordlist", "histogram", "matrix"),
    ("parquet", "xlsx", "ods"),
)


def format_named(name: str) -> Format:
    return choose(FORMATS, ALIASES.get(name, name), "format")


def is_package(source: Source) -> bool:
    """Whether a zip file is one document."""
    return any(FORMATS[name].recognise(source) for name in _PACKAGES)


def read(source: Source) -> Content:
    if not source.magic:
        raise source.error("is empty. Give a file that holds text.", code="empty")
    refusals.refuse_by_magic(source)
    is_binary = source.magic.startswith(ZIP_MAGIC) or _first(source, _BINARY)
    if not is_binary and not source.settings["format"]:
        refusals.refuse_by_text(source)
    return read_as(source, FORMATS)


def is_plain_text(source: Source) -> bool:
    if named := source.settings["format"]:
        return ALIASES.get(named, named) == "text" and not is_profile(source.magic)
    return _first(source, FORMATS) == "text"


def _first(source: Source, formats: Iterable[str]) -> str | None:
    return next((name for name in formats if FORMATS[name].recognise(source)), None)


def read_as(source: Source, formats: Iterable[str]) -> Content:
    """Read the first of these formats that the source has, unless the user named one."""
    named = None if is_profile(source.magic) else source.settings["format"]
    if named and ALIASES.get(named, named) in _KINDS_OF_TABLE:
        named = _first(source, _TABLE_CONTAINERS) or named
    source.format = named or _first(source, formats) or "text"
    content = format_named(source.format).read(source)
    return screened(source, content) if isinstance(content, Iterator) else content
