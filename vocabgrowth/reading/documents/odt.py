"""OpenDocument text."""

import re
from functools import partial
from typing import NamedTuple

from vocabgrowth.reading.documents import office, opendocument
from vocabgrowth.reading.documents.markup import (
    DROP,
    INLINE,
    RAISED,
    Element,
    Treatment,
    attribute,
    flatten,
    local_name,
)
from vocabgrowth.reading.draft import Aside, Part
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading

_TREATMENTS = {"tab": office.SPACE, "s": office.SPACE, "line-break": office.LINE}
_TREATMENTS |= {"text-box": Treatment("\n\n")}
# A picture and its description, who made a change and when, the numbers of notes and list items,
# the reading aid above a word, and an index's template.
_TREATMENTS |= dict.fromkeys(
    "binary-data change-info creator creator-initials note-citation number ruby-text "
    "table-of-content-source alphabetical-index-source illustration-index-source".split(),
    DROP,
)
_ASIDES = {"note": "footnote", "annotation": "comment", "tracked-changes": "deletion"}
_ASIDES |= {"hidden-text": "hidden", "math": "figure"}
# In any other place, as in a paragraph, these are fields that show text.
_DESCRIPTIONS, _TEXT_ELEMENTS = ("title", "desc", "date"), ("p", "h", "span", "a")
_RAISED = re.compile(r"super|[1-9]\d*(?:\.\d+)?%")
_PARTS = {
    "table-of-content": "contents", "illustration-index": "contents", "alphabetical-index": "index",
}  # fmt: skip


class _Style(NamedTuple):
    name: str
    is_hidden: bool = False
    is_raised: bool = False


recognise = opendocument.is_opendocument


def read(source: Source) -> Reading:
    findings = Findings()
    root, *others = roots = opendocument.parts(source, findings)
    treat = partial(_treat, _styles(roots))
    draft = flatten(next(root.iter("{*}body"), root), treat)
    for pages in (others or [root])[0].iter("{*}master-styles"):
        text = flatten(pages, treat).text
        draft.asides.append(Aside(len(draft.text), len(draft.text), "running-head", text))
    return office.finished(source, findings, draft)


def _styles(roots: list[Element]) -> dict[str, _Style]:
    """Text with any formatting of its own has a numbered style, based on the one chosen."""
    styles: dict[str, _Style] = {}
    for element in (style for root in reversed(roots) for style in root.iter("{*}style")):
        name, parent = attribute(element, "name"), attribute(element, "parent-style-name")
        is_numbered = local_name(element.getparent().tag) != "styles"
        style = styles.get(parent, _Style(""))._replace(name=(is_numbered and parent) or name)
        properties = element.find("{*}text-properties")
        if display := attribute(properties, "display"):
            style = style._replace(is_hidden=display == "none")
        if position := attribute(properties, "text-position"):
            style = style._replace(is_raised=bool(_RAISED.match(position)))
        styles[name] = style
    return styles


def _treat(styles: dict[str, _Style], element: Element) -> Treatment:
    tag, own = local_name(element.tag), attribute(element, "style-name")
    style = styles.get(own) or _Style(own)
    is_hidden = style.is_hidden or (tag == "section" and attribute(element, "display") == "none")
    if role := "hidden" if is_hidden else _ASIDES.get(tag):
        inner = (
            flatten(child, partial(_treat, styles)).text + (child.tail or "") for child in element
        )
        return office.set_aside(role, "\n\n".join([element.text or "", *inner]))
    if tag == "span":
        return (RAISED if style.is_raised else INLINE)._replace(
            marks=office.style_marks(style.name)
        )
    if tag in ("p", "h"):
        level = attribute(element, "outline-level")
        depth = int(level) if level.isdecimal() else 1
        return office.paragraph(style.name, depth if tag == "h" else None)
    if role := _PARTS.get(tag):
        return Treatment(marks=(Part(0, 0, role),))
    if tag in _DESCRIPTIONS:
        return INLINE if local_name(element.getparent().tag) in _TEXT_ELEMENTS else DROP
    return _TREATMENTS.get(tag, INLINE)
