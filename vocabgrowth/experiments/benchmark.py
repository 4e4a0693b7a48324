"""The cases of a forecasting benchmark: a folder of tokenised texts and their cases.csv."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

from vocabgrowth.counting.counter import Counter
from vocabgrowth.counts.profile import Profile
from vocabgrowth.errors import InputError
from vocabgrowth.stylometry.texts import Study, Text, profile_of

OWN_COLUMNS = ("group", "text", "gamma", "seen_tokens", "seen_types", "total_tokens", "total_types")


@dataclass(frozen=True)
class Case:
    """`fold` is what is held out together: a group of texts, or one author's folder of works."""

    group: str
    text: str
    fold: str
    seen: Profile
    total_tokens: int
    total_types: int
    peers: dict[str, float | None]
    is_listed: bool

    @property
    def gamma(self) -> float:
        return self.total_tokens / self.seen.tokens


def read_cases(folder: Path, extra_gammas: tuple[float, ...] = ()) -> Iterator[Case]:
    """The listed cases, and for each text one more at each of `extra_gammas`."""
    if not (folder / "cases.csv").is_file():
        raise InputError(f"{folder} has no cases.csv. Give the folder of a benchmark.")
    with (folder / "cases.csv").open(encoding="utf-8-sig", newline="") as stream:
        listed = sorted(csv.DictReader(stream), key=lambda row: row["text"])
    counter = Counter.from_options(tokenizer="whitespace", format="text")
    for name, group in groupby(listed, lambda row: row["text"]):
        rows, path = list(group), folder / name
        (works,) = Study.read(counter, path).texts
        fold = path.name if path.is_dir() else rows[0]["group"]
        tokens = int(rows[0]["total_tokens"])
        whole = (tokens, int(rows[0]["total_types"]))
        for row in rows:
            peers = {k: float(v) if v else None for k, v in row.items() if k not in OWN_COLUMNS}
            seen = _checked_prefix(works, row)
            yield Case(row["group"], name, fold, seen, *whole, peers, True)
        for gamma in extra_gammas:
            seen = _prefix(name, works, round(tokens / gamma))
            yield Case(rows[0]["group"], name, fold, seen, *whole, {}, False)


def _prefix(name: str, works: list[Text], tokens: int) -> Profile:
    """As if the first `tokens` tokens alone had been counted."""
    kept = []
    for work in works:
        if tokens > 0:
            kept.append(replace(work, ids=work.ids[:tokens]))
        tokens -= len(work.ids)
    return profile_of(name, kept)


def _checked_prefix(works: list[Text], row: dict[str, str]) -> Profile:
    seen = _prefix(row["text"], works, int(row["seen_tokens"]))
    if seen.types != int(row["seen_types"]):
        raise InputError(
            f"{seen.name} has {seen.types:,} types in its first {seen.tokens:,} tokens, but "
            f"cases.csv says {row['seen_types']}. Check that the two belong together."
        )
    return seen
