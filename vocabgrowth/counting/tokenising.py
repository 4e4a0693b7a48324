"""Tokenising a selection, and measuring what it leaves out and what it counts in doubt."""

from collections import Counter, defaultdict
from itertools import groupby
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.counting.doubts import Doubt
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.sketches import sketch_of
from vocabgrowth.reading.passages import Passage
from vocabgrowth.reading.selection.selector import Selection, Verdict
from vocabgrowth.settings import Settings
from vocabgrowth.words.pipeline import Pipeline
from vocabgrowth.words.refining import TokenRecord
from vocabgrowth.words.splitting import Tokens

# Enough to know a sentence by.
EDGE_WORDS = 8


class Chunk(NamedTuple):
    """A selection's tokens, and how they were counted. `document` is the one that they open."""

    tokens: Tokens
    size: int  # their number, which a cluster reports without them
    document: str | None
    sketch: Ints | None  # of that document's beginning
    record: TokenRecord
    words_left_out: dict[str, int]  # by role
    doubts: list[Doubt]
    first_words: list[str]
    last_words: list[str]


def tokenise(selection: Selection, settings: Settings) -> Chunk:
    pipeline = Pipeline(selection.name, settings, selection.language, as_read=selection.as_read)
    if selection.tokens:
        tokens, doubts = pipeline.as_they_stand(selection.tokens), list[Doubt]()
    else:
        tokens, doubts = _counted(selection, pipeline)
    sketch = sketch_of(*tokens) if selection.document else None
    left_out = _left_out(selection, settings)
    first, last = (
        strings.take(tokens.words, ids).to_pylist()
        for ids in (tokens.ids[:EDGE_WORDS], tokens.ids[-EDGE_WORDS:])
    )
    return Chunk(
        tokens=tokens,
        size=len(tokens.ids),
        document=selection.document,
        sketch=sketch,
        record=pipeline.record,
        words_left_out=left_out,
        doubts=doubts,
        first_words=first,
        last_words=last,
    )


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
            titles[role] += _titles(passages)
        start += len(part.ids)
    total = max(int(is_hapax.sum()), 1)
    return tokens, [
        Doubt(
            role,
            tuple(dict.fromkeys(titles[role])),
            words[role],
            hapaxes[role] / total,
            len(tokens.ids),
        )
        for role in words
    ]


def _titles(passages: list[Passage]) -> list[str]:
    """Those by which a reader would know a stretch: its first section's, and its longest's."""
    sizes: Counter[str] = Counter()
    for passage in passages:
        sizes[passage.section.title] += len(passage.text)
    del sizes[""]
    return [next(iter(sizes)), sizes.most_common(1)[0][0]] if sizes else []


def _left_out(selection: Selection, settings: Settings) -> dict[str, int]:
    by_role: dict[str, list[Passage]] = defaultdict(list)
    for verdict in selection.verdicts:
        if not verdict.is_counted:
            by_role[verdict.role].append(verdict.passage)
    parts = quiet_pipeline(selection, settings).run(list(by_role.values()), selection)
    return {role: len(part.ids) for role, part in zip(by_role, parts, strict=True) if len(part.ids)}


def quiet_pipeline(selection: Selection, settings: Settings) -> Pipeline:
    """One that counts alike, and has nothing to say about text that is not counted."""
    return Pipeline(selection.name, settings, selection.language, is_strict=False)
