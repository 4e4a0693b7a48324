"""Stage directions that no markup shows."""

import re
from collections.abc import Iterator, Sequence

from vocabgrowth.reading.draft import Span, Spans
from vocabgrowth.reading.structure.layout import Layout, Paragraph
from vocabgrowth.reading.structure.shapes import is_verse
from vocabgrowth.reading.structure.speakers import MIN_TURNS, Turn

# Shaw's settings fill a page or two.
MAX_DIRECTION = 5_000
# Prose is wrapped at 65 to 75 characters, and few lines of verse come near that.
MAX_SUNG_LINE = 55

# Brackets within a word are an editor's.
_SQUARE = re.compile(rf"\[(?<!\w\[)(?:[^\[\]]|\[[^\[\]]*+\]){{0,{MAX_DIRECTION}}}+(\](?!\w))?")
_ROUND = re.compile(rf"\((?<!\w\()(?:[^()]|\([^()]*+\)){{0,{MAX_DIRECTION}}}+\)")
_ROUND_AFTER_LABEL = re.compile(r"[\s._]*\(")
_MOVEMENT = r"(?:Enter|Re-enter|Exit|Exeunt|Manet|Manent|ENTER|EXIT|EXEUNT)\b"
_SOUND = r"(?:Alarums?|Flourish|Sennet|Trumpets|Hautboys)\b(?:[.:]| within| and| sound)"
_HAS_MOVEMENT = re.compile(
    rf"(?:^|[.:;] +(?:Then )?)_?(?:(?i:{_MOVEMENT})|{_SOUND}"
    r"|(?:Ils?|Elles?) (?:sort|entre|s['’]en v))"
)
# Within a speech, an entrance is known by the capitals of the names.
_MOVEMENT_TO_LINE_END = re.compile(
    rf"(?m)(?:Exit|Exeunt)\b[^\n?!]{{0,60}}$|{_MOVEMENT}[^\n?!]*[A-Z]{{3}}[^\n?!]*$"
)
# A direction is in the third person, and neither asks nor exclaims.
_SPOKEN = re.compile(
    r"[?!]|\b(?:I|[Yy]ou|[Tt]hou|[Tt]hee|[Tt]hy|[Mm]y|me|[Ww]e|[Yy]our|[Jj]e|[Vv]ous|[Tt]u|[Mm]on"
    r"|[Ii]ch|mir|mich|[Ww]ir|[Ii]k)\b(?!\.)"
)


def in_speeches(
    layout: Layout, play: Span, turns: Sequence[Turn], italics: Spans
) -> Iterator[Span]:
    text, labels = layout.text, Spans(Span(turn.start, turn.end) for turn in turns)
    squares = list(_in_square_brackets(layout, play, labels))
    yield from squares
    all_round = _uses_round_brackets(text, turns)
    for found in _ROUND.finditer(text, play.start, play.end):
        is_in_speech = found.end() <= labels.next_start(found.start(), play.end)
        if is_in_speech and (all_round or _is_set_off(found, layout, italics, len(squares))):
            yield Span(*found.span())
    yield from _movements_on_a_line(text, play)
    for speech in labels.gaps(play.start, play.end):
        # Its first paragraph is spoken, and most speeches have no other.
        second = layout.paragraph_start(speech.start)
        if second + 2 < speech.end:
            for paragraph in layout.paragraphs(second, speech.end):
                if _is_direction(paragraph, italics):
                    yield Span(paragraph.start, paragraph.end)


def _movements_on_a_line(text: str, play: Span) -> Iterator[Span]:
    """Those that have a line to themselves, or stand apart at its end."""
    for found in _MOVEMENT_TO_LINE_END.finditer(text, play.start, play.end):
        before = text[max(found.start() - 4, 0) : found.start()].removesuffix("_")
        if before.rstrip(" \t").endswith("\n") or before.endswith(("   ", "\t")):
            yield Span(*found.span())


def _in_square_brackets(layout: Layout, play: Span, labels: Spans) -> Iterator[Span]:
    done = play.start
    while found := _SQUARE.search(layout.text, done, play.end):
        start, limit = found.start(), labels.next_start(found.start(), play.end)
        is_closed = found[1] and (found.end() <= limit or "\n\n" not in found[0])
        done = found.end() if is_closed else _end_of_open_bracket(layout, start, limit)
        inside = Paragraph(start, done, layout.text[start:done], 0)
        # Editors bracket doubtful lines, and letters within a word.
        is_spoken = _is_poem(inside) and _SPOKEN.search(inside.text)
        if is_spoken or (not is_closed and "]" in inside.text):
            done = start + 1
        else:
            yield Span(start, done)


def _is_poem(paragraph: Paragraph) -> bool:
    return paragraph.text.count("\n") >= 3 and is_verse(paragraph)


def _end_of_open_bracket(layout: Layout, start: int, limit: int) -> int:
    """Printers leave the bracket of an exit open."""
    paragraph = next(layout.paragraphs(start, min(max(limit, start + 1), start + MAX_DIRECTION)))
    runs_on = layout.gap_before(start) > 0 or paragraph.text.startswith("[_")
    return paragraph.end if runs_on else start + len(paragraph.lines[0])


def _uses_round_brackets(text: str, turns: Sequence[Turn]) -> bool:
    """Older plays have spoken parentheses. In newer ones, labels are followed by them."""
    opening = sum(
        "(" in text[turn.start : turn.end] or bool(_ROUND_AFTER_LABEL.match(text, turn.end))
        for turn in turns
    )
    return opening >= max(MIN_TURNS, len(turns) / 50)


def _is_set_off(found: re.Match[str], layout: Layout, italics: Spans, squares: int) -> bool:
    (start, end), text = found.span(), layout.text
    if found[0].startswith("(_") or text[start - 1 : start] == "_":
        return True
    if italics.covers(start + 1, max(end - 2, start + 2)):
        return True
    # A line of verse may be all in parentheses, but hardly a paragraph.
    is_alone = layout.gap_before(start) >= (1 if squares >= MIN_TURNS else 0)
    is_alone = is_alone and not text[end : end + 100].partition("\n")[0].strip(" \t.")
    return is_alone and not _SPOKEN.search(found[0])


def _is_direction(paragraph: Paragraph, italics: Spans) -> bool:
    text = paragraph.text
    is_italic = italics.covers(paragraph.start, paragraph.end - 1) or (
        text.startswith("_") and text.rstrip(".").endswith("_")
    )
    if not (is_italic or paragraph.gap) or text.startswith("[") or _SPOKEN.search(text):
        return False
    # Songs are in italics too, and have short lines.
    lines = paragraph.lines
    is_unsung = len(lines) == 1 or len(lines[0]) > MAX_SUNG_LINE
    return (is_italic and is_unsung) or bool(_HAS_MOVEMENT.search(text))


def setting(layout: Layout, before_first_speech: Span) -> Iterator[Span]:
    """What stands between the heading of a scene and its first speech, unless it is spoken."""
    for paragraph in layout.paragraphs(before_first_speech.start, before_first_speech.end):
        if not _is_poem(paragraph) and not _SPOKEN.search(paragraph.text):
            yield Span(paragraph.start, paragraph.end)
