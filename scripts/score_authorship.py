"""Measure how often the authorship test rejects an author's own works, and those of others."""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.display.tables import to_markdown
from vocabgrowth.stylometry.authorship import SIGNIFICANCE, Questioned, judge_authorship
from vocabgrowth.stylometry.study import Study

MIN_WORKS = 10

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("authors", type=Path, nargs="+", help="a folder of tokenised works for each")
folders = [f for f in parser.parse_args().authors if len(list(f.iterdir())) >= MIN_WORKS]
study = Study.read(
    TextCounter.from_options(tokenizer="whitespace"), *([folder] for folder in folders)
)


def rates(name: str, own: list[Questioned], others: list[Questioned]) -> dict[str, object]:
    def rejected(p_values: list[float | None]) -> str:
        return f"{np.mean([p is not None and p < SIGNIFICANCE for p in p_values]):.1%}"

    return {
        "canon": name,
        "plays": len(own),
        "own rejected": rejected([text.p_value for text in own]),
        "others rejected": rejected([text.p_value for text in others]),
        "own, by the textbook new-words test": rejected(
            [text.tests["new_words"]["textbook_p_value"] for text in own]
        ),
    }


rows, all_own, all_others = [], [], []
for folder, works in zip(folders, study.texts, strict=True):
    # A questioned text that is in the canon is left out of it for its own test.
    strangers = [work for author in study.texts if author is not works for work in author]
    tested = list(
        judge_authorship(replace(study, texts=[works, works + strangers]), folder.name).texts
    )
    rows.append(rates(folder.name, tested[: len(works)], tested[len(works) :]))
    all_own += tested[: len(works)]
    all_others += tested[len(works) :]
print(to_markdown([*rows, rates("all", all_own, all_others)]))
