"""Rows of cells from delimited text, and the whole numbers in them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from vocabgrowth.reading.source import Source

SAMPLE_ROWS, MAX_TITLE_ROWS = 300, 20
TEXT_NAMES = (
    "text", "dialogue", "content", "body", "full_text", "fulltext", "texte", "speech", "playerline",
    "text_entry", "sentence", "paragraph", "utterance", "verse", "line",
)  # fmt: skip
# Besides a delimiter, a layout can be one of these.
COUNT_FIRST, COUNT_LAST, COLUMNS = "count first", "count last", "columns"

_GROUPED = r"\d{1,3}(?:[,.'’ \xa0\u202f\u2009]\d{3})+"
_WHOLE = re.compile(
    rf"(?:({_GROUPED}|\d{{1,2}}(?:,\d\d)+,\d{{3}}|\d{{1,18}})(?:[.,]0{{1,2}}|\.0{{4,}})?"
    r"|(\d(?:[.,]\d+)?[eE]\+?\d{1,2}))"
)
_NUMBER = re.compile(r"[-+]?\d[\d,.'’ \xa0\u202f\u2009]*([eE][-+]?\d+)?%?")
_DIGIT = re.compile("[0-9]")
_NAMED = re.compile(r"(?i)\.[ct]sv\b")
_TEXT_HEADING = re.compile(rf'(?im)(?:^|[\t,;|])[ "]*(?:{"|".join(TEXT_NAMES)})[ "]*(?:[\t,;|]|$)')
_SPACED = {
    COUNT_FIRST: re.compile(r"\s*(\d[\d,.]*)(?:[ \t]+(.*))?"),
    COUNT_LAST: re.compile(rf"(?:(.*?)[ \t])??[ \t]*({_GROUPED}|-?\d[\d,.]*(?:e\+\d+)?)"),
}


class GridRow(NamedTuple):
    line: int
    cells: list[str]


def whole_number(cell: str) -> int | None:
    """Reads 1234, 1,234, 1.234, 1 234, 1234.0 and 1e+05."""
    if cell.isascii() and cell.isdigit() and len(cell) < 19:
        return int(cell)
    if not (found := _WHOLE.fullmatch(cell)) or (found[1] and re.match(r"0\D", found[1])):
        return None
    if found[1]:
        return int(re.sub(r"\D", "", found[1]))
    value = float(found[2].replace(",", "."))
    return int(value) if value.is_integer() else None


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def find_layout(source: Source) -> str | None:
    """How the file's lines split into cells, if it is a table at all."""
    lines = source.first_lines[:SAMPLE_ROWS]
    if declared := re.fullmatch(r"sep=(.)", lines[0].strip(" ") if lines else ""):
        return declared[1]
    if _is_plainly_prose(lines, source):
        return None
    if _is_table(source, "\t"):
        return "\t"
    return _spaced_layout(lines) or next((d for d in ";,|:" if _is_table(source, d)), None)


def _is_plainly_prose(lines: list[str], source: Source) -> bool:
    """A quick look that spares most files the costly trial of each layout."""
    if source.settings["format"] or source.settings["text_column"] or _NAMED.search(source.name):
        return False
    opening = lines[: 3 * MAX_TITLE_ROWS]
    has_digits = sum(bool(_DIGIT.search(line)) for line in opening) >= len(opening) / 3
    return not has_digits and not _TEXT_HEADING.search("\n".join(opening)[:4000])


def rows(lines: Iterable[str], layout: str, source: Source) -> Iterator[GridRow]:
    """The rows that hold anything, with their cells trimmed."""
    for number, cells in _split(lines, layout, source):
        trimmed = [cell.strip(" \t\n") for cell in cells]
        if any(trimmed) and not (number == 1 and trimmed[0].startswith("sep=")):
            yield GridRow(number, trimmed)


def _split(lines: Iterable[str], layout: str, source: Source) -> Iterator[tuple[int, list[str]]]:
    if len(layout) > 1:
        yield from enumerate((_split_spaced(line.strip(), layout) for line in lines), 1)
        return
    if not _uses_quotes(source.head, layout):
        yield from enumerate((line.split(layout) for line in lines), 1)
        return
    csv.field_size_limit(2**31 - 1)
    reader = csv.reader(lines, delimiter=layout, skipinitialspace=layout != "\t")
    try:
        yield from ((reader.line_num, cells) for cells in reader)
    except csv.Error as error:
        raise source.error(f"breaks off on line {reader.line_num} ({error}). Mend it.") from error


def _uses_quotes(head: str, delimiter: str) -> bool:
    """In many word lists a quotation mark is just a word, and would swallow the next rows."""
    mark = re.escape(delimiter)
    if re.search(rf'(?m)^(?:\d+{mark})?"(?:{mark}\d+)*$(?<!^")', head) and _is_narrow(head):
        return False
    quoted = len(re.findall(rf'(?m)(?:^|{mark})"(?:[^"]|"")*+"(?={mark}|$)', head))
    opened = len(re.findall(rf'(?m)(?:^|{mark})"', head))
    return delimiter != "\t" or quoted > 0.6 * opened


def _is_narrow(head: str) -> bool:
    return len(head) < 30 * (head.count("\n") + 1)


def _split_spaced(line: str, layout: str) -> list[str]:
    if layout == COLUMNS:
        return line.split()
    found = _SPACED[layout].fullmatch(line) if len(line) < 500 else None
    return [cell or "" for cell in found.groups()] if found else line.split(maxsplit=1)


def _is_mostly_data(flags: list[bool]) -> bool:
    """Whether, after a few title rows, nearly all rows are data."""
    if True not in flags[:MAX_TITLE_ROWS]:
        return False
    titles = flags.index(True)
    misses = flags.count(False) - titles
    return sum(flags) >= max(2, titles - 3) and misses <= max(0.1 * len(flags), sum(flags) > 2)


def _spaced_layout(lines: list[str]) -> str | None:
    fields = [line.split() for line in lines]
    width = Counter(map(len, fields)).most_common(1)[0][0] if lines else 0
    if sum(bool(re.search(r"[^\d\s][,;|:]|[;|]", line)) for line in lines) > len(lines) / 2:
        return None
    thousands = all(re.fullmatch(r"\d{3}", row[-1]) for row in fields if len(row) == width)
    numeric = [len(row) == width and sum(map(is_number, row)) >= width - 2 for row in fields]
    if 3 <= width <= 8 and not thousands and _is_mostly_data(numeric):
        two_numbers = sum(sum(map(is_number, row)) >= 2 for row in fields) > len(fields) / 2
        if two_numbers:
            return COLUMNS
    matches = {}
    for layout, word in ((COUNT_FIRST, 1), (COUNT_LAST, 0)):
        split = [_split_spaced(line.strip(), layout) for line in lines]
        data = [len(c) == 2 and whole_number(c[1 - word]) is not None for c in split]
        single = sum(d and len(c[word].split()) == 1 for d, c in zip(data, split, strict=True))
        if _is_mostly_data(data) and single > 0.6 * sum(data):
            matches[layout] = sum(data)
    return max(matches, key=matches.__getitem__) if matches else None


def _is_table(source: Source, delimiter: str) -> bool:
    if delimiter not in source.head:
        return False
    table = [row.cells for row in rows(io.StringIO(source.head), delimiter, source)][:SAMPLE_ROWS]
    wanted = (source.settings["text_column"] or "").lower()
    for index, header in enumerate(table[:MAX_TITLE_ROWS]):
        names = {cell.lower() for cell in header}
        if len(header) > 1 and names & {*TEXT_NAMES, wanted or "text"}:
            even = sum(len(cells) == len(header) for cells in table[index + 1 :])
            is_terse = all(len(name.split()) <= 3 for name in names)
            if is_terse and even >= max(0.8 * (len(table) - index - 2), len(table) > index + 2):
                return True
    is_named = bool(_NAMED.search(source.name))
    is_regular = len(table) > 2 and len({len(cells) for cells in table[:-1]}) == 1
    if is_named and is_regular and len(table[0]) > 1 and all(len(c.split()) <= 3 for c in table[0]):
        return True
    data = [len(cells) > 1 and any(map(is_number, cells)) for cells in table]
    # Prose has commas and colons by chance, and then its rows differ in length.
    widths = Counter(len(cells) for cells, is_data in zip(table, data, strict=True) if is_data)
    is_even = delimiter == "\t" or max(widths.values(), default=0) >= 0.6 * widths.total()
    is_terse = (
        sum(len(" ".join(cells).split()) <= len(cells) + 3 for cells in table) > len(table) / 2
    )
    return _is_mostly_data(data) and is_even and (is_terse or is_named or delimiter == "\t")
