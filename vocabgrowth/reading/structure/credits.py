"""The credits and notes of those who transcribed a book."""

import re
from collections.abc import Iterator
from functools import cache

from vocabgrowth.reading.draft import Part, Span
from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.layout import Layout, Paragraph
from vocabgrowth.reading.structure.shapes import is_running_text, one_line

# Such notes stand within a few pages of either end of a book.
EDGE = 8_000
# A credit is a short paragraph. A longer one is likelier to be the book.
MAX_CREDIT = 800
# A note at the front has no more than a page. One at the back may list every correction.
MAX_OPENING_NOTE = 3_000

_CREDIT = re.compile(
    r"[\[(]?(?:(?:\w+\s+){0,2}(?:files?|version|edition)\s+)?(?:produced|prepared)\s+(?:by|from)\b"
    r"|[\[(]?credits:|[\[(]?(?:this\s+)?(?:project\s+gutenberg\s+)?(?:e-?text|e-?book|file)\s+"
    r"(?:was\s+|has\s+been\s+)?(?:prepared|produced|scanned|created|typed|transcribed)"
    r"|[\[(]?(?:scanned|transcribed|typed|digitized|proofed)\s+(?:and\s+\w+\s+)?(?:by|from)\b"
    r"|note:\s+(?:project\s+gutenberg|images\s+of)|html\s+version\s+by",
    re.IGNORECASE,
)
# No book that is out of copyright has these.
_DIGITAL = re.compile(
    r"(?i)https?:|\bwww[.:]|\be-?texts?\b|\be-?books?\b|internet\s+archive|proofreading\s+team"
    r"|\b(?:ascii|utf-?8|iso-8859|latin-1|unicode|html|ocr)\b"
)
_TRANSCRIBING = re.compile(
    r"(?i)\b(?:typo\w*|spell\w+|punctuat\w+|hyphen\w*|italic\w*|underscor\w+|original|corrected|"
    r"corrections?|changed|amended|retained|missing|errors?|misprints?|ligatures?|footnotes?|"
    r"orthograph\w+|corrigée?s?|schreibweise\w*|\w*fehler\w*|korrigiert"
    r"|(?:page|p|pg|seite)\.? ?\d+)\b|=>|->|→"
)
_HINTS = ("transcri", "transkri", "trascri", "proofreader", "text editor", "producer", "bewerker")
_RUN_IN_TITLE = re.compile(r"[\W_]*([^:.\n|]{10,50})[:.\n|]")


def credits_after_header(layout: Layout, book: Span) -> Iterator[Part]:
    """Project Gutenberg's books open with a few paragraphs on who made the file."""
    is_opening = True
    for paragraph in layout.paragraphs(book.start, min(book.end, book.start + MAX_OPENING_NOTE)):
        is_short = len(paragraph.text) <= MAX_CREDIT
        is_digital = is_short and _DIGITAL.search(paragraph.text)
        if is_digital or (is_opening and is_short and _CREDIT.match(paragraph.text)):
            yield Part(paragraph.start, paragraph.end, "credit")
        else:
            is_opening = False
            # Prose that is not a credit means that the book has begun.
            if len(paragraph.text) > MAX_CREDIT / 2:
                return


def run_in_notes(layout: Layout, book: Span) -> Iterator[Part]:
    """Transcribers' notes near either end whose title is part of their first paragraph."""
    for paragraph in layout.near_ends(book, EDGE, _HINTS):
        title = _RUN_IN_TITLE.match(paragraph.text[:200] + "\n")
        if title and titles.kind_of(title[1]) == "credit":
            has_text = len(paragraph.text) > title.end() + 10
            stop = note_end(layout, paragraph.end, book.end, has_text=has_text)
            yield Part(paragraph.start, stop or paragraph.end, "credit", one_line(title[1]))


def note_end(layout: Layout, start: int, limit: int, *, has_text: bool = False) -> int | None:
    """A note goes on as long as it speaks of the transcription, or up to a break close by."""
    end = last = None

    @cache
    def is_at_back() -> bool:
        return limit - start <= MAX_OPENING_NOTE and _follows_text(layout, start, limit - start)

    for paragraph in layout.paragraphs(start, limit):
        if layout.is_break(paragraph.gap) and (last or has_text):
            return end if has_text else last
        if _is_on_transcription(paragraph) or not (last or has_text):
            end = paragraph.end
        elif not is_at_back() and (
            not layout.has_breaks or paragraph.end - (end or start) > MAX_OPENING_NOTE / 4
        ):
            return end
        last = paragraph.end
    # In a short file, the whole text may follow the note.
    return last if last != end and not has_text and is_at_back() else end


def _follows_text(layout: Layout, place: int, size: int) -> bool:
    """Whether more than `size` characters of the book's own prose or verse come just before."""
    before = layout.paragraphs(max(place - 2 * MAX_OPENING_NOTE, 0), place)
    own = 0
    for paragraph in before:
        if "gutenberg" in paragraph.text.lower():
            own = 0
        elif is_running_text(paragraph.text):
            own += len(paragraph.text)
    return own > size


def _is_on_transcription(paragraph: Paragraph) -> bool:
    signs = len(_TRANSCRIBING.findall(paragraph.text)) + len(_DIGITAL.findall(paragraph.text))
    return signs > len(paragraph.text) // 300
