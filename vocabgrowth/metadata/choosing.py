"""Choosing works by their fields, as in genre=comedy or year<1700."""

import operator
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from vocabgrowth.errors import ArgumentError, InputError, described
from vocabgrowth.fields import AUTHOR, YEAR, Where, field_of, plain
from vocabgrowth.messages import Message, and_more
from vocabgrowth.metadata import people
from vocabgrowth.metadata.dates import Date, DateColumn, UnclearDateError
from vocabgrowth.metadata.description import Description, Value, field_named

MAX_LISTED = 12
_ORDERS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
_CONDITION = re.compile(r"\s*([^<>=!]+?)\s*(<=|>=|!=|==?|<|>)\s*([^<>=\s].*?)\s*")


class Condition(NamedTuple):
    field: str
    sign: str
    wanted: str

    def __str__(self) -> str:
        return "".join(self)


def conditions_of(where: Where | None) -> list[Condition]:
    if isinstance(where, Mapping):
        where = [f"{field}={one}" for field, wanted in where.items() for one in _each(wanted)]
    return [] if where is None else list(map(_parsed, _each(where)))


def _each(given: Any) -> list[Any]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _parsed(typed: object) -> Condition:
    if not (isinstance(typed, str) and (found := _CONDITION.fullmatch(typed))):
        raise ArgumentError(
            '`where=` takes a field and a value, as in `where="genre=comedy"` or '
            '`where="year<1700"`, not {given}.',
            code="bad-option",
            given=described(typed),
        )
    return Condition(found[1], found[2].replace("==", "="), found[3].strip("\"'"))


def chosen(
    works: Sequence[Description], conditions: Sequence[Condition]
) -> tuple[list[bool], list[Message]]:
    """Which works meet all the conditions. Of several values for one field, any will do."""
    demands: dict[tuple[str, str], list[list[bool]]] = defaultdict(list)
    unknown: dict[str, list[int]] = {}
    for condition in conditions:
        field = field_named(condition.field, works)
        values = [work.get(field) for work in works]
        if field_of(field) == YEAR:
            values = [value if value and value.date else None for value in values]
        unknown[field] = [at for at, value in enumerate(values) if value is None]
        demand = "" if condition.sign == "=" else str(condition)
        demands[field, demand].append(_meeting(condition, field, values))
    met = {key: list(map(any, zip(*own, strict=True))) for key, own in demands.items()}
    kept = list(map(all, zip(*met.values(), strict=True)))
    if not any(kept):
        raise InputError(
            "No work has {conditions}. See what is known of the works in `vg.works`.",
            code="no-such-work",
            conditions=" and ".join(map(str, conditions)),
        )
    warnings = []
    for field, lacking in unknown.items():
        others = [own for (key, _), own in met.items() if key != field]
        if lost := [works[at].path for at in lacking if all(own[at] for own in others)]:
            warnings.append(
                Message(
                    "No {field} is known for {name}{more}, which `where=` therefore left out.",
                    code="unknown-field",
                    field=field,
                    name=lost[0],
                    more=and_more(len(lost) - 1),
                )
            )
    return kept, warnings


def _meeting(condition: Condition, field: str, values: Sequence[Value | None]) -> list[bool]:
    known = {value for value in values if value}
    if field_of(field) == YEAR:
        holds: Callable[[Any, Any], bool] = _ORDERS.get(condition.sign, operator.eq)
        wanted = _date(condition)
        meeting = {value for value in known if holds(*_to_compare(value, wanted))}
    elif condition.sign in _ORDERS:
        limit, holds = _number(condition.wanted, condition), _ORDERS[condition.sign]
        meeting = {value for value in known if holds(_number(value.text, condition), limit)}
    else:
        meeting = _equal(condition, field, known)
    return [bool(value) and (value in meeting) != (condition.sign == "!=") for value in values]


def _equal(condition: Condition, field: str, values: set[Value]) -> set[Value]:
    """A cell may list several, as in "comedy; pastoral". A surname is enough for one author."""

    def key(text: str) -> str:
        return people.person_key(text) if field == AUTHOR else plain(text) or text

    wanted = condition.wanted
    equal = {v for v in values if key(wanted) in map(key, [v.text, *v.text.split(";")])}
    if field == AUTHOR and not equal:
        equal = {value for value in values if people.is_part_of(wanted, value.text)}
        equal = equal if len({value.text for value in equal}) == 1 else set()
    if not equal:
        # A mistyped value would otherwise choose too few works, or leave none out, in silence.
        texts = sorted({value.text for value in values})
        raise InputError(
            "No work has the {field} {wanted!r}. The values in the table are: {values}{more}.",
            code="no-such-work",
            field=field,
            wanted=wanted,
            values="; ".join(texts[:MAX_LISTED]),
            more=and_more(len(texts) - MAX_LISTED),
        )
    return equal


def _date(condition: Condition) -> Date:
    wanted = condition.wanted
    try:
        is_number = re.fullmatch(r"-?\d{1,4}", wanted)
        date = Date(int(wanted)) if is_number else DateColumn("", [wanted]).read(wanted)
    except UnclearDateError:
        date = None
    # A range would be read as its first year alone.
    if date is None or date.is_vague or (not date.month and len(re.findall(r"\d+", wanted)) > 1):
        raise InputError(
            "{wanted!r} is not one clear date. Write it as 1664, 431 BC or 1857-03-21. For a span, "
            'give both ends: `where=["year>=1660", "year<1670"]`.',
            code="bad-option",
            wanted=wanted,
        )
    return date


def _to_compare(value: Value, wanted: Date) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """As exactly as the condition is written: March 1857 is not after 1857."""
    limit = tuple(part for part in wanted[:3] if part is not None)
    return tuple(part or 0 for part in (value.date or wanted)[: len(limit)]), limit


def _number(text: str, condition: Condition) -> float:
    if not re.fullmatch(r"[-+]?\d+(?:\.\d+)?", text):
        raise InputError(
            "{condition} compares numbers, but {text!r} is not a plain number. For words, use = or "
            "!=.",
            code="bad-option",
            condition=str(condition),
            text=text,
        )
    return float(text)
