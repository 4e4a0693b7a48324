"""Stage directions that no markup shows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

from vocabgrowth.reading.draft import Span, Spans
from vocabgrowth.reading.structure.layout import Layout, Paragraph
from vocabgrowth.reading.structure.shapes import ends_sentence, is_verse
from vocabgrowth.reading.structure.speakers import MIN_TURNS, SPOKEN, Turn

# Shaw's settings fill a page or two.
MAX_DIRECTION = 5_000
# Prose is wrapped at 65 to 75 characters, and few lines of verse come near that.
MAX_SUNG_LINE = 55

# A play has a convention if it follows it so often, and with so few exceptions.
MIN_USES, MIN_KEPT = 3, 0.7
# Speech has a question, an exclamation or an "I" in far fewer words than this.
WORDS_PER_SIGN = 50

# Brackets within a word are an editor's.
_SQUARE = re.compile(
    rf"\[(?<![^\W_]\[)(?:[^\[\]]|\[[^\[\]]*+\]){{0,{MAX_DIRECTION}}}+(\](?![^\W_]))?"
)
_ROUND = re.compile(rf"\((?<![^\W_]\()(?:[^()]|\([^()]*+\)){{0,{MAX_DIRECTION}}}+\)")
_UNDERSCORED = re.compile(r"_(?:[^_\n]|\n(?![ \t]*\n))++_")
_LOWER_CASE_WORD = re.compile(r"(?<![^\W_]|['’-])[a-zß-ÿа-я]{2}")
_QUOTED = re.compile(r"""[_\s]*["“„«‘']""")
_SENTENCE = re.compile(r"(?s)\([A-ZÀ-Þ].*\.\)")
_ROUND_AFTER_LABEL = re.compile(r"[\s._]*\(")
_MOVEMENT = r"(?:Enter|Re-enter|Exit|Exeunt|Manet|Manent|ENTER|EXIT|EXEUNT)\b"
_SOUND = r"(?:Alarums?|Flourish|Sennet|Trumpets|Hautboys)\b(?:[.:]| within| and| sound)"
_HAS_MOVEMENT = re.compile(
    rf"(?:^|[.:;] +(?:Then )?)_?(?:(?i:{_MOVEMENT})|{_SOUND}"
    r"|(?:Ils?|Elles?) (?:sort|entre|s['’]en v))"
)
# Within a speech, an entrance is known by the capitals of the names.
_MOVEMENT_TO_LINE_END = re.compile(
    rf"(?m)(?=[ERM])(?:(?:Exit|Exeunt)\b[^\n?!]{{0,60}}|{_MOVEMENT}[^\n?!]*[A-Z]{{3}}[^\n?!]*)$"
)
# In Spanish plays, what is said aside stands in parentheses too.
_SAID_ASIDE = re.compile(r"""\([^_:"“«‘]*[?!][.\s]*\)""")


def _is_spoken(text: str) -> bool:
    signs = len(SPOKEN.findall(text))
    return signs > 0 and signs * WORDS_PER_SIGN >= len(text.split())


class Play:
    """One play's text, in which its own habits show what is a direction."""

    def __init__(self, layout: Layout, span: Span, turns: Sequence[Turn], italics: Spans) -> None:
        self.layout, self.span, self.turns, text = layout, span, turns, layout.text
        self.labels = Spans(Span(turn.start, turn.end) for turn in turns)
        underscored = _UNDERSCORED.finditer(text, span.start, span.end)
        self.italics = Spans([*italics, *(Span(*found.span()) for found in underscored)])
        self.brackets = Spans(self._in_brackets())
        names = {word for turn in turns for word in turn.name.split() if len(word) > 2}
        self._names = {word.upper() for word in names if word.isalpha()}
        indents = Counter(self.layout.indent(turn.start) for turn in turns)
        self._outside_brackets = cache(self._without_brackets)
        self._usual_indent = max(indents, key=indents.__getitem__)

    def _in_brackets(self) -> Iterator[Span]:
        layout, span = self.layout, self.span
        squares = list(_in_square_brackets(layout, span, self.labels))
        yield from squares
        rounds = list(_ROUND.finditer(layout.text, span.start, span.end))
        italic = {found for found in rounds if _has_italics(found, self.italics)}
        # Where most are in italics, the others are spoken.
        is_upright = 2 * len(italic) <= len(rounds)
        all_round = _uses_round_brackets(layout.text, self.turns, rounds)
        for found in rounds:
            is_in_speech = found.end() <= self.labels.next_start(found.start(), span.end)
            is_usual = all_round and not _SAID_ASIDE.fullmatch(found[0])
            is_plain = is_usual or _stands_alone(found, layout, len(squares))
            is_plain = is_plain and (is_upright or not _LOWER_CASE_WORD.search(found[0]))
            if is_in_speech and (found in italic or is_plain):
                yield Span(*found.span())

    def in_speeches(self) -> Iterator[Span]:
        yield from self.brackets
        yield from _movements_on_a_line(self.layout.text, self.span)
        first, later = self._paragraphs()
        for paragraph in [*(p for p in first if p.gap and self._is_italic(p)), *later]:
            is_marked = self._is_italic(paragraph) and not _is_sung(paragraph)
            is_marked = is_marked or bool(paragraph.gap and _HAS_MOVEMENT.search(paragraph.text))
            if is_marked and not SPOKEN.search(self._outside_brackets(paragraph)):
                yield Span(paragraph.start, paragraph.end)
        prose = [p for p in later if not (_is_sung(p) or _QUOTED.match(p.text))]
        for has_mark in (self._is_italic, self._is_indented, self._names_a_part):
            marked = list(filter(has_mark, prose))
            unspoken = [p for p in marked if not _is_spoken(self._outside_brackets(p))]
            is_usual = len(unspoken) >= max(MIN_USES, MIN_KEPT * len(marked))
            # What also marks the openings of speeches marks no direction.
            if is_usual and sum(map(has_mark, first)) < len(first) / 10:
                # What asks or says "I" may be a letter or a song, unless it has a second mark.
                named = filter(self._names_a_part, marked)
                twice = [p for p in named if self._is_indented(p) or self._is_italic(p)]
                yield from (Span(p.start, p.end) for p in {*unspoken, *twice})

    def setting(self, before_first_speech: Span) -> Iterator[Span]:
        """What stands between the heading of a scene and its first speech, unless it is spoken."""
        for each in self.layout.paragraphs(before_first_speech.start, before_first_speech.end):
            is_marked = self._is_italic(each) or self._names_a_part(each)
            if not _is_poem(each) and (is_marked or not _is_spoken(each.text)):
                yield Span(each.start, each.end)

    def _paragraphs(self) -> tuple[list[Paragraph], list[Paragraph]]:
        """The first of each speech, and all the others. None is wholly in brackets."""
        first: list[Paragraph] = []
        later: list[Paragraph] = []
        for speech in self.labels.gaps(self.span.start, self.span.end):
            paragraphs = self.layout.paragraphs(speech.start, speech.end)
            own = [p for p in paragraphs if any(map(str.isalpha, self._outside_brackets(p)))]
            starts_line = own and self.layout.gap_before(own[0].start) > 0
            first += (p if starts_line else p._replace(gap=0) for p in own[:1])
            later += own[1:]
        return first, later

    def _without_brackets(self, paragraph: Paragraph) -> str:
        gaps = self.brackets.gaps(paragraph.start, paragraph.end)
        return " ".join(self.layout.text[gap.start : gap.end] for gap in gaps)

    def _is_italic(self, paragraph: Paragraph) -> bool:
        """Outside its brackets. Names, and a word that is stressed, may be set upright in it."""
        text = self.layout.text
        start, end = paragraph.start, paragraph.end
        if start not in self.italics and self.italics.next_start(start, end) == end:
            return False
        rest = self.brackets.gaps(start, end)
        upright = " ".join(
            text[gap.start : gap.end]
            for each in rest
            for gap in self.italics.gaps(each.start, each.end)
        )
        words = len(_LOWER_CASE_WORD.findall(self._outside_brackets(paragraph)))
        upright_words = len(_LOWER_CASE_WORD.findall(upright))
        if upright_words or SPOKEN.search(upright):
            return 10 * upright_words < words - upright_words >= 10
        return words > 0 or not any(map(str.isalpha, upright))

    def _is_indented(self, paragraph: Paragraph) -> bool:
        is_verse_line = "\n" not in paragraph.text and not ends_sentence(paragraph.text)
        return self.layout.indent(paragraph.start) > self._usual_indent + 1 and not is_verse_line

    def _names_a_part(self, paragraph: Paragraph) -> bool:
        """In capitals, as a speech hardly ever does."""
        words = re.findall(r"[^\W\d_]+", self._outside_brackets(paragraph))
        return not self._names.isdisjoint(words)


def _is_sung(paragraph: Paragraph) -> bool:
    """Songs are in italics or indented too, and have short lines."""
    lines = paragraph.lines
    is_short = len(lines) > 1 and len(lines[0]) <= MAX_SUNG_LINE
    # Outside English, lines of verse need not begin with capitals.
    is_stanza = len(lines) > 3 and max(map(len, lines)) <= MAX_SUNG_LINE - 10
    return is_short and (is_stanza or is_verse(paragraph) or bool(SPOKEN.search(paragraph.text)))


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
        is_spoken = _is_poem(inside) and SPOKEN.search(inside.text)
        if is_spoken or (not is_closed and "]" in inside.text):
            done = start + 1
        else:
            yield Span(start, done)


def _is_poem(paragraph: Paragraph) -> bool:
    return paragraph.text.count("\n") >= 3 and is_verse(paragraph)


def _end_of_open_bracket(layout: Layout, start: int, limit: int) -> int:
    """Printers leave the bracket of an exit open."""
    paragraph = next(layout.paragraphs(start, min(max(limit, start + 1), start + MAX_DIRECTION)))
    if layout.gap_before(start) > 0:
        return paragraph.end
    # Within a speech it ends with its line, or with the later one on which its italics do.
    end = start
    for line in paragraph.text.split("\n"):
        end += len(line) + 1
        if layout.text.count("_", start, end) % 2 == 0:
            break
    return end - 1


def _uses_round_brackets(text: str, turns: Sequence[Turn], rounds: list[re.Match[str]]) -> bool:
    """Older plays have spoken parentheses. In newer ones, they follow labels or are sentences."""
    opening = sum(
        "(" in text[turn.start : turn.end] or bool(_ROUND_AFTER_LABEL.match(text, turn.end))
        for turn in turns
    )
    sentences = sum(bool(_SENTENCE.fullmatch(f[0])) and not SPOKEN.search(f[0]) for f in rounds)
    are_sentences = sentences >= max(MIN_USES, MIN_KEPT * len(rounds))
    return are_sentences or opening >= max(MIN_TURNS, len(turns) / 50)


def _has_italics(found: re.Match[str], italics: Spans) -> bool:
    """From its first or last word. Some transcribers mark italics with tildes."""
    start, end = found.span()
    is_marked = found[0].startswith(("(_", "(~")) or found.string[start - 1 : start] == "~"
    return is_marked or start + 1 in italics or end - 3 in italics


def _stands_alone(found: re.Match[str], layout: Layout, squares: int) -> bool:
    """A line of verse may be all in parentheses, but hardly a paragraph."""
    (start, end), text = found.span(), layout.text
    is_alone = layout.gap_before(start) >= (1 if squares >= MIN_TURNS else 0)
    is_alone = is_alone and not text[end : end + 100].partition("\n")[0].strip(" \t.")
    return is_alone and not SPOKEN.search(found[0])
