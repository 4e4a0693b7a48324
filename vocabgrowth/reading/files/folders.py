"""Which files of a folder or archive are texts of the study."""

import csv
import re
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
    r"|makefile|dockerfile|gemfile|mimetype|cname|requirements\.txt|calibre_bookmarks\.txt"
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
# No title or address is as long as this.
MIN_PROSE = 500
_JSON_TEXT = re.compile(rf'"(?:{"|".join(TEXT_NAMES)})"\s*:|"[^"\n]{{{MIN_PROSE}}}|\A\s*\[\s*"')
PROFILES, TABLES = "saved profiles", "tables of metadata or results"


class Entry(NamedTuple):
    """`path` is within the folder, and `read` gives so many of its first bytes."""

    path: str
    size: int
    read: Callable[[int], bytes]


class Sifted(NamedTuple):
    kept: set[str]
    skipped: dict[str, str]  # the kind of each file


def sift(entries: Sequence[Entry], folder: str, settings: Settings, *, prefix: str = "") -> Sifted:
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
            path: kind for path, kind in kinds.items() if kind != TABLES or _is_named_metadata(path)
        }
    for pattern in include:
        # A pattern that fits nothing else must be meant for them.
        fitting = [entry.path for entry in chosen if matches(prefix + entry.path, pattern)]
        if all(path in kinds for path in fitting):
            kinds = {path: kind for path, kind in kinds.items() if path not in fitting}
    for source_kind in (PROFILES, TABLES):
        # Counts are sources too, where they have no text beside them.
        if len(kinds) == len(chosen):
            kinds = {path: kind for path, kind in kinds.items() if kind != source_kind}
    if len(kinds) == len(chosen):
        raise InputError(
            "{folder} holds no text of a study, only {files}. To read one of those, give its own "
            "name.",
            code="empty",
            folder=folder,
            files=_listing(kinds),
        )
    return Sifted({entry.path for entry in chosen} - set(kinds), kinds)


def skipped_warning(skipped: dict[str, str]) -> Message:
    files = (
        f"{len(skipped):,} files that are not texts"
        if len(skipped) > 1
        else "a file that is not a text"
    )
    return Message(
        "Skipped {files} of the study: {listing}. A file that you name is always read.",
        code="skipped-files",
        files=files,
        listing=_listing(skipped),
        skipped=list(skipped),
    )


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


def _kind(entry: Entry, stems: set[str]) -> str | None:
    name, extension = PurePosixPath(entry.path).name, _extension(entry.path)
    if extension in _UNREAD and short_name(name).casefold() in stems:
        return "copies in formats that are not read"
    if _ABOUT.fullmatch(name):
        return "files about the folder"
    if _CATALOGUE.fullmatch(name):
        return "settings and catalogues"
    if extension in ("vgp", "vgc"):
        return PROFILES
    if _is_named_metadata(name):
        return TABLES
    if entry.size <= MAX_PEEK_BYTES and extension in ("html", "htm", "pdf", "csv", "tsv", "json"):
        data = entry.read(MAX_PEEK_BYTES)
        return _kind_by_content(extension, data, stems) or _kind_of_output(data[:OUTPUT_HEAD_BYTES])
    if extension in _USUAL_TEXTS:
        return None
    return _KIND_OF_EXTENSION.get(extension) or _kind_of_output(entry.read(OUTPUT_HEAD_BYTES))


def _kind_of_output(head: bytes) -> str | None:
    """A report or a profile is told by its first bytes, whatever name it was given."""
    if is_profile(head):
        return PROFILES
    return "reports" if _OUR_REPORT.search(head) else None


def _kind_by_content(extension: str, data: bytes, stems: set[str]) -> str | None:
    if extension in ("csv", "tsv"):
        return TABLES if _is_about_texts(data, stems) else None
    if extension == "json":
        return None if _JSON_TEXT.search(_decoded(data)) else TABLES
    if extension == "pdf":
        return "images" if b"/Creator (vocabgrowth" in data else None
    return "reports" if _OUR_REPORT.search(data, 0, 1000) else None


def _decoded(data: bytes) -> str:
    """Enough of the start to tell a table by, in lower case."""
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return data[:100_000].decode(encoding, "replace").replace("\0", "").casefold()


def _is_about_texts(data: bytes, stems: set[str]) -> bool:
    """Whether a table has the headings of metadata or of our results, or lists the other files."""
    lines = _decoded(data).splitlines()
    delimiter = max(",;\t", key="".join(lines[:5]).count)
    try:
        header, *rows = list(csv.reader(filter(str.strip, lines), delimiter=delimiter)) or [[]]
    except csv.Error:
        return False
    headings = {cell.strip() for cell in header}
    has_prose = any(len(cell) > MIN_PROSE for row in rows for cell in row)
    if has_prose or headings.intersection(TEXT_NAMES):
        return False
    if any(wanted <= headings for wanted in (*_OUR_HEADINGS, {"title", "author"})):
        return True
    # The counts of a word list could be the names of numbered chapters.
    cells = ([cell.strip() for cell in row if not cell.strip().isdigit()] for row in rows)
    naming = sum(any(short_name(cell) in stems for cell in row if cell) for row in cells)
    return 2 * naming > len(rows) > 0
