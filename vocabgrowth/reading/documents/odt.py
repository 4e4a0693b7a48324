"""OpenDocument text."""

from collections.abc import Iterator
from functools import partial

from vocabgrowth.reading.documents import office
from vocabgrowth.reading.documents.markup import (
    DROP,
    INLINE,
    Element,
    Treatment,
    attribute,
    flatten,
    local_name,
    parse_xml,
)
from vocabgrowth.reading.draft import Aside, Part
from vocabgrowth.reading.passages import Block
from vocabgrowth.reading.source import Source

_TREATMENTS = {"tab": office.SPACE, "s": office.SPACE, "line-break": office.LINE}
_TREATMENTS |= {"text-box": Treatment("\n\n")}
# An embedded picture and its description, who made a change and when, and an index's template.
_TREATMENTS |= dict.fromkeys(
    "binary-data desc change-info creator date creator-initials note-citation "
    "table-of-content-source alphabetical-index-source illustration-index-source".split(),
    DROP,
)
_ASIDES = {"note": "footnote", "annotation": "comment", "tracked-changes": "deletion"}
_PARTS = {
    "table-of-content": "contents", "illustration-index": "contents", "alphabetical-index": "index",
}  # fmt: skip


def read_odt(source: Source) -> Iterator[Block]:
    package = source.package()
    root = parse_xml(source.part(package, "content.xml"), source)
    # A paragraph with any formatting of its own has a numbered style, based on the one chosen.
    parents = {
        attribute(style, "name"): attribute(style, "parent-style-name")
        for style in root.iter("{*}style")
    }
    treat = partial(_treat, parents)
    draft = flatten(next(root.iter("{*}body"), root), treat)
    if "styles.xml" in package.namelist():
        for pages in parse_xml(source.part(package, "styles.xml"), source).iter("{*}master-styles"):
            text = flatten(pages, treat).text
            draft.asides.append(Aside(len(draft.text), len(draft.text), "running-head", text))
    return office.finished(source, draft)


def _treat(parents: dict[str, str], element: Element) -> Treatment:
    tag = local_name(element.tag)
    if tag in ("p", "h", "span"):
        own = attribute(element, "style-name")
        style, level = parents.get(own) or own, attribute(element, "outline-level")
        if tag == "span":
            return Treatment(marks=office.style_marks(style))
        return office.paragraph(
            style, (int(level) if level.isdecimal() else 1) if tag == "h" else None
        )
    if role := _ASIDES.get(tag):
        text = "\n\n".join(flatten(child, partial(_treat, parents)).text for child in element)
        return Treatment(keep=False, marks=(Aside(0, 0, role, text),))
    if role := _PARTS.get(tag):
        return Treatment(marks=(Part(0, 0, role),))
    is_field = tag == "date" and local_name(element.getparent().tag) in ("p", "h", "span")
    return INLINE if is_field else _TREATMENTS.get(tag, INLINE)
