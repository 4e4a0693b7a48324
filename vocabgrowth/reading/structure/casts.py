"""Lists of characters."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from vocabgrowth.reading.draft import Draft, Heading, Part, Spans, starting_in
from vocabgrowth.reading.structure.layout import Layout, Paragraph
from vocabgrowth.reading.structure.shapes import is_verse
from vocabgrowth.reading.structure.speakers import MIN_TURNS, Turn

# Two or three pages.
MAX_CAST = 8_000

_NAME_AND_PART = re.compile(r"\W*(?:\w+\.? ){0,3}\w+,|.*\b[A-Z]{3}")


def find_casts(draft: Draft, layout: Layout, turns: Sequence[Turn]) -> Iterator[Part]:
    apparatus = draft.apparatus()
    # The Prologue may be one of the characters.
    stops = Spans(h for h in draft.headings if _ends_a_cast(h, layout))
    for heading in draft.headings:
        if heading.kind != "cast" or heading.start in apparatus:
            continue
        limit = stops.next_start(heading.end, apparatus.next_start(heading.end, len(draft.text)))
        names = Counter(turn.name for turn in starting_in(turns, heading.end, limit))
        is_closed = limit - heading.end <= MAX_CAST and max(names.values(), default=0) < MIN_TURNS
        end = None
        for paragraph in layout.paragraphs(heading.end, limit):
            if _is_poem(paragraph) or (end and not is_closed):
                break
            end = paragraph.end
        if end and end - heading.end <= MAX_CAST:
            yield Part(heading.start, end, "cast", heading.title)


def _ends_a_cast(heading: Heading, layout: Layout) -> bool:
    if heading.kind == "prologue":
        return heading.is_major or not layout.has_breaks
    return heading.is_major or heading.kind != "title"


def _is_poem(paragraph: Paragraph) -> bool:
    lines = paragraph.lines
    entries = sum(bool(_NAME_AND_PART.match(line)) for line in lines)
    return len(lines) > 3 and 3 * entries < len(lines) and is_verse(paragraph)
