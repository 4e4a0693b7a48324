"""HTML in the cells of a table, as web scrapers and content systems leave it."""

import html
import re

_INLINE = (
    "a abbr b big cite code del em font i ins mark q s small span strike strong sub sup tt u wbr"
)
_BLOCKS = (
    "article aside blockquote body br center dd div dl dt figcaption figure footer h1 h2 h3 h4 h5 "
    "h6 header hr html img li ol p pre section table tbody td th thead tr ul"
)
# Attributes must have values, so that "a <b and c> d" stays text.
_ATTRIBUTES = r"""(?:\s+[\w:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s<>"']+))*+\s*/?"""
_UNSHOWN = re.compile(r"(?is)<!--[^<]*?-->|<(script|style)\b[^<]*</\1\s*>")
_INLINE_TAG, _BLOCK_TAG = (
    re.compile(rf"(?i)</?(?:{'|'.join(names.split())}){_ATTRIBUTES}>")
    for names in (_INLINE, _BLOCKS)
)
_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[A-Za-z]\w{1,30});")


def without_markup(cell: str) -> str:
    if "<" in cell:
        cell = _BLOCK_TAG.sub("\n", _INLINE_TAG.sub("", _UNSHOWN.sub(" ", cell)))
    # Without its semicolon, the "&not" of "&nothing" would be taken for an entity.
    return _ENTITY.sub(_character, cell) if "&" in cell else cell


def _character(entity: re.Match[str]) -> str:
    character = html.unescape(entity[0])
    return character if len(character) <= 2 else entity[0]
