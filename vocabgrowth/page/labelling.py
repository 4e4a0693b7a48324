"""Filling in the table of works, as the library would: from files, their names, and tables."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR, MAIN_FIELDS, TITLE, heading_key
from vocabgrowth.messages import Message
from vocabgrowth.metadata.describing import describe
from vocabgrowth.metadata.description import (
    FROM_CATALOGUE,
    FROM_METADATA,
    GUESSED,
    Clues,
    Description,
)
from vocabgrowth.metadata.table import MetadataTable
from vocabgrowth.page.edits import as_field
from vocabgrowth.page.examples import PLAYWRIGHTS
from vocabgrowth.reading.files.finding import short_name
from vocabgrowth.saved_study.record import Cell, TextEntry, WorkRow
from vocabgrowth.stylometry.study import Work


def described(texts: Mapping[str, Sequence[Work]]) -> list[TextEntry]:
    works = [work for own in texts.values() for work in own]
    clues = [work.clues._replace(name=work.name) for work in works]
    cells = _cells_of(describe(clues, None).works if works else [])
    return [
        TextEntry(name, tuple(WorkRow(work.path, cells[work.path]) for work in own))
        for name, own in texts.items()
    ]


def built_in(name: str, works: Sequence[Work]) -> TextEntry:
    def labelled(work: WorkRow) -> WorkRow:
        known = {AUTHOR: PLAYWRIGHTS.get(name) or work.value(AUTHOR)}
        if name.startswith("federalist"):
            known[TITLE] = f"Federalist {int(short_name(work.name).rpartition('_')[2])}"
        elif len(works) == 1:
            known[TITLE] = name.title()
        cells = {field: Cell(text, FROM_CATALOGUE) for field, text in known.items() if text}
        return replace(work, cells=work.cells | cells)

    (text,) = described({name: works})
    return replace(text, works=tuple(map(labelled, text.works)), built_in=True)


def guessed(texts: Sequence[TextEntry]) -> dict[str, dict[str, Cell]]:
    """Names that came one at a time may show a pattern together, as Hardy_Tess.txt does."""
    own = [text for text in texts if not text.built_in]
    authors = [w.cells[AUTHOR] for text in own for w in text.works if AUTHOR in w.cells]
    if not own or any(author.origin not in GUESSED for author in authors):
        return {}
    return _cells_of(describe(_clues(own), None).works, GUESSED)


def from_tables(
    names: Sequence[str], texts: Sequence[TextEntry], notes: list[Message], errors: list[Message]
) -> dict[str, dict[str, Cell]]:
    found: dict[str, dict[str, Cell]] = {}
    for name in names:
        try:
            listed, doubts = _from_table(name, _clues(texts))
        except InputError as error:
            errors.append(error.message)
            continue
        notes += doubts
        found |= {work: found.get(work, {}) | cells for work, cells in listed.items()}
    return found


def _from_table(name: str, works: list[Clues]) -> tuple[dict[str, dict[str, Cell]], list[Message]]:
    if not works:
        raise InputError(
            "{name} is a table about texts. Add those texts first, or together with it.",
            code="cannot-group",
            name=name,
        )
    table = MetadataTable.from_file(name, TextCounter.from_options().settings)
    descriptions, doubts = describe(works, table)
    listed = {work: own for work, own in _cells_of(descriptions, [FROM_METADATA]).items() if own}
    note = Message(
        "The table {name} gave values for {listed:,} of the {works:,} works.",
        code="metadata-used",
        name=name,
        listed=len(listed),
        works=len(works),
    )
    # The table of works shows where each value came from, and which cells are unclear.
    faults = [value.fault for own in descriptions for value in own.values.values() if value.fault]
    return listed, [note, *(d for d in doubts if d.code != "not-in-metadata"), *faults[:1]]


def _clues(texts: Sequence[TextEntry]) -> list[Clues]:
    """What is known without reading the texts again. A table may name a work by its title."""
    return [
        Clues(short_name(w.name), w.name, text.name if is_part else w.name, {TITLE: w.value(TITLE)})
        for text in texts
        for w in text.works
        for is_part in [w.name.startswith(f"{text.name}#")]
        if not w.removed
    ]


def _cells_of(
    works: Sequence[Description], origins: Sequence[str] = ()
) -> dict[str, dict[str, Cell]]:
    """Of any origin, unless some are given. A column that gives a main field is not repeated."""
    found = {}
    for work in works:
        main = {field: work.values[field] for field in MAIN_FIELDS if field in work.values}
        used = {*MAIN_FIELDS, *(heading_key(value.heading) for value in main.values())}
        others = {as_field(v.heading): v for key, v in work.values.items() if key not in used}
        found[work.path] = {
            field: Cell(value.written_out if field in main else value.text, value.origin)
            for field, value in (main | others).items()
            if field and (not origins or value.origin in origins)
        }
    return found
