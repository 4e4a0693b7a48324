"""What came of adding some files, and putting it into the study as it stands by then."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from vocabgrowth.page.edits import with_works
from vocabgrowth.saved_study.record import Cell, StudyRecord, TextEntry, WorkRow


class Addition(NamedTuple):
    """The cells that a table `listed` replace others. Those that were `guessed` only fill gaps."""

    texts: list[TextEntry]
    listed: Mapping[str, dict[str, Cell]] = {}
    guessed: Mapping[str, dict[str, Cell]] = {}
    notes: Sequence[str] = ()
    errors: Sequence[str] = ()

    def applied(self, record: StudyRecord) -> StudyRecord:
        taken = {name for text in record.texts for name in names_in(text)}
        fresh = [text for text in self.texts if taken.isdisjoint(names_in(text))]
        record = replace(record, texts=(*record.texts, *fresh))
        given = [w.cells for text in fresh for w in text.works] + list(self.listed.values())
        for field in dict.fromkeys(field for cells in given for field in cells):
            if not record.field_named(field):
                record = replace(record, fields=(*record.fields, field))

        def filled(work: WorkRow) -> WorkRow:
            cells = self.guessed.get(work.name, {}) | _as_spelt(work.cells, record)
            for field, cell in _as_spelt(self.listed.get(work.name, {}), record).items():
                # A value that comes back unchanged in an exported table keeps its origin.
                if field not in cells or cells[field].text != cell.text:
                    cells[field] = cell
            return replace(work, cells=cells)

        return with_works(record, filled)


def names_in(text: TextEntry) -> set[str]:
    return {text.name, *(work.name for work in text.works)}


def _as_spelt(cells: dict[str, Cell], record: StudyRecord) -> dict[str, Cell]:
    """One table's "Period" is another's "period"."""
    return {record.field_named(field) or field: cell for field, cell in cells.items()}
