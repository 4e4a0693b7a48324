"""What DOCX, ODT and RTF share."""

import re

from vocabgrowth.reading.documents.markup import Treatment, title_headings
from vocabgrowth.reading.draft import Aside, Draft, Heading, Label, Part, Span
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure import typography
from vocabgrowth.reading.structure.layout import BREAK, undo_double_spacing
from vocabgrowth.reading.structure.running_text import from_draft

SPACE, LINE = Treatment(" "), Treatment("\n")
# Word sets a drop cap as a paragraph of its own.
DROP_CAP = Treatment(after=typography.INITIAL)
# Word's outline has nine levels, from 0, and gives the next number to body text.
BODY_LEVEL = 9

_EMPTY_PARAGRAPHS = re.compile(r"\n{4,}")
_HEADING_STYLE = re.compile(r"heading ?(\d)")
# The built-in styles of both programs, and those of screenplay and stage templates.
_PART_STYLES = {
    "contents": re.compile(r"(?:toc|contents) ?(?:\d|heading)|table of figures"),
    "index": re.compile(r"index ?(?:\d|heading|separator)"),
}
_LABEL_STYLES = {
    "speaker": re.compile(r"speaker|character(?: ?name)?|locuteur"),
    "direction": re.compile(r"stage(?: ?directions?)?|parenthetical|didascalie"),
    "figure": re.compile(r"caption"),
}


def _name_of(style: str) -> str:
    """ODT writes a space as _20_."""
    return style.lower().replace("_20_", " ")


def style_marks(style: str) -> tuple[Span, ...]:
    name = _name_of(style)
    parts = [Part(0, 0, role) for role, names in _PART_STYLES.items() if names.fullmatch(name)]
    labels = [Label(0, 0, role) for role, names in _LABEL_STYLES.items() if names.fullmatch(name)]
    return (*parts, *labels)


def paragraph(style: str, level: int | None = None) -> Treatment:
    """`level` is the paragraph's place in the outline, if it has one of its own."""
    marks = style_marks(style)
    if not level and (heading := _HEADING_STYLE.fullmatch(_name_of(style))):
        level = int(heading[1])
    if level and not marks:
        return Treatment(
            2 * BREAK, "\n\n", marks=(Heading(0, 0, "", level), Label(0, 0, "heading"))
        )
    return Treatment("", "\n\n", marks=marks)


def set_aside(role: str, text: str) -> Treatment:
    """A note may be all that stands between two words. Hidden or deleted text may be in one."""
    left = "" if role in ("hidden", "deletion") else typography.SEAM
    return Treatment(left, keep=False, marks=(Aside(0, 0, role, text),))


def finished(source: Source, findings: Findings, draft: Draft) -> Reading:
    typography.resolve(draft)
    if not undo_double_spacing(draft):
        # An empty paragraph is one blank line, and not two.
        draft.substitute(_EMPTY_PARAGRAPHS, lambda found: "\n" * (1 + len(found[0]) // 2))
    title_headings(draft)
    return from_draft(source, findings, draft)
