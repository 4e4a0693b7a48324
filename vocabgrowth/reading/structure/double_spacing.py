"""Wrapped text with a blank line after every line, as a faulty change of line ends leaves it."""

import re

from vocabgrowth.reading.draft import Draft

SAMPLE = 12_000
# Wrapped lines are no longer than this, and a few paragraphs are too few to tell by.
MAX_LINE, MIN_LINES = 90, 20

_LINE_ENDS = re.compile(r"\n+")
_RUNS_ON = re.compile(r" [a-zà-ÿ]+[,;-]? *\n\n(?!\n)")


def undo_double_spacing(draft: Draft) -> bool:
    """Gives whether there was any. Text pasted into a word processor, line by line, has it too."""
    middle = max(len(draft.text) - SAMPLE, 0) // 2
    sample = draft.text[middle : middle + SAMPLE].strip("\n")
    gaps = [len(ends) for ends in _LINE_ENDS.findall(sample)]
    if len(gaps) < MIN_LINES or any(gap % 2 for gap in gaps):
        return False
    has_paragraphs = len(gaps) / 40 <= gaps.count(4) <= 2 * gaps.count(2)
    # Short paragraphs end their sentences, and wrapped lines often do not.
    is_wrapped = 10 * len(_RUNS_ON.findall(sample)) >= len(gaps)
    if not (has_paragraphs and is_wrapped) or max(map(len, sample.split("\n"))) > MAX_LINE:
        return False
    draft.substitute(_LINE_ENDS, lambda ends: "\n" * ((len(ends[0]) + 1) // 2))
    return True
