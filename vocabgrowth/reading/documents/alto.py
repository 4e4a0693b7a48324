"""ALTO, in which libraries keep the text that OCR has read."""

import re
from collections.abc import Mapping
from functools import partial

from vocabgrowth.reading.documents.markup import (
    DROP,
    INLINE,
    Element,
    Treatment,
    flatten,
    local_name,
    parse_xml,
)
from vocabgrowth.reading.documents.page import ZONES
from vocabgrowth.reading.draft import Aside
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure.running_text import from_pages

_MARGINS = {
    "topmargin": "running-head", "bottommargin": "running-head",
    "leftmargin": "footnote", "rightmargin": "footnote",
}  # fmt: skip
_LAYOUT = {"textline": Treatment(after="\n"), "textblock": Treatment(after="\n")}


def read(source: Source) -> Reading:
    findings = Findings()
    root = parse_xml(source.text(), source, findings)
    for element in root.iter("*"):
        element.text = element.tail = None  # all the text is in attributes
    pages = list(root.iter("{*}Page")) or [root]
    order = [each.get("REF") for each in root.iterfind("{*}ReadingOrder//{*}ElementRef")]
    places = {name: place for place, name in enumerate(order) if name}
    for space in root.iter("{*}PrintSpace") if places else ():
        _put_in_order(space, places)
    # A zone's label may have a subtype, as in MarginTextZone:note.
    labels = {tag.get("ID"): tag.get("LABEL", "") for tag in root.iterfind("{*}Tags/*")}
    roles = {tag: ZONES.get(re.split("[:#]", label)[0].lower()) for tag, label in labels.items()}
    return from_pages(source, findings, (flatten(page, partial(_treat, roles)) for page in pages))


def _put_in_order(space: Element, places: Mapping[str, int]) -> None:
    def place(block: Element) -> int:
        names = (each.get("ID") for each in (block, *block.iterancestors(), *block))
        return next((places[name] for name in names if name in places), len(places))

    space.extend(sorted(space.iter("{*}TextBlock"), key=place))


def _treat(roles: Mapping[str, str | None], element: Element) -> Treatment:
    tag = local_name(element.tag)
    if tag == "string":
        return Treatment(_word(element), keep=False)
    if tag == "hyp":
        before = element.getprevious()
        is_settled = before is None or _is_whole(before) or before.get("CONTENT", "").endswith("-")
        return DROP if is_settled else Treatment("-")
    zones = filter(None, map(roles.get, element.get("TAGREFS", "").split()))
    if role := _MARGINS.get(tag) or next(zones, None):
        text = "".join(flatten(block, partial(_treat, {})).text for block in element)
        return Treatment(keep=False, marks=(Aside(0, 0, role, text),))
    return _LAYOUT.get(tag, INLINE)


def _is_whole(string: Element) -> bool:
    """Both halves of a broken word may carry all of it."""
    return string.get("SUBS_TYPE", "").startswith("HypPart") and bool(string.get("SUBS_CONTENT"))


def _word(string: Element) -> str:
    space = "" if string.getprevious() is None else " "
    if not _is_whole(string):
        return space + str(string.get("CONTENT", ""))
    return space + string.get("SUBS_CONTENT") if string.get("SUBS_TYPE") == "HypPart1" else ""
