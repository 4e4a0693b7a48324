"""languages.tsv: how rich each language's prose and plays are, and its commonest words.

scripts/measure_language.py prints a new row. docs/development.md describes the columns.
"""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

FILE = Path(__file__).with_name("languages.tsv")
# The table gives the types in the first so many tokens of a text.
NORM_TOKENS = 5_000
# The mean ratio of plays to novels, in the languages that have both.
DRAMA_TO_PROSE = 0.85
# Written standards that share a row.
_SAME_ROW = {"nb": "no", "nn": "no"}


class Norm(NamedTuple):
    """The geometric mean of the types in NORM_TOKENS, and the standard deviation of their log."""

    types: float
    spread: float


class ListedLanguage(NamedTuple):
    name: str
    prose: Norm
    drama: Norm
    commonest_words: frozenset[str]


@cache
def listed_languages() -> dict[str, ListedLanguage]:
    with FILE.open(encoding="utf-8-sig", newline="") as stream:
        # Editors trim the tab before an empty last cell.
        rows = csv.DictReader(stream, delimiter="\t", restval="")
        return {row["code"]: _language(row) for row in rows}


def listed_language(code: str) -> ListedLanguage | None:
    return listed_languages().get(_SAME_ROW.get(code, code))


def _language(row: Mapping[str, str]) -> ListedLanguage:
    """A genre that was not measured is estimated from the other."""
    prose, drama = (
        Norm(float(row[f"{genre}_types"]), float(row[f"{genre}_spread"]))
        if row[f"{genre}_types"]
        else None
        for genre in ("prose", "drama")
    )
    if prose is None:
        if drama is None:
            raise ValueError(f"{FILE.name} has no figure for {row['name']}.")
        prose = Norm(drama.types / DRAMA_TO_PROSE, drama.spread)
    drama = drama or Norm(prose.types * DRAMA_TO_PROSE, prose.spread)
    return ListedLanguage(row["name"], prose, drama, frozenset(row["commonest_words"].split()))
