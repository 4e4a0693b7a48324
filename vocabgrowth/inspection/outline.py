"""Measuring the sections and speakers of one document."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple, TypeVar

import numpy as np

from vocabgrowth.inspection.hapaxes import Hapax, in_context
from vocabgrowth.reading.passages import Passage, Section
from vocabgrowth.reading.selection.choice import SectionNames, character_key, in_document, own_name
from vocabgrowth.reading.selection.selector import Selection, Verdict
from vocabgrowth.roles import APPARATUS
from vocabgrowth.words.pipeline import Pipeline
from vocabgrowth.words.splitting import Tokens

Key = TypeVar("Key", bound=Hashable)

FIRST_WORDS = 10
THROUGHOUT = "(throughout)"


class OutlineRow(NamedTuple):
    """A section, or all that has one role within sections, such as the stage directions.

    `hapaxes` is how many of the document's it has. For a row that is left out, it is how many it
    would bring, or None if only its size was saved. `depth` is the number of sections around it,
    and `number` names it in `keep=` and `drop=`. What is scattered through the sections has none.
    """

    title: str
    role: str
    words: int
    counted: bool
    hapaxes: int | None
    hapax_share: float | None
    first_words: str = ""
    depth: int = 0
    number: int | None = None


class Speaker(NamedTuple):
    name: str
    speeches: int
    words: int


class DocumentOutline(NamedTuple):
    """`section_names` has, for the number of each section, its name in `keep=` and `drop=`."""

    name: str
    sections: tuple[OutlineRow, ...]
    speakers: tuple[Speaker, ...] = ()
    hapaxes: tuple[Hapax, ...] = ()
    section_names: Mapping[int, str] = {}


class _Place(NamedTuple):
    section: Section | None  # None for what is scattered through the sections
    role: str
    is_counted: bool


@dataclass
class _Gathered:
    counts: Counter[str] = field(default_factory=Counter)
    first_words: str = ""
    # Kept only if the hapaxes are to be shown.
    texts: list[tuple[str, Tokens]] = field(default_factory=list)


class Outliner:
    """Gathers one document, a selection at a time."""

    def __init__(self, name: str, *, shows_hapaxes: bool) -> None:
        self.name, self.shows_hapaxes = name, shows_hapaxes
        self.language = ""
        self._rows: dict[_Place, _Gathered] = defaultdict(_Gathered)
        self._namer = SectionNames()
        self._sections: dict[int, str] = {}
        self._names: dict[str, str] = {}
        self._speeches: Counter[str] = Counter()
        self._spoken: Counter[str] = Counter()

    def add(self, selection: Selection, pipeline: Pipeline) -> None:
        self.language = pipeline.language
        groups: dict[_Place, list[Passage]] = {}
        for section, run in groupby(selection.verdicts, lambda verdict: verdict.passage.section):
            name = self._namer.of(section.title, section.role, section.number)
            self._sections[section.number] = in_document(self.name, name)
            places = [(_place(verdict), verdict.passage) for verdict in run]
            if not any(place.section for place, _ in places):
                # An act may have nothing of its own before its first scene.
                groups.setdefault(_Place(section, section.role, True), [])
            for place, passage in places:
                groups.setdefault(place, []).append(passage)
        for place, passages in groups.items():
            row = self._rows[place]
            row.first_words = row.first_words or _first_words(
                passages, shows_section=bool(place.section)
            )
        for is_counted in (True, False):
            alike = {p: passages for p, passages in groups.items() if p.is_counted == is_counted}
            for place, tokens in _tokenised(alike, selection, pipeline):
                self.add_tokens(tokens, alike[place], place)
        self._add_speakers(selection, pipeline)

    def add_tokens(
        self, tokens: Tokens, passages: Sequence[Passage] = (), place: _Place | None = None
    ) -> None:
        row = self._rows[place or _Place(Section(), "body", True)]
        words = tokens.words.to_pylist()
        row.counts.update(dict(zip(words, np.bincount(tokens.ids).tolist(), strict=True)))
        if place is None and not row.first_words:
            row.first_words = " ".join(words[index] for index in tokens.ids[:FIRST_WORDS])
        if self.shows_hapaxes and (place is None or place.is_counted):
            row.texts.append((" ".join(passage.text for passage in passages), tokens))

    def _add_speakers(self, selection: Selection, pipeline: Pipeline) -> None:
        """The words of each are those that `character=` would count."""
        spoken: dict[str, list[Passage]] = defaultdict(list)
        passages = [
            v.passage
            for v in selection.verdicts
            if v.role not in APPARATUS and not v.passage.section.set_aside
        ]
        for speakers, run in groupby(passages, lambda passage: passage.speakers):
            speech = [passage for passage in run if not passage.set_aside]
            for key in dict.fromkeys(map(character_key, speakers)):
                spoken[key] += speech
                self._speeches[key] += 1
            if name := own_name(speakers):
                self._names.setdefault(character_key(name), name)
        for key, tokens in _tokenised(spoken, selection, pipeline):
            self._spoken[key] += len(tokens.ids)

    def outline(self) -> DocumentOutline:
        whole: Counter[str] = Counter()
        for place, row in self._rows.items():
            whole.update(row.counts if place.is_counted else {})
        total = sum(count == 1 for count in whole.values())
        rows: list[OutlineRow] = []
        hapaxes: list[Hapax] = []
        for place in sorted(self._rows, key=lambda place: place.section is None):
            row, section = self._rows[place], place.section
            # In a counted row a hapax occurs once in the whole, and in any other not at all.
            own = [w for w, n in row.counts.items() if n == 1 and whole[w] == place.is_counted]
            title, depth = (section.title, len(section.within)) if section else (THROUGHOUT, 0)
            if row.counts or (section and title and place.is_counted):
                rows.append(
                    OutlineRow(
                        title=title,
                        role=place.role,
                        words=row.counts.total(),
                        counted=place.is_counted,
                        hapaxes=len(own),
                        hapax_share=len(own) / total if total else 0.0,
                        first_words=row.first_words,
                        depth=depth,
                        number=section.number if section else None,
                    )
                )
            for text, tokens in row.texts:
                hapaxes += in_context(text, tokens, title, whole, self.language)
        speakers = [
            Speaker(name, self._speeches[k], self._spoken[k]) for k, name in self._names.items()
        ]
        speakers.sort(key=lambda speaker: -speaker.words)
        return DocumentOutline(
            self.name, _without_empty_leaves(rows), tuple(speakers), tuple(hapaxes), self._sections
        )


def _without_empty_leaves(rows: list[OutlineRow]) -> tuple[OutlineRow, ...]:
    """A section with no words of its own is shown only for the sections within it."""
    kept, next_depth = [], -1
    for row in reversed(rows):
        if row.words or next_depth > row.depth:
            kept.append(row)
            next_depth = row.depth if row.counted or row.depth else next_depth
    return tuple(reversed(kept))


def _place(verdict: Verdict) -> _Place:
    section = verdict.passage.section
    if verdict.is_counted or verdict.role == section.role:
        return _Place(section, section.role, verdict.is_counted)
    return _Place(None, verdict.role, False)


def _tokenised(
    groups: Mapping[Key, Sequence[Passage]], selection: Selection, pipeline: Pipeline
) -> Iterator[tuple[Key, Tokens]]:
    return zip(groups, pipeline.run(list(groups.values()), selection), strict=True)


def _first_words(passages: Sequence[Passage], *, shows_section: bool) -> str:
    """After the heading, which the title shows."""

    def is_shown(passage: Passage) -> bool:
        return passage.role != "heading" or not shows_section

    texts = [passage.text for passage in passages[:FIRST_WORDS] if is_shown(passage)]
    text = " ".join(text[:1000] for text in texts)
    words = [word for word in text.split() if any(map(str.isalnum, word))]
    title = passages[0].section.title.split() if passages and shows_section else []
    skipped = len(title) if words[: len(title)] == title and words[len(title) :] else 0
    return " ".join(words[skipped : skipped + FIRST_WORDS])[:200]
