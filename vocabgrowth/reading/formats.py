"""The table of formats, and telling which one a file is from its content."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from vocabgrowth.errors import choose
from vocabgrowth.profiles.loading import load_profile
from vocabgrowth.profiles.storage import is_profile
from vocabgrowth.reading.files import refusals
from vocabgrowth.reading.files.compression import ZIP_MAGIC
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.files.unpacking import is_package_of
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.screening import screened
from vocabgrowth.reading.tabular.grids import GridRow, looks_like_table


class Format(NamedTuple):
    recognise: Callable[[Source], bool]
    read: Callable[[Source], Reading]


_PROLOGUE = re.compile(r"(?s)\s*+(?:(?:<\?.*?>|<!--.*?-->)\s*+)*+(?:<!DOCTYPE\s+|<)([\w.:]+)", re.I)
_HTML_ROOTS = {"html", "head", "body", "meta", "title", "div", "p", "h1", "h2", "pre", "article"}


def _in(module: str, sign: Callable[[Source], bool]) -> Format:
    """A module has `read`, and `recognise` too unless the sign is sure.

    It is imported only for a source with its sign, so that a plain text starts quickly.
    """

    def loaded() -> Any:
        return import_module(f"vocabgrowth.reading.{module}")

    return Format(
        lambda source: sign(source) and getattr(loaded(), "recognise", sign)(source),
        lambda source: loaded().read(source),
    )


def _has(*signs: str) -> Callable[[Source], bool]:
    return lambda source: any(sign in source.head for sign in signs)


def _may_be_opendocument(source: Source) -> bool:
    return source.magic.startswith(ZIP_MAGIC) or "opendocument" in source.head


def _root(source: Source) -> str:
    found = _PROLOGUE.match(source.head)
    return found[1].rpartition(":")[2].lower() if found else ""


def _has_root(*names: str) -> Callable[[Source], bool]:
    return lambda source: _root(source) in names


def _is_xml(source: Source) -> bool:
    head = source.head.strip()
    return head.startswith("<?xml") or bool(_root(source) and re.search(r"</[\w.:]+>", head))


def _read_profile(source: Source) -> Reading:
    return [load_profile(source.stream, source.name, source.budget)], Findings()


def _always(_: Source) -> bool:
    return True


def _never(_: Source) -> bool:
    return False


# Tried in this order: the binary formats first, since nothing may be decoded before them.
_BINARY = {
    "profile": Format(lambda source: is_profile(source.magic), _read_profile),
    "pdf": _in("documents.pdf", lambda source: source.magic.lstrip().startswith(b"%PDF-")),
    "parquet": _in("tabular.parquet", lambda source: source.magic.startswith(b"PAR1\x15")),
    "rtf": _in("documents.rtf", lambda source: b"{\\" in source.magic),
    "epub": _in("documents.epub", partial(is_package_of, "epub")),
    "docx": _in("documents.docx", partial(is_package_of, "docx")),
    "xlsx": _in("tabular.xlsx", partial(is_package_of, "xlsx")),
}
FORMATS = {
    **_BINARY,
    "ods": _in("tabular.ods", _may_be_opendocument),
    "odt": _in("documents.odt", _may_be_opendocument),
    "tei": _in("documents.tei", _has_root("tei", "tei.2", "teicorpus", "teicorpus.2", "play")),
    "alto": _in("documents.alto", _has_root("alto")),
    "page": _in("documents.page", _has_root("pcgts")),
    "fb2": _in("documents.fb2", _has_root("fictionbook")),
    "hocr": _in("documents.hocr", lambda source: "<" in source.head and "ocr" in source.head),
    "html": _in("documents.html", _has_root("html")),
    "json": _in("tabular.records", _has("{", "[")),
    "chat": _in("documents.chat", _has("@")),
    "subtitles": _in("documents.subtitles", _has(">", "WEBVTT")),
    "tesserae": _in("documents.tesserae", _has("<")),
    "conllu": _in("tabular.conllu", _has("\t", "#")),
    "trees": _in("tabular.trees", _has("(")),
    "tagged": _in("tabular.inline_tags", _has("/", "_", "|", "#")),
    "vertical": _in("tabular.vertical", _has("\t", "<")),
    "table": _in("tabular.tables", looks_like_table),
    "markdown": _in("documents.markdown", _always),
    "html-fragment": _in("documents.html", _has_root(*_HTML_ROOTS)),
    "xml": _in("documents.tei", _is_xml),
    "text": _in("documents.plain", _always),
    "wordlist": _in("tabular.tables", _never),
    "histogram": _in("tabular.tables", _never),
    "matrix": _in("tabular.tables", _never),
}
ALIASES = {
    "txt": "text", "plain": "text", "md": "markdown", "jsonl": "json", "csv": "table",
    "tsv": "table", "tfl": "wordlist", "spc": "table", "bosak": "tei", "cha": "chat",
    "vtt": "subtitles", "srt": "subtitles", "tess": "tesserae", "conllup": "conllu",
}  # fmt: skip
RUNNING_TEXT = (
    "tei", "alto", "page", "fb2", "hocr", "html", "chat", "subtitles", "tesserae", "conllu",
    "trees", "markdown", "html-fragment", "xml", "text",
)  # fmt: skip
# These say what the rows of a table mean, in whichever container it comes.
_KINDS_OF_TABLE, _TABLE_CONTAINERS = (
    ("table", "wordlist", "histogram", "matrix"),
    ("parquet", "xlsx", "ods"),
)
# Each of these modules of `tabular` has `sheets`.
_WITH_CELLS = {"table": "tables", "json": "records"} | {name: name for name in _TABLE_CONTAINERS}


def format_named(name: str) -> Format:
    return choose(FORMATS, ALIASES.get(name, name), "format")


def read(source: Source) -> Reading:
    if source.reader:
        return source.reader(source)
    if not source.magic:
        raise source.error("is empty. Give a file that holds text.", code="empty")
    refusals.refuse_by_magic(source)
    is_binary = source.magic.startswith(ZIP_MAGIC) or _first(source, _BINARY)
    if not is_binary and not source.settings["format"]:
        refusals.refuse_by_text(source)
    return read_as(source, FORMATS)


def read_cells(source: Source) -> tuple[dict[str, list[GridRow]], Findings]:
    """The rows of each sheet of a file that the user has given as a table."""
    if not source.magic:
        raise source.error("is empty. Give a table that has rows.", code="empty")
    refusals.refuse_by_magic(source)
    kind = _first(source, [*_BINARY, "ods", "odt", "json"]) or "table"
    if kind not in _WITH_CELLS:
        raise source.error(
            "is not a table. Give a CSV, Excel or ODS file.", code="unsupported-format"
        )
    findings = Findings(kind)
    reader = import_module(f"vocabgrowth.reading.tabular.{_WITH_CELLS[kind]}")
    return reader.sheets(source, findings), findings


def is_plain_text(source: Source) -> bool:
    if named := source.settings["format"]:
        return ALIASES.get(named, named) == "text" and not is_profile(source.magic)
    return _first(source, FORMATS) == "text"


def _first(source: Source, formats: Iterable[str]) -> str | None:
    return next((name for name in formats if FORMATS[name].recognise(source)), None)


def read_as(source: Source, formats: Iterable[str]) -> Reading:
    """Read the first of these formats that the source has, unless the user named one."""
    named = None if is_profile(source.magic) else source.settings["format"]
    if named and ALIASES.get(named, named) in _KINDS_OF_TABLE:
        named = _first(source, _TABLE_CONTAINERS) or named
    name = named or _first(source, formats) or "text"
    content, findings = format_named(name).read(source)
    findings.format = findings.format or name
    return content if isinstance(content, list) else screened(source, findings, content), findings
