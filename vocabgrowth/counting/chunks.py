"""The unit of work: files or passages in, tokens out. It runs the same in any process."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple, TypeAlias

from vocabgrowth.counting.lists import refine_list
from vocabgrowth.errors import InputError
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import Input, Provenance
from vocabgrowth.reading.files import File
from vocabgrowth.reading.formats import open_sources, read
from vocabgrowth.reading.passages import RunningText, Tagged
from vocabgrowth.reading.source import BLOCK_CHARACTERS, Source
from vocabgrowth.settings import Settings
from vocabgrowth.words import languages
from vocabgrowth.words.pipeline import Pipeline
from vocabgrowth.words.splitting import Tokens

# Files up to this size are read by a worker; larger ones are read here and handed out in blocks.
WORKER_FILE_BYTES, BATCH_BYTES = 16_000_000, 2_000_000
COMPRESSED_SUFFIXES, TYPICAL_EXPANSION = (".gz", ".bz2", ".xz", ".zst", ".zip"), 5


class Pending(NamedTuple):
    """A passage that has been read, and waits to be tokenised."""

    passage: RunningText | Tagged
    pipeline: Pipeline


class Outline(NamedTuple):
    """As much of a chunk as it takes to place it in the whole text."""

    tokens: int
    document: str | None


class Chunk(NamedTuple):
    """Tokens, with the name of the document that they open, if they open one."""

    tokens: Tokens
    document: str | None


@dataclass(frozen=True)
class Note:
    """What tokenising did, or, with `input`, what a finished file was."""

    unit: str = ""
    left_out: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    input: Input | None = None


Item: TypeAlias = File | Pending | Profile | Note
Event: TypeAlias = Chunk | Profile | Note


class Task(NamedTuple):
    items: list[Item]
    bytes_done: int  # of the files on disk, for the progress bar


def outline(event: Event) -> Outline | Profile | Note:
    return Outline(len(event.tokens.ids), event.document) if isinstance(event, Chunk) else event


def weight(file: File) -> int:
    return file.size * (TYPICAL_EXPANSION if file.name.endswith(COMPRESSED_SUFFIXES) else 1)


def plan(sources: Sequence[File | Profile], settings: Settings) -> Iterator[Task]:
    batch: list[Item] = []
    load = done = 0
    for source in sources:
        for item, size, share in _items(source, settings):
            batch.append(item)
            load, done = load + size, done + share
            if load >= BATCH_BYTES:
                yield Task(batch, done)
                batch, load, done = [], 0, 0
    if batch:
        yield Task(batch, done)


def _items(source: File | Profile, settings: Settings) -> Iterator[tuple[Item, int, int]]:
    if isinstance(source, Profile):
        yield source, 0, 0
    elif weight(source) <= WORKER_FILE_BYTES:
        yield source, weight(source) + 4096, source.size
    else:
        left = source.size
        for item in read_file(source, settings):
            size = _size(item)
            share = min(left, size * source.size // weight(source))
            left -= share
            yield item, size, share


def _size(item: Item) -> int:
    if not isinstance(item, Pending):
        return 0
    return (
        len(item.passage.text)
        if isinstance(item.passage, RunningText)
        else 20 * len(item.passage.words)
    )


def run(items: Iterable[Item], settings: Settings) -> list[Event]:
    events: list[Event] = []
    for item in items:
        if isinstance(item, File):
            events += run(read_file(item, settings), settings)
        elif isinstance(item, Pending):
            passage, pipeline = item
            events.append(Chunk(pipeline.run(passage), passage.document))
            events.append(Note(pipeline.unit, tuple(pipeline.left_out), tuple(pipeline.warnings)))
        else:
            events.append(item)
    return events


def read_file(file: File, settings: Settings) -> Iterator[Item]:
    for source in open_sources(file, settings):
        # A file is held back until it has been read, so that skipping it leaves no trace.
        held: list[Item] = []
        size = 0
        try:
            if isinstance(source, InputError):
                raise source
            items = _read_source(source)
            while size <= 2 * BLOCK_CHARACTERS and (item := next(items, None)) is not None:
                held.append(item)
                size += _size(item)
        except InputError as error:
            if not settings.skip_unreadable:
                raise
            yield Note(warnings=(f"Skipped: {error}",))
        else:
            yield from chain(held, items)


def _read_source(source: Source) -> Iterator[Item]:
    language = origin = None
    for passage in read(source):
        if isinstance(passage, Profile):
            yield _ready_made(passage, source)
            return
        if language is None:
            language, origin = _language(source, passage)
            passage = passage._replace(document=passage.document or source.name)
        yield Pending(passage, Pipeline(source.name, source.settings, language))
    record = Input(source.name, source.format, source.sha256, source.encoding, language, origin)
    yield Note("", tuple(source.left_out), tuple(source.warnings), record)


def _ready_made(profile: Profile, source: Source) -> Profile:
    if source.format == "profile":
        return replace(profile, name=source.name).counted_with(source.settings)
    profile, pipeline = refine_list(profile, source.settings)
    record = Input(source.name, source.format, source.sha256, source.encoding)
    record = replace(record, unit=pipeline.unit, left_out=(*source.left_out, *pipeline.left_out))
    provenance = Provenance(source.settings.chosen(), (record,))
    return replace(profile, provenance=provenance, warnings=tuple(source.warnings))


def _language(source: Source, passage: RunningText | Tagged) -> tuple[str, str]:
    if source.settings.lang:
        return languages.checked_code(source.settings.lang), "given"
    if declared := languages.code_for(source.language):
        return declared, "from the file"
    if isinstance(passage, Tagged):
        return languages.detect(" ".join(word.form for word in passage.words[:5000])), "detected"
    return languages.detect(passage.text), "detected"
