"""The verticals of TreeTagger, CWB and Sketch Engine: a token on each line, with its tags."""

import html
import re
from collections import Counter
from collections.abc import Iterator

from vocabgrowth.reading.files.folders import TEXT_NAMES
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading, Word, tagged_word
from vocabgrowth.reading.tabular.columns import COUNT_NAMES, words_in
from vocabgrowth.reading.tabular.grids import MAX_PHRASE_WORDS, NEARLY_ALL
from vocabgrowth.reading.tabular.tagged import batches

_STRUCTURE = re.compile(r"</?[A-Za-z?!][^\t]*>\s*$")
_TAG = re.compile(r"[A-Z$.,:;'`()#\"-]\S{0,40}|[a-z]{1,5}([.:]\S*)?")
_POS_SUFFIX = re.compile(r"(?<=.)-[a-z]$")
_ENTITY = re.compile(r"&#?\w+;")
_DECLARED_COLUMNS = re.compile(r"#vrt positional-attributes:([^>]*?)-->")
# Beyond these, columns hold syntax.
MAX_COLUMNS = 5


def recognise(source: Source) -> bool:
    lines = source.first_lines
    rows = [_cells(line, 0) for line in lines if not _STRUCTURE.match(line)]
    if rows and any(cell.lower() in COUNT_NAMES for cell in rows[0]) and len(rows) == len(lines):
        return False
    if _is_table_of_text(rows):
        return False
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


def _is_table_of_text(rows: list[list[str]]) -> bool:
    """An id, a text and a short label look like a token, its lemma and its tag."""
    wordy = sum(any(words_in(cell) > MAX_PHRASE_WORDS for cell in row[1:3]) for row in rows)
    has_heading = bool(rows) and any(cell.lower() in TEXT_NAMES for cell in rows[0][1:])
    spaced = sum(any(" " in cell for cell in row[1:]) for row in rows)
    return wordy > len(rows) / 2 and (has_heading or spaced > len(rows) / 2)


def read(source: Source) -> Reading:
    findings = Findings()
    lines = [line for line in source.first_lines if not _STRUCTURE.match(line)]
    widths = Counter(len(_cells(line, 0)) for line in lines)
    width = max(widths, key=widths.__getitem__, default=0)
    sample = [_cells(line, width) for line in lines]
    declared = _DECLARED_COLUMNS.search(source.head)
    names = declared[1].split() if declared else []
    word_column = names.index("word") if "word" in names else 0
    lemma_column = names.index("lemma") if "lemma" in names else _lemma_column(sample)
    tag_column = names.index("pos") if "pos" in names else _tag_column(sample)
    lemmas = [row[lemma_column] for row in sample if lemma_column and lemma_column < len(row)]
    # Sketch Engine appends the part of speech to each lemma, as in go-v.
    has_suffix = sum(bool(_POS_SUFFIX.search(lemma)) for lemma in lemmas) > NEARLY_ALL * len(lemmas)

    def words() -> Iterator[Word]:
        for line in source.lines():
            if _STRUCTURE.match(line):
                findings.leave_out("structure tags")
            elif line.strip():
                row: dict[int | None, str] = dict(enumerate(_cells(line, width)))
                lemma = row.get(lemma_column, "")
                lemma = _POS_SUFFIX.sub("", lemma) if has_suffix else lemma
                yield tagged_word(row.get(word_column, ""), lemma, row.get(tag_column, ""))

    return batches(words(), has_lemmas=lemma_column is not None), findings


def _cells(line: str, width: int) -> list[str]:
    """An empty cell keeps its place, unless it makes the row wider than the others."""
    cells = [cell.strip() for cell in line.rstrip().split("\t")]
    cells = cells if len(cells) <= width else [cell for cell in cells if cell]
    return [_ENTITY.sub(lambda found: html.unescape(found[0]), c) if "&" in c else c for c in cells]


def _lemma_column(rows: list[list[str]]) -> int | None:
    """It mostly begins as the word does, and is not just the word in lower case."""

    def alike(column: int, letters: int | None) -> int:
        pairs = ((row[0], row[column]) for row in rows if column < len(row))
        return sum(word[:letters].lower() == cell[:letters].lower() for word, cell in pairs)

    # Irregular forms and punctuation begin otherwise, but tags hardly ever begin alike.
    columns = [column for column in range(1, MAX_COLUMNS) if alike(column, 2) > 0.4 * len(rows)]
    changed = [column for column in columns if alike(column, None) < alike(0, None)]
    if len(changed) > 1:
        # Normalised spelling differs from the word less often than the lemma does.
        return min(
            changed, key=lambda column: len({row[column] for row in rows if column < len(row)})
        )
    return next(iter(changed or columns), None)


def _tag_column(rows: list[list[str]]) -> int | None:
    lemma_column = _lemma_column(rows)
    for column in (1, 2):
        pairs = [(row[0], row[column]) for row in rows if column < len(row)]
        tags = sum(
            bool(_TAG.fullmatch(cell)) and (cell != word.lower() or not word.isalpha())
            for word, cell in pairs
        )
        if column != lemma_column and tags > NEARLY_ALL * len(rows):
            return column
    return None
