"""Text in the rows of a table or the objects of a JSON file."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from statistics import median
from typing import Any, NamedTuple

from vocabgrowth.reading.passages import Block, Passage
from vocabgrowth.reading.source import Source, in_blocks
from vocabgrowth.reading.tabular.columns import Table
from vocabgrowth.reading.tabular.grids import TEXT_NAMES, GridRow

SPEAKER_NAMES = ("character", "speaker", "player", "who")
# Rows as long as this are works of their own; shorter ones are the lines of one work.
DOCUMENT_CHARACTERS = 2_000
# Names and labels have one or two words to a cell, and lines of text more.
MIN_PROSE_WORDS = 3.0
# Enough that a few odd records at the start cannot decide what the rest are.
SAMPLE_RECORDS = 100
_MISSING = {"NA", "N/A", "NaN"}
_STAGE = re.compile(r"(?i)\W*stage[ _]?dir")
_ASIDE = re.compile(r"\s*(?:#|//|```|$)")
_JSON_START = re.compile(
    r'(?:\s*(?:#|//|```).*\n){0,20}\s*(?:(?:\[\s*)?\{\s*"[^"\n]*"\s*:|\[\s*"[^\n]*"\s*[,\]])'
)


class Record(NamedTuple):
    text: str
    speaker: str
    name: str | None = None  # of a row that is a document of its own, however short


def text_column(table: Table) -> int | None:
    """The column of running text, if the table has one."""
    if (chosen := table.chosen(table.source.settings["text_column"])) is not None:
        return chosen
    textual = table.textual_columns()
    long = [column for column in textual if table.words_per_cell(column) >= MIN_PROSE_WORDS]
    named = [table.names.index(name) for name in TEXT_NAMES if name in table.names]
    if found := [c for c in named if c in long or (c in textual and not table.whole_columns())]:
        return found[0]
    if named and not long and not any(table.cells(named[0])):
        raise table.source.error(
            f"has nothing in its column {table.names[named[0]]!r}. Export it again, or name "
            "another column with `text_column=`."
        )
    if len(long) > 1:
        raise table.source.error(
            "is ambiguous: several columns hold text. Name one with `text_column=`: "
            f"{table.describe(long)}."
        )
    return long[0] if long else next((c for c in named if c in textual), None)


def read_text_table(
    table: Table, rows: Iterable[GridRow], column: int, delimiter: str
) -> Iterator[Block]:
    speaker = table.named(SPEAKER_NAMES)

    def record(row: GridRow) -> Record:
        cells = row.cells
        if column == table.width - 1:
            cells = [*cells[:column], delimiter.join(cells[column:])]
        elif any(cells[table.width :]):
            raise table.source.error(
                f"has more cells on line {row.line} than in its header. Put any cell that holds "
                "the separator in quotation marks."
            )
        cells = cells + [""] * table.width
        text = "" if cells[column] in _MISSING else cells[column]
        return Record(text, "" if speaker is None else cells[speaker])

    if table.width > 1:
        table.source.leave_out("the other columns")
    return read_records(table.source, map(record, rows))


def looks_like_json(source: Source) -> bool:
    return bool(_JSON_START.match(source.head))


def read_json(source: Source) -> Iterator[Block]:
    objects = _objects(source)
    sample = list(islice(objects, SAMPLE_RECORDS))
    key = _text_key(sample, source)

    def record(item: dict[str, Any]) -> Record:
        value = item.get(key) or ""
        speaker = next((str(item[name]) for name in SPEAKER_NAMES if item.get(name)), "")
        return Record(
            "\n".join(map(str, value)) if isinstance(value, list) else str(value), speaker
        )

    if any(len(item) > 1 for item in sample):
        source.leave_out("the other columns")
    return read_records(source, map(record, chain(sample, objects)))


def _objects(source: Source) -> Iterator[dict[str, Any]]:
    lines = (item for item in enumerate(source.lines(), 1) if not _ASIDE.match(item[1]))
    for number, line in lines:
        # One object on a line is JSON Lines; anything else must be one JSON value.
        is_whole = re.match(r"\s*\{", line) and line.rstrip().endswith("}")
        try:
            value = json.loads(line if is_whole else line + "".join(rest for _, rest in lines))
        except (ValueError, RecursionError) as error:
            raise source.error(
                f"is not valid JSON from line {number} on ({error}). Mend it, or use "
                '`format="text"`.'
            ) from error
        if isinstance(value, dict) and not {*TEXT_NAMES, source.settings["text_column"]} & set(
            value
        ):
            lists = [v for v in value.values() if isinstance(v, list) and v]
            value = next((v for v in lists if isinstance(v[0], dict)), value)
        for item in value if isinstance(value, list) else [value]:
            yield item if isinstance(item, dict) else {"text": item}


def _text_key(sample: list[dict[str, Any]], source: Source) -> str:
    words: dict[str, int] = {}
    for item in sample:
        for key, value in item.items():
            if isinstance(value, str | list):
                words[key] = words.get(key, 0) + len(str(value).split())
    if chosen := source.settings["text_column"]:
        found = [chosen] if chosen in words else []
    else:
        named = [key for name in TEXT_NAMES for key in words if key.lower() == name]
        found = named[:1] or [key for key in words if words[key] >= MIN_PROSE_WORDS * len(sample)]
    if len(found) != 1:
        raise source.error(
            "does not make clear which key holds the text. Name it with `text_column=`, one of: "
            f"{', '.join(list(words)[:20]) or 'none, for it holds no strings'}."
        )
    return found[0]


def are_works(texts: Iterable[str]) -> bool:
    """Whether rows are long enough to be documents of their own."""
    lengths = [len(text) for text in islice(texts, SAMPLE_RECORDS)]
    return bool(lengths) and median(lengths) >= DOCUMENT_CHARACTERS


def read_records(source: Source, records: Iterable[Record]) -> Iterator[Block]:
    records = iter(records)
    sample = list(islice(records, SAMPLE_RECORDS))
    if any(record.name for record in sample) or are_works(record.text for record in sample):
        for number, record in enumerate(chain(sample, records), 1):
            yield Block([_passage(record)], record.name or f"{source.name}#{number}")
        return
    yield from in_blocks(map(_passage, chain(sample, records)))


def _passage(record: Record) -> Passage:
    if _STAGE.match(record.speaker):
        return Passage(record.text, "direction")
    return Passage(record.text, speakers=(record.speaker,) if record.speaker else ())
