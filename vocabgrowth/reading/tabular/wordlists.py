"""Counts made elsewhere: word lists and spectra."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from vocabgrowth.display.tables import unguard_formula
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import MAX_TOKENS, Spectrum
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings
from vocabgrowth.reading.tabular.columns import (
    CLEAR_COUNT_NAMES,
    COUNT_NAMES,
    RANK_NAMES,
    WORD_NAMES,
    Table,
)
from vocabgrowth.reading.tabular.grids import GridRow, whole_number

_TOTALS = {"total", "totals", "sum", "grand total", "summe", "gesamt", "somme", "all"}
# A histogram this long with no gap and no rise is likelier to be ranks and their counts.
MIN_RANKED_ROWS = 50


def read_counts(table: Table, rows: Iterable[GridRow], delimiter: str) -> Profile:
    source, findings = table.source, table.findings
    if {"n", "v"} <= set(table.names):
        raise _growth_curve(table, list(rows)[-1])
    if {"m", "vm"} <= set(table.names):
        return _spectrum(table, rows, table.names.index("m"), table.names.index("vm"))
    if source.settings["format"] == "histogram" or _is_histogram(table):
        return _spectrum(table, rows, 0, 1)
    if (column := _column_of_sightings(table)) is not None:
        return _sightings(table, ["".join(cells[column:][:1]) for _, cells in rows])
    count_column = _count_column(table)
    word_column = _word_column(table, count_column)
    findings.format = "wordlist"
    entries = list(_entries(table, rows, word_column, count_column, delimiter))
    profile = word_list(entries, source, findings, source.name)
    return replace(profile, vocabulary=None) if word_column is None else profile


def word_list(
    entries: list[tuple[str, int]], source: Source, findings: Findings, name: str
) -> Profile:
    total = sum(count for _, count in entries)
    for index in (-1, 0):
        label, count = entries[index] if len(entries) > 2 else ("", 0)
        if label.lower().strip(":") in _TOTALS and 2 * count == total:
            findings.leave_out("the row of totals")
            del entries[index]
    merged: Counter[str] = Counter()
    for word, count in entries:
        if not word:
            findings.leave_out("rows with an empty word")
        elif count:
            merged[unicodedata.normalize("NFC", word)] += count
    if not 0 < merged.total() <= MAX_TOKENS:
        raise source.error(
            "adds up to {tokens:,} tokens. Check its column of counts.",
            code="too-large",
            tokens=merged.total(),
        )
    return Profile.from_counts(
        np.array(list(merged.values())), name, strings.from_list(list(merged))
    )


def _entries(
    table: Table,
    rows: Iterable[GridRow],
    word_column: int | None,
    count_column: int,
    delimiter: str,
) -> Iterator[tuple[str, int]]:
    is_antconc = table.names[:3] == ["type", "pos", "headword"]
    is_ours = table.names == ["word", "count"]
    for line, cells in rows:
        if [cell.lower() for cell in cells] == table.names:
            continue
        while len(cells) > table.width and not cells[-1]:
            cells = cells[:-1]
        if is_antconc and len(cells) < table.width:
            # Long words push out the tab of an empty column.
            cells = [cells[0], *[""] * (table.width - len(cells)), *cells[1:]]
        elif len(cells) > table.width == 2:
            cells = _rejoin(cells, count_column, delimiter)
        if len(cells) > table.width and delimiter != "\t":
            raise table.source.error(
                "has more cells on line {line} than in its other rows. Put any cell that holds the "
                "separator in quotation marks.",
                code="damaged",
                line=line,
            )
        count = _count(table, GridRow(line, cells), count_column)
        word = f"line {line}" if word_column is None else "".join(cells[word_column:][:1])
        yield unguard_formula(word) if is_ours else word, count


def _rejoin(cells: list[str], count_column: int, delimiter: str) -> list[str]:
    """Undo the split of an unquoted word or count that holds the delimiter."""
    if count_column == 0:
        return [cells[0], delimiter.join(cells[1:])]
    if not cells[0].isdigit() and whole_number(delimiter.join(cells[1:])) is not None:
        return [cells[0], delimiter.join(cells[1:])]
    return [delimiter.join(cells[:-1]), cells[-1]]


def _count(table: Table, row: GridRow, column: int) -> int:
    cell = row.cells[column] if column < len(row.cells) else ""
    count = whole_number(cell)
    if count is None:
        raise table.source.error(
            "has {cell!r} on line {line}, where a count should be: a whole number, 0 or more. "
            "Correct that line, name the counts with `count_column=`, or, if this is running "
            'text, use `format="text"`.',
            code="damaged",
            cell=cell[:40],
            line=row.line,
        )
    return count


def _numbers(table: Table, column: int) -> list[int]:
    return [value for value in map(whole_number, table.cells(column)) if value is not None]


def _is_rank(table: Table, column: int) -> bool:
    if table.names and table.names[column] in RANK_NAMES:
        return True
    values = _numbers(table, column)
    steps = [after - before for before, after in pairwise(values)]
    # Tied words may share a rank, which is then the place of the first of them.
    is_tied = all(b in (a, place) for place, (a, b) in enumerate(pairwise(values), 2))
    is_rising = len(set(steps)) > 1 and len(set(values)) > len(values) / 4
    # Ids may skip, but counts that rise without a single tie are too unlikely.
    is_id = len(steps) >= 3 and min(steps) > 0 and len(table.whole_columns()) > 1
    return bool(steps) and (
        is_id or set(steps) == {1} or (values[0] == 1 and is_tied and is_rising)
    )


def _is_histogram(table: Table) -> bool:
    settings = table.source.settings
    if table.width != 2 or table.whole_columns() != [0, 1] or settings["count_column"]:
        return False
    if table.named(WORD_NAMES) == 0 or table.named(RANK_NAMES) is not None:
        return False
    counts, types = _numbers(table, 0), _numbers(table, 1)
    looks_ranked = counts == list(range(1, len(counts) + 1)) and types == sorted(
        types, reverse=True
    )
    if len(set(counts)) < len(counts) or (looks_ranked and len(counts) >= MIN_RANKED_ROWS):
        raise table.source.error(
            "has two columns of numbers and is ambiguous. If each row is a count and the number of "
            'types with it, use `format="histogram"`; if each row is one type, `count_column="2"`.',
            code="ambiguous",
        )
    return True


def _column_of_sightings(table: Table) -> int | None:
    """The user's column of words, in a table with no counts. Each row is then one token."""
    settings = table.source.settings
    has_counts = any(not _is_rank(table, column) for column in table.whole_columns())
    if has_counts or settings["count_column"] or table.named(COUNT_NAMES) is not None:
        return None
    return table.chosen(settings["word_column"])


def _sightings(table: Table, words: list[str]) -> Profile:
    source, findings = table.source, table.findings
    findings.format = "wordlist"
    if not table.names and words.count(words[0]) == 1:
        findings.warnings.append(
            Message(
                "The first row of {name} was counted as {word!r}. If it is a heading, give that as "
                "`word_column=`.",
                code="guessed-headings",
                name=source.name,
                word=words[0],
            )
        )
    return word_list([(word, 1) for word in words], source, findings, source.name)


def _count_column(table: Table) -> int:
    if (chosen := table.chosen(table.source.settings["count_column"])) is not None:
        return chosen
    named = [column for column, name in enumerate(table.names) if name in CLEAR_COUNT_NAMES]
    whole = table.whole_columns()
    counts = named or [column for column in whole if not _is_rank(table, column)]
    if len(counts) > 1 and not named and (weak := table.named(COUNT_NAMES)) in counts:
        counts = [weak]
    # In so short a list, real counts can look like ranks.
    if not counts and len(whole) == 1 and len(table.sample) <= 3:
        counts = whole
    if len(counts) != 1:
        raise table.source.error(
            "is ambiguous: it is not clear which column holds the counts. Name it with "
            '`count_column=`, one of: {choices}. If each column is a text, use `format="matrix"`.',
            code="ambiguous",
            choices=table.describe(counts or list(range(table.width))),
        )
    return counts[0]


def _word_column(table: Table, count_column: int) -> int | None:
    chosen = table.chosen(table.source.settings["word_column"])
    chosen = table.named(WORD_NAMES) if chosen is None else chosen
    if chosen is not None:
        return chosen
    textual = [column for column in table.textual_columns() if column != count_column]
    # Leipzig's older lists give each word twice.
    textual = list({tuple(table.cells(column)): column for column in textual[::-1]}.values())
    variety = {column: len(set(table.cells(column))) for column in textual}
    # A column of tags has few values; two columns of words leave the choice to the user.
    varied = [column for column in textual if variety[column] > 0.7 * max(variety.values())]
    if len(varied) > 1:
        raise table.source.error(
            "is ambiguous: it is not clear which column holds the words. Name it with "
            "`word_column=`, one of: {choices}.",
            code="ambiguous",
            choices=table.describe(varied),
        )
    return varied[0] if varied else None


def _spectrum(
    table: Table, rows: Iterable[GridRow], count_column: int, types_column: int
) -> Profile:
    source, findings = table.source, table.findings
    findings.format = "spectrum"
    classes: Counter[int] = Counter()
    for row in rows:
        classes[_count(table, row, count_column)] += _count(table, row, types_column)
    if classes.pop(0, None):
        findings.leave_out("the row of types seen 0 times")
    spectrum = Spectrum(classes, name=source.name)
    for before, count in pairwise(spectrum):
        # After a gap this far out, a real spectrum has only one or two types to a count.
        if count > 2 * before > 20 and spectrum[count] >= 20:
            findings.warnings.append(
                Message(
                    "{name} has {types:,} types seen exactly {count:,} times, so that row may "
                    "also hold all the commoner words. Forecasts are unaffected, but indices and "
                    "interpolation are not exact.",
                    code="lumped-tail",
                    name=source.name,
                    types=spectrum[count],
                    count=count,
                )
            )
    return Profile.from_spectrum(spectrum)


def _growth_curve(table: Table, last: GridRow) -> InputError:
    tokens, types = (_count(table, last, table.names.index(name)) for name in ("n", "v"))
    return table.source.error(
        "is a vocabulary growth curve, which ends at {tokens:,} tokens and {types:,} types. It "
        "cannot give a forecast, because it does not say how many words occur once, twice and so "
        "on. Give the text itself, its word list (.tfl) or its spectrum (.spc).",
        code="unsupported-format",
        tokens=tokens,
        types=types,
    )
