"""The rules that label running text, in their order."""

from vocabgrowth.messages import Message
from vocabgrowth.reading.draft import Book, Draft, Part, Spans
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings
from vocabgrowth.reading.structure import apparatus, audit, gutenberg, headings, notes
from vocabgrowth.reading.structure.doubtful import label_doubtful
from vocabgrowth.reading.structure.layout import Layout
from vocabgrowth.reading.structure.plays import label_plays

UNSEARCHED = "(not searched for sections)"


def is_tokenised(source: Source) -> bool:
    """Such text has no layout to go by, and its brackets are tokens."""
    return source.settings["tokenizer"] == "whitespace"


def label(
    draft: Draft, source: Source, findings: Findings, *, is_first: bool, is_last: bool
) -> None:
    layout, has_markup = Layout(draft.text), bool(draft.headings)
    books = _label_additions(draft, layout, source, findings, is_first=is_first, is_last=is_last)
    if layout.is_lower_case and not (has_markup or draft.labels):
        return  # every rule below looks for capitals
    if is_tokenised(source):
        headings.find_headings(draft, layout)  # for the options to name
        return
    apparatus.label_run_in_notes(draft, layout, books)
    notes.label_worded(draft, layout)
    notes.label_numbered(draft, layout)
    headings.find_headings(draft, layout)
    apparatus.label_named_parts(draft, layout)
    apparatus.label_ends_of_books(draft, layout, books)
    headings.join_subtitles(draft)
    if not has_markup:
        apparatus.rank_listed_works(draft)
    label_doubtful(draft, layout, books)
    label_plays(draft, layout)
    notes.label_commentary(draft, layout)
    surnames = audit.surnames_in(findings.fields.get(source.name, {}))
    findings.warnings += audit.doubts_about_play(draft, source.name)
    audit.clear_own_prefaces(draft, surnames)
    for book in (book for book in books if book.has_front and book.has_back):
        audit.label_closing_lists(draft, book)
        audit.label_strange_ends(draft, layout, book, surnames)
    notes.label_remarks(draft, layout, surnames)


def label_in_passing(draft: Draft, source: Source, findings: Findings) -> None:
    books = _label_additions(
        draft, Layout(draft.text), source, findings, is_first=False, is_last=False
    )
    draft.parts.insert(0, Part(0, len(draft.text), "body", UNSEARCHED))
    warning = Message(
        "{name} is a very large file of several books, so contents, indexes and the like were "
        "looked for only near its ends. To search all of it, give `split=True`.",
        code="partly-searched",
        name=source.name,
    )
    if len(books) > 1 and warning not in findings.warnings:
        findings.warnings.append(warning)


def _label_additions(
    draft: Draft,
    layout: Layout,
    source: Source,
    findings: Findings,
    *,
    is_first: bool,
    is_last: bool,
) -> list[Book]:
    """What Project Gutenberg adds. Gives the books between."""
    gutenberg.label_boilerplate(draft, source, findings, is_first=is_first, is_last=is_last)
    boilerplate = Spans(part for part in draft.parts if part.role == "boilerplate")
    size = len(draft.text)
    books = [
        Book(
            gap.start,
            gap.end,
            has_front=is_first or gap.start > 0,
            has_back=is_last or gap.end < size,
        )
        for gap in boilerplate.gaps(0, size)
    ]
    apparatus.label_credits(draft, layout, books)
    if not is_tokenised(source):
        apparatus.label_bracketed(draft)
    return books
