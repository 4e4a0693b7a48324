"""Reading two groups of works that are to be set against each other."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from vocabgrowth.api.grouping import NamedSources, StudyReader
from vocabgrowth.counting.finding import name_of
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR, Where
from vocabgrowth.messages import Message, and_more
from vocabgrowth.metadata.choosing import Condition, conditions_of
from vocabgrowth.stylometry.describing import narrowed
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Study, Work


def read_sides(
    source: Any, against: Any, reader: StudyReader, against_where: Where | None
) -> tuple[Study, Group, Group]:
    """Without `against`, the other side is the rest of `source`."""
    conditions = reader.conditions, conditions_of(against_where)
    if against is None and not reader.conditions:
        raise InputError(
            "Say which works to compare these with. Give them with `against=`, or choose some of "
            "these with `where=`.",
            code="bad-option",
        )
    own = reader.named(source, "the first group")
    others = [] if against is None else reader.named(against, "the second group")
    study = Study.read(reader.counter, *(each for _, each in own + others), needs="words")
    study = reader._replace(conditions=[]).works(study, own + others)
    texts = study.texts[: len(own)], study.texts[len(own) :] or study.texts
    first, second = (
        narrowed(replace(study, texts=side), chosen)
        for side, chosen in zip(texts, conditions, strict=True)
    )
    ours, theirs = first.works, _without(first.works, second.works)
    warnings = [*first.warnings, *second.warnings]
    if against is not None and (shared := [w for w in second.works if w not in theirs]):
        warnings.append(_on_both_sides(shared))
    inputs = {record.name: record for work in ours + theirs for record in work.provenance.inputs}
    provenance = replace(study.provenance, inputs=tuple(inputs.values()))
    names = [_name(own, conditions[0], ours), _name(others, conditions[1], theirs)]
    if names[0] == names[1]:
        names = [_name(own, conditions[0], []), _name(others, conditions[1], [])]
    study = replace(study, texts=[ours, theirs], provenance=provenance, warnings=())
    return study.with_warnings(warnings), (names[0], ours), (names[1], theirs)


def _without(ours: Sequence[Work], theirs: Sequence[Work]) -> list[Work]:
    by_length: dict[int, list[Work]] = {}
    for work in ours:
        by_length.setdefault(len(work.ids), []).append(work)
    kept = [
        work
        for work in theirs
        if not any(np.array_equal(work.ids, own.ids) for own in by_length.get(len(work.ids), []))
    ]
    if not kept:
        raise InputError(
            "No work is left to compare these with: both groups have the same works. Give others "
            "with `against=`.",
            code="no-such-work",
        )
    return kept


def _on_both_sides(works: Sequence[Work]) -> Message:
    return Message(
        "Both groups hold {name}{more}. Such works were counted only in the first group.",
        code="in-both-groups",
        name=works[0].path,
        more=and_more(len(works) - 1),
    )


def _name(named: NamedSources, conditions: Sequence[Condition], works: Sequence[Work]) -> str:
    if len(works) == 1:
        return works[0].title
    if len(named) == 1 and named[0][0]:
        return named[0][0]
    authors = {work.about.text(AUTHOR) for work in works}
    if len(authors) == 1 and all(authors) and all(c.field == AUTHOR for c in conditions):
        return authors.pop()
    if conditions:
        return f"the group with {' and '.join(map(str, conditions))}"
    return name_of([one for _, own in named for one in own]) if named else "the other works"
