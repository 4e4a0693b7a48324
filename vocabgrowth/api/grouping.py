"""Reading the sources of a study into the table of works, and into groups."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from vocabgrowth.api.sources import frames
from vocabgrowth.api.sources.convert import convert, convert_groups, is_named_groups
from vocabgrowth.api.sources.kinds import DataFrame
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import Needs, SingleSource, name_of
from vocabgrowth.counting.sequences import gather_tokens
from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR, MAIN_FIELDS, TITLE, YEAR, Where, field_of
from vocabgrowth.messages import Message, Option, and_more
from vocabgrowth.metadata.choosing import Condition, conditions_of
from vocabgrowth.metadata.describing import doubts_about_authors
from vocabgrowth.metadata.description import FROM_METADATA, fields_among
from vocabgrowth.metadata.table import MetadataTable
from vocabgrowth.reading.files.folders import skipped_tables
from vocabgrowth.reports.analyses import Dispute
from vocabgrowth.settings import Options, Settings
from vocabgrowth.stylometry import groups
from vocabgrowth.stylometry.attribution.judging import left_out_of_known
from vocabgrowth.stylometry.describing import described, narrowed
from vocabgrowth.stylometry.grouping import (
    FOLDER,
    SPEAKER,
    WORK,
    GivenWorks,
    candidates_among,
    groups_to_compare,
)
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Study, Work, joined

# Sources in groups, as a mapping names them. Without one there is a single group, with no name.
NamedSources: TypeAlias = list[tuple[str | None, list[SingleSource]]]
Metadata: TypeAlias = PathLike | DataFrame | None


class StudyReader(NamedTuple):
    """How the works of a study are to be read, described and chosen."""

    counter: TextCounter
    table: MetadataTable | None
    conditions: list[Condition]

    @classmethod
    def of(cls, options: Options, metadata: Metadata, where: Where | None) -> "StudyReader":
        counter, conditions = TextCounter.from_options(**options), conditions_of(where)
        if counter.client is not None:
            raise InputError(
                "This analysis cannot run on a cluster, because it needs every token in one "
                "place. Leave `client=` out.",
                code="bad-option",
            )
        if isinstance(metadata, DataFrame):
            return cls(counter, MetadataTable.from_rows(frames.as_rows(metadata)), conditions)
        if metadata is None:
            return cls(counter, None, conditions)
        table = MetadataTable.from_file(metadata, counter.settings)
        return cls(replace(counter, metadata_files=table.files), table, conditions)

    def named(self, source: Any, unnamed: str | None = None) -> NamedSources:
        settings: Settings = self.counter.settings
        if is_named_groups(source):
            return list(convert_groups(source, settings))
        return [(None, convert(source, settings, unnamed))]

    def works(self, study: Study, known: NamedSources) -> Study:
        """The study with its table of works, and only the works that were asked for."""
        pairs = zip(known, study.texts, strict=True)
        study = replace(study, texts=[_with_name(name, works) for (name, _), works in pairs])
        study = narrowed(described(study, self.table), self.conditions)
        return study if self.table else study.with_warnings(_unused_table(study))

    def read(self, source: Any, needs: Needs = "counts") -> tuple[Study, str]:
        """With the name of the whole."""
        known = self.named(source)
        study = Study.read(self.counter, *(sources for _, sources in known), needs=needs)
        return self.works(study, known), name_of([one for _, own in known for one in own])


class Grouped(NamedTuple):
    study: Study
    groups: list[Group]
    name: str  # of the whole
    is_grouped: bool  # into authors or speakers, and not a group for each text
    dispute: Dispute | None = None


def _with_name(name: str | None, works: list[Work]) -> list[Work]:
    if name is None:
        return works
    named = {"group": name} | ({TITLE: name} if len(works) == 1 else {})
    return [
        replace(work, name=named.get(TITLE, work.name), clues=work.clues._replace(named=named))
        for work in works
    ]


def _unused_table(study: Study) -> list[Message]:
    return [
        Message(
            "{name} looks like a table of metadata, but was not used. To use it, add {option}.",
            code="unused-metadata",
            name=name,
            option=Option("metadata", name),
        )
        for name in skipped_tables(study.warnings)[:1]
    ]


def _split_frame(source: Any, by: str | None, reader: StudyReader) -> tuple[Any, str | None]:
    """A DataFrame may have the column to group by, even if its rows are too short for works."""
    if by and isinstance(source, DataFrame) and not (reader.table or reader.conditions):
        return (found, None) if (found := frames.split_by(source, by)) else (source, by)
    return source, by


def _given(study: Study, known: NamedSources) -> GivenWorks:
    pairs = zip(known, study.texts, strict=True)
    named = groups.merged([(name, own) for (name, _), own in pairs if name is not None and own])
    paths = [os.fspath(one) for one in known[0][1] if isinstance(one, str | os.PathLike)]
    return GivenWorks(study.works, named, [] if named else paths)


def _check_table_is_used(study: Study, reader: StudyReader, *, in_order: bool) -> Study:
    """A heading that we do not know must not leave the table unused in silence."""
    if reader.table is None or reader.conditions:
        return study
    about = [work.about for work in study.works]
    listed = [f for f in fields_among(about) if any(a.origin(f) == FROM_METADATA for a in about)]
    if YEAR in listed:
        return study
    if not set(listed) & set(MAIN_FIELDS):
        raise InputError(
            "{name} has no column {column!r} beside its column of file names. Rename the column, "
            "or group by another with `by=`.",
            code="no-such-part",
            name=reader.table.name,
            column=YEAR if in_order else AUTHOR,
        )
    others = [field for field in listed if not field_of(field)]
    warning = Message(
        "{name} has no column whose heading we recognise as the {field}. If one of the columns "
        "{columns} holds it, change that heading to {field!r}.",
        code="unused-metadata",
        name=reader.table.name,
        field=YEAR if in_order else AUTHOR,
        columns=others,
    )
    return study.with_warnings([warning] if others and (in_order or AUTHOR not in listed) else [])


def read_groups(
    source: Any,
    by: str | None,
    reader: StudyReader,
    *,
    in_order: bool = False,
    length: int | None = None,
    questioned: Any = None,
) -> Grouped:
    """Any `questioned` texts are read in the same pass, and the others are their candidates."""
    source, by = _split_frame(source, by, reader)
    if by == SPEAKER and not (reader.table and reader.table.has_heading(SPEAKER)):
        if questioned is not None:
            raise InputError(
                "A text cannot be attributed to the speakers of a play. Leave `by=` or "
                "`questioned=` out.",
                code="bad-option",
            )
        return _read_speakers(source, reader, length)
    known = reader.named(source)
    asked = [] if questioned is None else reader.named(questioned)
    gatherings = gather_tokens(
        reader.counter, [each for _, each in known + asked], needs="words" if asked else "counts"
    )
    (first, sources), others = known[0], len(known) - 1
    study = Study.of(gatherings[: len(known)], split_saved=first is not None or len(sources) == 1)
    study = reader.works(study, known)
    study = study if by else _check_table_is_used(study, reader, in_order=in_order)
    found = groups_to_compare(given := _given(study, known), by)
    is_by_author = field_of(by) == AUTHOR if by else groups.has_listed_authors(given.works)
    doubts = groups.doubts_about(found, are_authors=False)
    doubts += doubts_about_authors([work.about for work in given.works]) if is_by_author else []
    name = name_of(sources) if first is None else first + and_more(others)
    return Grouped(
        study.with_warnings(doubts),
        found,
        name,
        is_grouped=by not in (None, WORK) or (by is None and (is_by_author or first is not None)),
        dispute=_dispute(Study.of(gatherings), known, asked, by, reader) if asked else None,
    )


def _read_speakers(source: Any, reader: StudyReader, length: int | None) -> Grouped:
    if reader.conditions:
        raise InputError(
            "`where=` chooses works, and cannot choose among speakers. Give the play itself.",
            code="bad-option",
        )
    sources = convert(source, reader.counter.settings)
    study = Study.of(gather_tokens(reader.counter, [sources], by_speaker=True))
    speakers, warnings = groups.main_speakers(study.works, length)
    files = study.provenance.files | (reader.table.files if reader.table else set())
    study = replace(study, by_speaker=True, provenance=replace(study.provenance, files=files))
    return Grouped(study.with_warnings(warnings), speakers, name_of(sources), True)


def read_with_questioned(questioned: Any, canon: Any, reader: StudyReader) -> tuple[Study, str]:
    """A study of the canon and then the questioned texts, and the canon's name."""
    known: NamedSources = [(None, convert(canon, reader.counter.settings, "known work"))]
    asked = reader.named(questioned)
    study = Study.read(reader.counter, *(each for _, each in known + asked), needs="words")
    study, texts = _set_apart(study, asked, reader)
    study = _with_record_of(texts, reader.works(study, known))
    return replace(study, texts=[*study.texts, texts]), name_of(known[0][1])


def read_candidates(
    questioned: Any, candidates: Any, by: str | None, reader: StudyReader
) -> Dispute:
    candidates, by = _split_frame(candidates, by, reader)
    known, asked = reader.named(candidates, "known work"), reader.named(questioned)
    study = Study.read(reader.counter, *(each for _, each in known + asked), needs="words")
    return _dispute(study, known, asked, by, reader)


def _set_apart(study: Study, asked: NamedSources, reader: StudyReader) -> tuple[Study, list[Work]]:
    """The study without its last groups, and their texts. A mapping gives a text for each name."""
    own = replace(study, texts=study.texts[-len(asked) :])
    pairs = zip(asked, described(own, reader.table, must_be_listed=False).texts, strict=True)
    texts = [t for (name, _), own in pairs for t in (own if name is None else [_as_one(name, own)])]
    return replace(study, texts=study.texts[: -len(asked)]), texts


def _as_one(name: str, works: Sequence[Work]) -> Work:
    """A single work keeps its genre and year."""
    text = joined(name, works)
    return replace(text, about=works[0].about) if len(works) == 1 else text


def _with_record_of(texts: Sequence[Work], study: Study) -> Study:
    """Choosing among the known works has left only theirs."""
    inputs = [*study.provenance.inputs, *(i for text in texts for i in text.provenance.inputs)]
    return replace(study, provenance=replace(study.provenance, inputs=tuple(dict.fromkeys(inputs))))


def _dispute(
    study: Study, known: NamedSources, asked: NamedSources, by: str | None, reader: StudyReader
) -> Dispute:
    study, texts = _set_apart(study, asked, reader)
    if len(known) == 1 and len(known[0][1]) == 1:
        study = _without_questioned(study, texts)
    study = _with_record_of(texts, reader.works(study, known))
    study = study if by else _check_table_is_used(study, reader, in_order=False)
    candidates = candidates_among(_given(study, known), by)
    doubts = groups.doubts_about(candidates, are_authors=by in (None, FOLDER))
    doubts += doubts_about_authors([works[0].about for _, works in candidates])
    return study.with_warnings(doubts), texts, candidates


def _without_questioned(study: Study, texts: Sequence[Work]) -> Study:
    """Their folder within a corpus is no candidate, and its table need give them no author."""
    asked = {os.path.realpath(text.path): text for text in texts if not text.clues.is_in_memory}
    pairs = [
        (asked[p], work) for work in study.works if (p := os.path.realpath(work.path)) in asked
    ]
    gone = {work for _, work in pairs}
    kept = [work for work in study.works if work not in gone]
    if not (kept and pairs):
        return study
    return replace(study, texts=[kept]).with_warnings([left_out_of_known(pairs)])
