"""Where an index, a list of errata or a group of footnotes ends. None means that it is not one."""

import re
from bisect import bisect_right
from itertools import takewhile

from vocabgrowth.reading.structure.layout import Layout, Paragraph
from vocabgrowth.reading.structure.shapes import is_display, plain

# In prose, far fewer of the paragraphs follow the alphabet by chance.
ALPHABETICAL = 0.6
# With fewer entries, the order could be chance, and page numbers must show.
MIN_ORDERED = 12
# An entry without a number is shorter than this.
MAX_BARE_ENTRY = 400

_PAGE_REFERENCE = re.compile(r"(?:[,.] ?|\s\s)_?(?:\d{1,4}|[ivxl]+\b)|\b_?(?:See|Voir|Siehe)\b")
_UNINDENTED = re.compile(r"(?m)^[^\s\w]*(\w.*)")
_CORRECTION = re.compile(r"(?i)\d|\b(?:read|lisez|lire|lies|statt|lees|léase|dele|insert)\b")
_NOTE_CALL = re.compile(r"\s*(?:\[\w{1,4}\]|\(\d{1,4}\)|\{[\w:]{1,7}\}|\d{1,4}[.)]\s|[*†‡]+\s)")


def index_end(layout: Layout, start: int, limit: int) -> int | None:
    entries: list[Paragraph] = []
    for paragraph in layout.paragraphs(start, limit):
        if entries and _ends_index(paragraph, entries[-1], layout):
            break
        entries.append(paragraph)
    while entries and not _has_reference(entries[-1]) and entries[-1].text.isupper():
        entries.pop()  # the heading of what follows
    if not entries:
        return None
    indexed = sum(len(entry.text) for entry in entries if _has_reference(entry))
    is_referenced = 2 * indexed > sum(len(entry.text) for entry in entries)
    return entries[-1].end if is_referenced or _is_alphabetical(entries) else None


def _has_reference(paragraph: Paragraph) -> bool:
    """Prose has a number too now and then, but not one in every few lines."""
    return len(_PAGE_REFERENCE.findall(paragraph.text)) > len(paragraph.text) // MAX_BARE_ENTRY


def _ends_index(paragraph: Paragraph, previous: Paragraph, layout: Layout) -> bool:
    key, before = plain(paragraph.text[:40]), plain(previous.text[:40])
    if len(key) <= 1 or _has_reference(paragraph):
        return False
    is_next_letter = before[:1] <= key[:1] and not paragraph.text.isupper()
    if layout.is_break(paragraph.gap):
        return not is_next_letter
    is_prose = len(paragraph.text) > MAX_BARE_ENTRY and not is_display(paragraph.text)
    return is_prose and not is_next_letter


def _is_alphabetical(entries: list[Paragraph]) -> bool:
    """By the longest run of initials in order, which passes over the second lines of entries."""
    lines = [entry.text for entry in entries]
    if len(entries) < MIN_ORDERED:
        lines = [line for entry in entries for line in _UNINDENTED.findall(entry.text)]
    initials = [plain(line[:20])[:1] for line in lines if not line[0].islower()]
    run: list[str] = []
    for initial in initials:
        place = bisect_right(run, initial)
        run[place : place + 1] = [initial]
    has_letters = len(set(run)) >= MIN_ORDERED / 2
    return has_letters and len(run) >= max(ALPHABETICAL * len(initials), MIN_ORDERED)


def errata_end(layout: Layout, start: int, limit: int) -> int | None:
    end = None
    for number, paragraph in enumerate(layout.paragraphs(start, limit)):
        density = len(_CORRECTION.findall(paragraph.text)) / len(paragraph.text)
        if number and layout.is_break(paragraph.gap):
            break
        if density > 1 / MAX_BARE_ENTRY:
            end = paragraph.end
        elif number:  # the first may be an apology
            break
    return end


def footnotes_end(layout: Layout, start: int, limit: int) -> int | None:
    """Up to the last note, since what follows that may be the text again."""
    first = next(layout.paragraphs(start, limit), None)
    if not first or not _NOTE_CALL.match(first.text):
        return None
    rest = takewhile(lambda p: not layout.is_break(p.gap), layout.paragraphs(first.end, limit))
    end, unnumbered = first.end, 0
    for paragraph in rest:
        unnumbered = 0 if _NOTE_CALL.match(paragraph.text) else unnumbered + 1
        if unnumbered > 4:  # more than the quotations within one note
            break
        end = end if unnumbered else paragraph.end
    return end
