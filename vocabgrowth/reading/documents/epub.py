"""EPUB, in the order of its spine."""

import posixpath
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from urllib.parse import unquote

from vocabgrowth.fields import AUTHOR, BETWEEN_AUTHORS, TITLE
from vocabgrowth.messages import Message
from vocabgrowth.reading.documents.html import html_draft
from vocabgrowth.reading.documents.html_roles import roles_of
from vocabgrowth.reading.documents.markup import Element, attribute, parse_xml
from vocabgrowth.reading.draft import Draft, Part
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure.layout import BREAK
from vocabgrowth.reading.structure.running_text import from_draft
from vocabgrowth.reading.structure.shapes import is_running_text
from vocabgrowth.roles import APPARATUS

# A guide's entry says where a part begins, but its file may go on into the text. An imprint has
# no more running text than this, in characters.
MAX_PROSE_IN_IMPRINT = 2_000
_AUTHOR = ("aut", None)


def read(source: Source) -> Reading:
    findings = Findings()
    package = source.package()
    locked = _locked(source, findings, package)
    container = parse_xml(source.part(package, "META-INF/container.xml"), source, findings)
    index = next((root.get("full-path", "") for root in container.iter("{*}rootfile")), "")
    contents = parse_xml(source.part(package, index), source, findings)
    findings.language = contents.findtext(".//{*}language")
    findings.state(source.name, _fields(contents))
    guide = _guide(contents)
    style_sheets = {
        posixpath.basename(name): source.part_bytes(package, name).decode("utf-8", "replace")
        for name in package.namelist()
        if name.endswith(".css")
    }
    sizes = {member.filename: member.file_size for member in package.infolist()}
    spine = list(_spine(contents, index, source))
    # A spine may list one file thousands of times.
    source.budget.unpacked.check(sum(sizes.get(path, 0) for *_, path in spine))
    chapters, seen = [], set()
    for item, is_aside, href, path in spine:
        if path in seen:
            findings.warnings.append(
                Message(
                    "{name} lists {path} again, and it was counted once.",
                    code="repeated-chapter",
                    name=source.name,
                    path=path,
                )
            )
            continue
        seen.add(path)
        is_missing_aside = is_aside and path not in sizes
        if "html" in item.get("media-type", "html") and not is_missing_aside:
            if path in locked:
                raise source.error(
                    "is an EPUB that is locked by digital rights management (DRM), so its text is "
                    "encrypted. Get an unlocked copy.",
                    code="locked",
                )
            markup = source.part(package, path)
            linked = [sheet for name, sheet in style_sheets.items() if name in markup]
            chapter = html_draft(markup, source, findings, guide=guide[href], style_sheets=linked)
            if "nav" in item.get("properties", "").split():
                chapter.parts = [Part(0, len(chapter.text), "contents")]
            elif is_aside:
                chapter.parts = [Part(0, len(chapter.text), "aside")]
            elif (role := guide[href].get("")) and _fits(chapter, role):
                chapter.parts.insert(0, Part(0, len(chapter.text), role))
            chapters.append(chapter)
    return from_draft(source, findings, Draft.joined(chapters, BREAK))


def _fields(contents: Element) -> dict[str, str | None]:
    """Not the date, which is that of the e-book. A creator may be a translator or an artist."""
    roles = {
        meta.get("refines", "").lstrip("#"): (meta.text or "").strip()
        for meta in contents.iterfind(".//{*}meta[@property='role']")
    }
    authors = [
        creator.text.strip()
        for creator in contents.iterfind(".//{*}creator")
        if creator.text and (attribute(creator, "role") or roles.get(creator.get("id"))) in _AUTHOR
    ]
    return {TITLE: contents.findtext(".//{*}title"), AUTHOR: BETWEEN_AUTHORS.join(authors)}


def _spine(
    contents: Element, index: str, source: Source
) -> Iterator[tuple[Element, bool, str, str]]:
    """Each item, whether it is outside the reading order, its link, and its path in the package."""
    items = {item.get("id"): item for item in contents.iter("{*}item")}
    for reference in contents.iter("{*}itemref"):
        item = items.get(reference.get("idref"))
        if item is None:
            raise source.error(
                "lists a chapter that it does not hold. Get a whole copy.", code="damaged"
            )
        href = unquote(item.get("href", ""))
        path = posixpath.normpath(posixpath.join(posixpath.dirname(index), href))
        yield item, reference.get("linear") == "no", href, path


def _locked(source: Source, findings: Findings, package: zipfile.ZipFile) -> set[str]:
    """The members that are encrypted. Open books list their fonts there too."""
    names = package.namelist()
    if "META-INF/encryption.xml" not in names:
        return set(names) if "META-INF/rights.xml" in names else set()
    listing = parse_xml(source.part(package, "META-INF/encryption.xml"), source, findings)
    return {unquote(each.get("URI", "")).lstrip("/") for each in listing.iter("{*}CipherReference")}


def _guide(contents: Element) -> dict[str, dict[str, str]]:
    """For each file, the role of each id in it. The id "" is the whole file."""
    roles: dict[str, dict[str, str]] = defaultdict(dict)
    for reference in contents.iterfind("{*}guide/{*}reference"):
        file, _, fragment = unquote(reference.get("href", "")).partition("#")
        kind = reference.get("type", "")
        role = "body" if kind in ("text", "bodymatter") else roles_of(kind, "").part
        if role and roles[file].get(fragment) != "body":
            roles[file][fragment] = role
    return roles


def _fits(chapter: Draft, role: str) -> bool:
    if role == "body" or any(part.role == role for part in chapter.parts):
        return False
    levels = [heading.level for heading in chapter.headings]
    if role not in APPARATUS:
        return levels.count(min(levels, default=0)) <= 1
    prose = sum(len(text) for text in chapter.text.split("\n\n") if is_running_text(text.strip()))
    return prose <= MAX_PROSE_IN_IMPRINT or 2 * prose < len(chapter.text)
