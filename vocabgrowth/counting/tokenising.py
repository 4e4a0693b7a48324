"""Tokenising a selection, and measuring what it leaves out and what it counts in doubt."""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import groupby

import numpy as np

from vocabgrowth.counting.events import Chunk, Doubt, Note
from vocabgrowth.profiles.sketches import sketch_of
from vocabgrowth.reading.passages import Passage, Split
from vocabgrowth.reading.selection.selector import Selection, Verdict
from vocabgrowth.words.pipeline import Pipeline
from vocabgrowth.words.refining import Record
from vocabgrowth.words.splitting import Tokens


def tokenise(
    text: Selection | Split, document: str | None, pipeline: Pipeline
) -> tuple[Chunk, Note]:
    left_out: dict[str, int] = {}
    doubts: list[Doubt] = []
    if isinstance(text, Split):
        tokens = pipeline.as_they_stand(text)
    else:
        tokens, doubts = _counted(text, pipeline)
        left_out = _left_out(text, pipeline)
    record = pipeline.record
    note = Note(
        record.unit, tuple(record.left_out), tuple(record.warnings), left_out, tuple(doubts),
        versions=record.versions,
    )  # fmt: skip
    return Chunk(tokens, document, sketch_of(*tokens) if document else None), note


def _doubtful_role(verdict: Verdict) -> str | None:
    return verdict.passage.section.role if verdict.is_in_doubt else None


def _counted(selection: Selection, pipeline: Pipeline) -> tuple[Tokens, list[Doubt]]:
    counted = [verdict for verdict in selection.verdicts if verdict.is_counted]
    runs = [(role, [v.passage for v in run]) for role, run in groupby(counted, _doubtful_role)]
    parts = pipeline.run([passages for _, passages in runs] or [[]], selection)
    tokens = Tokens.joined(parts)
    if not any(role for role, _ in runs):
        return tokens, []
    is_hapax = (np.bincount(tokens.ids) == 1)[tokens.ids]
    words: Counter[str] = Counter()
    hapaxes: Counter[str] = Counter()
    titles: dict[str, list[str]] = defaultdict(list)
    start = 0
    for (role, passages), part in zip(runs, parts, strict=True):
        if role:
            words[role] += len(part.ids)
            hapaxes[role] += int(is_hapax[start : start + len(part.ids)].sum())
            titles[role] += filter(None, [passages[0].section.title])
        start += len(part.ids)
    total = max(int(is_hapax.sum()), 1)
    return tokens, [
        Doubt(role, tuple(titles[role]), words[role], hapaxes[role] / total, len(tokens.ids))
        for role in words
    ]


def _left_out(selection: Selection, pipeline: Pipeline) -> dict[str, int]:
    by_role: dict[str, list[Passage]] = defaultdict(list)
    for verdict in selection.verdicts:
        if not verdict.is_counted:
            by_role[verdict.role].append(verdict.passage)
    parts = for_left_out(pipeline).run(list(by_role.values()), selection)
    return {role: len(part.ids) for role, part in zip(by_role, parts, strict=True) if len(part.ids)}


def for_left_out(pipeline: Pipeline) -> Pipeline:
    """One that counts alike, and has nothing to say about text that is not counted."""
    return replace(pipeline, record=Record(), is_strict=False)
