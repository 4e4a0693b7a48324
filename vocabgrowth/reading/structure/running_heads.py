"""Page numbers and running heads, which are set aside so that the text reads across them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from vocabgrowth.reading.draft import Aside, Draft, Span
from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.shapes import MAX_SHORT_LINE, ends_sentence

PAGE_BREAK = "\f"
# Two pages may open alike by chance.
MIN_REPEATS = 3
# Several pages, in which a running head would show.
SAMPLE = 30_000

_LINE = re.compile(r"[^\s].*")
_NUMBER_AT_EDGE = re.compile(r"^\W*(\d{1,4})\b|\b(\d{1,4})\W*$")
_CAPITALS = r"[A-Z][^\na-z\d]{5,70}"
_NUMBERED_CAPITALS = re.compile(
    rf"\n[ \t]*+((\d{{1,4}}) ++{_CAPITALS}|{_CAPITALS} (\d{{1,4}}) *+)(?=\n)"
)
# Unicode noncharacters, which no text holds, keep the place of what is set aside.
_VACATED = "\ufdd5"
_SEAM = re.compile(rf"(?<![\s{_VACATED}])[\s{_VACATED}]*?[\f{_VACATED}][\s{_VACATED}]*+")


def set_running_heads_aside(draft: Draft) -> None:
    has_pages = PAGE_BREAK in draft.text
    heads = list(_at_page_edges(draft.text) if has_pages else _numbered_in_turn(draft.text))
    if not heads and not has_pages:
        return
    pieces, done = [], 0
    for head in sorted(heads, key=lambda head: head.start):
        text = draft.text[head.start : head.end]
        draft.asides.append(Aside(head.start, head.start, "running-head", text))
        pieces += [draft.text[done : head.start], _VACATED * head.size]
        done = head.end
    draft.text = "".join([*pieces, draft.text[done:]])
    draft.substitute(_SEAM, _closed_seam)


def _closed_seam(seam: re.Match[str]) -> str:
    """A sentence goes on from one page to the next, and so does a word."""
    before = seam.string[max(seam.start() - 12, 0) : seam.start()]
    goes_on = before.endswith(("-", "¬", "\xad")) or not ends_sentence(before)
    next_line = seam.string[seam.end() : seam.end() + 40].partition("\n")[0]
    is_paragraph = "\n\n" in seam[0] and (not goes_on or next_line.isupper())
    return "\n\n" if is_paragraph else "\n"


def _shape(line: str) -> str:
    return re.sub(r"[\d\W]+", "", line)


def _at_page_edges(text: str) -> Iterator[Span]:
    """First and last lines that are page numbers, or recur from page to page."""
    pages, start = [], 0
    for size in map(len, text.split(PAGE_BREAK)):
        if lines := list(_LINE.finditer(text, start, start + size)):
            pages.append(lines)
        start += size + 1
    edges = [_edges(lines) if len(lines) > 1 and len(pages) > 1 else [] for lines in pages]
    at_edges = Counter(shape for lines in edges for shape in {_shape(line[0]) for line in lines})
    identical = Counter(line[0] for lines in edges for line in lines)
    # The heads of short chapters recur too seldom, but their page numbers run in step.
    in_step = Counter(
        offset
        for page, lines in enumerate(edges)
        for offset in {_offset(m[0], page) for m in lines}
    )
    # Left and right pages have different heads, and chapter openings none.
    often = max(MIN_REPEATS, len(pages) / 4)
    searched = pages if max(at_edges.values(), default=0) >= often else []
    everywhere = Counter(_shape(m[0]) for lines in searched for m in lines if len(m[0]) < 100)
    for page, lines in enumerate(edges):
        for line in lines:
            shape, offset = _shape(line[0]), _offset(line[0], page)
            # A speaker's name is often at the top of a page, but oftener below.
            recurs = at_edges[shape] >= often and 2 * at_edges[shape] > everywhere[shape]
            is_numbered = offset is not None and in_step[offset] >= often
            is_chapter = titles.numbering(line[0]) and identical[line[0]] == 1
            is_short = len(line[0]) <= MAX_SHORT_LINE
            if not shape or (not is_chapter and (recurs or (is_numbered and is_short))):
                yield Span(*line.span())


def _edges(lines: list[re.Match[str]]) -> list[re.Match[str]]:
    """The first and last lines, and the next ones too where those are only a number."""
    places = {0, len(lines) - 1}
    if len(lines) > 3:
        places |= {1} if not _shape(lines[0][0]) else set()
        places |= {len(lines) - 2} if not _shape(lines[-1][0]) else set()
    return [lines[place] for place in sorted(places)]


def _offset(line: str, page: int) -> int | None:
    number = _NUMBER_AT_EDGE.search(line)
    return int(number[1] or number[2]) - page if number else None


def _numbered_in_turn(text: str) -> Iterator[Span]:
    """Where OCR has kept no page breaks: one line of capitals, with every other number."""
    middle = max(len(text) - SAMPLE, 0) // 2
    if len(_NUMBERED_CAPITALS.findall(text, middle, middle + SAMPLE)) < MIN_REPEATS:
        return
    groups: dict[str, list[tuple[int, Span]]] = defaultdict(list)
    for found in _NUMBERED_CAPITALS.finditer(text):
        if not titles.numbering(found[1]):
            page = int(found[2] or found[3])
            groups[_shape(found[1])].append((page, Span(*found.span(1))))
    for group in groups.values():
        steps = [after - before for (before, _), (after, _) in pairwise(group)]
        # Sonnets and psalms are numbered too, but all on one side, and without a gap.
        has_both_sides = len({text[span.start].isdigit() for _, span in group}) == 2
        if len(group) >= MIN_REPEATS and median(steps) == (1 if has_both_sides else 2):
            yield from (span for _, span in group)
