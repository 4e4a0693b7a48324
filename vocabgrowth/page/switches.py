"""Between the outline's switches and the options `keep` and `drop`."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

from vocabgrowth.inspection.outline import THROUGHOUT, OutlineRow
from vocabgrowth.inspection.result import Inspection
from vocabgrowth.page.questions import Switch
from vocabgrowth.reading.selection.choice import has_title, numbered
from vocabgrowth.roles import ROLES, role_named

# A section's document and number, or else a role that is scattered through the sections.
Key: TypeAlias = tuple[str, int] | str


def _key(document: str, part: OutlineRow | Switch) -> Key:
    return part.role if part.number is None else (document, part.number)


def _rows(outline: Inspection) -> Iterator[tuple[str, OutlineRow]]:
    return ((document.name, row) for document in outline.documents for row in document.sections)


def wishes(switches: Sequence[Switch], usual: Inspection, *, is_alone: bool) -> dict[str, bool]:
    """What to keep and drop, for one text with this `usual` outline.

    Titles and roles are easier to read in a paper, but would reach into any other texts.
    """
    wanted = {_key(switch.document, switch): switch.counted for switch in switches}
    rows = [row for _, row in _rows(usual)]
    chosen: dict[str, bool] = {}
    around: list[tuple[int, bool]] = []  # the depth and the switch of each switched section
    for document, row in _rows(usual):
        around = [(depth, counted) for depth, counted in around if depth < row.depth]
        counted = wanted.get(_key(document, row))
        if counted is None or (counted == row.counted and not around):
            continue
        around.append((row.depth, counted))
        if row.number is None:
            chosen[row.role] = counted
        else:
            name = _own_name(row, rows) if is_alone else None
            chosen[name or numbered(document, row.number)] = counted
    return chosen


def _own_name(row: OutlineRow, rows: Sequence[OutlineRow]) -> str | None:
    for typed in (row.role, row.title):
        role = role_named(typed)
        fitting = [r for r in rows if r.role == role or has_title(r.title, typed)]
        is_plain = "*" not in typed and role in (None, row.role) and role != "body"
        # A role leaves the sections within it as they are, and a title takes them along.
        holds_others = typed == row.role and any(r.depth > row.depth for r in rows)
        if is_plain and fitting == [row] and not holds_others:
            return typed
    return None


def outline_rows(
    usual: Inspection, current: Inspection, switches: Sequence[Switch]
) -> list[dict[str, Any]]:
    """Every row of the usual outline, as it now stands. One that is gone keeps its switch."""
    now = {(document, _key(document, row)): row for document, row in _rows(current)}
    kept = {switch.role for switch in switches if switch.number is None and switch.counted}
    rows = []
    for document, row in _rows(usual):
        gone = row._replace(counted=row.number is None and row.role in kept, hapaxes=None)
        shown = now.get((document, _key(document, row)), gone)
        rows.append(
            shown._asdict()
            | {"document": document, "title": _title(row)}
            # Counts that were made elsewhere have no text to switch.
            | {"can_switch": bool(row.first_words) or row.number is not None}
        )
    return rows


def _title(row: OutlineRow) -> str:
    phrase = "text without a heading" if row.role == "body" else ROLES[row.role].phrase
    phrase = phrase[0].upper() + phrase[1:]
    return f"{phrase}, throughout" if row.title == THROUGHOUT else row.title or phrase
