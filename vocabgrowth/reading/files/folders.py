"""Which files of a folder or archive are texts of the study."""

import csv
import html
import io
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.profiles.patterns import matches
from vocabgrowth.profiles.storage import is_profile
from vocabgrowth.reading.files.finding import short_name
from vocabgrowth.settings import Settings, listed

# No report, figure or table of metadata that is told by its content is larger.
MAX_PEEK_BYTES = 4_000_000
OUTPUT_HEAD_BYTES = 1_000
# Of one kind, more files than this are given as a number.
MAX_NAMED = 8

_EXTENSIONS = {
    "images": "png jpg jpeg gif svg tif tiff bmp webp ico eps psd jp2 heic",
    "recordings": "mp3 mp4 wav ogg flac m4a mid midi ly mus sib mxl mov avi",
    "fonts": "ttf otf woff woff2 eot",
    "style sheets and schemas": "css scss xsl xslt xsd dtd rng rnc sch odd ent",
    "scripts": "js py pyc ipynb r rproj sh bat ps1 pl rb php xq xql xqm xquery xpl xpr jar exe",
    "settings and catalogues": "yml yaml toml ini cfg conf lock cff bib opf ncx rdf xconf log",
    "shortcuts": "lnk url webloc desktop",
}
# Formats of text that are not read. Alone, such a file is an error that says how to convert it.
_UNREAD = set("mobi azw azw3 kfx lit prc pdb djvu doc tex".split())
# A look into each of these would be slow in a large or remote folder.
_USUAL_TEXTS = set("txt xml gz bz2 xz zst zip epub docx jsonl parquet".split())
_KIND_OF_EXTENSION = {each: kind for kind, names in _EXTENSIONS.items() for each in names.split()}
_ABOUT = re.compile(
    r"(?i:(?:read[-_ ]?me|lisez-?moi|liesmich|(?:un)?licen[cs]e|copying|changelog|contributing|"
    r"code[-_]of[-_]conduct)(?:[-_.](?:\w{2,3}|apache|cc[-\w.]*|data|code))?"
    r"(?:\.(?:md|txt|rst|html?|adoc|asciidoc|markdown|pdf))?)"
    r"|(?:AUTHORS|CONTRIBUTORS|NOTICE|CITATION|CREDITS|CHANGES|TODO|VERSION|MANIFEST|COPYRIGHT)"
    r"(?:\.(?:md|txt|rst))?"
)
_CATALOGUE = re.compile(
    r"(?i)(?:__cts__|__capitains__|build|pom|expath-pkg|repo|container|onix|sitemap)\.xml"
    r"|(?:.*[-_.])?mets\.xml"
    r"|se-lint-ignore\.xml|production-notes\.md|(?:manifest|stylo_config)\.txt"
    r"|icon(?:\r|\\r|\\x0d|\uf00d)|makefile|dockerfile|gemfile|mimetype|cname|requirements\.txt|calibre_bookmarks\.txt"
    r"|(?:package(?:-lock)?|datapackage|codemeta|.*\.tracking)\.json"
)
_METADATA = re.compile(
    r"(?i)(?:.*[-_. ])?(?:meta|meta-?data|metadaten|catalog|catalogue|manifest)(?:[-_. ].*)?"
    r"\.(?:csv|tsv|xlsx|ods|json|jsonl)|metadata\.(?:xml|txt)"
)
_OUR_REPORT = re.compile(
    rb'<meta name="generator" content="vocabgrowth'
    rb"|img-src data:; style-src 'unsafe-inline'\">\s*<link rel=\"icon\" href=\"data:,\">"
)
# Every table of our results has one of these pairs.
_OUR_HEADINGS = (
    {"tokens", "types"}, {"lower", "upper"}, {"tokens", "p_value"}, {"document", "role"},
    {"document", "noise"},
)  # fmt: skip
# The headings of a column of running text.
TEXT_NAMES = (
    "text", "dialogue", "content", "body", "full_text", "fulltext", "texte", "speech", "playerline",
    "text_entry", "sentence", "paragraph", "utterance", "verse", "line",
)  # fmt: skip
# Of a workbook, only so many of the first strings can be headings.
MAX_HEADINGS = 40
# No title or address is as long as this.
MIN_PROSE = 500
_JSON_TEXT = re.compile(rf'"(?:{"|".join(TEXT_NAMES)})"\s*:|"[^"\n]{{{MIN_PROSE}}}|\A\s*\[\s*"')
PROFILES, TABLES, METADATA = "saved profiles", "tables of results", "tables of metadata"
# A text file is looked into only if it has such a name.
_LIST = re.compile(
    r"(?i)(?:.*[-_. ])?(?:meta|list|liste|index|info|table|overview|authors|works|files|years"
    r"|dates)\.txt"
)
_WORKBOOK_TEXT = ("xl/sharedStrings.xml", "xl/worksheets/sheet1.xml", "content.xml")


class FolderFile(NamedTuple):
    """`path` is within the folder, and `read` gives so many of its first bytes."""

    path: str
    size: int
    read: Callable[[int], bytes]


class KeptAndSkipped(NamedTuple):
    kept: set[str]
    skipped: dict[str, str]  # the kind of each file


def sift(
    entries: Sequence[FolderFile], folder: str, settings: Settings, *, prefix: str = ""
) -> KeptAndSkipped:
    """The patterns see `prefix` before each path."""
    include, exclude = listed(settings["include"]), listed(settings["exclude"])
    chosen = [
        entry
        for entry in entries
        if (not include or any(matches(prefix + entry.path, pattern) for pattern in include))
        and not any(matches(prefix + entry.path, pattern) for pattern in exclude)
    ]
    if not chosen:
        examples = ", ".join(entry.path for entry in entries[:3])
        raise InputError(
            "No file in {folder} is left by `include=` and `exclude=`. Check the patterns against "
            "its files, such as {examples}.",
            code="bad-option",
            folder=folder,
            examples=examples,
        )
    no_texts = _UNREAD | _KIND_OF_EXTENSION.keys()
    others = (entry.path for entry in entries if _extension(entry.path) not in no_texts)
    stems = {short_name(path).casefold() for path in others}
    kinds = {entry.path: kind for entry in chosen if (kind := _kind(entry, stems))}
    if settings["text_column"]:
        kinds = {
            path: kind
            for path, kind in kinds.items()
            if kind not in (TABLES, METADATA) or _is_named_metadata(path)
        }
    for pattern in include:
        # A pattern that fits nothing else must be meant for them.
        fitting = [entry.path for entry in chosen if matches(prefix + entry.path, pattern)]
        if all(path in kinds for path in fitting):
            kinds = {path: kind for path, kind in kinds.items() if path not in fitting}
    for source_kinds in ([PROFILES], [TABLES, METADATA]):
        # Counts are sources too, where they have no text beside them.
        if len(kinds) == len(chosen):
            kinds = {path: kind for path, kind in kinds.items() if kind not in source_kinds}
    if len(kinds) == len(chosen):
        raise InputError(
            "{folder} holds no text to count, only {files}. To read one of those, give its own "
            "name.",
            code="empty",
            folder=folder,
            files=_listing(kinds),
        )
    return KeptAndSkipped({entry.path for entry in chosen} - set(kinds), kinds)


def skipped_warning(skipped: dict[str, str]) -> Message:
    files = (
        f"{len(skipped):,} files that are not texts"
        if len(skipped) > 1
        else "a file that is not a text"
    )
    return Message(
        "Skipped {files}: {listing}. To count such a file, give it by itself.",
        code="skipped-files",
        files=files,
        listing=_listing(skipped),
        skipped=list(skipped),
        tables=[name for name, kind in skipped.items() if kind == METADATA],
    )


def skipped_tables(warnings: Sequence[Message]) -> list[str]:
    """The tables of metadata that lay among the texts."""
    return [
        name for w in warnings if w.code == "skipped-files" for name in w.values.get("tables", [])
    ]


def metadata_among(named: Sequence[FolderFile]) -> list[str]:
    """Of files that were named one by one, the tables that list the others."""
    tables = [entry for entry in named if _may_list_files(entry)]
    stems = {short_name(e.path).casefold() for e in named} if tables else set()
    return [
        e.path for e in tables if _lists_files(_rows(e), stems - {short_name(e.path).casefold()})
    ]


def is_metadata(entry: FolderFile, works: Sequence[str]) -> bool:
    """Whether a file that comes after some works is a table about them."""
    stems = {short_name(name).casefold() for name in works}
    is_listing = _may_list_files(entry) and _lists_files(_rows(entry), stems)
    return is_listing or _kind(entry, stems) == METADATA


def _listing(kinds: dict[str, str]) -> str:
    sizes = Counter(kinds.values())
    named = [path for path, kind in kinds.items() if sizes[kind] <= MAX_NAMED]
    for kind, size in sizes.items():
        if size > MAX_NAMED:
            example = next(path for path in kinds if kinds[path] == kind)
            named.append(f"{size:,} {kind} such as {example}")
    return ", ".join(named)


def _is_named_metadata(path: str) -> bool:
    return bool(_METADATA.fullmatch(PurePosixPath(path).name))


def _extension(path: str) -> str:
    return PurePosixPath(path).suffix[1:].lower()


def _kind(entry: FolderFile, stems: set[str]) -> str | None:
    name, extension = PurePosixPath(entry.path).name, _extension(entry.path)
    if extension in _UNREAD and short_name(name).casefold() in stems:
        return "copies in formats that are not read"
    if _ABOUT.fullmatch(name):
        return "files about the folder"
    if _CATALOGUE.fullmatch(name):
        return "settings and catalogues"
    if extension in ("vgp", "vgc"):
        return PROFILES
    if extension == "vgs":
        return "saved studies"
    if _is_named_metadata(name):
        return METADATA
    if _may_list_files(entry) and (kind := _kind_of_table(_rows(entry), stems)):
        return kind
    if entry.size <= MAX_PEEK_BYTES and extension in ("html", "htm", "pdf", "json"):
        data = entry.read(MAX_PEEK_BYTES)
        return _kind_by_content(extension, data) or _kind_of_output(data[:OUTPUT_HEAD_BYTES])
    if extension in _USUAL_TEXTS:
        return None
    return _KIND_OF_EXTENSION.get(extension) or _kind_of_output(entry.read(OUTPUT_HEAD_BYTES))


def _kind_of_output(head: bytes) -> str | None:
    """A report or a profile is told by its first bytes, whatever name it was given."""
    if is_profile(head):
        return PROFILES
    return "reports" if _OUR_REPORT.search(head) else None


def _kind_by_content(extension: str, data: bytes) -> str | None:
    if extension == "json":
        return None if _JSON_TEXT.search(_decoded(data)) else TABLES
    if extension == "pdf":
        return "images" if b"/Creator (vocabgrowth" in data else None
    return "reports" if _OUR_REPORT.search(data, 0, 1000) else None


def _decoded(data: bytes) -> str:
    """Enough of the start to tell a table by, in lower case."""
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return data[:100_000].decode(encoding, "replace").replace("\0", "").casefold()


def _may_list_files(entry: FolderFile) -> bool:
    is_table = _extension(entry.path) in ("csv", "tsv", "xlsx", "ods")
    is_list = bool(_LIST.fullmatch(PurePosixPath(entry.path).name))
    return entry.size <= MAX_PEEK_BYTES and (is_table or is_list)


def _rows(entry: FolderFile) -> list[list[str]]:
    """The first rows, in lower case. Of a workbook, they are only its strings, all in one row."""
    data = entry.read(MAX_PEEK_BYTES)
    if data.startswith(b"PK"):
        return [_strings_of_workbook(data)]
    lines = _decoded(data).splitlines()
    delimiter = max(",;\t", key="".join(lines[:5]).count)
    try:
        rows = csv.reader(filter(str.strip, lines), delimiter=delimiter)
        return [[cell.strip() for cell in row] for row in rows] or [[]]
    except csv.Error:
        return [[]]


def _strings_of_workbook(data: bytes) -> list[str]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as book:
            parts = [name for name in _WORKBOOK_TEXT if name in book.namelist()]
            markup = "".join(_decoded(book.open(name).read(MAX_PEEK_BYTES)) for name in parts)
    except Exception:  # why it cannot be read is said when it is to be counted
        return []
    return [html.unescape(text) for text in re.findall(r"<(?:t|text:p)\b[^<>]*>([^<]+)", markup)]


def _holds_text(rows: list[list[str]]) -> bool:
    has_prose = any(len(cell) > MIN_PROSE for row in rows for cell in row)
    return has_prose or any(heading in TEXT_NAMES for heading in rows[0])


def _kind_of_table(rows: list[list[str]], stems: set[str]) -> str | None:
    """By the headings of metadata or of our results, or because it lists the other files."""
    headings = set(rows[0][:MAX_HEADINGS])
    if not _holds_text(rows) and any(wanted <= headings for wanted in _OUR_HEADINGS):
        return TABLES
    has_headings = {"title", "author"} <= headings and not _holds_text(rows)
    return METADATA if has_headings or _lists_files(rows, stems) else None


def _lists_files(rows: list[list[str]], stems: set[str]) -> bool:
    def names_a_file(cell: str) -> bool:
        # The counts of a word list could be the names of numbered chapters.
        return bool(cell) and not cell.isdigit() and short_name(cell) in stems

    header, *body = rows
    if any(len(cell) > MIN_PROSE for row in rows for cell in row):
        return False
    columns = [at for at, heading in enumerate(header) if heading in TEXT_NAMES]
    if columns and not any(
        names_a_file(row[at]) for row in body for at in columns if at < len(row)
    ):
        return False
    if not body:
        # A word list may hold any name, but it has far more strings than there are files.
        named = sum(map(names_a_file, header))
        return named >= 2 and MAX_HEADINGS * named > len(header)
    naming = sum(any(map(names_a_file, row)) for row in body)
    # A table may cover a whole corpus, of which the folder has a part. Then it has extensions.
    in_full = sum(any(names_a_file(c) and short_name(c) != c for c in row) for row in body)
    return 2 * naming > len(body) or in_full >= 2
