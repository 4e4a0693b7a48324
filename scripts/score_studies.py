"""Measure how often comparison, chronology and attribution claim what is not so."""

import argparse
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.display.tables import to_markdown
from vocabgrowth.stylometry.attribution.findings import NONE_OF_THESE
from vocabgrowth.stylometry.attribution.judging import attribute_texts
from vocabgrowth.stylometry.chronology.trend import TrendLine, best_break
from vocabgrowth.stylometry.comparison import intervals
from vocabgrowth.stylometry.comparison.jackknife import Jackknife
from vocabgrowth.stylometry.gaps import Windows
from vocabgrowth.stylometry.study import Study, Work, joined

Table = Iterator[dict[str, object]]
LEVEL, PASSAGE_SIZES = 0.95, (2000, 5000)
GROUP_SIZES = ((2, 2), (3, 3), (4, 4), (1, 6), (2, 6))


def read(sources: list[list[Path]]) -> Study:
    return Study.read(TextCounter.from_options(tokenizer="whitespace"), *sources)


def share(flags: list[bool]) -> str:
    return f"{np.mean(flags):.1%}" if flags else "–"


def sample(works: list[Work], size: int, random: np.random.Generator) -> list[Work]:
    return [works[index] for index in random.permutation(len(works))[:size]]


def differ(first: list[Work], second: list[Work]) -> bool:
    """As `compare` decides it."""
    texts = [joined("", works) for works in (first, second)]
    length = min(len(text.ids) for text in texts)
    estimates = [Jackknife(text.ids, text.lengths).at_length(length) for text in texts]
    ours, theirs = intervals.measures(estimates, LEVEL)
    lower, upper = intervals.difference(ours, theirs, estimates).interval(LEVEL)
    return not lower <= 0 <= upper


def few_works(folders: list[Path], trials: int) -> Table:
    """Each folder holds the works of one author. Those with the same parent share a language."""
    random = np.random.default_rng(0)
    authors = dict(zip(folders, read([[folder] for folder in folders]).texts, strict=True))
    for sizes in GROUP_SIZES:
        alone, apart = [], []
        for folder, works in authors.items():
            others = [
                own for f, own in authors.items() if f != folder and f.parent == folder.parent
            ]
            for _ in range(trials if len(works) >= sum(sizes) else 0):
                chosen = sample(works, sum(sizes), random)
                alone.append(differ(chosen[: sizes[0]], chosen[sizes[0] :]))
                if others:
                    theirs = sample(others[random.integers(len(others))], sizes[1], random)
                    apart.append(differ(chosen[: sizes[0]], theirs))
        works_of_each = " and ".join(map(str, sizes))
        yield {"works": works_of_each, "one author": share(alone), "two authors": share(apart)}


def careers(folders: list[Path], trials: int) -> Table:
    """Each folder holds the works of one author, in order."""
    random = np.random.default_rng(0)
    totals: dict[str, list[bool]] = defaultdict(list)
    for folder, works in zip(folders, read([[folder] for folder in folders]).texts, strict=True):
        length, times = min(len(work.ids) for work in works), np.arange(len(works), dtype=float)
        types = np.array([Windows(work.ids).types(length) for work in works])
        found = defaultdict(list)
        for trial in range(trials):
            line = TrendLine(times, shuffled := random.permutation(types))
            change = best_break(times, shuffled, line, trial)
            found["a trend, in random order"].append(line.p_value < 1 - LEVEL)
            found["a change, in random order"].append(bool(change and change.p_value < 1 - LEVEL))
        for claim, flags in found.items():
            totals[claim] += flags
        yield {"author": folder.name} | {claim: share(flags) for claim, flags in found.items()}
    yield {"author": "all"} | {claim: share(flags) for claim, flags in totals.items()}


def passages(work: Work, size: int) -> list[Work]:
    starts = np.linspace(0, len(work.ids) - size, 5).astype(int)[1:4]
    return [Work(work.name, work.path, work.ids[s : s + size], True, True, "") for s in starts]


def few_candidates(folders: list[Path], trials: int) -> Table:
    """Each folder holds works named Author_Title. One of each author is questioned."""
    random = np.random.default_rng(0)
    for folder in folders:
        paths = defaultdict(list)
        for path in sorted(folder.iterdir()):
            paths[path.name.split("_")[0]].append(path)
        study = read(list(paths.values()))
        for count in (2, 3):
            found = defaultdict(list)
            for trial in range(trials):
                order, hidden = random.permutation(len(paths))[: 2 * count].tolist(), trial % 3
                known = [
                    (str(a), [w for i, w in enumerate(study.texts[a]) if i != hidden])
                    for a in order[:count]
                ]
                asked = [
                    (str(a), size, passage)
                    for a in order
                    for size in PASSAGE_SIZES
                    for passage in passages(study.texts[a][hidden], size)
                ]
                results = attribute_texts(study, [passage for *_, passage in asked], known).texts
                for (author, size, _), text in zip(asked, results, strict=True):
                    who = "own" if author in dict(known) else "strangers"
                    found[size, f"{who} named"].append(text.best is not None)
                    found[size, f"{who}: none of these"].append(text.verdict == NONE_OF_THESE)
                    if who == "own" and text.best:
                        found[size, "rightly"].append(text.best == author)
            for size in PASSAGE_SIZES:
                claims = (
                    "own named",
                    "rightly",
                    "strangers named",
                    "own: none of these",
                    "strangers: none of these",
                )
                shares = {claim: share(found[size, claim]) for claim in claims}
                yield {"set": folder.name, "candidates": count, "tokens": size, **shares}


STUDIES = {"groups": few_works, "careers": careers, "candidates": few_candidates}
parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("study", choices=STUDIES)
parser.add_argument("folders", type=Path, nargs="+", help="of tokenised works")
parser.add_argument("--trials", type=int, default=100)
arguments = parser.parse_args()
print(to_markdown(list(STUDIES[arguments.study](arguments.folders, arguments.trials))))
