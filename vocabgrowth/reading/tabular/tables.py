"""Tables, in delimited text or any other format, which hold either counts or a column of text."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from vocabgrowth.budget import CELLS_PER_ELEMENT
from vocabgrowth.messages import Message
from vocabgrowth.reading.files.folders import TEXT_NAMES
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.tabular import grids, matrices
from vocabgrowth.reading.tabular.columns import COUNT_NAMES, Table
from vocabgrowth.reading.tabular.grids import SAMPLE_ROWS, GridRow
from vocabgrowth.reading.tabular.records import read_text_table, text_column
from vocabgrowth.reading.tabular.wordlists import read_counts

# Enough to get past the numerals that open an alphabetical list.
COLUMN_SAMPLE_ROWS = 5_000


def read(source: Source) -> Reading:
    findings = Findings()
    first = source.head.split("\n", 1)[0]
    if grids.is_from_r(source):
        return matrices.read_matrix(matrices.rows_from_r(source), source, findings), findings
    layout = grids.find_layout(source) or next((d for d in "\t;," if d in first), None)
    layout = layout or (grids.COUNT_LAST if " " in first else ",")
    rows = grids.rows(source.lines(), layout, source, findings)
    if layout in (grids.COUNT_FIRST, grids.COUNT_LAST):
        rows = _without_titles(rows, source, findings)
    return read_rows(rows, layout if len(layout) == 1 else " ", source, findings)


def sheets(source: Source, findings: Findings) -> dict[str, list[GridRow]]:
    """A small file that is known to be a table, though it may have no counts and no text."""
    lines = list(source.lines())

    def split_rows(delimiter: str) -> int:
        sample = grids.rows(lines[:SAMPLE_ROWS], delimiter, source, None)
        return sum(len(row.cells) > 1 for row in sample)

    # R separates by spaces, but every table has spaces in some cells.
    best = max("\t;|,", key=split_rows)
    is_spaced = 2 * split_rows(best) <= split_rows(" ") and (
        source.head.startswith('"') or not split_rows(best)
    )
    delimiter = grids.declared_delimiter(source) or (" " if is_spaced else best)
    return {"": list(grids.rows(lines, delimiter, source, findings))}


def read_sheets(source: Source, findings: Findings, sheets: dict[str, list[GridRow]]) -> Reading:
    """The longest sheet of a workbook."""
    title = max(sheets, key=lambda name: len(sheets[name]), default="")
    if sum(map(bool, sheets.values())) > 1:
        findings.warnings.append(
            Message(
                "{name} has several sheets, and only the longest, {title!r}, was read. To read "
                "another, save it as a file of its own.",
                code="several-sheets",
                name=source.name,
                title=title,
            )
        )
    width = max((len(row.cells) for row in sheets.get(title, [])), default=0)
    source.budget.elements.spend(width * len(sheets.get(title, [])) // CELLS_PER_ELEMENT)
    padded = (GridRow(n, cells + [""] * (width - len(cells))) for n, cells in sheets.get(title, []))
    return read_rows(padded, "\t", source, findings)


def cell_text(value: object) -> str:
    # Four decimals keep 1.234 from being taken for a thousand and more.
    return (
        "" if value is None else f"{value:.4f}" if isinstance(value, float) else str(value).strip()
    )


def _without_titles(
    rows: Iterator[GridRow], source: Source, findings: Findings
) -> Iterator[GridRow]:
    """In a list of single words, an opening line such as "Word list 2024" is not a word."""
    sample = list(islice(rows, SAMPLE_ROWS))
    phrases = [len(" ".join(row.cells).split()) > 2 and _has_phrase(row) for row in sample]
    titles = 0 if all(phrases) else phrases.index(False)
    is_labelled = all(re.search(r"^#|:", " ".join(row.cells)) for row in sample[:titles])
    if titles and (is_labelled or not any(phrases[titles:])):
        findings.leave_out("title rows")
        sample = sample[titles:]
    return chain(sample, rows)


def _has_phrase(row: GridRow) -> bool:
    return any(" " in cell and not grids.is_number(cell) for cell in row.cells)


def read_rows(
    rows: Iterator[GridRow], delimiter: str, source: Source, findings: Findings
) -> Reading:
    sample = list(islice(rows, COLUMN_SAMPLE_ROWS))
    if matrices.is_matrix(sample, source):
        return matrices.read_matrix(chain(sample, rows), source, findings), findings
    table = Table.from_rows(sample, source, findings)
    if not table.sample:
        raise source.error("is a table with no rows of data. Export it again.", code="empty")
    data = chain(table.sample, rows)
    settings = source.settings
    is_list = settings["format"] in ("wordlist", "histogram") or bool(settings["count_column"])
    if settings["word_column"] and not settings["text_column"]:
        is_list = is_list or table.named(TEXT_NAMES) is None
    column = None if is_list else text_column(table)
    if column is not None and not settings["text_column"]:
        # "text, count" with one word in each row is a list, whatever its heading says.
        is_list = table.named(COUNT_NAMES) is not None and table.words_per_cell(column) < 2
    if column is None or is_list:
        return [read_counts(table, data, delimiter)], findings
    return read_text_table(table, data, column, delimiter), findings
