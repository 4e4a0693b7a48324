"""Making a benchmark of any texts: their tokens, and a cases.csv that lists the forecasts."""

import csv
import lzma
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from experiments.benchmark import OWN_COLUMNS
from experiments.further_cases import FAR, NEAR
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR
from vocabgrowth.forecasting.assumptions import OTHER_WORKS, SAME_WORK, assume
from vocabgrowth.forecasting.limits import MIN_TOKENS, SHORT_TOKENS
from vocabgrowth.profiles.provenance import OTHER
from vocabgrowth.stylometry.describing import described
from vocabgrowth.stylometry.groups import Group, by_author, by_folder, each_alone
from vocabgrowth.stylometry.study import Study, Work, profile_of

SHORT_SEEN, SHORT_TOTAL = 300, 3_000
MAX_NAME_CHARACTERS = 60


def write_benchmark(study: Study, output: Path, genre: str | None) -> int:
    """Gives the number of cases. Without `genre`, each text has the one that it was read as."""
    (works,) = study.texts
    if unordered := [work.name for work in works if not work.exact]:
        raise InputError(f"{unordered[0]} holds counts, and a benchmark needs running text.")
    files, rows = {}, []
    for number, (author, own) in enumerate(_by_author(study), 1):
        folder = _file_name(number, author)
        for place, work in enumerate(own, 1):
            path = f"{folder}/{_file_name(place, work.name)}.txt.xz"
            files[path] = work
            rows += [_described(path, author, [work], genre) | case for case in _within(work)]
        rows += [_described(folder, author, own, genre) | case for case in _to_the_author(own)]
    if not rows:
        raise InputError(f"No text has the {2 * MIN_TOKENS} tokens that the shortest case needs.")
    for path, work in files.items():
        (output / path).parent.mkdir(parents=True, exist_ok=True)
        text = " ".join(study.words.take(work.ids).to_pylist())
        (output / path).write_bytes(lzma.compress(text.encode(), preset=1))
    with (output / "cases.csv").open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, OWN_COLUMNS)
        writer.writeheader()
        writer.writerows(rows)
    return len(rows)


def _by_author(study: Study) -> list[Group]:
    """As the table of works has them, or else by subfolder. Otherwise each text stands alone."""
    works = described(study, None).works
    if all(work.about.text(AUTHOR) for work in works):
        return by_author(works)
    return folders if len(folders := by_folder(works)) > 1 else each_alone(works)


def _file_name(number: int, name: str) -> str:
    """The number keeps the works in order, and apart."""
    return f"{number:04}-" + re.sub(r"\W+", "-", name)[:MAX_NAME_CHARACTERS]


def _described(path: str, author: str, works: Sequence[Work], genre: str | None) -> dict[str, Any]:
    assumed = assume(profile_of(author, works), genre=genre)
    return {
        "text": path,
        "first_work": 0,
        "genre": assumed.genre if assumed.has_word_forms else OTHER,
        "language": assumed.language,
        "author": path.partition("/")[0],
    }


def _within(work: Work) -> Iterator[dict[str, Any]]:
    total = len(work.ids)
    for name, gammas, shortest in (("near", NEAR, MIN_TOKENS), ("far", FAR, SHORT_TOKENS)):
        for gamma in gammas:
            if total // gamma >= shortest:
                yield _case(name, SAME_WORK, [work], total // gamma, total)
    if total > SHORT_TOTAL:
        yield _case("short", SAME_WORK, [work], SHORT_SEEN, SHORT_TOTAL)


def _to_the_author(works: Sequence[Work]) -> Iterator[dict[str, Any]]:
    seen, available = len(works[0].ids), sum(len(work.ids) for work in works)
    for gamma in NEAR:
        if seen >= MIN_TOKENS and gamma * seen <= available:
            yield _case("one-work-to-author", OTHER_WORKS, works, seen, gamma * seen)


def _case(
    name: str, continues: str, works: Sequence[Work], seen: int, total: int
) -> dict[str, Any]:
    ids = np.concatenate([work.ids for work in works])
    return {
        "group": name,
        "continues": continues,
        "gamma": round(total / seen),
        "seen_tokens": seen,
        "seen_types": len(np.unique(ids[:seen])),
        "total_tokens": total,
        "total_types": len(np.unique(ids[:total])),
    }
