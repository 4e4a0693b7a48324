"""Headings that no markup shows, and the rank of each."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

from vocabgrowth.reading.draft import Draft, Heading, Label, Spans
from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.layout import Layout
from vocabgrowth.reading.structure.shapes import (
    MAX_SHORT_LINE,
    MAX_TITLE,
    ends_sentence,
    is_display,
    is_running_text,
    plain,
    shown,
    undecorated,
)

# A section holds those of a higher level. Markup has its own levels, and works have level 1.
TITLE, MINOR_TITLE = 2, 7
LEVELS = {"volume": 3, "book": 4, "chapter": 5, "act": 5, "prologue": 5, "scene": 6, "number": 8}
# These stand under the title of their work, where notes and appendices stand beside it.
LEVELS |= dict.fromkeys(("preface", "introduction"), 3)
LEVELS |= dict.fromkeys(("cast", "contents", "footnote"), MINOR_TITLE)
# A line that recurs so often is a speaker or a signature.
MAX_REPEATS = 3
# Less than this after "The End" is a notice, and no chapter of that name.
MIN_CHAPTER = 1_500
# One work may repeat its title twice.
MIN_WORKS = 4

# Neither lower case nor speech opens a heading. A long line is one only if it opens in capitals.
_FIRST_LINE = (
    rf"""[ \t]*+(?![a-zà-ÿ"“‘'«»„—-])"""
    rf"(?P<line>(?:[A-Z]{{2}}|Chap|Sc[eè]n).{{0,110}}+|\S.{{0,{MAX_SHORT_LINE}}}+)"
    r"(?P<rule>\n[ \t]*+[-=~]{3,}+[ \t]*+)?(?=\n|\Z)"
)
_AT_START = re.compile(rf"\s*+{_FIRST_LINE}")
# Most short lines are of the text itself, and their second and third words show it.
_NOT_WORDY = r"(?![ \t]*+\S++ [a-z]\S*+ [a-z].*+\n(?![ \t]*+[-=~]{3}))"
# The quickest test comes first.
_NOT_PROSE = r"""(?![a-z"'“‘])"""
_AFTER_BLANK_LINE = re.compile(
    rf"\n[ \t]*+\n{_NOT_PROSE}(?:(?:[ \t]*+\n)++|{_NOT_WORDY}){_FIRST_LINE}"
)
_ON_ANY_LINE = re.compile(rf"\n{_NOT_PROSE}(?=[ \t]*+[^a-z]){_NOT_WORDY}{_FIRST_LINE}")
_BLANK_LINE_NEXT = re.compile(r"\n[ \t]*\n|\s*\Z")
_CAPITALS_BELOW = re.compile(r"(?:\n[ \t]*[^\sa-z][^\na-z]{0,80}){1,2}(?=\n[ \t]*\n)")


def find_headings(draft: Draft, layout: Layout) -> None:
    """Beside headings that are marked up, only those are added that say what they are."""
    for heading in draft.headings:
        heading.kind = titles.kind_of(heading.title)
    taken = Spans([*draft.headings, *draft.labels, *draft.parts])
    found = [heading for heading in _candidates(layout) if heading.start not in taken]
    if len(draft.headings) > 1:
        found = [heading for heading in found if heading.kind not in ("title", "number")]
    repeats = Counter(heading.title for heading in found)
    found = [h for h in found if h.kind != "title" or repeats[h.title] <= MAX_REPEATS]
    draft.labels += [Label(heading.start, heading.end, "heading") for heading in found]
    _rank_titles_within_books(found)
    draft.headings = sorted([*draft.headings, *found], key=lambda heading: heading.start)
    ends = [*(heading.start for heading in draft.headings[1:]), len(draft.text)]
    for heading, end in zip(draft.headings, ends, strict=False):
        if heading.kind == "end" and _is_title_of_chapter(heading, end, layout):
            heading.kind = "title"


def _is_title_of_chapter(the_end: Heading, section_end: int, layout: Layout) -> bool:
    below = next(layout.paragraphs(the_end.end, section_end), None)
    if below is None or layout.is_break(below.gap) or not is_running_text(below.text):
        return False
    above = layout.text[max(the_end.start - MAX_TITLE, 0) : the_end.start].rstrip()
    if titles.kind_of(above.rpartition("\n")[2]) in ("chapter", "number"):
        return True
    return the_end.is_major and layout.has_breaks and section_end - the_end.end > MIN_CHAPTER


def _candidates(layout: Layout) -> Iterator[Heading]:
    pattern = _ON_ANY_LINE if layout.by_lines else _AFTER_BLANK_LINE
    first = _AT_START.match(layout.text)
    rest = pattern.finditer(layout.text, first.end() if first else 0)
    for found in chain([first] if first else [], rest):
        if heading := _heading(found, layout):
            yield heading


def _heading(found: re.Match[str], layout: Layout) -> Heading | None:
    line, start, end = undecorated(found["line"]), found.start("line"), found.end()
    is_alone = bool(found["rule"] or _BLANK_LINE_NEXT.match(layout.text, end))
    if not line or line[0].islower():
        return None
    # Most candidates are the last line of a paragraph, which is quick to see.
    if not (is_alone or line.isupper() or line.endswith(":") or _has_a_kind(line, layout)):
        return None
    gap = layout.gap_before(start)
    is_major = layout.is_break(gap) or bool(found["rule"])
    kind = titles.kind_of(line)
    if kind in titles.DIVISIONS:
        is_heading = _has_no_sentence(line) and (is_alone or len(line) <= MAX_SHORT_LINE)
    elif kind == "number":
        is_heading = is_alone or (is_major and layout.has_breaks and line.isupper())
    elif kind != "title":
        is_heading = (
            line.isupper() or line.endswith(":") or _is_named_alone(line, is_alone, gap, layout)
        )
    elif line.isupper():
        if not is_alone and (below := _CAPITALS_BELOW.match(layout.text, end)):
            is_alone, end = True, below.end()
        is_heading = is_alone and (is_major or gap > layout.usual_gap or not layout.has_breaks)
    else:
        is_heading = is_alone and is_major and _could_be_title(line)
    if not is_heading:
        return None
    title = layout.text[start:end] if kind == "title" and not found["rule"] else line
    level = LEVELS.get(kind) or (TITLE if is_major else MINOR_TITLE)
    return Heading(start, end, shown(title), level, kind, is_major)


def _has_a_kind(line: str, layout: Layout) -> bool:
    """False if, among the lines of a paragraph, its words could not make it a heading."""
    return bool(titles.numbering(line)) or (layout.by_lines and is_display(line))


def _has_no_sentence(line: str) -> bool:
    """False for "Book I was reading", in which the numbering runs on."""
    following = line.split()[len(titles.numbering(line).split()) - 1 :]
    return len(following) < 2 or not (following[0][-1].isalnum() and following[1][0].islower())


def _is_named_alone(line: str, is_alone: bool, gap: int, layout: Layout) -> bool:
    """A word such as "Fine." or "Notes." may also be a sentence, or the end of one."""
    if ends_sentence(line) and gap <= layout.usual_gap:
        return False
    return is_alone or (layout.by_lines and is_display(line))


def _could_be_title(line: str) -> bool:
    has_letters = any(map(str.isalpha, line))
    return has_letters and (is_display(line) or line[-1].isalnum())


def _rank_titles_within_books(headings: list[Heading]) -> None:
    """Titles usually hold books and chapters. If a book comes first, they are its chapters."""
    levels = [h.level for h in headings if h.kind in ("title", "book") and h.is_major]
    if levels[:1] == [LEVELS["book"]]:
        for heading in headings:
            if heading.kind == "title" and heading.is_major:
                heading.level = LEVELS["chapter"]


def is_collection(headings: Iterable[Heading]) -> bool:
    return sum(heading.is_of_work for heading in headings) >= MIN_WORKS


def join_subtitles(draft: Draft) -> None:
    """Make one heading of a chapter's number and its title, even if that is "Introduction"."""
    apparatus, joined = draft.apparatus(), set()
    for first, second in pairwise(draft.headings):
        is_bare = first.kind == "number" or (
            first.kind == "chapter" and titles.numbering(first.title) == plain(first.title)
        )
        is_subtitle = second.kind in ("title", "introduction", "preface")
        is_next = not draft.text[first.end : min(second.start, first.end + 100)].strip()
        if is_bare and is_subtitle and is_next and first.start not in apparatus:
            first.title, first.end = shown(f"{first.title} {second.title}"), second.end
            joined.add(second.start)
    draft.headings = [heading for heading in draft.headings if heading.start not in joined]
