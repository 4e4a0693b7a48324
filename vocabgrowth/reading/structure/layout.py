"""Paragraphs, and the space between them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from vocabgrowth.reading.draft import Draft, Span

# Some pages from each end and from the middle show how a text is laid out.
SAMPLE = 12_000
# Even long verse paragraphs leave a blank line more often than this.
MAX_LINES_PER_PARAGRAPH = 100
# Above a chapter, typists leave at least two more blank lines than between paragraphs.
BREAK_LINES = 2
# What a reader of markup writes above a heading, so that it is a break too.
BREAK = "\n" * 5

_PARAGRAPH = re.compile(r"\S.*(?:\n[^\S\n]*\S.*)*")
_LINE = re.compile(r"\S.*")
_LINE_END = re.compile(r"\n")
_BLANK_LINES = re.compile(r"\n(?:[^\S\n]*\n)+")
# Wrapped lines are no longer than this, and a few paragraphs are too few to tell by.
MAX_LINE, MIN_LINES = 90, 20

_LINE_ENDS = re.compile(r"\n+")
_RUNS_ON = re.compile(r" [a-zà-ÿ]+[,;-]? *\n\n(?!\n)")


class Paragraph(NamedTuple):
    start: int
    end: int
    text: str
    gap: int  # the blank lines above it

    @property
    def lines(self) -> list[str]:
        return [line.strip() for line in self.text.split("\n")]


class Layout:
    """Where there are hardly any blank lines, as in a PDF, each line stands for a paragraph."""

    def __init__(self, text: str) -> None:
        # To every rule, a space that does not break is a space.
        for space in filter(text.__contains__, "\xa0\u202f"):
            text = text.replace(space, " ")
        self.text = text
        sample = text
        if len(text) > 3 * SAMPLE:
            middle = len(text) // 2
            sample = text[:SAMPLE] + text[middle : middle + SAMPLE] + text[-SAMPLE:]
        self.is_lower_case = sample.islower()
        gaps = Counter(blank.count("\n") - 1 for blank in _BLANK_LINES.findall(sample))
        self.by_lines = gaps.total() * MAX_LINES_PER_PARAGRAPH <= sample.count("\n")
        # The narrowest gap that is common, since a short text may be mostly headings.
        common = [gap for gap, times in gaps.items() if 4 * times >= gaps.total()]
        self.usual_gap = 0 if self.by_lines else min(common, default=1)
        self.has_breaks = any(map(self.is_break, gaps))

    def gap_before(self, place: int) -> int:
        before = self.text[max(place - 400, 0) : place]
        words = before.rstrip()
        return before.count("\n", len(words)) - 1 if words else self.usual_gap + BREAK_LINES

    def indent(self, place: int) -> int:
        """0 unless this is the first character of its line."""
        before = self.text[max(place - 200, 0) : place].rpartition("\n")[2]
        return len(before.expandtabs()) if before.isspace() else 0

    def is_break(self, gap: int) -> bool:
        return gap >= self.usual_gap + BREAK_LINES

    def paragraphs(self, start: int, end: int) -> Iterator[Paragraph]:
        for found in (_LINE if self.by_lines else _PARAGRAPH).finditer(self.text, start, end):
            text, place = found[0].rstrip(), found.start()
            yield Paragraph(place, place + len(text), text, self.gap_before(place))

    def near_ends(self, book: Span, edge: int, hints: Iterable[str]) -> Iterator[Paragraph]:
        """The paragraphs within `edge` of either end, if that end has one of some words."""
        middle = min(self.paragraph_start(book.start + edge), book.end)
        back = max(self.paragraph_start(max(book.end - edge, 0)), middle)
        for start, end in ((book.start, middle), (back, book.end)):
            text = self.text[start:end].lower()
            if any(hint in text for hint in hints):
                yield from self.paragraphs(start, end)

    def paragraph_start(self, place: int) -> int:
        """The first place at or after this one from which paragraphs are whole."""
        if not place:
            return 0
        found = (_LINE_END if self.by_lines else _BLANK_LINES).search(self.text, place)
        return found.start() if found else len(self.text)


def undo_double_spacing(draft: Draft) -> bool:
    """A faulty change of line ends leaves a blank line after every line. Gives whether it had."""
    middle = max(len(draft.text) - SAMPLE, 0) // 2
    sample = draft.text[middle : middle + SAMPLE].strip("\n")
    if 2 * sample.count("\n\n") != sample.count("\n"):
        return False
    gaps = [len(ends) for ends in _LINE_ENDS.findall(sample)]
    if len(gaps) < MIN_LINES:
        return False
    has_paragraphs = len(gaps) / 40 <= gaps.count(4) <= 2 * gaps.count(2)
    # Short paragraphs end their sentences, and wrapped lines often do not.
    is_wrapped = 10 * len(_RUNS_ON.findall(sample)) >= len(gaps)
    if not (has_paragraphs and is_wrapped) or max(map(len, sample.split("\n"))) > MAX_LINE:
        return False
    draft.substitute(_LINE_ENDS, lambda ends: "\n" * ((len(ends[0]) + 1) // 2))
    return True
