"""Labelling a play: its speeches, labels, directions, cast and headings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from vocabgrowth.reading.draft import Draft, Heading, Label, Part, Span, Spans, Speech, starting_in
from vocabgrowth.reading.structure import directions, speakers, titles
from vocabgrowth.reading.structure.casts import find_casts
from vocabgrowth.reading.structure.headings import LEVELS, is_collection
from vocabgrowth.reading.structure.layout import Layout
from vocabgrowth.reading.structure.shapes import is_running_text, one_line, shown
from vocabgrowth.reading.structure.speakers import MIN_TURNS, Turn

# Longer than any speech, or any setting of a scene.
MAX_SPEECH = 12_000
STAGE_HEADINGS = ("act", "scene", "prologue")

_STAGE_HEADING = re.compile(r"\n[ \t]*+((?:ACT|SC[EÈ]N|Sc[eè]n)\w* +[IVX\d]+\b.*)")
# Within so many turns of a dialogue, somebody speaks twice.
EXCHANGE = 6

_WORDS = re.compile(r"[a-zß-ÿа-яά-ώ]|[^\x00-\u1fff\u2000-\u2e7f]")
_NEXT_IN_LIST = re.compile(r"[ ,;—–-]*(?:\w+ )?([^\W\d_a-zß-ÿ]{2,}(?: [^\W\d_a-zß-ÿ]{2,})*)[.,;—]")
_CREDITED = re.compile(r"(?i)\b(?:by|par|von|door)\b")
_SONG = re.compile(r"(?m)\n[ \t_]*+(SONG|Song|AIR(?: [IVXL]+)?)[._]*[ \t]*$")


def label_plays(draft: Draft, layout: Layout) -> None:
    marked = _marked_turns(draft)
    has_acts = any(heading.kind in ("act", "scene") for heading in draft.headings)
    if not (marked or has_acts or speakers.has_dialogue(layout)):
        return
    italics = Spans(draft.italics)
    turns = marked
    if len(marked) < speakers.MIN_SPEECHES:
        turns = sorted([*marked, *speakers.find_turns(layout, _unlabelled(draft), italics)])
    casts = list(find_casts(draft, layout, turns))
    no_turns = Spans([*casts, *(h for h in draft.headings if _is_never_a_label(h, layout))])
    # Before an early cast, a few lines that look like speeches are titles and advertisements.
    early = sum(turn.start < casts[0].start for turn in turns) if casts else 0
    turns = [t for t in turns[early if 10 * early < len(turns) else 0 :] if t.start not in no_turns]
    turns = _of_the_dialogue(_without_lists_of_parts(turns, draft, layout), draft)
    _drop_headings_that_are_labels(draft, turns)
    plays = list(_plays(draft, layout, turns, is_marked=bool(marked)))
    if not plays:
        return
    draft.parts += casts
    _mend_headings(draft, layout, plays)
    formal = [h for h in draft.headings if h.kind in STAGE_HEADINGS or h.is_closing]
    other = Spans([*formal, *(m for m in draft.labels if m.role not in ("speaker", "heading"))])
    has_markup = sum(m.role == "direction" for m in draft.labels) >= MIN_TURNS
    for play, its_turns in plays:
        headings = list(starting_in(formal, play.start, play.end + 1))
        _label_speeches(draft, play, its_turns, headings)
        habits = directions.Play(layout, play, its_turns, italics)
        found = [*_settings(habits, headings), *([] if has_markup else habits.in_speeches())]
        draft.labels += [Label(s.start, s.end, "direction") for s in found if s.start not in other]
    text = sum(gap.size for gap in Spans(draft.parts).gaps(0, len(draft.text)))
    # Casts without dialogue are those of other plays, which the publisher advertises.
    has_others = len(casts) > 2 * len(plays) + 1
    if has_others or 2 * sum(play.size for play, _ in plays) >= text:
        _label_what_precedes(draft, layout, plays[0][0].start)
        if has_others or not is_collection(draft.headings):
            _label_what_follows(draft, plays[-1][1][-1].end)


def _unlabelled(draft: Draft) -> list[Span]:
    """The stretches in which a speaker's label may yet be found."""
    notes = [part for part in draft.parts if part.role == "notes"]
    taken = Spans([*notes, *(label for label in draft.labels if label.role != "heading")])
    return [
        inner
        for outer in draft.apparatus().gaps(0, len(draft.text))
        for inner in taken.gaps(outer.start, outer.end)
    ]


def _marked_turns(draft: Draft) -> list[Turn]:
    apparatus = draft.apparatus()
    labels = [m for m in draft.labels if m.role == "speaker" and m.start not in apparatus]
    names = [one_line(draft.text[label.start : label.end]) for label in labels]
    return [
        Turn(label.start, label.end, re.split(r"[(\[]", name)[0].strip(" .,:"))
        for label, name in zip(labels, names, strict=True)
        if name
    ]


def _without_lists_of_parts(turns: list[Turn], draft: Draft, layout: Layout) -> list[Turn]:
    """Under its heading, a scene may name those who are in it, as if the first of them spoke."""
    names = {turn.name for turn in turns if turn.name.isupper()}
    listing = set()
    for scene in (heading for heading in draft.headings if heading.kind == "scene"):
        for first, second in pairwise(starting_in(turns, scene.end, scene.end + MAX_SPEECH)[:2]):
            is_next = not layout.text[scene.end : first.start].strip()
            rest = layout.text[first.end : second.start] if is_next else ""
            if (following := _NEXT_IN_LIST.match(rest)) and following[1].split()[-1] in names:
                listing.add(first)
    return [turn for turn in turns if turn not in listing]


def _of_the_dialogue(turns: list[Turn], draft: Draft) -> list[Turn]:
    """Without the names on title pages, in casts and in advertisements, which answer nobody."""
    names = [turn.name for turn in turns]
    ends = [*(turn.start for turn in turns[1:]), len(draft.text)]
    speaks = [
        bool(_WORDS.search(draft.text, t.end, end)) for t, end in zip(turns, ends, strict=False)
    ]
    # Of two turns by one speaker, with few between them.
    exchanges = [
        (at, again)
        for at in range(len(turns))
        for again in range(at + 2, min(at + EXCHANGE, len(turns)))
        if names[at] == names[again] and all(speaks[at : again + 1])
    ]
    if not exchanges:
        return turns
    uses = Counter(names)
    breaks = [*(heading for heading in draft.headings if heading.is_major), *draft.apparatus()]
    starts = Spans(heading for heading in draft.headings if heading.kind == "act")
    stops = Spans(heading for heading in draft.headings if heading.is_closing)

    def belongs(at: int, beside: int, limits: Spans) -> bool:
        if uses[names[at]] >= MIN_TURNS and speaks[at]:
            return True
        start, end = sorted((turns[at].start, turns[beside].start))
        return Spans([*limits, *breaks]).next_start(start + 1, end + 1) > end

    first, last = exchanges[0][0], max(again for _, again in exchanges)
    while first and speaks[first - 1] and belongs(first - 1, first, starts):
        first -= 1
    while last + 1 < len(turns) and belongs(last + 1, last, stops):
        last += 1
    return turns[first : last + 1]


def _is_never_a_label(heading: Heading, layout: Layout) -> bool:
    """A play's title may be its hero's name, but has more space above it."""
    is_title_of_work = layout.has_breaks and heading.is_major and heading.level < LEVELS["volume"]
    return is_title_of_work or heading.kind != "title"


def _drop_headings_that_are_labels(draft: Draft, turns: Sequence[Turn]) -> None:
    recurring = Counter(turn.name for turn in turns)
    starts = {turn.start for turn in turns if recurring[turn.name] >= MIN_TURNS}
    draft.headings = [heading for heading in draft.headings if heading.start not in starts]


def _plays(
    draft: Draft, layout: Layout, turns: Sequence[Turn], *, is_marked: bool
) -> Iterator[tuple[Span, list[Turn]]]:
    """Each stretch of dialogue between the titles of works, from the heading of its first act."""
    staged = [h for h in draft.headings if h.kind in STAGE_HEADINGS]
    others = [h for h in draft.headings if h.kind not in STAGE_HEADINGS and _ends_a_play(h)]
    breaks = [part for part in draft.parts if part.role not in ("footnote", "credit")]
    is_all_dialogue = speakers.is_dialogue(turns, layout)
    for stretch in Spans([*others, *breaks]).gaps(0, len(draft.text)):
        for run in _runs(starting_in(turns, stretch.start, stretch.end)):
            floor = max(stretch.start, run[0].start - MAX_SPEECH)
            opening = starting_in(staged, floor, run[0].start)
            start = opening[0].start if opening else run[0].start
            play = Span(start, min(stretch.end, run[-1].end + MAX_SPEECH))
            has_acts = any(h.kind != "prologue" for h in starting_in(staged, start, play.end))
            is_staged = has_acts and len({turn.name for turn in run}) < len(run)
            # A short scene is too little to tell by, but the others may show that it is one.
            is_short_scene = is_all_dialogue and play.size <= MAX_SPEECH and len(run) > 1
            if is_marked or is_staged or is_short_scene or speakers.is_dialogue(run, layout):
                yield play, run


def _ends_a_play(heading: Heading) -> bool:
    if heading.kind in ("title", "number"):
        return heading.is_major and heading.level <= LEVELS["book"]
    return heading.kind != "close"


def _runs(turns: Sequence[Turn]) -> Iterator[list[Turn]]:
    run: list[Turn] = []
    for turn in turns:
        if run and turn.start - run[-1].end > MAX_SPEECH:
            yield run
            run = []
        run.append(turn)
    if run:
        yield run


def _mend_headings(draft: Draft, layout: Layout, plays: Sequence[tuple[Span, list[Turn]]]) -> None:
    """A minor speaker's label may look like a title, and a scene's heading like a line of text."""
    labels, known = {turn.start for _, turns in plays for turn in turns}, Spans(draft.headings)
    headings = [heading for heading in draft.headings if heading.start not in labels]
    for play, _ in plays:
        for found in _STAGE_HEADING.finditer(layout.text, play.start, play.end):
            kind, (start, end) = titles.kind_of(found[1]), found.span(1)
            if start not in known and kind in STAGE_HEADINGS:
                headings.append(Heading(start, end, shown(found[1]), LEVELS[kind], kind, False))
    draft.headings = sorted(headings, key=lambda heading: heading.start)


def _label_speeches(draft: Draft, play: Span, turns: list[Turn], headings: list[Heading]) -> None:
    stops = Spans(headings)
    for turn, limit in zip(turns, [*(turn.start for turn in turns[1:]), play.end], strict=True):
        end = stops.next_start(turn.end, limit)
        draft.speeches.append(Speech(turn.start, end, speakers.names_in(turn.name)))
        draft.labels.append(Label(turn.start, turn.end, "speaker"))
    songs = (Span(*found.span(1)) for found in _SONG.finditer(draft.text, play.start, play.end))
    draft.labels += [Label(s.start, s.end, "heading", set_aside=True) for s in (*headings, *songs)]


def _settings(play: directions.Play, headings: list[Heading]) -> Iterator[Span]:
    """The directions that their place shows: in a label, or before a scene's first speech."""
    yield from (turn.aside for turn in play.turns if turn.aside)
    limits = [*(heading.start for heading in headings[1:]), play.span.end]
    for heading, limit in zip(headings, limits, strict=False):
        if heading.kind in ("act", "scene"):
            yield from play.setting(Span(heading.end, play.labels.next_start(heading.end, limit)))


def _label_what_precedes(draft: Draft, layout: Layout, first_act: int) -> None:
    """Before the first act, lines of display type are titles, and the rest may be anyone's."""
    majors = Spans(heading for heading in draft.headings if heading.is_major)
    works = [h.start for h in draft.headings if h.is_of_work and h.kind == "title"]
    # In a collection, what has a title of the same rank as the later plays is a work as they are.
    first_work = min(works[0], first_act) if works and works[-1] > first_act else first_act
    for stretch in list(Spans(draft.parts).gaps(0, first_act)):
        paragraphs = layout.paragraphs(stretch.start, stretch.end)
        text_end = max(
            (p.end for p in paragraphs if is_running_text(p.text)), default=stretch.start
        )
        title = majors.next_start(text_end, stretch.end) if text_end > stretch.start else text_end
        if stretch.start < min(title, first_work):
            draft.parts.append(Part(stretch.start, min(title, first_work), "front"))
        for paragraph in layout.paragraphs(title, stretch.end):
            draft.labels.append(Label(paragraph.start, paragraph.end, "heading", set_aside=True))


def _label_what_follows(draft: Draft, last_turn: int) -> None:
    """From the last curtain or the next title. An epilogue is the play's unless credited."""
    for part in draft.parts:
        if part.role == "introduction" and part.start > last_turn:
            part.role = "back"  # such as a French notice, which may stand at either end
    for heading in starting_in(draft.headings, last_turn, len(draft.text)):
        is_credited = _CREDITED.search(draft.text, heading.start, heading.end + 40)
        is_title = heading.is_major and heading.kind in ("title", "footnote")
        if is_title or heading.is_closing or (heading.kind == "prologue" and is_credited):
            start = heading.end if heading.is_closing else heading.start
            draft.parts += Spans(draft.parts).parts_in_gaps(start, len(draft.text), "back")
            return
