"""Rows of cells from delimited text, and the whole numbers in them."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from vocabgrowth.reading.files.folders import TEXT_NAMES
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings
from vocabgrowth.reading.tabular.quoting import quoted_rows

# Enough that a few odd rows cannot decide the layout.
SAMPLE_ROWS = 300
# Concordancers and spreadsheets put a few lines of titles and settings above the data.
MAX_TITLE_ROWS = 20
# Headings and entries are a word or a short phrase. Anything longer is a clause.
MAX_PHRASE_WORDS = 3
# Real tables have some broken rows, and prose has some that look regular by chance. A sign that is
# hard to show by chance need hold for only most rows, and a weaker one for nearly all.
MOST, NEARLY_ALL = 0.6, 0.8
# Totals, notes and repeated headings make up at most this share of a list.
MAX_STRAY_SHARE = 0.1
# Besides a delimiter, a layout can be one of these.
COUNT_FIRST, COUNT_LAST, COLUMNS = "count first", "count last", "columns"

_GROUPED = r"\d{1,3}(?:[,.'’ \xa0\u202f\u2009]\d{3})+"
_WHOLE = re.compile(
    rf"(?:({_GROUPED}|\d{{1,2}}(?:,\d\d)+,\d{{3}}|\d{{1,18}})(?:[.,]0{{1,2}}|\.0{{4,}})?"
    r"|(\d(?:[.,]\d+)?[eE]\+?\d{1,2}))"
)
_NUMBER = re.compile(r"[-+]?\d[\d,.'’ \xa0\u202f\u2009]*([eE][-+]?\d+)?%?")
_FROM_R = re.compile(r'(?:"[^"\n]+" )+"[^"\n]+"\s*\n"[^"\n]*" [\d.]')
_FENCE = "```"
_DIGIT = re.compile("[0-9]")
_NAMED = re.compile(r"(?i)\.[ct]sv\b")
_TEXT_HEADING = re.compile(rf'(?m)[\n\t,;|][ "]*(?:{"|".join(TEXT_NAMES)})[ "]*(?:[\t,;|]|$)')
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


def looks_like_table(source: Source) -> bool:
    # The extension may lie, but one column under the heading "text" has no other sign.
    is_named = bool(re.search(r"(?i)\.[ct]sv(\.\w+)?$", source.name))
    has_heading = source.head.split("\n", 1)[0].strip('" ').lower() in TEXT_NAMES
    is_abundances = source.settings["count_column"] and all(map(is_number, source.head.split()[1:]))
    return (
        bool(is_abundances)
        or (is_named and has_heading)
        or is_from_r(source)
        or find_layout(source) is not None
    )


def is_from_r(source: Source) -> bool:
    """As write.table writes one: names in quotation marks, between spaces."""
    return bool(_FROM_R.match(source.head))


def declared_delimiter(source: Source) -> str | None:
    """As Excel reads it from a first line such as sep=;"""
    found = re.fullmatch(r"sep=(.)", "".join(source.first_lines[:1]).strip(" "))
    return found[1] if found else None


def find_layout(source: Source) -> str | None:
    """How the file's lines split into cells, if it is a table at all."""
    lines = source.first_lines[:SAMPLE_ROWS]
    if declared := declared_delimiter(source):
        return declared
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
    # The titles are at most a third of the opening, so a table of counts has digits in more.
    has_digits = sum(bool(_DIGIT.search(line)) for line in opening) >= len(opening) / 3
    text = "\n".join(opening)[:4000].lower()
    return not has_digits and not _TEXT_HEADING.search(f"\n{text}")


def rows(
    lines: Iterable[str], layout: str, source: Source, findings: Findings | None
) -> Iterator[GridRow]:
    """The rows that hold anything, with their cells trimmed.

    Without `findings` they are only a sample, which may end in any place and is not checked.
    """
    if source.head.lstrip().startswith(_FENCE):
        # It was copied from a chat or a web page. Blank lines keep the numbers of the rest.
        lines = ("\n" if line.startswith(_FENCE) else line for line in lines)
    for number, cells in _split(lines, layout, source, findings):
        trimmed = [cell.strip(" \t\n") for cell in cells]
        if any(trimmed) and not (number == 1 and trimmed[0].startswith("sep=")):
            yield GridRow(number, trimmed)


def _split(
    lines: Iterable[str], layout: str, source: Source, findings: Findings | None
) -> Iterator[tuple[int, list[str]]]:
    if len(layout) > 1:
        return enumerate((_split_spaced(line.strip(), layout) for line in lines), 1)
    if not _uses_quotes(source.head, layout):
        return enumerate((line.split(layout) for line in lines), 1)
    return quoted_rows(lines, layout, source, findings)


def _uses_quotes(head: str, delimiter: str) -> bool:
    """In many word lists a quotation mark is just a word, and would swallow the next rows."""
    mark = re.escape(delimiter)
    if re.search(rf'(?m)^(?:\d+{mark})?"(?:{mark}\d+)*$(?<!^")', head) and _is_narrow(head):
        return False
    quoted = len(re.findall(rf'(?m)(?:^|{mark})"(?:[^"]|"")*+"(?={mark}|$)', head))
    opened = len(re.findall(rf'(?m)(?:^|{mark})"', head))
    return delimiter != "\t" or quoted > MOST * opened


def _is_narrow(head: str) -> bool:
    """Whether the lines are as short as a word with a few figures."""
    return len(head) < 30 * (head.count("\n") + 1)


def _split_spaced(line: str, layout: str) -> list[str]:
    if layout == COLUMNS:
        return line.split()
    # No entry of a list is this long, and the pattern is slow on one that is.
    found = _SPACED[layout].fullmatch(line) if len(line) < 500 else None
    return [cell or "" for cell in found.groups()] if found else line.split(maxsplit=1)


def _is_mostly_data(flags: list[bool]) -> bool:
    """Whether, after a few title rows, nearly all rows are data."""
    if True not in flags[:MAX_TITLE_ROWS]:
        return False
    titles, data = flags.index(True), sum(flags)
    strays = flags.count(False) - titles
    # A short poem that ends in two dates has far more "titles" than rows.
    outweighs_titles = data >= max(2, titles - 3)
    allowed = max(MAX_STRAY_SHARE * len(flags), 1 if data > 2 else 0)
    return outweighs_titles and strays <= allowed


def _spaced_layout(lines: list[str]) -> str | None:
    if (
        sum(bool(re.search(r"[^\d\s][,;|:]|[;|]|\d[,:]\s", line)) for line in lines)
        > len(lines) / 2
    ):
        return None
    if _has_spaced_columns(lines):
        return COLUMNS
    matches = {}
    for layout, word in ((COUNT_FIRST, 1), (COUNT_LAST, 0)):
        split = [_split_spaced(line.strip(), layout) for line in lines]
        data = [len(c) == 2 and whole_number(c[1 - word]) is not None for c in split]
        single = sum(d and len(c[word].split()) == 1 for d, c in zip(data, split, strict=True))
        if _is_mostly_data(data) and single > MOST * sum(data):
            matches[layout] = sum(data)
    return max(matches, key=matches.__getitem__) if matches else None


def _has_spaced_columns(lines: list[str]) -> bool:
    """Rows such as "rank word count share": two numbers or more, and at most two words."""
    fields = [line.split() for line in lines]
    width = Counter(map(len, fields)).most_common(1)[0][0] if lines else 0
    # In "the 12 345" the last field is not a column, but the end of one number.
    is_grouped = all(re.fullmatch(r"\d{3}", row[-1]) for row in fields if len(row) == width)
    # Two fields are a word and its count, and a line of over eight is a sentence.
    if not 3 <= width <= 8 or is_grouped:
        return False
    numbers = [sum(map(is_number, row)) for row in fields]
    data = [len(row) == width and n >= width - 2 for row, n in zip(fields, numbers, strict=True)]
    return _is_mostly_data(data) and sum(n >= 2 for n in numbers) > len(fields) / 2


def _is_table(source: Source, delimiter: str) -> bool:
    if delimiter not in source.head:
        return False
    sample = rows(io.StringIO(source.head), delimiter, source, None)
    table = [row.cells for row in sample][:SAMPLE_ROWS]
    is_named = bool(_NAMED.search(source.name))
    return (
        _has_column_of_text(table, source.settings["text_column"])
        or (is_named and _is_regular(table, source))
        or _has_column_of_numbers(table, delimiter, is_named=is_named)
    )


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and all(len(cell.split()) <= MAX_PHRASE_WORDS for cell in cells)


def _has_column_of_text(table: list[list[str]], wanted: str | None) -> bool:
    """A header that names a column of text, above rows as wide as itself."""
    headings = {*TEXT_NAMES, (wanted or "text").lower()}
    for index, header in enumerate(table[:MAX_TITLE_ROWS]):
        if _is_header(header) and headings & {cell.lower() for cell in header}:
            body = table[index + 1 :]
            whole_rows = len(body) - 1  # the sample may end in the middle of the last
            if sum(len(cells) == len(header) for cells in body) >= NEARLY_ALL * whole_rows:
                return True
    return False


def _is_regular(table: list[list[str]], source: Source) -> bool:
    """Rows of one width but perhaps the last, with a header or a column that the user chose."""
    widths = {len(cells) for cells in table[:-1]}
    is_chosen = bool(source.settings["word_column"]) and min(widths, default=0) > 1
    return len(table) > 2 and len(widths) == 1 and (_is_header(table[0]) or is_chosen)


def _has_column_of_numbers(table: list[list[str]], delimiter: str, *, is_named: bool) -> bool:
    data = [len(cells) > 1 and any(map(is_number, cells)) for cells in table]
    if not _is_mostly_data(data):
        return False
    if delimiter == "\t":
        return True
    # Prose has commas and colons by chance, and then its rows are wordy and differ in width.
    widths = Counter(len(cells) for cells, is_data in zip(table, data, strict=True) if is_data)
    is_even = max(widths.values()) >= MOST * widths.total()
    terse_rows = sum(
        len(" ".join(cells).split()) <= len(cells) + MAX_PHRASE_WORDS for cells in table
    )
    return is_even and (is_named or terse_rows > len(table) / 2)
