"""Finding what is surely not the work. A heading is never enough: what follows must fit it."""

import re
from collections.abc import Callable, Sequence

from vocabgrowth.reading.draft import WORK, Book, Draft, Label, Part, Spans
from vocabgrowth.reading.structure import advertisements, back_lists, credits, imprints
from vocabgrowth.reading.structure.contents import contents_end, entry_keys
from vocabgrowth.reading.structure.layout import Layout
from vocabgrowth.reading.structure.shapes import plain

# For each kind of heading: its role, and the rule that gives the end of such a part, if it is one.
ENDS: dict[str, list[tuple[str, Callable[[Layout, int, int], int | None]]]] = {
    "contents": [("contents", contents_end)],
    "index": [("index", back_lists.index_end), ("contents", contents_end)],
    "errata": [("errata", back_lists.errata_end)],
    "footnote": [("footnote", back_lists.footnotes_end)],
    "credit": [("credit", credits.note_end)],
    "imprint": [("imprint", imprints.imprint_end)],
    "advertisement": [("advertisement", advertisements.listed_end)],
}
_BRACKETED = re.compile(
    r"\[_?(?:(?P<footnote>Footnote|Sidenote|Variant \d|Fußnote|Note \d|Voetnoot \d|Nota \d)"
    r"|(?P<figure>Ill?ustra[tzcç]\w+(?=[]:])|Illustration|(?:Picture|Kuva|Abbildung|Bild)(?=[]:]))"
    r"|(?P<credit>(?i:Transcriber['’]?s?['’]? notes?))|(?P<page>Pg \d|Page \d+\]))"
    r"(?:(?<=\])|(?:[^\[\]]|\[[^\[\]]*+\])*+\])"
)


def label_bracketed(draft: Draft) -> None:
    """Transcribers put what stood outside the text into square brackets."""
    place = draft.text.find("[")
    while place >= 0:
        if found := _BRACKETED.match(draft.text, place):
            role = "running-head" if found["page"] else str(found.lastgroup)
            draft.labels.append(Label(*found.span(), role))
        place = draft.text.find("[", found.end() if found else place + 1)


def label_credits(draft: Draft, layout: Layout, books: Sequence[Book]) -> None:
    for book in books:
        draft.parts += credits.credits_after_header(layout, book) if book.follows_header else []


def label_run_in_notes(draft: Draft, layout: Layout, books: Sequence[Book]) -> None:
    bracketed = Spans(draft.labels)
    for book in books:
        draft.parts += [p for p in credits.run_in_notes(layout, book) if p.start not in bracketed]


def label_named_parts(draft: Draft, layout: Layout) -> None:
    apparatus, done = draft.apparatus(), 0
    named = [heading for heading in draft.headings if heading.kind in ENDS]
    # An entry of the contents may be "Index", so only a heading that stands out ends them.
    stops = Spans(h for h in draft.headings if h.kind == "end" or (h.kind in ENDS and h.is_major))
    all_stops = Spans([*named, *(heading for heading in draft.headings if heading.kind == "end")])
    for heading in named:
        # Markup may show the heading of a part, and not what is under it.
        if heading.start < done or apparatus.covers(heading.start, heading.end + 1):
            continue
        limit = apparatus.next_start(heading.end, len(draft.text))
        limit = (stops if heading.kind == "contents" else all_stops).next_start(heading.end, limit)
        for role, end_of in ENDS[heading.kind]:
            if end := end_of(layout, heading.end, limit):
                draft.parts.append(Part(heading.start, end, role, heading.title))
                done = end
                break


def label_ends_of_books(draft: Draft, layout: Layout, books: Sequence[Book]) -> None:
    """What has no heading to say what it is: title pages, advertisements and printers' notices."""
    taken = draft.apparatus()
    for book in books:
        if book.has_front and (page := imprints.title_page(layout, book, taken)):
            draft.parts.append(page)
        if book.has_front:
            draft.parts += advertisements.at_the_front(layout, book, draft.headings, taken)
        if book.has_back:
            draft.parts += advertisements.at_the_back(layout, book, draft.headings, taken)
    taken = draft.apparatus()
    for book in books:
        draft.parts += [part for part in imprints.notices(layout, book) if part.start not in taken]


def rank_listed_works(draft: Draft) -> None:
    """A collection's works are those that its contents list, or that have contents or a cast."""
    tables = [part for part in draft.parts if part.role == "contents"]
    if not tables:
        return
    table = min(tables, key=lambda part: part.start)
    listed = entry_keys(draft.text[table.start : table.end])
    later = [heading for heading in draft.headings if heading.start > table.end]
    for heading, following in zip(later, [*later[1:], None], strict=False):
        is_title = heading.kind in ("title", "notes", "appendix")
        has_lists = heading.is_major and following and following.kind in ("contents", "cast")
        if is_title and (has_lists or plain(heading.title) in listed):
            heading.level, heading.is_major = WORK, True
