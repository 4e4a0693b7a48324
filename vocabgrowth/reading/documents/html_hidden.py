"""Which elements of a page are hidden, as far as plain rules of style say."""

import re
from collections.abc import Iterable

from vocabgrowth.reading.documents.markup import Element

_COMMENT = re.compile(r"(?s)/\*.*?(?:\*/|\Z)")
_DISPLAY = re.compile(r"(?i)(?<![\w-])(?:display|visibility)\s*:\s*([\w-]+)")
_PLAIN_SELECTOR = re.compile(r"\w*[.#][\w-]+")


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
