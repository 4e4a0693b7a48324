"""Title pages, and the notices of publishers and printers."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.draft import Book, Part, Span, Spans
from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.layout import Layout, Paragraph
from vocabgrowth.reading.structure.shapes import is_display, is_running_text

# They stand within a few pages of either end of a book, in short paragraphs.
EDGE, MAX_NOTICE = 6_000, 500

_NOTICE = re.compile(
    r"(?im)all rights reserved|^\W*(?:copyright(?:ed)?,? (?:©|\(c\)|\d{4}|by\b)|© ?\d{4}|isbn\b)"
    r"|^\W*entered,? according to|tous droits .{0,50}réservés|alle rechte .{0,50}vorbehalten"
)
_PRINTER = re.compile(
    r"(?i)\b(?:(?:re)?printed (?:by|in|at|for)|printers?\b[,.]|first (?:published|edition)|"
    r"reprinted,? \d|imprimerie|imprimé par|druck von|(?:buch)?druckerei|drukkerij|imprenta)"
)
# Whatever those two patterns match has one of these, which are far quicker to look for.
_HINTS = (
    "rights", "copyright", "©", "isbn", "according to", "droits", "rechte", "print", "first pub",
    "first edition", "impr", "druck", "drukk",
)  # fmt: skip
_PUBLISHER = re.compile(
    r"(?im)(?:&|\band) (?:co|company|sons|brothers)\b"
    r"|\b(?:publishers?|éditeurs?|librairie|verlag)\b"
    r"|^\W*(?:edited|translated|illustrated|traduit|übersetzt|herausgegeben) "
    r"(?:by|from|par|de|von)\b"
)
_BYLINE = re.compile(r"(?im)^\W*(?:by|par|von|door|por|di|av|af)\b|^\W*1[5-9]\d\d\W*$")
_ADDRESS = re.compile(r"https?://")


def title_page(layout: Layout, book: Book, taken: Spans) -> Part | None:
    """The display type that a book opens with, if something shows that it is a title page.

    A title and an author's name alone are that only in an edition, and not in someone's essay.
    """
    paragraphs: list[Paragraph] = []
    stopped_by = ""
    for paragraph in layout.paragraphs(book.start, min(book.end, book.start + EDGE)):
        kind = titles.kind_of(paragraph.lines[0])
        if kind not in ("title", "number", "volume", "credit", "advertisement", "imprint"):
            stopped_by = kind
            break
        if paragraph.start not in taken:
            if not _could_be_on_title_page(paragraph):
                break
            paragraphs.append(paragraph)
    is_edition = book.follows_header or stopped_by in ("contents", "cast", "act")
    signs = [_NOTICE, _PRINTER, _PUBLISHER, *([_BYLINE] if is_edition else [])]
    shown = [i for i, p in enumerate(paragraphs) if any(sign.search(p.text) for sign in signs)]
    # Whatever display type comes before the contents is a title page.
    if not shown and not (paragraphs and stopped_by in ("contents", "cast")):
        return None
    last = len(paragraphs) - 1 if stopped_by in titles.NAMED else shown[-1]
    if last + 1 < len(paragraphs) and len(paragraphs[last].text.split()) == 1:
        last += 1  # the name below "by"
    return Part(paragraphs[0].start, paragraphs[last].end, "imprint")


def _could_be_on_title_page(paragraph: Paragraph) -> bool:
    text = paragraph.text
    if len(text) > MAX_NOTICE:
        return False
    if is_display(text) or _NOTICE.search(text) or not is_running_text(text):
        return True
    lines = paragraph.lines
    return 2 * sum(is_display(line) or bool(_ADDRESS.match(line)) for line in lines) > len(lines)


def notices(layout: Layout, book: Span) -> Iterator[Part]:
    for paragraph in layout.near_ends(book, EDGE, _HINTS):
        if len(paragraph.text) <= MAX_NOTICE and _is_notice(paragraph.text):
            yield Part(paragraph.start, paragraph.end, "imprint")


def _is_notice(text: str) -> bool:
    if not any(map(text.lower().__contains__, _HINTS)):
        return False
    if notice := _NOTICE.search(text):
        return notice.start() < 3 or is_display(text)
    return bool(_PRINTER.search(text)) and is_display(text)


def imprint_end(layout: Layout, start: int, limit: int) -> int | None:
    """Under a heading such as "Colophon", which a chapter on the subject might have too."""
    end = None
    for paragraph in layout.paragraphs(start, limit):
        is_sign = any(sign.search(paragraph.text) for sign in (_NOTICE, _PRINTER, _PUBLISHER))
        if len(paragraph.text) > MAX_NOTICE or (end and layout.is_break(paragraph.gap)):
            break
        if is_sign:
            end = paragraph.end
        elif is_running_text(paragraph.text):
            break
    return end
