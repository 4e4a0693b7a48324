"""What the attributes and styles of an HTML element say that it is, and whether it is hidden."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from vocabgrowth.reading.documents.markup import Element
from vocabgrowth.roles import roles_by_name

# From the EPUB structural semantics, DPUB-ARIA and the guide of OPF 2, without their prefixes.
# Where an element has several, the first role here wins.
DECLARED_PARTS = roles_by_name(
    {
        "imprint": "titlepage halftitlepage imprint colophon copyrightpage imprimatur cover",
        "credit": "othercredits credits contributors",
        "advertisement": "seriespage promotionalcopy",
        "contents": "toc tocbrief loi lot loa lov landmarks pagelist",
        "index": "index",
        "errata": "errata",
        "cast": "dramatispersonae",
        "preface": "preface foreword dedication acknowledgments acknowledgements",
        "introduction": "introduction",
        "notes": "notes",
        "appendix": "appendix afterword glossary bibliography",
        "body": "epigraph prologue epilogue chapter",
        "front": "frontmatter",
        "back": "backmatter",
    }
)
# Classes are anyone's to choose, and some of these may wrap a whole page.
CLASSED_PARTS = roles_by_name(
    {
        "boilerplate": "pgboilerplate pgheader pgfooter",
        "imprint": "titlepage imprint colophon copyright copyrightpage verso",
        "credit": "transnote transnotes tnote tnotes tn trnote transcriber transcribersnote mynote",
        "advertisement": "ads ad advert adverts advertisement advertisements adpage",
        "contents": "toc contents loi",
        "index": "index",
        "errata": "errata",
        "cast": "dramatispersonae cast castlist",
    }
)
ASIDES = roles_by_name(
    {
        "running-head": "pagenum pageno pagenumber linenum",
        "mark": "versenum versenumber verseno vnum chapternum",
        "footnote": "footnote footnotes fnanchor noteref endnote endnotes rearnote rearnotes "
        "sidenote footnoteref",
    }
)
LABELS = roles_by_name(
    {
        "direction": "stagedir stagedirection stagedirections stage sd sdir direction directions "
        "scenedesc didascalie regie",
        "speaker": "speaker persona spkr charname locuteur sprecher",
        "figure": "caption",
    }
)
_PREFIX = re.compile(r"^(?:doc-|\w+:)|[-_]")
_COMMENT = re.compile(r"(?s)/\*.*?(?:\*/|\Z)")
_DISPLAY = re.compile(r"(?i)(?<![\w-])(?:display|visibility)\s*:\s*([\w-]+)")
_PLAIN_SELECTOR = re.compile(r"\w*[.#][\w-]+")


class Roles(NamedTuple):
    part: str | None = None
    is_declared: bool = False
    aside: str | None = None
    label: str | None = None
    is_page_break: bool = False


def _names(attribute: str) -> set[str]:
    return {_PREFIX.sub("", name) for name in attribute.lower().split()}


def _first(table: dict[str, str], names: set[str]) -> str | None:
    return next((role for name, role in table.items() if name in names), None)


@lru_cache(1024)
def roles_of(declared: str, classes: str) -> Roles:
    """`declared` is the element's epub:type and role."""
    sure, chosen = _names(declared), _names(classes)
    part, names = _first(DECLARED_PARTS, sure), sure | chosen
    aside = "running-head" if "pagebreak" in sure and "doc-" in declared else _first(ASIDES, names)
    return Roles(
        part or _first(CLASSED_PARTS, chosen),
        bool(part),
        aside,
        _first(LABELS, names),
        "pagebreak" in names,
    )


def _hides(declarations: str) -> bool | None:
    """None if they say nothing about it."""
    values = [value.lower() for value in _DISPLAY.findall(declarations)]
    return "none" in values or "hidden" in values if values else None


def hiding_selectors(style_sheets: Iterable[str]) -> frozenset[str]:
    """Those of one class or id. Rules within @media, as for print, are not for every reader."""
    verdicts: dict[str, bool] = {}
    depth, selectors = 0, ""
    pieces = re.split("([{}])", _COMMENT.sub("", "\n".join(style_sheets)))
    for text, brace in zip(pieces[::2], pieces[1::2], strict=False):
        if brace == "{":
            depth, selectors = depth + 1, text.rpartition(";")[2]
            continue
        depth = max(depth - 1, 0)
        if not depth and (hides := _hides(text)) is not None:
            verdicts |= dict.fromkeys(map(str.strip, selectors.split(",")), hides)
    return frozenset(
        name for name, hides in verdicts.items() if hides and _PLAIN_SELECTOR.fullmatch(name)
    )


def is_hidden(element: Element, selectors: frozenset[str]) -> bool:
    if element.get("hidden") is not None:
        return True
    if (own := _hides(element.get("style", ""))) is not None:
        return own
    if not selectors:
        return False
    names = [f"#{element.get('id')}", *(f".{name}" for name in element.get("class", "").split())]
    return any(name in selectors or element.tag + name in selectors for name in names)
