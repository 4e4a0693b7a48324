"""From the blocks of one file to selections: what counts, and what is left out."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from vocabgrowth.messages import Message, Option
from vocabgrowth.profiles.provenance import STOP_BEFORE_START
from vocabgrowth.reading import blocks
from vocabgrowth.reading.decoding.decoder import Encoded
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Block, Passage, Section
from vocabgrowth.reading.selection.bounds import cut_at
from vocabgrowth.reading.selection.choice import Choice, has_title
from vocabgrowth.settings import listed

# The main parts of any play.
MAX_SPEAKERS_NAMED = 15
# A token that is already split off takes about as long to count as this much running text.
CHARACTERS_PER_TOKEN = 20


class Verdict(NamedTuple):
    """All of a section that is left out has the section's role, whatever is within it."""

    passage: Passage
    role: str
    is_counted: bool
    is_in_doubt: bool = False


class Selection(NamedTuple):
    """As much of the source `name` as is tokenised at once. `document` is the one that it opens.

    `typeset`, `origin` and `tokens` are those of its Block.
    """

    name: str
    verdicts: list[Verdict]
    document: str | None
    typeset: bool
    origin: str
    tokens: Sequence[str] = ()
    language: str = "und"
    as_read: Encoded | None = None  # the whole source, which may be just what is counted

    @property
    def size(self) -> int:
        """The work that it holds, in characters of running text."""
        passages = (verdict.passage for verdict in self.verdicts)
        sizes = (CHARACTERS_PER_TOKEN * len(each.words) or len(each.text) for each in passages)
        return CHARACTERS_PER_TOKEN * len(self.tokens) + sum(sizes)

    def counted(self) -> list[Passage]:
        return [verdict.passage for verdict in self.verdicts if verdict.is_counted]


class Selector:
    def __init__(self, source: Source) -> None:
        self.source, settings = source, source.settings
        self._choice = Choice(settings, source.name)
        self._start, self._stop = settings["start_at"], settings["stop_at"]
        self._has_stopped = self._has_documents = False
        self._split_at = listed(settings["split_at"])
        self._splits = settings["split"] or bool(self._split_at)
        self._works: Counter[str] = Counter()
        self._section = Section(-1)
        self._speakers: Counter[str] = Counter()
        self._found: dict[str, None] = {}

    def select(self, block: Block) -> Iterator[Selection]:
        if block.tokens:
            yield Selection(self.source.name, [], None, False, block.origin, block.tokens)
            return
        if block.document:
            self._choice.begin(block.document)
            self._has_documents = True
        if self.source.settings["character"]:
            self._speakers.update(p.speakers[0] for p in block.passages if p.speakers)
        for document, verdicts in self._by_work(self._verdicts(block.passages), block.document):
            for number, bounded in enumerate(self._bounded(verdicts)):
                opened = None if number else document
                yield Selection(self.source.name, bounded, opened, block.typeset, block.origin)

    @property
    def found(self) -> tuple[str, ...]:
        """Those of the user's titles and phrases that have been met with."""
        return (*self._choice.found, *self._found)

    def finish(self) -> Iterator[Message]:
        """Says what was asked for and not found."""
        source, character = self.source, self.source.settings["character"]
        if self._start:
            raise source.error(
                "has no heading or phrase {phrase!r} to start at. See its headings with "
                "`vg.inspect`.",
                code="no-such-part",
                phrase=self._start,
            )
        if self._stop and not self._has_stopped:
            yield (
                Message(
                    "In {name}, {phrase!r} comes before the place to start at, so the text was "
                    "counted to its end."
                    if STOP_BEFORE_START in self._found
                    else "{name} has no heading or phrase {phrase!r} to stop at, so it was counted "
                    "to its end.",
                    code="stop-not-found",
                    name=source.name,
                    phrase=self._stop,
                )
            )
        if character and not self._choice.has_found_character:
            names = ", ".join(name for name, _ in self._speakers.most_common(MAX_SPEAKERS_NAMED))
            yield (
                Message(
                    "{name} has no speech by {character!r}. Its speakers: {speakers}.",
                    code="character-not-found",
                    name=source.name,
                    character=character,
                    speakers=names or "nobody",
                )
            )
        if self._splits and not (self._works or self._has_documents):
            yield (
                Message(
                    "{name} has no headings to split at, so it is one work.",
                    code="nothing-to-split",
                    name=source.name,
                )
            )

    def _verdicts(self, passages: list[Passage]) -> list[Verdict]:
        before: list[Passage] = []
        after: list[Passage] = []
        if self._start:
            cut = cut_at(passages, self._start, self._choice.counts)
            before, passages = cut or (passages, [])
            self._start = None if cut else self._start
            if self._stop and cut_at(before, self._stop, self._choice.counts):
                self._found[STOP_BEFORE_START] = None
        if self._has_stopped:
            passages, after = [], passages
        elif self._stop and (cut := cut_at(passages, self._stop, self._choice.counts)):
            (passages, after), self._has_stopped = cut, True
            self._found[self._stop] = None
        return [
            *self._judged(before, is_in_bounds=False),
            *self._judged(passages, is_in_bounds=True),
            *self._judged(after, is_in_bounds=False),
        ]

    def _judged(self, passages: list[Passage], *, is_in_bounds: bool) -> Iterator[Verdict]:
        choice = self._choice
        for section, run in groupby(passages, attrgetter("section")):
            if not choice.counts_section(section):
                yield from (Verdict(passage, section.role, False) for passage in run)
                continue
            is_in_doubt = choice.is_in_doubt(section)
            for passage in run:
                is_counted = choice.counts_within_section(passage) and is_in_bounds
                yield Verdict(passage, passage.role, is_counted, is_counted and is_in_doubt)

    def _by_work(
        self, verdicts: list[Verdict], document: str | None
    ) -> Iterator[tuple[str | None, list[Verdict]]]:
        if not self._splits:
            yield document, verdicts
            return
        held: list[Verdict] = []
        for section, group in groupby(verdicts, lambda verdict: verdict.passage.section):
            is_new, self._section = section != self._section, section
            if is_new and self._opens_work(section):
                # A title with nothing under it, as the collection's own may be, is no work.
                if any(verdict.is_counted and verdict.role != "heading" for verdict in held):
                    yield document, held
                    held = []
                document = self._work_name(section.title)
            held += group
        yield document, held

    def _opens_work(self, section: Section) -> bool:
        fitting = [typed for typed in self._split_at if has_title(section.title, typed)]
        self._found |= dict.fromkeys(fitting)
        return bool(fitting) if self._split_at else section.opens_work

    def _work_name(self, title: str) -> str:
        # A slash would be taken for a folder.
        title = title.rstrip(". ").replace("/", "⁄").replace("\\", "⁄")
        self._works[title] += 1
        again = f" ({self._works[title]})" if self._works[title] > 1 else ""
        return f"{self.source.name}#{title}{again}"

    def _bounded(self, verdicts: list[Verdict]) -> Iterator[list[Verdict]]:
        """A document that was read whole is still tokenised in blocks."""
        limit = blocks.BLOCK_CHARACTERS
        if sum(len(verdict.passage.text) for verdict in verdicts) <= 2 * limit:
            yield verdicts
            return
        held, size = [], 0
        for verdict in self._in_pieces(verdicts):
            held.append(verdict)
            size += len(verdict.passage.text)
            if size >= limit / 2:
                yield held
                held, size = [], 0
        yield held

    def _in_pieces(self, verdicts: Iterable[Verdict]) -> Iterator[Verdict]:
        for verdict in verdicts:
            passage = verdict.passage
            if passage.words or len(passage.text) <= blocks.BLOCK_CHARACTERS:
                yield verdict
            else:
                for text in blocks.cut_blocks([passage.text], self.source.name):
                    yield verdict._replace(passage=passage._replace(text=text))


def check_without_sections(source: Source, what: str) -> Iterator[Message]:
    """For a source that has words but no running text. `what` it is completes "It is …"."""
    settings = source.settings
    if settings["start_at"] or settings["stop_at"]:
        raise source.error(
            "is {what}, so no heading or phrase can be found in it. Leave `start_at=` and "
            "`stop_at=` out, or give the text itself.",
            code="bad-option",
            what=what,
        )
    if given := [name for name in ("keep", "drop", "split", "split_at") if settings.get(name)]:
        yield (
            Message(
                "{name} is {what}, and has no sections, so {option} was not applied to it.",
                code="option-not-applied",
                name=source.name,
                what=what,
                option=Option(given[0]),
            )
        )
