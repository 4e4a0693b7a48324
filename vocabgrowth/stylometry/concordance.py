"""Where a word occurs, with the tokens around it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import InputError, nearest
from vocabgrowth.messages import Message, join, shared_keys
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry.study import Study, Work

# More would push the answer far off the screen.
MAX_PRINTED_LINES = 50
# In characters, so that a line fits a terminal: the title, and the word with both its contexts.
TITLE_WIDTH, LINE_WIDTH = 16, 56
# The figure has a row for each work up to this many, and beyond it only those that use it most.
MAX_ROWS = 150


class Line(NamedTuple):
    """`position` counts the tokens of the work called `text`, from 1."""

    text: str
    left: str
    word: str
    right: str
    position: int
    title: str


@dataclass(frozen=True, eq=False, repr=False)
class Concordance(Result):
    """What `concordance` returns.

    Attributes
    ----------
    word : str
        What was looked for, spelt as the text was counted.
    count : int
        How often it occurs.
    lines : tuple
        For each occurrence, the name of its `text`, the tokens to its `left`, the `word`, those to
        its `right`, its `position` and the work's `title`.
    warnings : tuple of str
        Doubts about the texts or their reading.

    References
    ----------
    docs/how-to/evidence.md says how a word is matched.

    Examples
    --------
    >>> found = vg.concordance(vg.Text("To be, or not to be"), word="to", context=2)
    >>> [(line.left, line.word, line.right) for line in found.lines]
    [('', 'to', 'be or'), ('or not', 'to', 'be')]
    """

    word: str
    provenance: Provenance
    warnings: tuple[Message, ...]
    _places: Sequence[tuple[Work, Ints]]
    _spellings: Sequence[str]
    _length: int  # of the word or phrase, in tokens
    _context: int

    @property
    def count(self) -> int:
        return sum(len(starts) for _, starts in self._places)

    def _each_line(self) -> Iterator[Line]:
        def spelt(ids: Ints) -> str:
            return " ".join(self._spellings[token] for token in ids.tolist())

        for work, starts in self._places:
            for start in starts.tolist():
                left = spelt(work.ids[max(start - self._context, 0) : start])
                right = spelt(work.ids[start + self._length :][: self._context])
                yield Line(work.name, left, self.word, right, start + 1, work.title)

    def first_lines(self, most: int) -> list[Line]:
        """Far quicker than `lines`, for a common word."""
        return list(islice(self._each_line(), most))

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        return tuple(self._each_line())

    def answer(self) -> str:
        tokens = sum(len(work.ids) for work, _ in self._places)
        if not self.count:
            meant = nearest(self.word, self._spellings) if self._length == 1 else None
            question = f" Did you mean “{meant}”?" if meant and meant != self.word else ""
            return f"“{self.word}” is not among the {tokens:,} tokens that were counted.{question}"
        using = sum(len(starts) > 0 for _, starts in self._places)
        works = f", in {using:,} of {len(self._places):,} works" if len(self._places) > 1 else ""
        times = f"{self.count:,} times" if self.count > 1 else "once"
        return f"“{self.word}” occurs {times} in {tokens:,} tokens{works}."

    def summary(self) -> str:
        more = f"The first {MAX_PRINTED_LINES} are shown, and the full table has them all."
        shown = [more] if self.count > MAX_PRINTED_LINES else []
        return join("\n", [self.answer(), *shown, self.provenance.describe()])

    def table(self) -> Sequence[Row]:
        return [line._asdict() for line in self.lines]

    def short_table(self) -> Sequence[Row]:
        width = max((LINE_WIDTH - len(self.word)) // 2, 1)
        return [
            {"work": _cut(line.title, TITLE_WIDTH)}
            | {"before": _cut(line.left[::-1], width)[::-1].rjust(width), "word": line.word}
            | {"after": _cut(line.right, width)}
            for line in self.first_lines(MAX_PRINTED_LINES)
        ]

    def chart(self) -> Chart:
        most = sorted(range(len(self._places)), key=lambda at: -len(self._places[at][1]))
        shown = [self._places[at] for at in sorted(most[:MAX_ROWS])]
        across = np.concatenate([100 * starts / len(work.ids) for work, starts in shown])
        rows = np.repeat(np.arange(len(shown)), [len(starts) for _, starts in shown])
        which = f", in the {MAX_ROWS} works that use it most" if len(most) > MAX_ROWS else ""
        return Chart(
            f"Where “{self.word}” occurs{which}",
            "Place in the work, from its start (0) to its end (100)",
            "",
            [Series("", "ticks", across, rows)],
            y_names=[work.title for work, _ in shown],
            y_notes=[f"{len(starts):,} in {len(work.ids):,}" for work, starts in shown],
        )

    def to_dict(self) -> dict[str, Any]:
        works = [
            {"name": work.name, "tokens": len(work.ids), "count": len(starts)}
            for work, starts in self._places
        ]
        return {
            "word": self.word,
            "count": self.count,
            "lines": self.table(),
            "works": works,
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def _cut(text: str, width: int) -> str:
    return text if len(text) <= width else f"{text[: width - 1]}…"


def find_lines(
    study: Study, typed: str, context: int, as_counted: Callable[[str], list[str]]
) -> Concordance:
    """`as_counted` gives the tokens that a text of these words would have."""
    _check(study.works, typed, context)
    spellings = study.words.to_pylist()
    numbers = {word: number for number, word in enumerate(spellings)}
    # A word that a result has offered must be found as it is spelt there.
    tokens = [typed] if typed in numbers else as_counted(typed) or [typed]
    wanted = [numbers.get(token, -1) for token in tokens]
    places = [(work, _starts(work.ids, wanted)) for work in study.works]
    return Concordance(
        word=" ".join(tokens),
        provenance=study.provenance,
        warnings=study.warnings,
        _places=places,
        _spellings=spellings,
        _length=len(tokens),
        _context=context,
    )


def _starts(ids: Ints, wanted: Sequence[int]) -> Ints:
    starts = np.flatnonzero(ids[: max(len(ids) - len(wanted) + 1, 0)] == wanted[0])
    for offset, token in enumerate(wanted[1:], 1):
        starts = starts[ids[starts + offset] == token]
    return starts


def _check(works: Sequence[Work], typed: str, context: int) -> None:
    if not typed:
        raise InputError("`word=` is empty. Give the word to look for.", code="bad-option")
    if context < 0:
        raise InputError("`context=` must be 0 or more.", code="bad-option")
    if counts := next((work for work in works if not work.exact), None):
        raise InputError(
            "{name} holds counts, not running text, so its words have no context. Give the text "
            "itself.",
            code="counts-only",
            name=counts.path,
        )
