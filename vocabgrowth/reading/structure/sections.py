"""From a labelled draft to its passages, each in its section."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from vocabgrowth.reading.draft import Aside, Draft, Heading, Part, Span, Spans
from vocabgrowth.reading.passages import Passage, Section, Word
from vocabgrowth.reading.structure.shapes import plain
from vocabgrowth.roles import APPARATUS

Mark = TypeVar("Mark", bound=Span)

# These belong to the work that they stand in, though not to its last chapter. An index or a licence
# belongs to none.
OF_A_WORK = ("cast", "contents", "footnote")

_ALPHANUMERIC = re.compile(r"[^\W_]")


class _Open(NamedTuple):
    heading: Heading
    part: Part | None  # in which it stands, and with which it ends


class Sectioner:
    """Remembers the open sections from one block of a file to the next."""

    def __init__(self) -> None:
        self._open: list[_Open] = []
        self._section = Section()
        self._work_level: int | None = None
        self._work_title = ""

    def passages(self, draft: Draft) -> list[Passage]:
        starts, sections = self._sections(draft)
        asides = _asides_by_place(draft, starts)
        spans = [*draft.labels, *draft.speeches, *draft.languages, *_untagged(draft)]
        cuts = sorted({*starts, *asides, len(draft.text), *_ends(spans)})
        places = {cut: index for index, cut in enumerate(cuts)}
        labels, speeches = _innermost(draft.labels, places), _innermost(draft.speeches, places)
        languages = _innermost(draft.languages, places)
        words: dict[int, list[Word]] = defaultdict(list)
        for tagged in draft.words:
            words[bisect_right(cuts, tagged.start) - 1].append(tagged.word)

        passages = []
        section_at, section = dict(zip(starts, sections, strict=True)), sections[0]
        for index, (start, end) in enumerate(pairwise(cuts) if draft.text else [(0, 0)]):
            section, text = section_at.get(start, section), draft.text[start:end]
            is_blank = not text or text.isspace()
            if is_blank and end not in asides:
                continue
            label = speech = None
            if text and section.role not in APPARATUS:
                label, speech = labels[index], speeches[index]
            role, set_aside = (label.role, label.set_aside) if label else (section.role, False)
            speakers = speech.speakers if speech else ()
            language = marked.language if text and (marked := languages[index]) else None
            if not is_blank:
                tags = words.get(index, ())
                passages.append(Passage(text, role, section, speakers, set_aside, tags, language))
            for aside in asides.get(end, ()):
                passages.append(
                    Passage(aside.text, aside.role, section, speakers, language=language)
                )
        return passages

    def _sections(self, draft: Draft) -> tuple[list[int], list[Section]]:
        headings = {heading.start: heading for heading in draft.headings}
        starts = sorted({0, *headings, *_ends(draft.parts)} - {len(draft.text) or -1})
        cuts = [*starts, len(draft.text) or 1]
        # What is surely not the work has no doubtful parts within it.
        places = {cut: index for index, cut in enumerate(cuts)}
        sure = _innermost([part for part in draft.parts if part.role in APPARATUS], places)
        others = _innermost(draft.parts, places)
        parts = [part or other for part, other in zip(sure, others, strict=True)]
        self._find_work_level(
            headings[start]
            for start, part in zip(starts, parts, strict=True)
            if start in headings and _may_be_work(part)
        )
        sections = []
        if any(part and part.role == "body" for part in parts):
            self._open = []  # a stretch that was not searched may have closed any of them
        for (start, end), part in zip(pairwise(cuts), parts, strict=True):
            heading = headings.get(start)
            self._open = [o for o in self._open if not o.part or o.part.end > start]
            if part and part.role in APPARATUS:
                self._enter_apparatus(part, heading)
            elif heading or not draft.text[start : min(end, start + 1000)].isspace():
                self._enter(part, heading)
            sections.append(self._section)
        self._open = [each for each in self._open if not each.part]
        return starts, sections

    def _find_work_level(self, headings: Iterable[Heading]) -> None:
        levels = Counter(heading.level for heading in headings if not heading.is_closing)
        if self._work_level is None:
            self._work_level = min((level for level, n in levels.items() if n > 1), default=None)

    def _enter_apparatus(self, part: Part, heading: Heading | None) -> None:
        title = part.title or (heading.title if heading and heading.kind == part.role else "")
        if self._section.role != part.role or title not in ("", self._section.title):
            works = [o.heading.title for o in self._open if o.heading.is_of_work]
            within = tuple(works) if part.role in OF_A_WORK else ()
            self._section = Section(self._section.number + 1, title, part.role, within)

    def _enter(self, part: Part | None, heading: Heading | None) -> None:
        role, set_aside = (part.role, part.set_aside) if part else ("body", False)
        opens_work = False
        if heading and not heading.is_closing:
            opens_work = self._opens_work(heading, part)
            self._open_heading(heading, part)
        titles = [each.heading.title for each in self._open]
        if part and not any(each.part is part for each in self._open):
            titles = [part.title]
        *within, title = titles or [""]
        section = Section(self._section.number, title, role, tuple(within), set_aside)
        section = section._replace(is_authors=bool(part and part.is_authors))
        is_new = heading and not heading.is_closing
        if is_new or section != self._section._replace(opens_work=False):
            self._section = section._replace(number=section.number + 1, opens_work=opens_work)

    def _open_heading(self, heading: Heading, part: Part | None) -> None:
        # The heading that opens a part holds all the others in it, whatever their levels.
        own = [index for index, each in enumerate(self._open) if part and each.part is part]
        floor = own[0] + 1 if own and part and part.title else 0
        while len(self._open) > floor and self._open[-1].heading.level >= heading.level:
            self._open.pop()
        self._open.append(_Open(heading, part))

    def _opens_work(self, heading: Heading, part: Part | None) -> bool:
        """A title that is repeated, as after a dedication, opens no second work."""
        if not _may_be_work(part) or heading.level > (self._work_level or 0):
            return False
        previous, self._work_title = self._work_title, plain(heading.title)
        return previous != self._work_title


def _may_be_work(part: Part | None) -> bool:
    return part is None or (part.role in ("front", "back") and not part.set_aside)


def _untagged(draft: Draft) -> list[Span]:
    """A passage that has tagged words counts only those, so any others need one of their own."""
    gaps = Spans(draft.words).gaps(0, len(draft.text)) if draft.words else ()
    return [gap for gap in gaps if _ALPHANUMERIC.search(draft.text, gap.start, gap.end)]


def _ends(spans: Sequence[Span]) -> list[int]:
    return [*(span.start for span in spans), *(span.end for span in spans)]


def _innermost(marks: Sequence[Mark], places: dict[int, int]) -> list[Mark | None]:
    """For each stretch between two cuts, the shortest mark that covers it, or the later one."""
    found: list[Mark | None] = [None] * (len(places) - 1)
    for mark in sorted(marks, key=lambda mark: mark.start - mark.end):
        start, end = places[mark.start], places[mark.end]
        found[start:end] = [mark] * (end - start)
    return found


def _asides_by_place(draft: Draft, section_starts: list[int]) -> dict[int, list[Aside]]:
    """Each follows its paragraph, so that it splits no word if it is counted."""
    if not draft.asides:
        return {}
    placed = defaultdict(list)
    stops = sorted({*section_starts[1:], *(speech.end for speech in draft.speeches)})
    paragraph_end = -1
    for aside in sorted(draft.asides, key=lambda aside: aside.start):
        start = max(aside.start, 1)  # so that some passage ends where it is placed
        if start > paragraph_end:
            found = draft.text.find("\n\n", start)
            paragraph_end = found if found >= 0 else len(draft.text)
        index = bisect_right(stops, aside.start)
        placed[min([paragraph_end, *stops[index : index + 1]])].append(aside)
    return placed
