"""A matrix of counts with a column for each text, as stylo and iNEXT have, or a row for each."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence

from vocabgrowth.messages import Message
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings
from vocabgrowth.reading.tabular.columns import CLEAR_COUNT_NAMES, RANK_NAMES
from vocabgrowth.reading.tabular.grids import (
    MAX_TITLE_ROWS,
    NEARLY_ALL,
    GridRow,
    is_number,
    whole_number,
)
from vocabgrowth.reading.tabular.quoting import broken_off
from vocabgrowth.reading.tabular.wordlists import word_list

# The headings of a word list that has more figures than its counts.
_STATISTIC = re.compile(
    r"freq|per.?mil|%|percent|keyness|^docs?$|^vm?$"
    r"|(?:(?<![a-z])|word|doc|norm|token)(?:counts?|rank(?:s|ing)?|range|disp|dispersion|length)"
    r"(?![a-z])"
)
_TOTALS, _MISSING = ("total", "totals", "sum"), ("", "NA")
# There are always far more words than texts.
MIN_WORDS_ACROSS = 20


def rows_from_r(source: Source) -> Iterator[GridRow]:
    reader = csv.reader(map(str.strip, source.lines()), delimiter=" ", escapechar="\\")
    try:
        yield from (GridRow(reader.line_num, cells) for cells in reader if cells)
    except csv.Error as error:
        raise broken_off(source, reader.line_num, error) from error


def _without_titles(rows: Sequence[GridRow]) -> Sequence[GridRow]:
    """The names of the texts are in the last row before the counts."""
    has_counts = [
        len(row.cells) > 1 and any(map(is_number, row.cells[1:])) and _is_counts(row.cells[1:])
        for row in rows[:MAX_TITLE_ROWS]
    ]
    header = max(has_counts.index(True) - 1, 0) if True in has_counts else 0
    # A row of counts with a faulty cell must not pass for the names.
    while header and _is_faulty_row(rows[header].cells, rows[header - 1].cells):
        header -= 1
    return rows[header:]


def _is_faulty_row(cells: Sequence[str], above: Sequence[str]) -> bool:
    return any(map(is_number, cells[1:])) and len(cells) - len(list(filter(None, above))) in (0, 1)


def _is_counts(cells: Iterable[str]) -> bool:
    return all(is_number(cell) or cell in _MISSING for cell in cells)


def is_matrix(sample: Sequence[GridRow], source: Source) -> bool:
    """Its sign is the zeros, for the words that one text has and another lacks."""
    settings = source.settings
    if settings["format"] == "matrix":
        return True
    sample = _without_titles(sample)
    if len(sample) < 3 or settings["word_column"] or settings["text_column"]:
        return False
    header, *rows = (row.cells for row in sample)
    width = len(rows[0])
    names = [name.lower() for name in header[1 - width :]]
    if width < 3 or width - len(header) not in (0, 1) or all(map(is_number, names)):
        return False
    if settings["count_column"] not in (None, *header):
        return False
    is_list = any(n in (*CLEAR_COUNT_NAMES, *RANK_NAMES) or _STATISTIC.search(n) for n in names)
    if is_list and width <= MIN_WORDS_ACROSS:
        return False
    cells = [cell for row in rows for cell in row[1:]]
    has_fractions = any(is_number(cell) and whole_number(cell) is None for cell in cells)
    if settings["count_column"] and (has_fractions or _lacks_names(rows)):
        return False  # the one column can still be read as a list
    are_counts = sum(_is_counts(row[1:]) for row in rows) > NEARLY_ALL * len(rows)
    return are_counts and any(cell in _MISSING or whole_number(cell) == 0 for cell in cells)


def _lacks_names(rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first column holds counts. Numbers that name rows differ, and are not 0."""
    firsts = [whole_number(row[0]) for row in rows]
    numbers = [each for each in firsts if each is not None]
    return len(numbers) == len(rows) and (len(set(numbers)) < len(rows) or 0 in numbers[1:])


def read_matrix(rows: Iterable[GridRow], source: Source, findings: Findings) -> list[Profile]:
    findings.format = "matrix"
    rows = list(rows)
    header, *data = _without_titles(rows) or [GridRow(0, [])]
    if len(rows) > len(data) + 1:
        findings.leave_out("title rows")
    width = len(data[0].cells) if data else 0
    if width < 2 or len(header.cells) < width - 1:
        raise source.error(
            "is no matrix: it needs a row of names, and rows of counts below that.", code="damaged"
        )
    if _lacks_names([row.cells for row in data]):
        raise source.error(
            "has counts in its first column, where a matrix has the names of its rows. Add a "
            "column of names, or choose one column with `count_column=`.",
            code="ambiguous",
        )
    # R leaves out the cell above the names of the rows.
    columns, labels = header.cells[1 - width :], [row.cells[0] for row in data]
    counts = [_counts(row, width, source) for row in data]
    if len(columns) >= max(MIN_WORDS_ACROSS, 2 * len(labels)):
        texts, words = dict(zip(_apart(labels), counts, strict=True)), columns
    else:
        texts = dict(zip(_apart(columns), map(list, zip(*counts, strict=True)), strict=True))
        words = labels
    if chosen := source.settings["count_column"]:
        if chosen not in texts:
            raise source.error(
                "has no text {chosen!r}. Give one of: {choices}.",
                code="no-such-part",
                chosen=chosen,
                choices=list(texts),
            )
        texts = {chosen: texts[chosen]}
    return [
        word_list(list(zip(words, own, strict=True)), source, findings, f"{source.name}#{name}")
        for name, own in _without_totals(texts, source, findings).items()
    ]


def _apart(names: Sequence[str]) -> list[str]:
    """Two texts may have one name."""
    is_distinct = len(set(names)) == len(names)
    return list(names) if is_distinct else [f"{name} ({n})" for n, name in enumerate(names, 1)]


def _counts(row: GridRow, width: int, source: Source) -> list[int]:
    if len(row.cells) != width:
        raise source.error(
            "has {cells} cells on line {line}, not {width}. Correct that line.",
            code="damaged",
            cells=len(row.cells),
            line=row.line,
            width=width,
        )
    counts = [0 if cell in _MISSING else whole_number(cell) for cell in row.cells[1:]]
    if None in counts:
        raise source.error(
            "has {cell!r} on line {line}, where a count should be. A matrix of relative "
            "frequencies, which stylo writes by default, cannot be used: give whole counts of all "
            "the words, or the texts themselves.",
            code="damaged",
            cell=row.cells[1 + counts.index(None)][:40],
            line=row.line,
        )
    return [count or 0 for count in counts]


def _without_totals(
    texts: dict[str, list[int]], source: Source, findings: Findings
) -> dict[str, list[int]]:
    kept = {}
    for name, counts in texts.items():
        if name.lower() in _TOTALS and 2 * sum(counts) == sum(map(sum, texts.values())):
            findings.leave_out("the totals")
        elif any(counts) or len(texts) == 1:
            kept[name] = counts
        else:
            findings.warnings.append(
                Message(
                    "{name} has no word for {column!r}, which was left out.",
                    code="empty-column",
                    name=source.name,
                    column=name,
                )
            )
    if not kept:
        raise source.error("holds only zeros. Check its counts.", code="empty")
    return kept
