"""Speaker labels that no markup shows."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain
from typing import NamedTuple

import regex

from vocabgrowth.reading.draft import Span, Spans
from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.layout import Layout
from vocabgrowth.reading.structure.shapes import CACHED_LINES, plain

# The least dialogue: two speakers with three turns each. Headings and signatures recur less.
MIN_SPEECHES, MIN_TURNS = 6, 3
# A few pages, from each of three places.
SAMPLE = 8_000
# Long speeches run over several paragraphs, so only a quarter need open with a name.
MIN_LABELLED = 0.25
MANY_TURNS = 30

# A direction is in the third person, and neither asks nor exclaims.
SPOKEN = re.compile(
    r"[?!？！]|\b(?:I|[Yy]ou|[Tt]hou|[Tt]hee|[Tt]hy|[Mm]y|me|[Ww]e|[Yy]our|[Jj]e|[Vv]ous|[Tt]u|[Mm]on"
    r"|[Ii]ch|mir|mich|[Ww]ir|[Ii]k|[Yy]o|[Ii]o|[Ee]u|[Jj][ae]g|[MmSs]inä)\b(?!\.)"
)

_HONORIFIC = r"(?i:mrs?|ms|dr|st|mme|mlle|hr|fr|col|capt|rev|prof|gen|lt|[a-z])\.ª? "
_ORDER = r"(?:\d(?:st|nd|rd|th|d|ST|ND|RD)?\.? )?"
_UPPER = r"(?:Ma?c|d['’]|de )?\p{Lu}(?:[\p{Lu}\p{M}'’]|-(?!-))*+"
_CAPITALS = (
    rf"{_ORDER}(?:{_HONORIFIC})?(?:{_UPPER}(?:[ /]|, | (?:and|&|et|und|of) )){{0,5}}"
    rf"(?=.['’]?\p{{Lu}}|Ma?c|d[e'’]){_UPPER}(?: \d(?:\.?[ºª])?| [IVX])?"
)
_LOWER = r"\p{Lu}[\p{Ll}\p{M}'’-]++(?:\p{Lu}\p{Ll}++)?"
_TITLED = (
    rf"{_ORDER}(?:{_HONORIFIC})?(?!{_HONORIFIC}){_LOWER}(?: (?:de |of |la |von )?{_LOWER}){{0,2}}"
)
_BRACKETS = r"(?:\([^()]{0,300}\)|\[[^\[\]]{0,300}\])"
_END_OF_LINE = r"[ \t]*+$"
_AFTER_NAME = (
    rf"(?P<aside>,? ?_?{_BRACKETS})?[.:]?[_*=~+$]{{0,2}}(?P<alone>{_END_OF_LINE})"
    rf"|(?P<aside>,? ?_?{_BRACKETS})?(?P<stop>[.:]|(?<=[ºª]))[_*=~+$]{{0,2}}(?=[ \t—-])"
    rf"|(?P<aside>,? ?_?{_BRACKETS})"
)
_NOT_A_SENTENCE = r"(?![a-z]{3}|\p{Lu}\p{Ll}*+,? (?!de |of |la |von )\p{Ll}{2})"
_BETWEEN_DASHES = (
    rf"- (?P<marked>\p{{Lu}}[^\n]{{1,30}}?) -(?P<aside> ?{_BRACKETS})?(?P<alone>{_END_OF_LINE})"
)
_IN_CAPITALS = (
    rf"[_*=~+$]{{0,2}}(?P<capitals>{_CAPITALS})[_*=~+$]{{0,2}}"
    rf"(?:{_AFTER_NAME}|(?P<spaces>)(?=  |\t|--|—)"
    rf"|(?P<aside>, [^.\n]{{30,80}}\n[^.\n]{{1,60}}(?=\.--)|, [^\n]{{1,80}}?)"
    rf"(?<![,; ])[.:]?_?(?:(?P<alone>{_END_OF_LINE})|(?<=[._])(?=--|—)))"
)
# With only a space after it, a name cannot end in a word such as "I" or "O".
_BEFORE_A_SPACE = (
    r"(?P<capitals>\p{Lu}{2,}+(?: \p{Lu}{2,}+){0,3}+)(?P<space>)(?= ['’]?\p{Lu}(?:\p{Ll}|\W))"
)
_CLOSED = r"(?(mark)(?P=mark)|\})"
_IN_ITALICS = (
    rf"(?:(?P<mark>[_*=~+$]{{1,2}})|\{{)(?P<marked>{_ORDER}\p{{Lu}}[\p{{L}}'’. -]{{0,28}}?)"
    rf"(?:(?P<aside>, [^\n_*=~+$]{{1,80}}?)?[.:]{_CLOSED}|{_CLOSED}(?:{_AFTER_NAME}))"
)
_LABEL = (
    rf"(?m)^[ \t]*+{_NOT_A_SENTENCE}(?P<label>{_BETWEEN_DASHES}|«?{_IN_CAPITALS}|{_IN_ITALICS}"
    rf"|{_BEFORE_A_SPACE}|(?P<titled>{_TITLED})(?:{_AFTER_NAME}))"
)
# Every label begins so. A novel has too few such lines to be worth compiling the pattern above.
_ROUGH_LABEL = re.compile(
    r"(?m)\n[ \t_*=~+${-]*+(?![a-z]{3}|Mrs?\. [A-Z]\w+ [a-z])"
    r"(\w[\w'’ ]{0,40}?)(?:[.:_~/(\[\t]|  |--| -$|, \[|(?<=[A-Z])(?:,| [A-Z][a-z ])|$)"
)
_MAY_OPEN_WITH_LABEL = re.compile(
    r"""\n(?![a-z]{3}|[\n"'“‘]|[A-Z][a-z]*+,? (?!de |of |la |von )[a-z]{2})"""
)
_FAMILIES = ("capitals", "marked", "titled")
_LAYOUTS = ("alone", "stop", "spaces", "space")
# What recurs at the head of paragraphs in diaries, textbooks, songs and letters.
_NOT_A_NAME = re.compile(
    r"(?:mon|tues|wednes|thurs|fri|satur|sun)day|jan(?:uary)?|feb(?:ruary)?|march|apr(?:il)?|july"
    r"|aug(?:ust)?|sept(?:ember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?|lundi|mardi|mercredi"
    r"|jeudi|vendredi|samedi|dimanche|note|example|proof|theorem|lemma|corollary|definition|fig"
    r"|figure|exercise|remark|rule|art|article|sec|section|no|yes|oui|non|ja|nein|p s|n b|moral"
    r"|song|air|curtain|rideau|vorhang|exit|exeunt|scene|enter .*|end of .*|fin d[ue] .*"
    r"|mrs?|mme|mlle|setting|action|place|(?:to|from|dear|my|yours?) .*"
)
_SEVERAL = re.compile(r"/|,|&| (?:and|et|und|AND|ET|UND) ")


class Turn(NamedTuple):
    """A label runs from `start` to `end`. Its `aside`, if it has one, is a direction."""

    start: int
    end: int
    name: str
    aside: Span | None = None


class _Candidate(NamedTuple):
    turn: Turn
    family: str
    form: tuple[str, str, bool]  # the family, what follows the name, and whether it is in italics
    opens_paragraph: bool


@lru_cache(CACHED_LINES)
def names_in(label: str) -> tuple[str, ...]:
    """The label, and each of those who speak together."""
    names = [name.strip(" .:") for name in _SEVERAL.split(label)]
    return (label, *names) if len(names) > 1 else (label,)


def has_dialogue(layout: Layout) -> bool:
    """Whether, somewhere, a good part of the paragraphs open with one of a few recurring names."""
    size = len(layout.text)
    starts = [size * n // 4 - SAMPLE // 2 for n in (2, 1, 3)] if size > 3 * SAMPLE else [0]
    for start in starts:
        sample = Span(start, start + SAMPLE if start else size)
        lines = layout.text[start - 1 : sample.end] if start else f"\n{layout.text}"
        rough = Counter(_ROUGH_LABEL.findall(lines))
        is_likely = sum(n for n in rough.values() if n >= MIN_TURNS) >= MIN_SPEECHES
        if is_likely and is_dialogue(find_turns(layout, [sample], Spans([])), layout, sample):
            return True
    return False


def is_dialogue(turns: Sequence[Turn], layout: Layout, within: Span | None = None) -> bool:
    recurring = [n for n in Counter(turn.name for turn in turns).values() if n >= MIN_TURNS]
    if len(recurring) < 2 or sum(recurring) < MIN_SPEECHES:
        return False
    within = within or Span(turns[0].start, turns[-1].end)
    # A long stretch is judged by its opening.
    end = min(within.end, within.start + 20 * SAMPLE)
    text, labelled = layout.text[within.start : end], sum(turn.start < end for turn in turns)
    blanks = len(re.findall(r"\n\s*\n", text))
    lines = len(re.findall(r"\S.*", text))
    is_list = len(text.split()) < 2 * lines
    # A handbook's paragraphs may open with Cause and Cure, but nobody in it asks or exclaims.
    is_lively = len(turns) < MANY_TURNS or len(SPOKEN.findall(text)) >= labelled / 5
    return is_lively and not is_list and labelled >= MIN_LABELLED * max(blanks, lines / 5)


def find_turns(layout: Layout, stretches: Iterable[Span], italics: Spans) -> list[Turn]:
    """Names that recur, and those of minor parts if they are set in the same way."""
    candidates = [c for stretch in stretches for c in _candidates(layout, stretch, italics)]
    turns = Counter(candidate.turn.name for candidate in candidates)
    sure = [candidate for candidate in candidates if turns[candidate.turn.name] >= MIN_TURNS]
    families, forms = Counter(c.family for c in sure), Counter(c.form for c in sure)
    opens_paragraphs = 10 * sum(c.opens_paragraph for c in sure) >= 9 * len(sure)

    def is_label(candidate: _Candidate) -> bool:
        if 5 * families[candidate.family] < max(len(sure), 1):
            return False
        is_plain = candidate.family == "titled" and not candidate.form[2]
        if turns[candidate.turn.name] >= MIN_TURNS:
            return not is_plain or 20 * forms[candidate.form] >= len(sure)
        is_in_place = candidate.opens_paragraph or not opens_paragraphs
        is_usual = is_in_place and forms[candidate.form] >= min(len(sure) / 50, 20)
        return is_usual and (not is_plain or _is_a_name(candidate.turn, layout.text))

    found: list[Turn] = []
    for candidate in filter(is_label, candidates):
        # A speech may be no more than a name.
        is_answer = found and not layout.text[found[-1].end : candidate.turn.start].strip()
        if not (is_answer and candidate.family == "titled" and candidate.form[1] == "alone"):
            found.append(candidate.turn)
    return found


def _is_a_name(turn: Turn, text: str) -> bool:
    """ "Porter." may be a label, and "Never." is not: a name is mentioned elsewhere too."""
    if turn.aside or turn.name[0].isdigit() or ". " in turn.name:
        return True
    name = re.escape(turn.name)
    return bool(re.search(rf"(?:{name}(?<=[a-z] {name})|{name.upper()})\b", text))


@cache
def _label_pattern() -> regex.Pattern[str]:
    return regex.compile(_LABEL)


def _labels_in(text: str, stretch: Span) -> Iterator[regex.Match[str]]:
    """The pattern is slow, and most lines show by their first letters that it need not be tried."""
    done, pattern = stretch.start, _label_pattern()
    lines = _MAY_OPEN_WITH_LABEL.finditer(text, stretch.start, stretch.end)
    for start in chain([stretch.start], map(re.Match.end, lines)):
        if start >= done and (found := pattern.match(text, start, stretch.end)):
            done = found.end()
            yield found


def _candidates(layout: Layout, stretch: Span, italics: Spans) -> Iterator[_Candidate]:
    is_name: dict[str, bool] = {}
    for found in _labels_in(layout.text, stretch):
        family = next(family for family in _FAMILIES if found[family])
        name, start = found[family].strip(" ."), found.start("label")
        if name not in is_name:
            is_name[name] = titles.kind_of(name) in ("title", "prologue") and not (
                _NOT_A_NAME.fullmatch(plain(name))
            )
        is_below_rule = layout.text[max(start - 4, 0) : start] in ("===\n", "---\n")
        opens_paragraph = layout.by_lines or is_below_rule or layout.gap_before(start) > 0
        is_plain = family != "capitals" or found["space"] is not None
        is_in_place = opens_paragraph or start > found.start() or not is_plain
        if is_name[name] and is_in_place:
            after = next((each for each in _LAYOUTS if found[each] is not None), "")
            aside = Span(*found.span("aside")) if found["aside"] else None
            form = (family, after, start in italics)
            yield _Candidate(Turn(start, found.end(), name, aside), family, form, opens_paragraph)
