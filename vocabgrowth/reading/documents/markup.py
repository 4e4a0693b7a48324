"""Parsing XML without touching anything outside it, and flattening a tree into a draft."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from html.entities import html5
from itertools import accumulate
from typing import Any, NamedTuple, TypeAlias

from vocabgrowth.messages import Message
from vocabgrowth.reading import limits
from vocabgrowth.reading.draft import Draft, Span
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings
from vocabgrowth.reading.structure.shapes import shown
from vocabgrowth.reading.structure.typography import LOWER, RAISE

Element: TypeAlias = Any

# Marks a place where letters are missing. It is a Unicode noncharacter, so no text holds it.
GAP = "\ufdd0"

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*>")
_DOCTYPE = re.compile(
    r"""<!DOCTYPE(?:[^\[>"']|"[^"]*"|'[^']*')*+"""
    r"""(?:\[(?:<!--.*?-->|[^\]"']|"[^"]*"|'[^']*')*+\])?\s*>""",
    re.DOTALL,
)
_ENTITY_DEFINITION = re.compile(r"""<!ENTITY\s+([\w.-]+)\s+(?:"([^"]*)"|'([^']*)')""")
_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)([A-Za-z_][\w.-]*);")
# Real entities nest two or three deep. This also stops one that refers to itself.
MAX_ENTITY_DEPTH = 8
# The code of libxml2 for markup that is too deep, or one stretch of text that is too long.
OVER_A_LIMIT = 114


class Treatment(NamedTuple):
    """What to write before and after an element, and whether to write what it holds.

    `flatten` puts the `marks` around what it holds.
    """

    before: str = ""
    after: str = ""
    keep: bool = True
    marks: tuple[Span, ...] = ()


INLINE, DROP, RAISED = Treatment(), Treatment(keep=False), Treatment(RAISE, LOWER)


@cache
def local_name(tag: str) -> str:
    return tag.rpartition("}")[2].lower()


def attribute(element: Element | None, name: str) -> str:
    """Its value in whatever namespace, or nothing. `name` is in lower case."""
    pairs = () if element is None else element.attrib.items()
    return next((value for key, value in pairs if local_name(key) == name), "")


def language_of(element: Element) -> str | None:
    return element.get(_XML_LANG) or element.get("lang") or None


def parse_xml(text: str, source: Source, findings: Findings) -> Element:
    from lxml import etree

    if declaration := _DECLARATION.match(text):
        text = text[declaration.end() :]
    defined = {}
    start = text.find("<!DOCTYPE")
    if start >= 0 and (doctype := _DOCTYPE.match(text, start)):
        defined = {name: a or b for name, a, b in _ENTITY_DEFINITION.findall(doctype[0])}
        text = text[:start] + "\n" * doctype[0].count("\n") + text[doctype.end() :]
    parser = etree.XMLParser(
        resolve_entities=False, load_dtd=False, no_network=True, collect_ids=False,
        remove_comments=True, remove_pis=True, encoding="utf-8",
    )  # fmt: skip
    text = _expand(text, defined, source, findings)
    source.budget.spend_on_markup(text)
    try:
        return etree.fromstring(text.encode("utf-8", "replace"), parser)
    except etree.XMLSyntaxError as error:
        if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
            raise MemoryError from error
        if error.code == OVER_A_LIMIT:
            raise limits.too_nested(source.name, limits.MAX_XML_DEPTH) from error
        raise source.error(
            "is not well-formed XML ({cause}). Correct it at that place. If the file is cut "
            "short, copy it again.",
            code="damaged",
            cause=error.msg,
        ) from error


def _expand(text: str, defined: dict[str, str], source: Source, findings: Findings) -> str:
    """Replace named entities ourselves, so that the parser never needs a DTD."""
    unknown: dict[str, None] = {}
    budget = limits.MAX_ENTITY_CHARACTERS + len(text)

    def value(match: re.Match[str], depth: int = 0) -> str:
        nonlocal budget
        name = match[1]
        if name in defined:
            budget -= len(defined[name]) + 20
            if budget < 0 or depth > MAX_ENTITY_DEPTH:
                raise source.error(
                    "defines entities that expand beyond the limit. Save it with them written out.",
                    code="too-large",
                )
            return _ENTITY.sub(lambda inner: value(inner, depth + 1), defined[name])
        if f"{name};" in html5:
            return "".join(f"&#{ord(character)};" for character in html5[f"{name};"])
        unknown[match[0]] = None
        return GAP

    text = _ENTITY.sub(value, text)
    if unknown:
        findings.warnings.append(
            Message(
                "{name} uses entities that are external or not defined ({examples}). They and the "
                "words that they touch were left out.",
                code="unknown-entities",
                name=source.name,
                examples=list(list(unknown)[:5]),
            )
        )
    return text


def flatten(root: Element, treat: Callable[[Element], Treatment]) -> Draft:
    pieces: list[str] = []
    marks: list[Span] = []
    # For each open element: its siblings still to come, its treatment and its tail.
    pending: list[tuple[Iterator[Element], Treatment, str]] = []
    elements = iter([root])
    # Until the end, a mark's places are numbers of pieces, which spares adding up their lengths.
    while True:
        for element in elements:
            before, after, keep, own_marks = treatment = treat(element)
            text, tail = (keep and element.text) or "", (pending and element.tail) or ""
            for mark in own_marks:
                mark.start, mark.end = len(pieces) + 1, len(pieces) + 2
                marks.append(mark)
            if keep and len(element):
                pieces += (before, text)
                pending.append((elements, treatment, tail))
                elements = iter(element)
                break
            pieces += (before, text, after, tail)
        else:
            if not pending:
                break
            elements, treatment, tail = pending.pop()
            for mark in treatment.marks:
                mark.end = len(pieces)
            pieces += (treatment.after, tail)
    places = [0, *accumulate(map(len, pieces))] if marks else []
    for mark in marks:
        mark.start, mark.end = places[mark.start], places[mark.end]
    return Draft.marked("".join(pieces), marks)


def title_headings(draft: Draft) -> None:
    """Once the text is laid out. A heading that holds no text is none."""
    for heading in draft.headings:
        heading.title = shown(draft.text[heading.start : heading.end])
    draft.headings = [heading for heading in draft.headings if heading.title]
