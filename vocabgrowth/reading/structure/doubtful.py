"""Finding what may or may not be the author's: prefaces, introductions, notes and appendices."""

from collections.abc import Sequence

from vocabgrowth.reading.draft import Draft, Heading, Part, Span, Spans
from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.layout import Layout
from vocabgrowth.reading.structure.shapes import plain

# For each kind of heading, the role. Footnotes and an index get here if they did not look like it.
ROLE_OF = {
    "preface": "preface", "introduction": "introduction", "notes": "notes", "footnote": "notes",
    "appendix": "appendix",
}  # fmt: skip
OPENING = ("preface", "introduction")
# After "The End" in the first half of a book comes its next work.
MIN_SHARE_BEFORE_END = 0.5


def label_doubtful(draft: Draft, layout: Layout, book: Span) -> None:
    apparatus, marked = draft.apparatus(), Spans(draft.parts)
    headings = [
        heading
        for heading in draft.headings
        if book.start <= heading.start < book.end and heading.start not in apparatus
    ]
    seen: set[str] = set()
    done = book.start
    for index, heading in enumerate(headings):
        if heading.kind in ROLE_OF and heading.start >= done and heading.start not in marked:
            later = headings[index + 1 :]
            if end := _end(heading, later, seen, layout, book):
                draft.parts.append(Part(heading.start, end, ROLE_OF[heading.kind], heading.title))
                done = end
        seen.add(_key(heading))
    _label_after_the_end(draft, headings, book)


def _key(heading: Heading) -> str:
    return titles.numbering(heading.title) or plain(heading.title)


def _end(
    heading: Heading, later: Sequence[Heading], seen: set[str], layout: Layout, book: Span
) -> int | None:
    # Closing notes may go through the book's headings again, and then do so from their start.
    goes_through_book = (
        heading.kind == "notes"
        and bool(later)
        and _key(later[0]) in seen
        and not layout.text[heading.end : later[0].start].strip()
    )
    for other in later:
        is_named = other.kind in ROLE_OF or other.kind == "end"
        is_within = goes_through_book and _key(other) in seen
        if is_named or (not is_within and _closes(other, heading, layout)):
            return other.start
    if heading.kind in OPENING:
        # Some of the book must follow. Where nothing shows its start, nothing is claimed.
        return later[0].start if later else None
    has_text_before = bool(layout.text[book.start : heading.start].strip())
    return book.end if has_text_before else None


def _closes(other: Heading, heading: Heading, layout: Layout) -> bool:
    if other.kind in titles.DIVISIONS or other.kind in ("cast", "prologue"):
        return True
    if not layout.has_breaks or not heading.is_major:
        return True
    return other.is_major and (other.level <= heading.level or other.kind == "number")


def _label_after_the_end(draft: Draft, headings: Sequence[Heading], book: Span) -> None:
    ends = [index for index, heading in enumerate(headings) if heading.kind == "end"]
    if not ends:
        return
    last, later = headings[ends[-1]], headings[ends[-1] + 1 :]
    is_late = last.start - book.start >= MIN_SHARE_BEFORE_END * book.size
    if is_late and not any(h.kind in titles.DIVISIONS or h.kind == "prologue" for h in later):
        stretches = Spans(draft.parts).gaps(last.end, book.end)
        draft.parts += [Part(stretch.start, stretch.end, "back") for stretch in list(stretches)]
