"""The cases of forecasting benchmarks: folders of tokenised texts, each with its cases.csv."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.errors import InputError, choose
from vocabgrowth.forecasting.assumptions import OTHER_WORKS, SAME_WORK, Assumptions
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import DRAMA, GENRES, OTHER, PROSE
from vocabgrowth.profiles.strings import Strings
from vocabgrowth.stylometry.study import Study, Work, profile_of
from vocabgrowth.words.detection import detect
from vocabgrowth.words.languages import stop_words
from vocabgrowth.words.stop_words import is_listed

OWN_COLUMNS = (
    "group text first_work continues gamma seen_tokens seen_types total_tokens total_types genre "
    "language author"
).split()
FURTHER = "further"  # the benchmark of the cases that no cases.csv lists
# Where cases.csv has no column for the genre, a text in one of these folders has this one.
FOLDER_GENRES = {"lemmas": OTHER} | dict.fromkeys(
    "plays moliere shakespeare complete-works dramatists euripides plautus".split(), DRAMA
)
# Several times what telling a language takes.
LANGUAGE_SAMPLE_TOKENS = 20_000


@dataclass(frozen=True, eq=False)
class Corpus:
    """One file, or a folder of one author's works. Without `given_language`, it is detected."""

    path: Path
    works: list[Work]
    words: Strings
    author: str
    genre: str
    given_language: str = ""

    @classmethod
    def read(cls, paths: Sequence[Path], author: str, genre: str, language: str = "") -> "Corpus":
        study = Study.read(TextCounter.from_options(tokenizer="whitespace", format="text"), paths)
        return cls(paths[0], study.texts[0], study.words, author, genre, language)

    @cached_property
    def language(self) -> str:
        return self.language_of(self.works)

    def language_of(self, works: Sequence[Work]) -> str:
        sample = self.words.take(works[0].ids[:LANGUAGE_SAMPLE_TOKENS])
        return self.given_language or detect(" ".join(sample.to_pylist()))

    def without_stop_words(self) -> "Corpus":
        common = stop_words(self.language)
        is_kept = np.array([not is_listed(word, common) for word in self.words.to_pylist()])
        works = [replace(work, ids=work.ids[is_kept[work.ids]]) for work in self.works]
        return replace(self, works=works, given_language=self.language)

    @property
    def tokens(self) -> int:
        return sum(len(work.ids) for work in self.works)

    def excerpt(self, first_work: int, tokens: int) -> list[Work]:
        """The first `tokens` tokens from that work on. After the last work comes the first."""
        kept = []
        for work in self.works[first_work:] + self.works[:first_work]:
            if tokens > 0:
                kept.append(replace(work, ids=work.ids[:tokens]))
            tokens -= len(work.ids)
        return kept


@dataclass(frozen=True)
class Case:
    """`benchmark` is the folder whose cases.csv lists the case, or FURTHER."""

    benchmark: str
    group: str
    source: Corpus
    assumed: Assumptions
    seen: Profile
    total_tokens: int
    total_types: int
    total_hapaxes: int
    peers: dict[str, float | None] = field(default_factory=dict)

    @property
    def gamma(self) -> float:
        return self.total_tokens / self.seen.tokens


def cases_from(
    source: Corpus, group: str, continues: str, first_work: int, seen: int, totals: Sequence[int]
) -> Iterator[Case]:
    """A case for each total length, all from the same seen text."""
    excerpt = source.excerpt(first_work, seen)
    profile = profile_of(source.path.name, excerpt)
    # As for a user, the language is told from the part that is seen.
    assumed = Assumptions(continues, source.language_of(excerpt), source.genre)
    for total in totals:
        counts = np.bincount(np.concatenate([w.ids for w in source.excerpt(first_work, total)]))
        types, hapaxes = int((counts > 0).sum()), int((counts == 1).sum())
        yield Case(FURTHER, group, source, assumed, profile, total, types, hapaxes)


def read_cases(folders: Sequence[Path]) -> list[Case]:
    listed = defaultdict(list)
    for folder in folders:
        if not (folder / "cases.csv").is_file():
            raise InputError(f"{folder} has no cases.csv. Give the folder of a benchmark.")
        with (folder / "cases.csv").open(encoding="utf-8-sig", newline="") as stream:
            for row in csv.DictReader(stream):
                listed[(folder / row["text"]).resolve()].append((folder.resolve().name, row))
    with_folders = {_named_author(path) for path in listed if path.is_dir()}
    cases = []
    for path, rows in listed.items():
        # A single play may stand in a folder named after an author whose works are listed too.
        author = path.parent.name if path.parent.name in with_folders else _named_author(path)
        _, first = rows[0]
        source = Corpus.read(
            [path], first.get("author") or author, _genre(first), first.get("language") or ""
        )
        cases += [_listed_case(benchmark, source, row) for benchmark, row in rows]
    return cases


def _genre(row: dict[str, str]) -> str:
    by_folder = (FOLDER_GENRES[name] for name in row["text"].split("/") if name in FOLDER_GENRES)
    genre = row.get("genre") or next(by_folder, PROSE)
    choose(dict.fromkeys(GENRES), genre, "genre")
    return genre


def _named_author(path: Path) -> str:
    """Bennet_Imperial.txt and en-bennet/ are one author. So are ELTeC's FRA01401 and fra01403."""
    name = re.split(r"[_.]", path.name.lower())[0]
    return name[:6] if re.match(r"[a-z]{3}\d{5}", name) else re.sub(r"^en-", "", name)


def _listed_case(benchmark: str, source: Corpus, row: dict[str, str]) -> Case:
    continues = row.get("continues") or (OTHER_WORKS if source.path.is_dir() else SAME_WORK)
    (case,) = cases_from(
        source, row["group"], continues, int(row.get("first_work") or 0), int(row["seen_tokens"]),
        [int(row["total_tokens"])],
    )  # fmt: skip
    if (case.seen.types, case.total_types) != (int(row["seen_types"]), int(row["total_types"])):
        raise InputError(
            f"{source.path} has {case.seen.types:,} types in the part seen and "
            f"{case.total_types:,} in all, but cases.csv says {row['seen_types']} and "
            f"{row['total_types']}. Check that the two belong together."
        )
    peers = {name: float(v) if v else None for name, v in row.items() if name not in OWN_COLUMNS}
    return replace(case, benchmark=benchmark, peers=peers)
