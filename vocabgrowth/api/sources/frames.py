"""pandas tables: of texts, of word counts, or with a column for each word."""

from collections.abc import Sequence
from typing import Any

from vocabgrowth.api.sources import counts
from vocabgrowth.api.sources.columns import TITLE_NAMES, Columns, are_paths, holds_strings, names_in
from vocabgrowth.api.sources.text import Text
from vocabgrowth.errors import InputError
from vocabgrowth.profiles.spectrum import is_whole
from vocabgrowth.reading.files.finding import printable
from vocabgrowth.reading.memory import rows_in_memory, string_in_memory
from vocabgrowth.reading.tabular.records import SPEAKER_NAMES, Record, are_works
from vocabgrowth.settings import Settings


def sources_in(table: Any, settings: Settings, name: str | None) -> Any:
    """Something simpler for `convert` to go on with."""
    name = name or f"the {type(table).__name__}"
    if table.empty:
        raise InputError(
            "{name} is empty. Give a table that has rows and columns.", code="empty", name=name
        )
    if table.ndim == 1:
        return _in_series(table, settings, name)
    if _has_a_column_for_each_word(table, settings):
        return table, table.columns
    columns = Columns(table, name)
    text = columns.of_text(settings)
    if text is None:
        return columns.word_counts(settings)
    labels = names_in(table.index) or names_in(columns.named(TITLE_NAMES))
    others = {
        heading: _cells(values)
        for heading, values in zip(columns.headings, columns.all, strict=True)
        if values is not text
    }
    return _texts(text, labels, columns.named(SPEAKER_NAMES), settings, name, others)


def split_by(source: Any, column: str) -> dict[str, Any] | None:
    """A DataFrame's rows in groups, if it has that column."""
    values = Columns(source, "the DataFrame").named([column.casefold()])
    if values is None:
        return None
    keys = [cell.strip() for cell in _cells(values)]
    if "" in keys:
        raise InputError(
            "The DataFrame has no {column} in its row {row}. Fill it in, or leave that row out.",
            code="cannot-group",
            column=column,
            row=source.index[keys.index("")],
        )
    rows: dict[str, list[int]] = {}
    for position, key in enumerate(keys):
        rows.setdefault(key, []).append(position)
    return {key: source.iloc[positions] for key, positions in rows.items()}


def as_rows(frame: Any) -> list[list[str]]:
    """The headings and cells of a table of metadata, with its index if that holds names."""
    columns = [[str(label), *_cells(values)] for label, values in frame.items()]
    if holds_strings(frame.index):
        columns.append([str(frame.index.name or ""), *frame.index])
    return [list(row) for row in zip(*columns, strict=True)]


def _cells(values: Any) -> list[str]:
    """Missing values are empty, and a year stays whole in a column that a gap has made floats."""
    return [
        "" if is_missing else str(int(cell) if is_whole(cell) else cell)
        for cell, is_missing in zip(values, values.isna(), strict=True)
    ]


def _has_a_column_for_each_word(frame: Any, settings: Settings) -> bool:
    """Any text has more words than a study has texts, so a long table of numbers is not one."""
    rows, columns = frame.shape
    is_wide = columns >= max(rows, 2) and not settings["count_column"]
    return is_wide and counts.is_matrix(frame) and holds_strings(frame.columns)


def _in_series(series: Any, settings: Settings, name: str) -> Any:
    values = series.dropna().tolist()
    if not values or not all(map(counts.is_number, values)):
        if are_paths(values):
            return series.tolist()
        return _texts(series, names_in(series.index), None, settings, name, {})
    if all(map(counts.is_number, series.index)):
        raise InputError(
            "{name} has numbers with no words in its index, which can be read in two ways. If each "
            "is the count of a type, give vg.Spectrum.from_counts(series); if the index holds "
            "counts and the values numbers of types, vg.Spectrum(series.to_dict()).",
            code="ambiguous",
            name=name,
        )
    return counts.from_pairs(series.items(), name)


def _texts(
    column: Any,
    labels: list[str] | None,
    speakers: Any,
    settings: Settings,
    name: str,
    others: dict[str, list[str]],
) -> Any:
    """Long rows are read as files would be, and short ones as the rows of a CSV file."""
    names = labels or [f"{name}#{number}" for number in range(1, len(column) + 1)]
    if not all(isinstance(cell, str) or counts.is_number(cell) for cell in column.dropna()):
        cells = zip(names, column, column.isna(), strict=True)
        return [
            {label: _from_cell("" if is_missing else cell)} for label, cell, is_missing in cells
        ]
    texts = _cells(column)
    fields = [{key: cells[row] for key, cells in others.items()} for row in range(len(texts))]
    by_speaker = speakers is not None and settings["character"]
    if are_works(filter(None, texts)) and not by_speaker:
        return list(map(string_in_memory, map(printable, names), texts, fields))
    who = [""] * len(texts) if speakers is None else _cells(speakers)
    documents: Sequence[str | None] = labels or [None for _ in texts]
    return rows_in_memory(name, list(map(Record, texts, who, documents, fields)))


def _from_cell(cell: Any) -> Any:
    if isinstance(cell, str):
        return Text(cell)
    is_list = isinstance(cell, list | tuple) or getattr(cell, "ndim", None) == 1
    return Text(tokens=cell) if is_list and holds_strings(cell) else cell
