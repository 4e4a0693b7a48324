"""Reading the sources of a study into groups of works."""

from dataclasses import replace
from typing import Any, NamedTuple

from vocabgrowth.api.sources import frames
from vocabgrowth.api.sources.convert import convert, convert_groups, is_named_groups
from vocabgrowth.api.sources.kinds import DataFrame
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.sources import One, name_of
from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.settings import Options
from vocabgrowth.stylometry.chronology.years import year_column
from vocabgrowth.stylometry.groups import Group, evident_authors, group, regroup
from vocabgrowth.stylometry.metadata import Metadata
from vocabgrowth.stylometry.speakers import main_speakers
from vocabgrowth.stylometry.study import Study, Work, joined


class Grouped(NamedTuple):
    study: Study
    groups: list[Group]
    name: str  # of the whole
    metadata: Metadata | None
    is_grouped: bool  # into authors or speakers, and not a group for each text


def study_counter(options: Options) -> TextCounter:
    counter = TextCounter.from_options(**options)
    if counter.client is not None:
        raise InputError(
            "A study needs every token on this machine. Leave `client=` out.", code="bad-option"
        )
    return counter


def _table(metadata: PathLike | DataFrame | None) -> Metadata | None:
    if isinstance(metadata, DataFrame):
        return Metadata.from_rows(frames.as_rows(metadata))
    return None if metadata is None else Metadata.from_file(metadata)


def _with_table(study: Study, table: Metadata | None) -> Study:
    if table is None:
        return study
    provenance = replace(study.provenance, files=study.provenance.files | table.files)
    return _with_warnings(replace(study, provenance=provenance), table.warnings)


def _with_warnings(study: Study, warnings: tuple[Message, ...]) -> Study:
    return replace(study, warnings=(*study.warnings, *warnings))


def read_groups(
    source: Any,
    by: str | None,
    metadata: PathLike | DataFrame | None,
    options: Options,
    *,
    in_order: bool = False,
    length: int | None = None,
) -> Grouped:
    counter, table = study_counter(options), _table(metadata)
    is_frame = isinstance(source, DataFrame)
    if by and table is None and is_frame and (by_column := frames.split_by(source, by)):
        source, by = by_column, None
    # Works stay apart if the table is there only to date them.
    only_dates = table and by is None and (in_order or not table.has("author"))
    authors = None if only_dates and year_column(table) else table
    is_grouped = bool(by) or authors is not None or is_named_groups(source)
    if by == "speaker" and not (table and table.has(by)):
        sources = convert(source, counter.settings)
        study = Study.read(counter, sources, by_speaker=True)
        groups, warnings = main_speakers(study.texts[0], length)
        study = _with_warnings(_with_table(study, table), warnings)
        return Grouped(study, groups, name_of(sources), table, True)
    if is_named_groups(source):
        named = convert_groups(source, counter.settings)
        study = Study.read(counter, *(sources for _, sources in named))
        groups = [(name, works) for (name, _), works in zip(named, study.texts, strict=True)]
        groups, others = regroup(groups, by, authors), len(named) - 1
        name = f"{named[0][0]} and {others:,} more" if others else named[0][0]
    else:
        sources = convert(source, counter.settings)
        study = Study.read(counter, sources, split_saved=len(sources) == 1)
        groups, name = group(study.texts[0], by, authors), name_of(sources)
    study = _with_table(study, table)
    return Grouped(study, groups, name, table, is_grouped)


def read_with_questioned(
    counter: TextCounter, questioned: Any, known: list[list[One]]
) -> tuple[Study, list[Work]]:
    """The study has the works of each of the `known`. A mapping gives a text for each name."""
    if not is_named_groups(questioned):
        study = Study.read(counter, *known, convert(questioned, counter.settings), needs_words=True)
        return replace(study, texts=study.texts[:-1]), study.texts[-1]
    named = convert_groups(questioned, counter.settings)
    study = Study.read(counter, *known, *(sources for _, sources in named), needs_words=True)
    pairs = zip(named, study.texts[len(known) :], strict=True)
    texts = [joined(name, members) for (name, _), members in pairs]
    return replace(study, texts=study.texts[: len(known)]), texts


def read_candidates(
    questioned: Any,
    candidates: Any,
    by: str | None,
    metadata: PathLike | DataFrame | None,
    options: Options,
) -> tuple[Study, list[Work], list[Group]]:
    counter, table = study_counter(options), _table(metadata)
    if by and table is None and isinstance(candidates, DataFrame):
        candidates, by = (
            (found, None) if (found := frames.split_by(candidates, by)) else (candidates, by)
        )
    if is_named_groups(candidates):
        named = convert_groups(candidates, counter.settings)
        study, texts = read_with_questioned(counter, questioned, [each for _, each in named])
        groups = [(name, works) for (name, _), works in zip(named, study.texts, strict=True)]
        groups = regroup(groups, by, table)
    else:
        sources = convert(candidates, counter.settings, "known work")
        study, texts = read_with_questioned(counter, questioned, [sources])
        is_left_to_us = by is None and table is None
        groups = (
            evident_authors(study.texts[0]) if is_left_to_us else group(study.texts[0], by, table)
        )
    return _with_table(study, table), texts, groups
