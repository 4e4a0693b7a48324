"""Score the reading of real books against bounds that were fixed before they were read.

The bounds are in experiments/editions.jsonl, and are model-labelled. Some still hold a few stage
directions, so read the lost words before you mend anything.
"""

import argparse
import json
import re
import warnings
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import vocabgrowth as vg
from vocabgrowth.display.tables import to_markdown

BOUNDS = Path(__file__).parent / "experiments" / "editions.jsonl"
TOLERANCE, MAX_LOST = 0.02, 0.005

_NOTES = (
    r"\[(?:Footnote|Illustration|Sidenote|Fußnote|Picture|Note \d|Illustra|Kuva|Bild)"
    r"(?:[^\[\]]|\[[^\]]*\])*\]|\n\n *\[\d+\] .*(?:\n.+)*"
)
_SQUARE, _OPEN = r"\[[^\[\]]{0,1500}?\]", r"(?<=\n\n) *\[.*(?:\n.+)*|\[.*"
_HEADING = r"(?m)^[^a-zß-ÿ\n]*[A-Z]{3}[^a-zß-ÿ\n]*$"


class Book(NamedTuple):
    etext: int  # its number at Project Gutenberg
    draw: int
    kind: str
    lines: Sequence[Sequence[int]]  # the first and last line of each stretch of the work
    optional: Sequence[Sequence[int]] = ()  # the author's own prefaces and notes
    label: str = ""  # the pattern of a play's speaker labels
    other: str = ""  # that of any other directions, or of an editor's remarks
    parenthesis: str = r"\([^()]{0,2500}\)"  # that of a play's directions in parentheses


class Score(NamedTuple):
    verdict: str  # "right", "warned" or "silent"
    is_needless: bool
    lost: float


def true_tokens(file: Path, book: Book, language: str | None) -> tuple[list[str], list[str]]:
    """Without and with what is optional."""
    content = file.read_bytes()
    try:
        lines = re.split(r"\r?\n", content.decode("utf-8-sig"))
    except UnicodeDecodeError:
        lines = re.split(r"\r?\n", content.decode("cp1252", "replace"))

    def tokens(stretches: Sequence[Sequence[int]], *patterns: str) -> list[str]:
        text = "\n\n".join("\n".join(lines[first - 1 : last]) for first, last in stretches) + "\n"
        for pattern in filter(None, (_NOTES, *patterns)):
            text = re.sub(pattern, "", text)
        if not text.strip():
            return []
        return list(vg.tokens(vg.Text(text), lang=language, keep="all", format="text"))

    brackets = "|".join(filter(None, (_SQUARE, book.parenthesis)))
    in_play = (brackets, _OPEN, book.other, book.label, _HEADING)
    work = tokens(book.lines, *(in_play if book.label else (book.other,)))
    return work, work + tokens(book.optional)


def judge(file: Path, book: Book) -> Score:
    profile = vg.count(file, jobs=1)
    least, most = true_tokens(file, book, profile.provenance.inputs[0].language)
    doubts = [warning for warning in profile.warnings if warning.code == "doubtful-parts"]
    roles = [role for w in doubts for o in w.options if o.name == "drop" for role in o.values]

    def without(*dropped: str) -> list[str]:
        return list(vg.tokens(file, drop=list(dropped) or None, jobs=1))

    def is_right(tokens: list[str]) -> bool:
        sizes = [[len(form(each)) for each in (least, tokens, most)] for form in (list, set)]
        return all(low * (1 - TOLERANCE) <= n <= high * (1 + TOLERANCE) for low, n, high in sizes)

    ours, advised = without(), without(*roles)
    lost = share_lost(least, ours)
    if is_right(ours):
        own = (Counter(most) - Counter(advised)).total() - (Counter(most) - Counter(ours)).total()
        return Score("right", bool(roles) and 2 * own > len(ours) - len(advised), lost)
    is_mended = is_right(advised) or any(is_right(without(role)) for role in roles)
    return Score("warned" if is_mended else "silent", False, lost)


def share_lost(true: list[str], ours: list[str]) -> float:
    """The smaller of two upper estimates: by the counts of words, and by their neighbours."""
    pairs = set(pairwise(ours))
    is_absent = [pair not in pairs for pair in pairwise(true)]
    # Common pairs recur elsewhere, so about a third of a lost passage goes unseen.
    out_of_place = 1.5 * sum(before and after for before, after in pairwise(is_absent))
    return min((Counter(true) - Counter(ours)).total(), out_of_place) / len(true)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds GITenberg's plain texts, as NUMBER.txt")
    folder = parser.parse_args().folder
    warnings.simplefilter("ignore")
    rows = []
    for line in BOUNDS.read_text(encoding="utf-8").splitlines():
        book = Book(**json.loads(line))
        if (file := folder / f"{book.etext}.txt").exists():
            score = judge(file, book)
            lost = f"{score.lost:.1%}" if score.lost > MAX_LOST else ""
            named = {"draw": book.draw, "etext": book.etext, "kind": book.kind}
            rows.append(named | score._asdict() | {"lost": lost})
    print(to_markdown(rows))
    print(dict(Counter(row["verdict"] for row in rows)))


if __name__ == "__main__":
    main()
