"""Parsing XML without touching anything outside it, and flattening a tree into text."""

import re
from collections.abc import Callable
from functools import cache
from html.entities import html5
from typing import Any, NamedTuple, TypeAlias

from vocabgrowth.reading import limits
from vocabgrowth.reading.source import Source

Element: TypeAlias = Any

# Marks a place where letters are missing. It is a Unicode noncharacter, so no text holds it.
GAP = "\ufdd0"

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


class Treatment(NamedTuple):
    """What to write before and after an element, and whether to write what it holds."""

    before: str = ""
    after: str = ""
    keep: bool = True


INLINE, DROP = Treatment(), Treatment(keep=False)
BLOCK = Treatment("\n\n", "\n\n")


@cache
def local_name(tag: str) -> str:
    return tag.rpartition("}")[2].lower()


def parse_xml(text: str, source: Source) -> Element:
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
    try:
        return etree.fromstring(_expand(text, defined, source).encode("utf-8", "replace"), parser)
    except etree.XMLSyntaxError as error:
        if "depth" in str(error):
            raise limits.too_nested(source.name, limits.MAX_XML_DEPTH) from error
        raise source.error(
            f"is not well-formed XML ({error.msg}). Mend it there, or, if it is cut short, "
            "copy it again."
        ) from error


def _expand(text: str, defined: dict[str, str], source: Source) -> str:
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
                    "defines entities that expand beyond the limit. Save it with them written out."
                )
            return _ENTITY.sub(lambda inner: value(inner, depth + 1), defined[name])
        if f"{name};" in html5:
            return "".join(f"&#{ord(character)};" for character in html5[f"{name};"])
        unknown[match[0]] = None
        return GAP

    text = _ENTITY.sub(value, text)
    if unknown:
        source.warnings.append(
            f"{source.name} uses entities that are external or not defined "
            f"({', '.join(list(unknown)[:5])}). They and the words that they touch were left out."
        )
    return text


def flatten(root: Element, treat: Callable[[Element], Treatment]) -> str:
    from lxml import etree

    parts: list[str] = []
    pending: list[str] = []
    walk = etree.iterwalk(root, events=("start", "end"))
    for event, element in walk:
        if event == "start":
            treatment = treat(element)
            parts.append(treatment.before)
            pending.append(treatment.after)
            if treatment.keep:
                parts.append(element.text or "")
            else:
                walk.skip_subtree()
        else:
            parts += (pending.pop(), element.tail or "" if pending else "")
    return "".join(parts)
