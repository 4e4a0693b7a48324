"""Publishers' advertisements, which are told by the words of the book trade."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from vocabgrowth.reading.draft import Heading, Part, Span, Spans, starting_in
from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.layout import Layout, Paragraph
from vocabgrowth.reading.structure.shapes import is_display, is_running_text

# A publisher's catalogue can fill forty pages.
MAX_CATALOGUE = 120_000
# The longest puff between two prices is about a page.
MAX_BLURB = 2_500
# Fewer such words could be a story's own.
MIN_SIGNS = 4
# As far as the front matter may reach, and the most that one title of a list takes.
FRONT_PAGES, MAX_ENTRY = 6_000, 300

_PRICE = (
    r"[$£] ?\d+\.\d\d\b|\d ?(?:cents|cts)\b|\d_?[sd]\._?(?!\w)|\d/[-6]|\d ?fr\.|\d ?Mk?\."
    r"|\bMk?\. ?\d|\ds \dd\b"
)
_BOOK = (
    r"\d ?_?(?:mo|vo)\b|\d (?:[Vv]ols?|deelen|dln|Bände)\b|\b(?:4to\b|[Ii]n-(?:8|12|16|18)"
    r"|[Cc]loth(?:[,.] +[_$\dA-Z]| extra| gilt| bind)|[Pp]ost-?paid|[Gg]e(?:heftet|bunden|[hb]\.)"
    r"|[Bb]roché|(?:Illustrated|ILLUSTRATED|Publishers?|PUBLISHERS?|Edition|EDITION|Auflage)\b"
    r"|Author of|With (?:\w+ ){0,3}(?:Illustrations|Frontispiece|Portraits?)\b|all [Bb]ooksellers"
    r"|wherever books are sold|receipt of (?:the )?price|SERIES\b|Price\b"
    r"|(?<![a-z,] )B[Yy] [A-Z][\w.]* [A-Z])|& (?:C[Oo]\b|[A-Z]{4})"
)
# Every sign begins so, and testing that first makes the search several times quicker.
_OPENS_SIGN = r"(?=[\d$£&A-Zabcgiprw](?<![a-z][a-z]))"
_SIGN = re.compile(rf"{_OPENS_SIGN}(?:(?P<price>{_PRICE})|(?P<book>{_BOOK}))")


def listed_end(layout: Layout, start: int, limit: int) -> int | None:
    """Under a heading such as "By the same author": titles, and whatever has a price."""
    end = last_sign = None
    is_first_group = True
    for paragraph in layout.paragraphs(start, min(limit, start + MAX_CATALOGUE)):
        if titles.kind_of(paragraph.lines[0]) not in ("title", "number", "advertisement", "volume"):
            break
        is_first_group &= end is None or not layout.is_break(paragraph.gap)
        if _is_selling(paragraph):
            # In markup the price may be a heading of its own, with the list below it.
            is_first_group |= last_sign is None
            end = last_sign = paragraph.end
        elif is_first_group and not is_running_text(paragraph.text):
            end = paragraph.end
        else:
            is_first_group = False
            if last_sign is None or paragraph.end - last_sign > MAX_BLURB:
                break
    return end


def _is_selling(paragraph: Paragraph) -> bool:
    return len(_SIGN.findall(paragraph.text)) > len(paragraph.text) // 600


def at_the_front(
    layout: Layout, book: Span, headings: Sequence[Heading], taken: Spans
) -> Iterator[Part]:
    """A list of titles before the text, with a price just below its heading."""
    for heading in starting_in(headings, book.start, min(book.start + FRONT_PAGES, book.end)):
        if heading.kind in titles.DIVISIONS:
            return
        limit = taken.next_start(heading.end, book.end)
        below = list(islice(layout.paragraphs(heading.end, limit), 2))
        if heading.kind != "title" or any(len(paragraph.text) > MAX_ENTRY for paragraph in below):
            continue
        signs = [sign for paragraph in below for sign in _SIGN.finditer(paragraph.text)]
        is_priced = any(s["price"] for s in signs) and any(s["book"] for s in signs)
        if is_priced and (end := listed_end(layout, heading.end, limit)):
            yield Part(heading.start, end, "advertisement", heading.title)


def at_the_back(
    layout: Layout, book: Span, all_headings: Sequence[Heading], taken: Spans
) -> Iterator[Part]:
    """Advertisements that follow "The End", or are the last thing in the book."""
    floor = max(book.end - MAX_CATALOGUE, book.start)
    headings = starting_in(all_headings, floor, book.end)
    last = [h for h in headings if h.kind in ("end", "chapter", "act", "scene")][-1:]
    if last and last[0].kind == "end":
        yield from _after_the_end(layout, Span(last[0].end, book.end), headings, taken)
        return
    room = MAX_BLURB
    for stretch in reversed(list(taken.gaps(floor, book.end))):
        # Most books have none, and their last page shows that.
        if room > 0 and _SIGN.search(
            layout.text, max(stretch.start, stretch.end - room), stretch.end
        ):
            for signs in list(_clusters(layout.text, stretch))[-1:]:
                if stretch.end - signs[-1].end() <= room and _is_catalogue(signs, headings):
                    yield from _around(
                        signs, layout, stretch, _heading_above(signs, layout, stretch)
                    )
        room -= stretch.size


def _after_the_end(
    layout: Layout, rest: Span, headings: Sequence[Heading], taken: Spans
) -> Iterator[Part]:
    """Here less evidence will do, since the work is over."""
    named = Spans(h for h in headings if h.kind in ("notes", "appendix", "index", "preface"))
    for heading in starting_in(headings, rest.start, rest.end):
        if heading.kind == "advertisement":
            end = named.next_start(heading.end, rest.end)
            yield Part(heading.start, end, "advertisement", heading.title)
    for stretch in taken.gaps(rest.start, rest.end):
        for signs in _clusters(layout.text, stretch):
            first = signs[0].start()
            is_next = (
                first - stretch.start <= MAX_BLURB
                and named.next_start(stretch.start, first) == first
            )
            if _has_prices_if_needed(signs, headings):
                start = stretch.start if is_next else _heading_above(signs, layout, stretch)
                yield from _around(signs, layout, stretch, start)


def _clusters(text: str, within: Span) -> Iterator[list[re.Match[str]]]:
    clusters: list[list[re.Match[str]]] = []
    for sign in _SIGN.finditer(text, within.start, within.end):
        if not clusters or sign.start() - clusters[-1][-1].end() > MAX_BLURB:
            clusters.append([])
        clusters[-1].append(sign)
    for signs in clusters:
        if len(signs) >= MIN_SIGNS and any(sign["book"] for sign in signs):
            yield signs


def _is_catalogue(signs: list[re.Match[str]], headings: Sequence[Heading]) -> bool:
    """A story may repeat one such word, but does not use several, or one very often."""
    kinds = {sign["book"][:2].lower() if sign["book"] else "price" for sign in signs}
    is_varied = len(kinds) >= (2 if "price" in kinds else 3)
    return (is_varied or len(signs) >= 3 * MIN_SIGNS) and _has_prices_if_needed(signs, headings)


def _has_prices_if_needed(signs: list[re.Match[str]], headings: Sequence[Heading]) -> bool:
    """A bibliography, and notes, name editions and volumes too, but give no prices."""
    before = [h.kind for h in headings if h.start < signs[0].start() and h.kind != "title"]
    prices = sum(bool(sign["price"]) for sign in signs)
    return before[-1:] not in (["appendix"], ["notes"]) or 4 * prices >= len(signs)


def _heading_above(signs: list[re.Match[str]], layout: Layout, within: Span) -> int | None:
    """The start of the display type above the first sign. With none, this may be the text."""
    first = signs[0].start()
    floor = (
        layout.paragraph_start(first - MAX_BLURB)
        if first > within.start + MAX_BLURB
        else within.start
    )
    above = [
        p for p in layout.paragraphs(floor, min(first + MAX_BLURB, within.end)) if p.start <= first
    ]
    start = None
    for paragraph in reversed(above):
        if titles.kind_of(paragraph.lines[0]) not in ("title", "advertisement"):
            # What stands just below a chapter's number is its title.
            return None if start and titles.numbering(paragraph.lines[0]) else start
        is_list = len(_SIGN.findall(paragraph.text)) >= MIN_SIGNS and layout.is_break(paragraph.gap)
        if is_list or is_display(paragraph.text):
            start = paragraph.start
        elif start is not None or layout.is_break(paragraph.gap):
            break
    return start


def _around(
    signs: list[re.Match[str]], layout: Layout, within: Span, start: int | None
) -> Iterator[Part]:
    if start is None:
        return
    end = last = signs[-1].end()
    for paragraph in layout.paragraphs(last, min(within.end, last + MAX_BLURB)):
        is_rest_of_paragraph = "\n" not in layout.text[last : paragraph.start]
        if not is_rest_of_paragraph and (
            layout.is_break(paragraph.gap) or within.end - last > MAX_BLURB
        ):
            break
        end = paragraph.end
    yield Part(start, end, "advertisement")
