"""The words that set some works apart from others."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import FitError, InputError
from vocabgrowth.forecasting.diagnostics import cut_off
from vocabgrowth.messages import Message, Phrase, join, shared_keys, unique
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry import zeta
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Study, Work, duplicates_among
from vocabgrowth.stylometry.zeta import DistinctiveWord

# Of the preferred words and of the avoided: in the answer, and in the printed table and the figure.
WORDS_IN_ANSWER, WORDS_SHOWN = 5, 15
CAUTION = Phrase(
    "Any two groups differ in some words. Trust a word more if many works of one group use it, "
    "and read it in its context with `vg.concordance`."
)


class Side(NamedTuple):
    name: str
    works: int
    tokens: int
    blocks: int


@dataclass(frozen=True, eq=False, repr=False)
class Distinctive(Result):
    """What `distinctive` returns.

    Attributes
    ----------
    words, avoided : tuple
        The words that the group prefers and those that it avoids, the most distinctive first. Each
        has its `word` and `score`, the `share` of the group's blocks and the number of its `works`
        that use it, and `share_against` and `works_against` for the other group.
    group, against
        The `name` of each group, and the number of its `works`, `tokens` and `blocks`.
    block : int
        The tokens in a block.
    warnings : tuple of str
        Doubts about the texts, their reading or the result.

    References
    ----------
    docs/how-to/evidence.md has the method.

    Examples
    --------
    >>> found = vg.distinctive("federalist", where="author=Hamilton")
    >>> found.words[0].word, found.words[0].works, found.group.works
    ('upon', 51, 51)
    """

    words: tuple[DistinctiveWord, ...]
    avoided: tuple[DistinctiveWord, ...]
    group: Side
    against: Side
    block: int
    provenance: Provenance
    warnings: tuple[Message, ...]

    def answer(self) -> str:
        preferred, avoided = (
            ", ".join(each.word for each in words[:WORDS_IN_ANSWER]) or "none"
            for words in (self.words, self.avoided)
        )
        return (
            f"Words that {self.group.name} prefers, compared with {self.against.name}: "
            f"{preferred}. Words avoided: {avoided}."
        )

    def summary(self) -> str:
        method = (
            f"The score is Craig's Zeta. The groups were cut into {self.group.blocks:,} and "
            f"{self.against.blocks:,} blocks of {self.block:,} tokens. Zeta is the share of the "
            "first group's blocks that have the word, minus that share in the second."
        )
        return join("\n", [self.answer(), method, CAUTION, self.provenance.describe()])

    def table(self) -> Sequence[Row]:
        return [each._asdict() for each in (*self.words, *self.avoided)]

    def _rows(self, heading: str, words: Sequence[DistinctiveWord]) -> list[Row]:
        return [
            {heading: each.word, "Zeta": each.score, "blocks": f"{each.share:.0%}"}
            | {"blocks against": f"{each.share_against:.0%}"}
            | {"works": f"{each.works:,} of {self.group.works:,}"}
            | {"works against": f"{each.works_against:,} of {self.against.works:,}"}
            for each in words[:WORDS_SHOWN]
        ]

    def short_table(self) -> Sequence[Row]:
        return self._rows("preferred", self.words)

    def more_tables(self) -> list[Sequence[Row]]:
        return [self._rows("avoided", self.avoided)]

    def chart(self) -> Chart:
        shown = [*self.words[:WORDS_SHOWN], *reversed(self.avoided[:WORDS_SHOWN])]
        ours, theirs = [each.share for each in shown], [each.share_against for each in shown]
        rows = range(len(shown))
        return Chart(
            f"Words that set {self.group.name} apart from {self.against.name}",
            f"Share of the blocks of {self.block:,} tokens that have the word",
            "",
            [
                Series(self.group.name, "dots", ours, rows, ours, theirs),
                Series(self.against.name, "hollow-dots", theirs, rows),
            ],
            y_names=[each.word for each in shown],
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "words": [each._asdict() for each in self.words],
            "avoided": [each._asdict() for each in self.avoided],
            "group": self.group._asdict(),
            "against": self.against._asdict(),
            "block": self.block,
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def find_distinctive(
    study: Study, ours: Group, theirs: Group, block: int | None, top: int
) -> Distinctive:
    groups = ours, theirs
    size = zeta.block_for([works for _, works in groups]) if block is None else block
    _check(groups, size, top)
    usages = [zeta.usage_of(works, size, len(study.words)) for _, works in groups]
    group, against = (
        Side(name, len(works), sum(len(work.ids) for work in works), usage.blocks)
        for (name, works), usage in zip(groups, usages, strict=True)
    )
    preferred, avoided = zeta.most_distinctive(usages[0], usages[1], study.words, top)
    works = [*ours[1], *theirs[1]]
    warnings = unique([*study.warnings, *duplicates_among(works, study), *_without_order(works)])
    return Distinctive(
        words=preferred,
        avoided=avoided,
        group=group,
        against=against,
        block=size,
        provenance=study.provenance,
        warnings=warnings,
    )


def _check(groups: Sequence[Group], block: int, top: int) -> None:
    if min(block, top) < 1:
        raise InputError("`block=` and `top=` must be 1 or more.", code="bad-option")
    for name, works in groups:
        if (tokens := sum(len(work.ids) for work in works)) < block:
            raise FitError(
                "{name} has {tokens:,} tokens, which is less than one block of {block:,}. Give "
                "more text, or set `block=` lower.",
                code="too-short",
                name=name,
                tokens=tokens,
                block=block,
            )


def _without_order(works: Sequence[Work]) -> list[Message]:
    if not (bare := [work for work in works if not work.ordered]):
        return []
    warning = Message(
        "{name} has no word order, so its blocks were drawn at random. A word that comes in bursts "
        "will seem more widespread there than it is.",
        code="no-word-order",
        name=bare[0].name,
    )
    return [warning, *(each for work in bare for each in cut_off(work.spectrum()))]
