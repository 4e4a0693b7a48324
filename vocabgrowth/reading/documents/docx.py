"""Word documents."""

import re
import zipfile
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

_TREATMENTS = {"tab": office.SPACE, "br": office.LINE, "cr": office.LINE}
_TREATMENTS |= {"nobreakhyphen": Treatment("-"), "txbxcontent": Treatment("\n\n")}
# Properties, the old place of moved text, and the second copy of each text box.
_TREATMENTS |= dict.fromkeys(["movefrom", "ppr", "rpr", "fallback", "rt"], DROP)
# The members of the package that hold text besides the body.
_OTHER_MEMBERS = {
    "footnote": re.compile(r"word/(?:foot|end)notes\.xml"),
    "comment": re.compile(r"word/comments\.xml"),
    "running-head": re.compile(r"word/(?:head|foot)er\d*\.xml"),
}
# Word's outline has nine levels, from 0, and gives the next number to body text.
BODY_LEVEL = 9


def read_docx(source: Source) -> Iterator[Block]:
    package = source.package()
    names = package.namelist()
    main = min(
        (name for name in names if name.startswith("word/document")), default="word/document.xml"
    )
    treat = partial(_treat, _style_names(source, package))
    draft = flatten(_parse(source, package, main), treat)
    for role, pattern in _OTHER_MEMBERS.items():
        for name in sorted(filter(pattern.fullmatch, names)):
            text = flatten(_parse(source, package, name), treat).text
            draft.asides.append(Aside(len(draft.text), len(draft.text), role, text))
    return office.finished(source, draft)


def _parse(source: Source, package: zipfile.ZipFile, member: str) -> Element:
    root = parse_xml(source.part(package, member), source)
    for element in root.iter("*"):
        # Only these hold text: the rest is indentation, field codes and measurements.
        element.tail = None
        if local_name(element.tag) not in ("t", "deltext"):
            element.text = None
    return root


def _value(element: Element, path: str) -> str:
    return attribute(element.find(path), "val")


def _style_names(source: Source, package: zipfile.ZipFile) -> dict[str, str]:
    """A style's id is in the language of the user's Word, but its name is always English."""
    if "word/styles.xml" not in package.namelist():
        return {}
    styles = parse_xml(source.part(package, "word/styles.xml"), source).iter("{*}style")
    return {attribute(style, "styleid"): _value(style, "{*}name") for style in styles}


def _treat(style_names: dict[str, str], element: Element) -> Treatment:
    tag = local_name(element.tag)
    if tag == "p":
        level = _value(element, "{*}pPr/{*}outlineLvl")
        is_heading = level.isdecimal() and int(level) < BODY_LEVEL
        style = _value(element, "{*}pPr/{*}pStyle")
        return office.paragraph(
            style_names.get(style, style), int(level) + 1 if is_heading else None
        )
    if tag == "r" and (style := _value(element, "{*}rPr/{*}rStyle")):
        return Treatment(marks=office.style_marks(style_names.get(style, style)))
    if tag == "sdt":
        gallery = _value(element, "{*}sdtPr/{*}docPartObj/{*}docPartGallery")
        is_contents = gallery == "Table of Contents"
        return Treatment(marks=(Part(0, 0, "contents"),)) if is_contents else INLINE
    if tag == "del":
        deleted = Aside(0, 0, "deletion", "".join(element.itertext()))
        return Treatment(keep=False, marks=(deleted,))
    return _TREATMENTS.get(tag, INLINE)
