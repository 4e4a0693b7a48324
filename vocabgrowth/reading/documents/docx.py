"""Word documents."""

import re
import zipfile
from functools import partial
from typing import NamedTuple

from vocabgrowth.reading.documents import office
from vocabgrowth.reading.documents.markup import (
    DROP,
    INLINE,
    RAISED,
    Element,
    Treatment,
    attribute,
    flatten,
    local_name,
    parse_xml,
)
from vocabgrowth.reading.draft import Aside, Part
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure.typography import SEAM

_TREATMENTS = {"tab": office.SPACE, "ptab": office.SPACE, "br": office.LINE, "cr": office.LINE}
_TREATMENTS |= {"nobreakhyphen": Treatment("-"), "txbxcontent": Treatment("\n\n")}
_TREATMENTS |= dict.fromkeys(["footnotereference", "endnotereference", "sym"], Treatment(SEAM))
# Properties, the old place of moved text, and the second copy of each text box.
_TREATMENTS |= dict.fromkeys(["movefrom", "ppr", "rpr", "fallback", "rt"], DROP)
_ASIDES = {"del": "deletion", "omath": "figure"}
# The members of the package that hold text besides the body.
_OTHER_MEMBERS = {
    "footnote": re.compile(r"word/(?:foot|end)notes\.xml"),
    "comment": re.compile(r"word/comments\.xml"),
    "running-head": re.compile(r"word/(?:head|foot)er\d*\.xml"),
}


def read(source: Source) -> Reading:
    findings = Findings()
    package = source.package()
    names = package.namelist()
    main = min(
        (name for name in names if name.startswith("word/document")), default="word/document.xml"
    )
    treat = partial(_treat, _styles(source, findings, package))
    draft = flatten(_parse(source, findings, package, main), treat)
    for role, pattern in _OTHER_MEMBERS.items():
        for name in sorted(filter(pattern.fullmatch, names)):
            text = flatten(_parse(source, findings, package, name), treat).text
            draft.asides.append(Aside(len(draft.text), len(draft.text), role, text))
    return office.finished(source, findings, draft)


def _parse(source: Source, findings: Findings, package: zipfile.ZipFile, member: str) -> Element:
    root = parse_xml(source.part(package, member), source, findings)
    for element in root.iter("*"):
        # Only these hold text: the rest is indentation, field codes and measurements.
        element.tail = None
        if local_name(element.tag) not in ("t", "deltext"):
            element.text = None
    return root


def _value(element: Element, path: str) -> str:
    return attribute(element.find(path), "val")


class _Style(NamedTuple):
    """A style's id is in the language of the user's Word, but its name is always English."""

    name: str
    is_hidden: bool = False
    is_raised: bool = False


def _formatted(style: _Style, element: Element) -> _Style:
    """With the formatting of a run, or of a style that is based on another."""
    if (hidden := element.find("{*}rPr/{*}vanish")) is not None:
        style = style._replace(is_hidden=attribute(hidden, "val") not in ("0", "false", "off"))
    if position := _value(element, "{*}rPr/{*}vertAlign"):
        style = style._replace(is_raised=position == "superscript")
    return style


def _styles(source: Source, findings: Findings, package: zipfile.ZipFile) -> dict[str, _Style]:
    styles: dict[str, _Style] = {}
    if "word/styles.xml" in package.namelist():
        for style in parse_xml(source.part(package, "word/styles.xml"), source, findings).iter(
            "{*}style"
        ):
            base = styles.get(_value(style, "{*}basedOn"), _Style(""))
            named = base._replace(name=_value(style, "{*}name"))
            styles[attribute(style, "styleid")] = _formatted(named, style)
    return styles


def _style(styles: dict[str, _Style], element: Element, path: str) -> _Style:
    style = _value(element, path)
    return styles.get(style) or _Style(style)


def _treat(styles: dict[str, _Style], element: Element) -> Treatment:
    tag = local_name(element.tag)
    if tag == "p":
        return _treat_paragraph(_style(styles, element, "{*}pPr/{*}pStyle"), element)
    if tag == "r":
        style = _formatted(_style(styles, element, "{*}rPr/{*}rStyle"), element)
        if style.is_hidden:
            return office.set_aside("hidden", "".join(element.itertext()))
        return (RAISED if style.is_raised else INLINE)._replace(
            marks=office.style_marks(style.name)
        )
    if tag == "sdt":
        gallery = _value(element, "{*}sdtPr/{*}docPartObj/{*}docPartGallery")
        is_contents = gallery == "Table of Contents"
        return Treatment(marks=(Part(0, 0, "contents"),)) if is_contents else INLINE
    if role := _ASIDES.get(tag):
        return office.set_aside(role, "".join(element.itertext()))
    return _TREATMENTS.get(tag, INLINE)


def _treat_paragraph(style: _Style, paragraph: Element) -> Treatment:
    if style.is_hidden:
        return office.set_aside("hidden", "".join(paragraph.itertext()))
    if attribute(paragraph.find("{*}pPr/{*}framePr"), "dropcap") in ("drop", "margin"):
        return office.DROP_CAP
    level = _value(paragraph, "{*}pPr/{*}outlineLvl")
    is_heading = level.isdecimal() and int(level) < office.BODY_LEVEL
    return office.paragraph(style.name, int(level) + 1 if is_heading else None)
