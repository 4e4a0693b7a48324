"""Reading the sources of a study into groups of works."""

from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from vocabgrowth.api.sources import frames
from vocabgrowth.api.sources.convert import convert, convert_groups, is_named_groups
from vocabgrowth.api.sources.kinds import DataFrame
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import One, name_of
from vocabgrowth.counting.sequences import gather_tokens
from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.reports.analyses import Dispute
from vocabgrowth.settings import Options, Settings
from vocabgrowth.stylometry.chronology.years import year_column
from vocabgrowth.stylometry.groups import Group, evident_authors, group, main_speakers, regroup
from vocabgrowth.stylometry.metadata import Metadata
from vocabgrowth.stylometry.study import Study, Work, joined

# Sources in groups, as a mapping names them. Without one there is a single group, with no name.
Named: TypeAlias = list[tuple[str | None, list[One]]]


class Grouped(NamedTuple):
    study: Study
    groups: list[Group]
    name: str  # of the whole
    metadata: Metadata | None
    is_grouped: bool  # into authors or speakers, and not a group for each text
    dispute: Dispute | None = None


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


def _named(source: Any, settings: Settings, unnamed: str | None = None) -> Named:
    if is_named_groups(source):
        return list(convert_groups(source, settings))
    return [(None, convert(source, settings, unnamed))]


def _split_frame(source: Any, by: str | None, table: Metadata | None) -> tuple[Any, str | None]:
    """A DataFrame may have the column to group by itself."""
    if (
        by
        and table is None
        and isinstance(source, DataFrame)
        and (found := frames.split_by(source, by))
    ):
        return found, None
    return source, by


def _groups(known: Named, study: Study, by: str | None, table: Metadata | None) -> list[Group]:
    if known[0][0] is None:
        return group(study.texts[0], by, table)
    pairs = zip(known, study.texts, strict=True)
    return regroup([(str(name), works) for (name, _), works in pairs], by, table)


def read_groups(
    source: Any,
    by: str | None,
    metadata: PathLike | DataFrame | None,
    options: Options,
    *,
    in_order: bool = False,
    length: int | None = None,
    questioned: Any = None,
) -> Grouped:
    """Any `questioned` texts are read in the same pass, and the others are their candidates."""
    counter, table = study_counter(options), _table(metadata)
    source, by = _split_frame(source, by, table)
    # Works stay apart if the table is there only to date them.
    only_dates = table and by is None and (in_order or not table.has("author"))
    authors = None if only_dates and year_column(table) else table
    if by == "speaker" and not (table and table.has(by)):
        if questioned is not None:
            raise InputError(
                "A text cannot be attributed to the speakers of a play. Leave `by=` or "
                "`questioned=` out.",
                code="bad-option",
            )
        sources = convert(source, counter.settings)
        study = replace(
            Study.of(gather_tokens(counter, [sources], by_speaker=True)), by_speaker=True
        )
        groups, warnings = main_speakers(study.texts[0], length)
        study = _with_warnings(_with_table(study, table), warnings)
        return Grouped(study, groups, name_of(sources), table, True)
    known = _named(source, counter.settings)
    asked = [] if questioned is None else _named(questioned, counter.settings)
    gatherings = gather_tokens(
        counter, [each for _, each in known + asked], needs_words=bool(asked)
    )
    (first, sources), others = known[0], len(known) - 1
    study = Study.of(gatherings[: len(known)], split_saved=first is not None or len(sources) == 1)
    name = (
        name_of(sources) if first is None else f"{first} and {others:,} more" if others else first
    )
    return Grouped(
        _with_table(study, table),
        _groups(known, study, by, authors),
        name,
        table,
        is_grouped=bool(by) or authors is not None or first is not None,
        dispute=_dispute(Study.of(gatherings), known, asked, by, table) if asked else None,
    )


def read_with_questioned(
    counter: TextCounter, questioned: Any, known: list[One]
) -> tuple[Study, list[Work]]:
    asked = _named(questioned, counter.settings)
    return _set_apart(
        Study.read(counter, known, *(each for _, each in asked), needs_words=True), asked
    )


def read_candidates(
    questioned: Any,
    candidates: Any,
    by: str | None,
    metadata: PathLike | DataFrame | None,
    options: Options,
) -> Dispute:
    counter, table = study_counter(options), _table(metadata)
    candidates, by = _split_frame(candidates, by, table)
    known = _named(candidates, counter.settings, "known work")
    asked = _named(questioned, counter.settings)
    study = Study.read(counter, *(each for _, each in known + asked), needs_words=True)
    return _dispute(study, known, asked, by, table)


def _set_apart(study: Study, asked: Named) -> tuple[Study, list[Work]]:
    """The study without its last groups, and their texts. A mapping gives a text for each name."""
    pairs = zip(asked, study.texts[-len(asked) :], strict=True)
    texts = [t for (name, _), own in pairs for t in (own if name is None else [joined(name, own)])]
    return replace(study, texts=study.texts[: -len(asked)]), texts


def _dispute(
    study: Study, known: Named, asked: Named, by: str | None, table: Metadata | None
) -> Dispute:
    study, texts = _set_apart(study, asked)
    is_left_to_us = known[0][0] is None and by is None and table is None
    groups = evident_authors(study.texts[0]) if is_left_to_us else _groups(known, study, by, table)
    return _with_table(study, table), texts, groups
