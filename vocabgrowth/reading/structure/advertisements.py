"""Publishers' advertisements, which are told by the words of the book trade."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.draft import Draft, Part, Span
from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.layout import Layout, Paragraph
from vocabgrowth.reading.structure.shapes import is_display, is_running_text

# A publisher's catalogue can fill forty pages.
MAX_CATALOGUE = 120_000
# The longest puff between two prices is about a page.
MAX_PUFF = 2_500
# Fewer such words could be a story's own.
MIN_SIGNS = 4

_PRICE = (
    r"[$£] ?\d+\.\d\d\b|\d ?(?:cents|cts)\b|\d_?[sd]\._?(?!\w)|\d/[-6]|\d ?fr\.|\d ?Mk?\."
    r"|\bMk?\. ?\d"
)
_BOOK = (
    r"\d ?_?(?:mo|vo)\b|\d (?:[Vv]ols?|deelen|dln|Bände)\b|\b(?:4to\b|[Ii]n-(?:8|12|16|18)"
    r"|[Cc]loth(?:[,.] +[_$\dA-Z]| extra| gilt| bind)|[Pp]ost-?paid|[Gg]e(?:heftet|bunden|[hb]\.)"
    r"|[Bb]roché|(?:Illustrated|ILLUSTRATED|Publishers?|PUBLISHERS?|Edition|EDITION|Auflage)\b"
    r"|Author of|With (?:\w+ ){0,3}(?:Illustrations|Frontispiece|Portraits?)\b|all [Bb]ooksellers"
    r"|wherever books are sold|receipt of (?:the )?price)"
)
_SIGN = re.compile(rf"(?P<price>{_PRICE})|(?P<book>{_BOOK})")


def listed_end(layout: Layout, start: int, limit: int) -> int | None:
    """Under a heading such as "By the same author": titles, and whatever has a price."""
    end = last_sign = None
    is_first_group = True
    for paragraph in layout.paragraphs(start, min(limit, start + MAX_CATALOGUE)):
        if titles.kind_of(paragraph.lines[0]) not in ("title", "number", "advertisement", "volume"):
            break
        is_first_group &= end is None or not layout.is_break(paragraph.gap)
        if _is_selling(paragraph):
            end = last_sign = paragraph.end
        elif is_first_group and not is_running_text(paragraph.text):
            end = paragraph.end
        else:
            is_first_group = False
            if last_sign is None or paragraph.end - last_sign > MAX_PUFF:
                break
    return end


def _is_selling(paragraph: Paragraph) -> bool:
    return len(_SIGN.findall(paragraph.text)) > len(paragraph.text) // 600


def at_the_back(draft: Draft, layout: Layout, book: Span) -> Iterator[Part]:
    """Advertisements with no such heading. They follow "The End", or are the last thing there."""
    floor = max(book.end - MAX_CATALOGUE, book.start)
    headings = [heading for heading in draft.headings if floor <= heading.start < book.end]
    the_end = max((heading.end for heading in headings if heading.kind == "end"), default=None)
    chapters = [h.end for h in headings if h.kind in ("chapter", "act", "scene")]
    is_over = the_end is not None and the_end > max(chapters, default=0)
    apparatus = draft.apparatus()
    stretches = list(apparatus.gaps(floor, book.end))
    for index, stretch in enumerate(stretches):
        start = max(stretch.start, the_end or 0) if is_over else stretch.start
        # Most books have none, and their last page shows that.
        if not _SIGN.search(
            layout.text, start if is_over else max(start, stretch.end - MAX_PUFF), stretch.end
        ):
            continue
        for signs in _clusters(layout.text, start, stretch.end):
            left = (
                sum(later.size for later in stretches[index + 1 :]) + stretch.end - signs[-1].end()
            )
            if is_over or (left <= MAX_PUFF and _could_be_catalogue(signs, draft)):
                found = _around(signs, layout, Span(start, stretch.end), opens=start > floor)
                yield from filter(None, [found])


def _clusters(text: str, start: int, end: int) -> Iterator[list[re.Match[str]]]:
    clusters: list[list[re.Match[str]]] = []
    for sign in _SIGN.finditer(text, start, end):
        if not clusters or sign.start() - clusters[-1][-1].end() > MAX_PUFF:
            clusters.append([])
        clusters[-1].append(sign)
    for signs in clusters:
        if len(signs) >= MIN_SIGNS and any(sign["book"] for sign in signs):
            yield signs


def _could_be_catalogue(signs: list[re.Match[str]], draft: Draft) -> bool:
    """A bibliography, and notes, name editions and volumes too, but give no prices."""
    before = [h.kind for h in draft.headings if h.start < signs[0].start() and h.kind != "title"]
    prices = sum(bool(sign["price"]) for sign in signs)
    return before[-1:] not in (["appendix"], ["notes"]) or 4 * prices >= len(signs)


def _around(
    signs: list[re.Match[str]], layout: Layout, within: Span, *, opens: bool
) -> Part | None:
    """From the heading above the first sign. Without one there, it may be the text itself."""
    first, last = signs[0].start(), signs[-1].end()
    near = first - within.start <= MAX_PUFF
    floor = within.start if near else layout.paragraph_start(first - MAX_PUFF)
    paragraphs = list(layout.paragraphs(floor, min(within.end, last + MAX_PUFF)))
    above = [paragraph for paragraph in paragraphs if paragraph.start <= first]
    start = above[0].start if above and near and opens else None
    for paragraph in [] if start is not None else reversed(above):
        if titles.kind_of(paragraph.lines[0]) not in ("title", "advertisement"):
            break
        if is_display(paragraph.text):
            start = paragraph.start
        elif start is not None or layout.is_break(paragraph.gap):
            break
    if start is None:
        return None
    end = last
    for paragraph in paragraphs:
        if paragraph.start > last and layout.is_break(paragraph.gap):
            break
        if paragraph.start < last or within.end - last <= MAX_PUFF:
            end = paragraph.end
    return Part(start, end, "advertisement")
