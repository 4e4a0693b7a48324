"""Finding what may or may not be the author's: prefaces, introductions, notes and appendices."""

from collections.abc import Iterator, Sequence
from itertools import islice, takewhile

from vocabgrowth.reading.draft import Draft, Heading, Part, Span, Spans, starting_in
from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.layout import Layout

# For each kind of heading, the role. Footnotes and an index get here if they did not look like it.
ROLE_OF = {
    "preface": "preface", "introduction": "introduction", "notes": "notes", "footnote": "notes",
    "appendix": "appendix", "index": "appendix",
}  # fmt: skip
OPENING = ("preface", "introduction")
# After "The End" in the first half of a book comes its next work.
MIN_SHARE_BEFORE_END = 0.5
# Shaw's prefaces can be twice as long as their plays.
MAX_OPENING = 0.85


def label_doubtful(draft: Draft, layout: Layout, books: Sequence[Span]) -> None:
    apparatus, marked = draft.apparatus(), Spans(draft.parts)
    headings = [heading for heading in draft.headings if heading.start not in apparatus]
    for book in books:
        draft.parts += _named_parts(
            starting_in(headings, book.start, book.end), marked, layout, book
        )
    taken = Spans(draft.parts)
    for book in books:
        draft.parts += _after_the_end(starting_in(headings, book.start, book.end), taken, book)


def _named_parts(
    headings: Sequence[Heading], marked: Spans, layout: Layout, book: Span
) -> Iterator[Part]:
    seen: set[str] = set()
    done = book.start
    for index, heading in enumerate(headings):
        is_new = heading.kind in ROLE_OF and heading.start >= done and heading.start not in marked
        end = _end(headings, index, seen, layout, book) if is_new else None
        # The book itself may follow its preface with no heading.
        is_all = end and heading.kind in OPENING and end - heading.start > MAX_OPENING * book.size
        if end and not is_all:
            yield Part(heading.start, end, ROLE_OF[heading.kind], heading.title)
            done = end
        seen.add(titles.key_of(heading.title))


def _end(
    headings: Sequence[Heading], index: int, seen: set[str], layout: Layout, book: Span
) -> int | None:
    heading, following = headings[index], headings[index + 1 : index + 2]
    # Closing notes may go through the book's headings again, and then do so from their start.
    below = [h for h in following if not layout.text[heading.end : h.start].strip()]
    is_notes = heading.kind == "notes"
    goes_through_book = is_notes and any(titles.key_of(h.title) in seen for h in below)
    is_closing = is_notes and heading.start > book.start + book.size / 2
    # They may do so in the editor's language.
    again = [h.kind for h in below if is_closing and titles.is_first(titles.numbering(h.title))]
    if is_notes and not heading.is_major and layout.text[heading.end + 1 : heading.end + 2].strip():
        return next(layout.paragraphs(heading.start, book.end)).end  # a single note, run in
    numbered = _own_numbers(headings, index, layout)
    for other in map(headings.__getitem__, range(index + 1, len(headings))):
        is_named = other.kind in ROLE_OF or other.kind == "end"
        may_repeat = goes_through_book or (is_closing and other.kind == "title")
        is_within = other in numbered or (may_repeat and titles.key_of(other.title) in seen)
        if is_named or (
            not is_within and other.kind not in again and _closes(other, heading, layout)
        ):
            return other.start
    if heading.kind in OPENING and heading.start < book.start + MIN_SHARE_BEFORE_END * book.size:
        # Some of the book must follow. Where nothing shows its start, nothing is claimed.
        return following[0].start if following else None
    has_text_before = bool(layout.text[book.start : heading.start].strip())
    return book.end if has_text_before else None


def _own_numbers(headings: Sequence[Heading], index: int, layout: Layout) -> set[Heading]:
    """The numbered sections of a part, which begin at II or directly under its heading.

    If they run to the end of the book, they are its chapters.
    """
    run = list(takewhile(lambda each: each.kind == "number", islice(headings, index + 1, None)))
    numbers = [titles.number_in(each.title) for each in run]
    is_next = run and not layout.text[headings[index].end : run[0].start].strip()
    if numbers[:1] != [2] and not (numbers[:1] == [1] and is_next):
        return set()
    own = list(takewhile(lambda at: numbers[at] == numbers[0] + at, range(len(run))))
    is_short = run[own[-1]].start - headings[index].start < len(layout.text) / 2
    return {run[at] for at in own} if is_short else set()


def _closes(other: Heading, heading: Heading, layout: Layout) -> bool:
    if other.kind in titles.DIVISIONS or other.kind in ("cast", "prologue"):
        return True
    if not layout.has_breaks or not heading.is_major:
        return True
    return other.is_major and (other.level <= heading.level or other.kind == "number")


def _after_the_end(headings: Sequence[Heading], taken: Spans, book: Span) -> Iterator[Part]:
    # Advertisements name volumes too.
    kinds = ("end", "prologue", "book", "chapter", "act", "scene")
    for heading in [heading for heading in headings if heading.kind in kinds][-1:]:
        if heading.kind == "end" and heading.start - book.start >= MIN_SHARE_BEFORE_END * book.size:
            yield from taken.parts_in_gaps(heading.end, book.end, "back")
