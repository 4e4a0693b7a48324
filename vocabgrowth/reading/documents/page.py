"""PAGE XML, as Transkribus, eScriptorium and OCR-D write it."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.documents.markup import Element, local_name, parse_xml
from vocabgrowth.reading.draft import Aside, Draft, Label
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure.running_text import from_pages
from vocabgrowth.reading.structure.typography import INITIAL
from vocabgrowth.roles import roles_by_name

# The types of region in PAGE, and SegmOnto's zones, which ALTO files have too.
ZONES = roles_by_name(
    {
        "running-head": "header footer page-number catch-word signature-mark runningtitlezone "
        "numberingzone quiremarkszone",
        "footnote": "footnote footnote-continued endnote marginalia margintextzone",
        "figure": "caption",
        "contents": "toc-entry",
    }
)
_CUSTOM_TYPE = re.compile(r"structure\s*\{[^{}]*type:\s*([\w-]+)")
# The same text may be given for a region, again for its lines, and so on down to each letter.
_PIECES = {"textline": ("Word", " "), "word": ("Glyph", "")}
_REGIONS = ("{*}TextRegion", "{*}TableCell")


def read(source: Source) -> Reading:
    findings = Findings()
    root = parse_xml(source.text(), source, findings)
    pages = list(root.iter("{*}Page"))
    findings.language = pages[0].get("primaryLanguage") if pages else None
    return from_pages(source, findings, map(_page, pages))


def _page(page: Element) -> Draft:
    order = [
        each.get("regionRef")
        for group in page.iterfind("{*}ReadingOrder")
        for each in _in_order(group)
    ]
    places = {name: place for place, name in enumerate(order) if name}

    def place(region: Element) -> int:
        names = (each.get("id") for each in (region, *region.iterancestors()))
        return next((places[name] for name in names if name in places), len(order))

    return Draft.joined(map(_region, sorted(page.iter(*_REGIONS), key=place)), "")


def _index(element: Element) -> int:
    index = element.get("index", "")
    return int(index) if index.isdecimal() else 0


def _in_order(group: Element) -> Iterator[Element]:
    for member in sorted(group, key=_index):
        yield member
        yield from _in_order(member)


def _region(region: Element) -> Draft:
    custom = _CUSTOM_TYPE.search(region.get("custom", ""))
    kind = (region.get("type") or (custom[1] if custom else "")).lower()
    lines = list(filter(None, map(_text, region.iterfind("{*}TextLine"))))
    has_regions = next(region.iterdescendants(*_REGIONS), None) is not None
    text = "\n".join(lines) or ("" if has_regions else _text(region))
    if role := ZONES.get(kind):
        return Draft("", asides=[Aside(0, 0, role, text)])
    if kind in ("drop-capital", "dropcapitalzone"):
        return Draft(text + INITIAL)
    labels = [Label(0, len(text), "heading")] if kind == "heading" else []
    # A word may go on in the next column.
    return Draft(text + ("\n" if text.endswith(("-", "¬", "⸗")) else "\n\n"), labels=labels)


def _text(element: Element) -> str:
    """Of several readings, the one with the lowest index is the best."""
    best = min(element.iterfind("{*}TextEquiv"), key=_index, default=None)
    own = "" if best is None else best.findtext("{*}Unicode") or best.findtext("{*}PlainText") or ""
    if own.strip() or local_name(element.tag) not in _PIECES:
        return own.strip()
    name, separator = _PIECES[local_name(element.tag)]
    return separator.join(map(_text, element.iterfind(f"{{*}}{name}")))
