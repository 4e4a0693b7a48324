"""Putting a saved study's texts, table and options in its place among a function's arguments."""

import os
from typing import Any

from vocabgrowth.display.files import expand_home, real_path
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR
from vocabgrowth.messages import Message, and_more
from vocabgrowth.reading.files.finding import study_named
from vocabgrowth.saved_study.opened import OpenStudy, StudyPart
from vocabgrowth.saved_study.record import WorkRow, group_key
from vocabgrowth.settings import listed
from vocabgrowth.stylometry.grouping import WORK

QUESTIONED = "questioned"
# These put the works in groups, so each work needs a value to be grouped by.
_GROUPING = ("compare", "attribute", "report")


def with_study_opened(
    function: str, arguments: dict[str, Any], sources: list[str]
) -> dict[str, Any]:
    """`sources` names the arguments that hold a study. The caller's own options come first."""
    if arguments.get("client") is not None:
        raise InputError(
            "A saved study cannot be counted on a cluster. Leave `client=` out.", code="bad-option"
        )
    opened: list[OpenStudy] = []
    members = {
        name: [_as_part(each, opened) for each in _each(arguments[name])] for name in sources
    }
    study = opened[0]
    parts = {name: [m for m in own if isinstance(m, StudyPart)] for name, own in members.items()}
    known = [w for name in parts if name != QUESTIONED for p in parts[name] for w in p.works()[0]]
    by = arguments.get("by") or _usual_grouping(function, arguments, known)
    field = study.record.field_named(by or "") if function in _GROUPING else None
    asked = {part: _questioned(part, field or AUTHOR) for part in parts.get(QUESTIONED, [])}
    in_question = {work.name for works, _ in asked.values() for work in works}
    used = set(in_question)
    # That the catalogue's disputed works have no author is no oversight, and needs no warning.
    built_in = [work for text in study.record.texts if text.built_in for work in text.works]
    no_candidates = in_question | {w.name for w in built_in if asked and not w.value(AUTHOR)}

    def texts_of(name: str, part: StudyPart) -> list[Any]:
        if name == QUESTIONED:
            return study.sources(*asked[part], ())
        works, label = part.works()
        works, warnings = _with_value([w for w in works if w.name not in no_candidates], field)
        used.update(work.name for work in works)
        return study.sources(works, label, warnings)

    fresh = dict(arguments) | ({"by": by} if by else {})
    for name, own in members.items():
        each = (texts_of(name, m) if isinstance(m, StudyPart) else [m] for m in own)
        fresh[name] = [source for texts in each for source in texts]
    fresh |= {k: v for k, v in study.record.counting.options().items() if not arguments.get(k)}
    switches = study.switches(used)
    for option, is_counted in (("keep", True), ("drop", False)):
        saved = [name for name, counted in switches.items() if counted == is_counted]
        fresh[option] = [*saved, *listed(arguments.get(option))]
    return fresh


def _each(source: Any) -> list[Any]:
    return list(source) if isinstance(source, list | tuple) else [source]


def _as_part(source: Any, opened: list[OpenStudy]) -> Any:
    """Any other source stays as it is. `opened` gains the study."""
    if isinstance(source, StudyPart):
        opened.append(source.study)
        return source
    if not (isinstance(source, str | os.PathLike) and (named := study_named(source))):
        return source
    path, selector = named
    if not opened:
        opened.append(OpenStudy.from_file(path))
    elif real_path(expand_home(path)) != real_path(expand_home(opened[0].name)):
        raise InputError(
            "{first} and {second} are two saved studies, each with options of its own. Give only "
            "one of them.",
            code="bad-source",
            first=opened[0].name,
            second=path,
        )
    return StudyPart(opened[0], selector)


def _usual_grouping(function: str, arguments: dict[str, Any], known: list[WorkRow]) -> str | None:
    if function not in _GROUPING or arguments.get("in_order") or not known:
        return None
    authors = {group_key(AUTHOR, work.value(AUTHOR)) for work in known} - {""}
    return AUTHOR if len(authors) > 1 or function == "attribute" else WORK


def _questioned(part: StudyPart, field: str) -> tuple[list[WorkRow], str]:
    """Of a whole study, the works that have no author."""
    works, label = part.works()
    if part.selector:
        return works, label
    if not (unknown := [work for work in works if not work.value(field)]):
        raise InputError(
            "Every ticked work of {name} has its {field}, so it is not clear which work is in "
            "question. Name that work, as in {name}#{example}.",
            code="no-such-work",
            name=part.study.name,
            field=field,
            example=works[0].name,
        )
    return unknown, label


def _with_value(works: list[WorkRow], field: str | None) -> tuple[list[WorkRow], list[Message]]:
    kept = [work for work in works if not field or work.value(field)]
    if not kept:
        raise InputError(
            "None of the chosen works has a known {field}. See what is known of them in "
            "`vg.works`.",
            code="no-such-work",
            field=field or AUTHOR,
        )
    if not (lacking := [work.name for work in works if field and not work.value(field)]):
        return kept, []
    warning = Message(
        "Works without a known {field} were left out: {name}{more}. See them in `vg.works`.",
        code="unknown-field",
        field=field,
        name=lacking[0],
        more=and_more(len(lacking) - 1),
    )
    return kept, [warning]
