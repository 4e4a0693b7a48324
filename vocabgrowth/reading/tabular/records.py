"""Text in the rows of a table or the objects of a JSON file."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from statistics import median
from typing import Any, NamedTuple

from vocabgrowth.budget import CELLS_PER_ELEMENT
from vocabgrowth.errors import InputError
from vocabgrowth.fields import BETWEEN_AUTHORS
from vocabgrowth.messages import Message
from vocabgrowth.reading.blocks import in_blocks
from vocabgrowth.reading.files.folders import TEXT_NAMES
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Block, Findings, Passage, Reading
from vocabgrowth.reading.tabular.cell_markup import without_markup
from vocabgrowth.reading.tabular.columns import Table
from vocabgrowth.reading.tabular.grids import GridRow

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
    r"(?:\s*(?:#|//|```).*\n){0,20}\s*"
    r'(?:(?:\[\s*)?(?:\{\s*\},?\s*)*+\{\s*"[^"\n]*"\s*:|\[\s*"[^\n]*"\s*[,\]])'
)


class Record(NamedTuple):
    text: str
    speaker: str
    name: str | None = None  # of a row that is a document of its own, however short
    fields: Mapping[str, Any] = {}  # its other cells, which only a document needs as text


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
            "has nothing in its column {column!r}. Export it again, or name another column with "
            "`text_column=`.",
            code="empty",
            column=table.names[named[0]],
        )
    if len(long) > 1:
        raise table.source.error(
            "is ambiguous: several columns hold text. Name one with `text_column=`: {choices}.",
            code="ambiguous",
            choices=table.describe(long),
        )
    return long[0] if long else next((c for c in named if c in textual), None)


def read_text_table(
    table: Table, rows: Iterable[GridRow], column: int, delimiter: str
) -> Iterator[Block]:
    if table.width > 1:
        table.findings.leave_out("the other columns")
    return read_records(
        table.source, table.findings, _table_records(table, rows, column, delimiter)
    )


def _table_records(
    table: Table, rows: Iterable[GridRow], column: int, delimiter: str
) -> Iterator[Record]:
    source, findings = table.source, table.findings
    speaker, width = table.named(SPEAKER_NAMES), table.width
    mishaps, total = IrregularRows(), 0
    # Commas in unquoted text vary from row to row. A column without a heading does not.
    extras = {len(row.cells) - width for row in table.sample}
    is_column_lost = delimiter != "," or (len(extras) == 1 and len(table.sample) > 2)
    for line, cells in rows:
        total += 1
        if any(cells[width:]):
            if column < width - 1:
                raise source.error(
                    "has more cells on line {line} than in its header. Put any cell that holds the "
                    "separator in quotation marks.",
                    code="damaged",
                    line=line,
                )
            if is_column_lost:
                mishaps.add("have more cells than the header, which were counted as text.", line)
            cells = [*cells[:column], delimiter.join(cells[column:])]
        elif len(cells) <= column:
            mishaps.add("end before the column of text, and were left out.", line)
        elif len(cells) < width:
            mishaps.add(
                "have fewer cells than the header, so the wrong cell may have been taken as "
                "their text.",
                line,
            )
        cells = cells + [""] * width
        if not (text := "" if cells[column] in _MISSING else cells[column]):
            findings.leave_out("rows without text")
        others = {name: cells[at] for at, name in enumerate(table.names) if at != column}
        who = "" if speaker is None else cells[speaker]
        yield Record(_plain(text, findings), who, fields=others)
    findings.warnings += mishaps.warnings(source.name, total, "rows", "on line")


def _plain(text: str, findings: Findings) -> str:
    if (plain := without_markup(text)) != text:
        findings.leave_out("HTML markup")
    return plain


def recognise(source: Source) -> bool:
    return bool(_JSON_START.match(source.head))


def read(source: Source) -> Reading:
    findings = Findings()
    objects = _objects(source)
    sample = list(islice(objects, SAMPLE_RECORDS))
    key = _text_key(sample, source)

    if any(len(item) > 1 for item in sample):
        findings.leave_out("the other columns")
    records = _json_records(chain(sample, objects), key, source, findings)
    return read_records(source, findings, records), findings


def _json_records(
    objects: Iterable[dict[str, Any]], key: str, source: Source, findings: Findings
) -> Iterator[Record]:
    mishaps, number = IrregularRows(), 0
    for number, item in enumerate(objects, 1):
        speaker = next((str(item[name]) for name in SPEAKER_NAMES if item.get(name)), "")
        value = item.pop(key, None)
        values = value if isinstance(value, list) else [value]
        texts = [str(each) for each in values if isinstance(each, str | int | float)]
        if len(texts) < len(values):
            mishaps.add(f"have no plain text under the key {key!r}, and were left out.", number)
        yield Record(_plain("\n".join(texts), findings), speaker, fields=item)
    findings.warnings += mishaps.warnings(source.name, number, "records", "record")


def _as_cells(item: Mapping[str, Any]) -> dict[str, str]:
    """An object's plain values, and its lists of strings, such as several authors."""
    return {
        key: BETWEEN_AUTHORS.join(value) if isinstance(value, list) else str(value)
        for key, value in item.items()
        if isinstance(value, str | int | float)
        or (isinstance(value, list) and all(isinstance(each, str) for each in value))
    }


def sheets(source: Source, _: Findings) -> dict[str, list[GridRow]]:
    """The objects as the rows of a table. One object of objects has a row for each of its keys."""
    objects = list(_objects(source))
    if len(objects) == 1 and all(isinstance(each, dict) for each in objects[0].values()):
        objects = [{"file": key} | each for key, each in objects[0].items()]
    rows = list(map(_as_cells, objects))
    headings = list(dict.fromkeys(key for row in rows for key in row))
    source.budget.elements.spend(len(rows) * len(headings) // CELLS_PER_ELEMENT)
    cells = [headings, *([row.get(key, "").strip() for key in headings] for row in rows)]
    return {"": [GridRow(number, own) for number, own in enumerate(cells)]}


def _objects(source: Source) -> Iterator[dict[str, Any]]:
    lines = (item for item in enumerate(source.lines(), 1) if not _ASIDE.match(item[1]))
    for number, line in lines:
        # One object on a line is JSON Lines; anything else must be one JSON value.
        is_whole = re.match(r"\s*\{", line) and line.rstrip().endswith("}")
        try:
            value = _parsed(line if is_whole else line + "".join(r for _, r in lines), source)
        except InputError:
            raise
        except (ValueError, RecursionError) as error:
            raise source.error(
                "is not valid JSON from line {number} on ({cause}). Correct it, or use "
                '`format="text"`.',
                code="damaged",
                number=number,
                cause=error,
            ) from error
        if isinstance(value, dict):
            value = _records_within(value, source) or value
        for item in value if isinstance(value, list) else [value]:
            yield item if isinstance(item, dict) else {"text": item}


def _parsed(text: str, source: Source) -> Any:
    source.budget.elements.spend(text.count("{") + text.count("[") + text.count(",") // 4)
    return json.loads(text)


def _records_within(value: dict[str, Any], source: Source) -> list[Any]:
    """Those of every list in an object that has no text of its own, as in "train" and "test"."""
    wanted = {*TEXT_NAMES, (source.settings["text_column"] or "text").lower()}
    if any(key.lower() in wanted and isinstance(own, str) for key, own in value.items()):
        return []
    lists = (each for each in value.values() if isinstance(each, list) and each)
    return [item for each in lists if isinstance(each[0], dict) for item in each]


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
            "{choices}.",
            code="ambiguous",
            choices=", ".join(list(words)[:20]) or "none, for it holds no strings",
        )
    return found[0]


def are_works(texts: Iterable[str]) -> bool:
    """Whether rows are long enough to be documents of their own."""
    lengths = [len(text) for text in islice(texts, SAMPLE_RECORDS)]
    return bool(lengths) and median(lengths) >= DOCUMENT_CHARACTERS


def read_records(source: Source, findings: Findings, records: Iterable[Record]) -> Iterator[Block]:
    records = iter(records)
    sample = list(islice(records, SAMPLE_RECORDS))
    are_apart = source.settings["split"] or any(record.name for record in sample)
    if are_apart or are_works(record.text for record in sample):
        for number, record in enumerate(chain(sample, records), 1):
            document = record.name or f"{source.name}#{number}"
            findings.state(document, _as_cells(record.fields))
            yield Block([_passage(record)], document)
        return
    yield from in_blocks(map(_passage, chain(sample, records)))


def _passage(record: Record) -> Passage:
    if _STAGE.match(record.speaker):
        return Passage(record.text, "direction")
    return Passage(record.text, speakers=(record.speaker,) if record.speaker else ())


class IrregularRows:
    """Rows that were not read as they may have been meant, which get one warning for each kind."""

    def __init__(self) -> None:
        self._times: Counter[str] = Counter()
        self._first: dict[str, int] = {}

    def add(self, kind: str, number: int) -> None:
        self._times[kind] += 1
        self._first.setdefault(kind, number)

    def warnings(self, name: str, total: int, unit: str, place: str) -> Iterator[Message]:
        """`unit` is what the file is made of, and `place` what it is numbered by."""
        for kind, times in self._times.items():
            yield Message(
                "In {name}, {times:,} of {total:,} {unit} {kind} The first is {place} {first:,}.",
                code="irregular-rows", name=name, times=times, total=total, unit=unit, kind=kind,
                place=place, first=self._first[kind],
            )  # fmt: skip
