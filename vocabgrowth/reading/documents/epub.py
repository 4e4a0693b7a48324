"""EPUB, in the order of its spine."""

import posixpath
from collections.abc import Iterator
from urllib.parse import unquote

from vocabgrowth.reading.documents.html import html_text
from vocabgrowth.reading.documents.markup import parse_xml
from vocabgrowth.reading.passages import RunningText
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.structure.running_text import running_text


def read_epub(source: Source) -> Iterator[RunningText]:
    package = source.package()
    if "META-INF/rights.xml" in package.namelist():
        raise source.error("is locked by digital rights management. Get an unlocked copy.")
    container = parse_xml(source.part(package, "META-INF/container.xml"), source)
    index = next((root.get("full-path", "") for root in container.iter("{*}rootfile")), "")
    contents = parse_xml(source.part(package, index), source)
    source.language = contents.findtext(".//{*}language")
    items = {item.get("id"): item for item in contents.iter("{*}item")}
    chapters = []
    for reference in contents.iter("{*}itemref"):
        item = items.get(reference.get("idref"))
        if item is None:
            raise source.error("lists a chapter that it does not hold. Get a whole copy.")
        if reference.get("linear") == "no" or "nav" in item.get("properties", "").split():
            source.leave_out("pages outside the reading order")
        elif "html" in item.get("media-type", "html"):
            path = posixpath.join(posixpath.dirname(index), unquote(item.get("href", "")))
            chapters.append(html_text(source.part(package, posixpath.normpath(path)), source))
    return running_text(source, ["\n\n".join(chapters)])
