"""Measuring a language for the table of languages."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.errors import InputError
from vocabgrowth.stylometry.study import Study
from vocabgrowth.words.language_table import NORM_TOKENS
from vocabgrowth.words.languages import checked_code

COMMONEST_WORDS = 30
# With fewer texts the spread is little more than a guess.
MIN_TEXTS = 5


def language_row(code: str, name: str, folders: Mapping[str, Path | None]) -> list[str]:
    """`folders` has the prose and then the drama."""
    figures, all_texts = [], []
    for folder in folders.values():
        texts = _beginnings(folder, code) if folder else []
        logs = np.log([len(set(text)) for text in texts])
        figures += [f"{np.exp(logs.mean()):.0f}", f"{logs.std(ddof=1):.3f}"] if texts else ["", ""]
        all_texts += texts
    measured_on = " ".join(folder.resolve().name for folder in folders.values() if folder)
    return [checked_code(code), name, *figures, measured_on, " ".join(_commonest(all_texts))]


def _beginnings(folder: Path, code: str) -> list[list[str]]:
    counter = TextCounter.from_options(tokenizer="letters", lang=code)
    study = Study.read(counter, [folder], needs="words")
    works = [work for work in study.texts[0] if work.exact and len(work.ids) >= NORM_TOKENS]
    if len(works) < MIN_TEXTS:
        raise InputError(
            f"{folder} has {len(works)} running texts of {NORM_TOKENS:,} tokens or more, and at "
            f"least {MIN_TEXTS} are needed."
        )
    return [study.words.take(work.ids[:NORM_TOKENS]).to_pylist() for work in works]


def _commonest(texts: Sequence[Sequence[str]]) -> list[str]:
    """Square roots put a word that every text uses before the name of one text's hero."""
    scores: dict[str, float] = defaultdict(float)
    for text in texts:
        for word, count in zip(*np.unique(text, return_counts=True), strict=True):
            scores[str(word)] += count**0.5
    return sorted(scores, key=lambda word: (-scores[word], word))[:COMMONEST_WORDS]
