"""CoNLL-U, and the verticals of TreeTagger and CWB."""

import html
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from vocabgrowth.reading.passages import Block, Word, tagged_block, tagged_word
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.tabular.grids import NEARLY_ALL

# About as much work as a task of running text.
BATCH = 200_000
_CONLLU_ID = re.compile(r"\d+([-.]\d+)?")
_STRUCTURE = re.compile(r"</?[A-Za-z?!][^\t]*>\s*$")
_TAG = re.compile(r"[A-Z$.,:;'`()#\"-]\S{0,40}|[a-z]{1,5}([.:]\S*)?")
_POS_SUFFIX = re.compile(r"(?<=.)-[a-z]$")


def looks_like_conllu(source: Source) -> bool:
    rows = [line.split("\t") for line in source.first_lines if not line.startswith("#")]
    sound = [row for row in rows if len(row) == 10 and _CONLLU_ID.fullmatch(row[0])]
    return len(sound) > NEARLY_ALL * len(rows) and not any(r[3].isdigit() for r in sound)


def read_conllu(source: Source) -> Iterator[Block]:
    def words() -> Iterator[Word]:
        for number, line in enumerate(source.lines(), 1):
            row = line.rstrip("\n").split("\t")
            if not line.strip():
                continue
            if line.startswith("#"):
                source.leave_out("comment lines")
            elif len(row) < 4 or not _CONLLU_ID.fullmatch(row[0]):
                raise source.error(f"has no CoNLL-U row on line {number}. Mend that line.")
            elif row[0].isdigit():
                yield tagged_word(row[1], row[2], row[3])
            else:
                source.leave_out("multiword ranges and empty nodes")

    rows = [line.split("\t") for line in source.first_lines]
    return _batches(words(), has_lemmas=any(row[2] != "_" for row in rows if len(row) > 2))


def looks_like_vertical(source: Source) -> bool:
    lines = source.first_lines
    if "\t" not in source.head and "<" not in source.head:
        return False
    rows = [_cells(line) for line in lines if not _STRUCTURE.match(line)]
    is_marked = len(rows) < len(lines)
    tabbed = [row for row in rows if len(row) > 1 and len(row[0].split()) == 1]
    if is_marked and len(tabbed) < len(rows) / 2:
        one_a_line = all(len(row[0].split()) == 1 and "<" not in row[0] for row in rows)
        return one_a_line and len(rows) > len(lines) / 2
    # Without structure tags the tabs are the only sign, so hardly a row may lack them.
    if len(tabbed) < max(2, 0.9 * len(rows)):
        return False
    has_counts = sum(any(re.fullmatch(r'"?[\d.,e+]*\d"?', c) for c in row[1:]) for row in tabbed)
    return is_marked or (has_counts < len(rows) / 2 and _tag_column(tabbed) is not None)


def read_vertical(source: Source) -> Iterator[Block]:
    sample = [_cells(line) for line in source.first_lines if not _STRUCTURE.match(line)]
    lemma_column = _lemma_column(sample)
    tag_column = _tag_column(sample)
    lemmas = [row[lemma_column] for row in sample if lemma_column and lemma_column < len(row)]
    # Sketch Engine appends the part of speech to each lemma, as in go-v.
    has_suffix = sum(bool(_POS_SUFFIX.search(lemma)) for lemma in lemmas) > NEARLY_ALL * len(lemmas)

    def words() -> Iterator[Word]:
        for line in source.lines():
            if _STRUCTURE.match(line):
                source.leave_out("structure tags")
            elif line.strip():
                row = dict(enumerate(_cells(line)))
                lemma = row.get(lemma_column or -1, "")
                lemma = _POS_SUFFIX.sub("", lemma) if has_suffix else lemma
                yield tagged_word(row[0], lemma, row.get(tag_column or -1, ""))

    return _batches(words(), has_lemmas=lemma_column is not None)


def _cells(line: str) -> list[str]:
    cells = [cell for cell in map(str.strip, line.split("\t")) if cell]
    return [html.unescape(cell) if cell.endswith(";") else cell for cell in cells]


def _lemma_column(rows: list[list[str]]) -> int | None:
    """The column that most often begins as the word does."""
    alike = {
        column: sum(
            row[column][:2].lower() == row[0][:2].lower() for row in rows if column < len(row)
        )
        for column in range(1, 5)
    }
    best = max(alike, key=alike.__getitem__)
    # Irregular forms and punctuation begin otherwise, but tags hardly ever begin alike.
    return best if alike[best] > 0.4 * len(rows) else None


def _tag_column(rows: list[list[str]]) -> int | None:
    lemma_column = _lemma_column(rows)
    for column in (1, 2):
        tags = [row[column] for row in rows if column < len(row)]
        if column != lemma_column and sum(bool(_TAG.fullmatch(t)) for t in tags) > NEARLY_ALL * len(
            rows
        ):
            return column
    return None


def _batches(words: Iterable[Word], *, has_lemmas: bool) -> Iterator[Block]:
    words = iter(words if has_lemmas else (word._replace(lemma=None) for word in words))
    while batch := list(islice(words, BATCH)):
        yield tagged_block(batch)
