"""The outline of a work, with what each of its switches sets."""

from collections.abc import Iterator, Mapping
from typing import Any

from vocabgrowth.inspection.outline import THROUGHOUT, OutlineRow
from vocabgrowth.inspection.result import Inspection
from vocabgrowth.reading.selection.choice import in_document
from vocabgrowth.roles import ROLES


def _named_rows(outline: Inspection) -> Iterator[tuple[str, OutlineRow]]:
    """Each with its name in `keep=` and `drop=`. Counts that were made elsewhere have none."""
    for document in outline.documents:
        for row in document.sections:
            if row.number is not None:
                yield document.section_names.get(row.number, ""), row
            else:
                yield in_document(document.name, row.role) if row.first_words else "", row


def outline_rows(
    usual: Inspection, current: Inspection, switches: Mapping[str, bool]
) -> list[dict[str, Any]]:
    """Every row of the usual outline, as it now stands. One that is gone keeps its switch."""
    now = dict(_named_rows(current))
    rows = []
    for name, row in _named_rows(usual):
        gone = row._replace(counted=row.number is None and switches.get(name, False), hapaxes=None)
        shown = now.get(name, gone) if name else row
        rows.append(shown._asdict() | {"name": name, "title": _title(row), "usual": row.counted})
    return rows


def _title(row: OutlineRow) -> str:
    phrase = "text without a heading" if row.role == "body" else ROLES[row.role].phrase
    phrase = phrase[0].upper() + phrase[1:]
    return f"{phrase}, throughout" if row.title == THROUGHOUT else row.title or phrase
