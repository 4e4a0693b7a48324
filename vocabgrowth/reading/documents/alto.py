"""ALTO, in which libraries keep the text that OCR has read."""

from vocabgrowth.reading.documents.markup import (
    DROP,
    INLINE,
    Element,
    Treatment,
    flatten,
    local_name,
    parse_xml,
)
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
    return from_pages(source, findings, (flatten(page, _treat) for page in pages))


def _treat(element: Element) -> Treatment:
    tag = local_name(element.tag)
    if tag == "string":
        return Treatment(_word(element), keep=False)
    if tag == "hyp":
        before = element.getprevious()
        is_settled = before is None or _is_whole(before) or before.get("CONTENT", "").endswith("-")
        return DROP if is_settled else Treatment("-")
    if role := _MARGINS.get(tag):
        text = "".join(flatten(block, _treat).text for block in element)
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
