"""A last look at what is left: does it look like one work by one hand?

The other rules go by what a heading says. These go by the shape of the book and by who is spoken
of, so they catch what the others miss. What they find is still counted, with a warning.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

from vocabgrowth.fields import AUTHOR, BETWEEN_AUTHORS, TITLE, stated_value
from vocabgrowth.messages import Message
from vocabgrowth.reading.draft import Draft, Heading, Span, Spans, starting_in
from vocabgrowth.reading.structure.headings import is_collection
from vocabgrowth.reading.structure.layout import Layout
from vocabgrowth.reading.structure.shapes import MAX_TITLE, is_running_text, plain
from vocabgrowth.reading.structure.titles import is_first

# Numbered divisions are the work if there are so many, and they fill this share of the book.
MIN_DIVISIONS, MIN_SHARE = 3, 0.7
# Less than a page of running text changes no result.
MIN_CHARACTERS = 600
# A life or a review names its subject every few pages at least, and far more often than the work.
CHARACTERS_PER_MENTION, MIN_MENTIONS, TIMES_AS_OFTEN = 5_000, 3, 5
# An alphabetical list may lack many letters.
MIN_LETTERS = 10
# The characters at the foot of a preface that may hold a name, a place and a date.
SIGNATURE = 150

_DIVISIONS = ("volume", "book", "chapter", "act")
_FIRST_CHAPTER = re.compile(r"(?:the )?(?:prolog|proem|prelude|introductory)")
_LAST_CHAPTER = re.compile(r"conclu|l envoi|envo[iy]|post ?script|schluss|last|final|after")
_BARE_PREFACE = re.compile(r"preface|foreword|avant propos|vorwort|vorrede|voorwoord|prefazione")
# The first letter of the last name or initial, on a line that has nothing but a name.
_SIGNER = re.compile(r"(?m)^[ \t_*-]*(?:[A-Z]\w*\.? ?){1,3}?([A-Z])\w*[._*]*$")
_OTHER_HAND = re.compile(
    r"(?i)\b(?:edit(?:or|eur)|éditeur|publishers?"
    r"|translat(?:or|ion)|traduct|herausgeb|übersetz|uitgever)"
)
_WORKS_OF = re.compile(
    r"(?:Works|Poems|Sermons|Letters|Writings|Essays|Speeches|Remains) of ((?:[A-Z][\w.]* ?)+)"
)
_NOT_SURNAME = re.compile(r"\(.*?\)|,.*|\b(?:Jr|Sr|[IVX]+|Various|Anonymous|Unknown)\b\.?")


def label_closing_lists(draft: Draft, book: Span) -> None:
    """Whatever follows a late index, or the first of some lists under the letters A, B, C."""
    taken, late = Spans(draft.parts), book.start + int(MIN_SHARE * book.size)
    headings = [h for h in starting_in(draft.headings, late, book.end) if h.start not in taken]
    indexes = Spans(part for part in draft.parts if part.role == "index")
    contents = [heading.start for heading in headings if heading.kind == "contents"]
    start = indexes.next_start(late, min([_alphabet(headings) or book.end, *contents]))
    draft.parts += taken.parts_in_gaps(start, book.end, "back")


def label_strange_ends(draft: Draft, layout: Layout, book: Span, surnames: list[str]) -> None:
    taken, apparatus = Spans(draft.parts), draft.apparatus()
    in_book = starting_in(draft.headings, book.start, book.end)
    every = [heading for heading in in_book if heading.start not in apparatus]
    headings = [heading for heading in every if heading.start not in taken]
    free = list(taken.gaps(book.start, book.end))
    if not (headings and free):
        return
    work = _numbered(headings, book, sum(gap.size for gap in free))
    work = work or _not_about(surnames, every, book, draft)
    ends = {"front": Span(book.start, work.start), "back": Span(work.end, book.end)}
    for role, stretch in ends.items():
        gaps = list(taken.gaps(stretch.start, stretch.end))
        prose = [p for gap in gaps for p in _running_text(layout, gap, draft)]
        if sum(each.size for each in prose) >= MIN_CHARACTERS:
            # The titles after the last of it belong to the work.
            majors = Spans(heading for heading in headings if heading.is_major)
            end = majors.next_start(prose[-1].end, stretch.end) if role == "front" else stretch.end
            draft.parts += taken.parts_in_gaps(stretch.start, end, role)


def doubts_about_play(draft: Draft, name: str) -> list[Message]:
    """Acts and scenes without speakers may have labels that are set in a way unknown to us."""
    taken = Spans(draft.parts)
    staged = [h for h in draft.headings if h.kind in ("act", "scene") and h.start not in taken]
    size = staged[-1].start - staged[0].start if len(staged) >= MIN_DIVISIONS else 0
    spoken = sum(speech.size for speech in draft.speeches)
    warning = Message(
        "{name} has acts or scenes, but few of its speeches were found. So speakers' names and "
        "stage directions may have been counted. Check that with `vg.tokens`.",
        code="speakers-not-found",
        name=name,
    )
    return [warning] if size > len(draft.text) / 3 and spoken < size / 3 else []


def clear_own_prefaces(draft: Draft, surnames: list[str]) -> None:
    """Another's preface speaks of the author by name, or says whose it is at its head or foot."""
    apparatus = draft.apparatus()
    for part in draft.parts:
        if part.role == "preface" and surnames and _BARE_PREFACE.fullmatch(plain(part.title)):
            gaps = apparatus.gaps(part.start, part.end)
            text = "".join(draft.text[gap.start : gap.end] for gap in gaps).rstrip()
            own, signature = text[:-SIGNATURE], text[-SIGNATURE:]
            is_about = any(name in own or name.upper() in own for name in surnames)
            signer = _SIGNER.search(signature)
            is_by_other = signer and signer[1] not in (name[0] for name in surnames)
            is_signed = any(name.upper() in signature.upper() for name in surnames)
            part.is_authors = not is_about and (
                is_signed or not (is_by_other or _OTHER_HAND.search(text))
            )


def _running_text(layout: Layout, stretch: Span, draft: Draft) -> Iterator[Span]:
    labelled = Spans(draft.labels)
    for paragraph in layout.paragraphs(stretch.start, stretch.end):
        is_text = len(paragraph.text) > MAX_TITLE or is_running_text(paragraph.text)
        if is_text and paragraph.start not in labelled:
            yield Span(paragraph.start, paragraph.end)


def _alphabet(late: Sequence[Heading]) -> int | None:
    """The start of lists under the headings A, B and so on, with their title."""
    keys = [plain(heading.title) for heading in late]
    for at in range(1, len(late)):
        letters = {key for key in keys[at : at + 2 * MIN_LETTERS] if len(key) == 1}
        if keys[at] == "a" and sum(map(str.isalpha, letters)) >= MIN_LETTERS:
            has_title = late[at].start - late[at - 1].end < MIN_CHARACTERS
            return late[at - has_title].start
    return None


def _numbered(headings: Sequence[Heading], whole: Span, size: int) -> Span | None:
    """From the first numbered division to the end of the last, if they are most of the book."""
    series = [heading for heading in headings if heading.kind in _DIVISIONS]
    if len(series) < MIN_DIVISIONS:
        series = [heading for heading in headings if heading.kind == "number"]
    # Where the first heading is missing, what precedes the second is the work too.
    if not (series and is_first(series[0].title)):
        return None
    # A collection may begin or end with a work of another shape.
    restarts = sum(heading.kind == "number" and is_first(heading.title) for heading in series)
    if len(series) < MIN_DIVISIONS or restarts > 1 or is_collection(headings):
        return None
    first, last = series[0], max(series, key=lambda h: (h.kind != "volume", h.start))
    titles = [h for h in headings if h.kind == "title" and h.is_major and h.level <= last.level]
    # Among many titles, as in a book of poems, numbers do not mark the work.
    if len(starting_in(titles, first.start, last.start)) > len(series) / 5:
        return None
    start = min(h.start for h in headings if h is first or _FIRST_CHAPTER.match(plain(h.title)))
    scenes = [heading.end for heading in headings if heading.kind == "scene"]
    later = starting_in(titles, max([last.end, *scenes]) + MIN_CHARACTERS, whole.end)
    end = next((h.start for h in later if not _LAST_CHAPTER.search(plain(h.title))), whole.end)
    return Span(start, end) if end - start >= MIN_SHARE * size else None


def surnames_in(fields: Mapping[str, str]) -> list[str]:
    """The first author's, and that in a title such as "Sermons of Ada Marsh"."""
    author = stated_value(AUTHOR, fields).partition(BETWEEN_AUTHORS)[0]
    in_title = _WORKS_OF.findall(stated_value(TITLE, fields))
    names = (_NOT_SURNAME.sub("", name).split() for name in (author, *in_title))
    return [name[-1] for name in names if name and len(name[-1]) > 2]


def _not_about(surnames: list[str], headings: Sequence[Heading], whole: Span, draft: Draft) -> Span:
    """What lies between any opening and closing sections that keep naming the author."""
    if not surnames:
        return whole
    other = Spans([*draft.labels, *draft.apparatus()])
    pattern = re.compile(rf"(?:{'|'.join(map(re.escape, surnames))})\b")
    found = pattern.finditer(draft.text, whole.start, whole.end)
    mentions = [each.start() for each in found if each.start() not in other]

    def count(start: int, end: int) -> int:
        return bisect_left(mentions, end) - bisect_left(mentions, start)

    def excess(start: int, end: int) -> float:
        # An editor's remarks may stand between the author's poems.
        is_mostly_about = about_before[end] - about_before[start] > (end - start) / 2
        is_enough = count(start, end) >= MIN_MENTIONS and is_mostly_about
        return count(start, end) - (end - start) / CHARACTERS_PER_MENTION if is_enough else 0

    cuts = [whole.start, *(heading.start for heading in headings if heading.is_major), whole.end]
    sizes = (end - start if count(start, end) else 0 for start, end in pairwise(cuts))
    about_before = dict(zip(cuts, accumulate(sizes, initial=0), strict=True))
    middle = bisect_left(cuts, whole.start + whole.size / 2)
    start = max(cuts[:middle], key=lambda cut: excess(whole.start, cut))
    end = max(reversed(cuts[middle:]), key=lambda cut: excess(cut, whole.end))
    within, around = count(start, end), len(mentions) - count(start, end)
    is_rare = TIMES_AS_OFTEN * within * (whole.size - (end - start)) <= around * (end - start)
    return Span(start, end) if is_rare else whole
