"""Notes that stand within the text, with nothing but a number to show what they are."""

import re
from collections.abc import Sequence
from itertools import groupby

from vocabgrowth.reading.draft import Draft, Label, Part, Spans
from vocabgrowth.reading.searching import holds
from vocabgrowth.reading.structure.layout import Layout
from vocabgrowth.reading.structure.shapes import is_verse

COMMENTARY = "commentary between the verses"
REMARKS = "an editor's remarks"
# A few numbered paragraphs may be a list.
MIN_COMMENTS = 20

_MARK = re.compile(r"[\[{](?:\d{1,4}|[A-Z])[\]}]")
_SIGNED = re.compile(r"(?m)(?:--|—) ?_?(?i:ed|editor|tr|trans|translator)[._]{1,2}\]?$")
_WORDED = re.compile(r"\n(Footnote \w{1,4}:)\n\n +(?=\S)")
# The number of a line, and soon the words of that line in italics.
_COMMENT = re.compile(r"\n\n {2,}(\d{1,4}[\d, -]*(?:sqq?)?\. [^_]{0,80}_)")


def label_worded(draft: Draft, layout: Layout) -> None:
    """The paragraphs that are indented under a line such as "Footnote 1:"."""
    has_notes = holds(layout.text, "[1]") and holds(layout.text, "Footnote 1:")
    for found in _WORDED.finditer(layout.text) if has_notes else ():
        draft.labels.append(Label(found.start(1), _indented_end(layout, found.end()), "footnote"))


def label_numbered(draft: Draft, layout: Layout) -> None:
    """A paragraph that opens with a mark, such as [1], that the text has used before it."""
    text = layout.text
    if not any(holds(text, first) for first in ("[1]", "[A]", "{1}")):
        return
    awaited: dict[str, int] = {}
    notes = []  # where each starts, and where its mark stood
    for mark in _MARK.finditer(text):
        if mark[0] in awaited and layout.gap_before(mark.start()) > 0:
            notes.append((mark.start(), awaited.pop(mark[0])))
        else:
            awaited[mark[0]] = mark.start()
    for (start, _), (_, next_mark) in zip(notes, [*notes[1:], (0, len(text))], strict=False):
        # What is indented after the last of a group of notes may be the text again.
        is_last, first = next_mark > start, next(layout.paragraphs(start, len(text)))
        end = first.end if is_last else _indented_end(layout, start)
        draft.labels.append(Label(start, end, "footnote"))


def label_commentary(draft: Draft, layout: Layout) -> None:
    """It may be the author's, and the verses must stand further left."""
    text = layout.text
    is_likely = _COMMENT.search(text, len(text) * 2 // 5, len(text) * 3 // 5)
    starts = [found.start(1) for found in _COMMENT.finditer(text)] if is_likely else []
    if len(starts) >= MIN_COMMENTS:
        taken, done = Spans(draft.parts), 0
        for start in starts:
            if start >= done and start not in taken:
                done = taken.next_start(start, _indented_end(layout, start))
                draft.parts.append(Part(start, done, "notes", COMMENTARY))


def label_remarks(draft: Draft, layout: Layout, surnames: Sequence[str]) -> None:
    """Prose that is signed "--Ed.". Among verses, also what is bracketed or names the poet."""
    text, marks = layout.text, [*draft.parts, *draft.labels, *draft.speeches]
    # The search is slow, so it needs a sign of an editor first.
    has_notes = {"footnote", "notes"} & {m.role for ms in (draft.parts, draft.labels) for m in ms}
    if sum(map(text.count, surnames)) < MIN_COMMENTS and not (has_notes and _SIGNED.search(text)):
        return
    stretches = (layout.paragraphs(gap.start, gap.end) for gap in Spans(marks).gaps(0, len(text)))
    runs = [(are, list(run)) for stretch in stretches for are, run in groupby(stretch, is_verse)]
    has_verse = sum(run[-1].end - run[0].start for are, run in runs if are) > len(text) / 10
    for run in (run for are_verses, run in runs if not are_verses):
        names_poet = has_verse and any(name in p.text for p in run for name in surnames)
        for each in [run[0]._replace(end=run[-1].end)] if names_poet else run:
            is_bracketed = has_verse and each.text[0] + each.text[-1] == "[]"
            if names_poet or is_bracketed or _SIGNED.search(each.text):
                draft.parts.append(Part(each.start, each.end, "notes", REMARKS))


def _indented_end(layout: Layout, start: int) -> int:
    """The end of the paragraph, or if it is indented, of those after it that are too."""
    paragraphs, indent = layout.paragraphs(start, len(layout.text)), layout.indent(start)
    end = next(paragraphs).end
    for later in paragraphs if indent else ():
        is_outside = layout.indent(later.start) < indent or layout.is_break(later.gap)
        if is_outside or _MARK.match(later.text):
            break
        end = later.end
    return end
