"""From one file, or one text in memory, to selections that wait to be tokenised."""

import hashlib
import io
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from vocabgrowth.budget import Budget
from vocabgrowth.counting.events import End, Note
from vocabgrowth.counting.genre_choice import GenreChooser
from vocabgrowth.counting.language_choice import LanguageChooser
from vocabgrowth.counting.ready_made import adopt
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import IN_MEMORY, Input
from vocabgrowth.reading.files import File
from vocabgrowth.reading.formats import read
from vocabgrowth.reading.memory import Held
from vocabgrowth.reading.passages import Block, Content, Split
from vocabgrowth.reading.selection.selector import Selection, Selector
from vocabgrowth.reading.source import BLOCK_CHARACTERS, Source
from vocabgrowth.reading.unpacking import open_sources
from vocabgrowth.settings import Settings
from vocabgrowth.words.pipeline import Pipeline

# A token that is already split off takes about as long to count as this much running text.
CHARACTERS_PER_TOKEN = 20


class Pending(NamedTuple):
    """Text that has been read, and waits to be tokenised. `document` is the one that it opens."""

    text: Selection | Split
    document: str | None
    pipeline: Pipeline


def size_of(item: Pending | Note | End) -> int:
    if not isinstance(item, Pending):
        return 0
    if isinstance(item.text, Split):
        return CHARACTERS_PER_TOKEN * len(item.text.tokens)
    passages = (verdict.passage for verdict in item.text.verdicts)
    return sum(CHARACTERS_PER_TOKEN * len(each.words) or len(each.text) for each in passages)


def read_part(part: File | Held, settings: Settings) -> Iterator[Pending | Note | End]:
    return _read_held(part, settings) if isinstance(part, Held) else _read_file(part, settings)


def _read_file(file: File, settings: Settings) -> Iterator[Pending | Note | End]:
    if file.warnings:
        yield Note(warnings=file.warnings)
    for source in open_sources(file, settings):
        # A file is held back until it has been read, so that skipping it leaves no trace.
        waiting: list[Pending | End] = []
        size = 0
        try:
            if isinstance(source, InputError):
                raise source
            items = items_of(source)
            while size <= 2 * BLOCK_CHARACTERS and (item := next(items, None)) is not None:
                waiting.append(item)
                size += size_of(item)
        except InputError as error:
            if not settings["skip_unreadable"]:
                raise
            name = file.name if isinstance(source, InputError) else source.name
            yield Note(
                warnings=(
                    Message(
                        "Skipped: {cause}",
                        code="skipped-unreadable",
                        name=name,
                        cause=error.message,
                        kind=error.code,
                    ),
                ),
                about=name,
            )
        else:
            yield from chain(waiting, items)


def items_of(source: Source) -> Iterator[Pending | End]:
    return _items(source, read(source), _record_of_file)


def _read_held(held: Held, settings: Settings) -> Iterator[Pending | End]:
    def record(source: Source) -> Input:
        return Input(held.name, source.format + IN_MEMORY, hashlib.sha256(held.data).hexdigest())

    budget = Budget.for_stored(held.name, max(held.size, len(held.data)))
    source = Source(held.name, io.BytesIO(held.data), budget, settings | {"encoding": "utf-8"})
    return _items(source, held.read(source), record)


def _record_of_file(source: Source) -> Input:
    return Input(source.name, source.format, source.sha256, source.encoding)


def _items(
    source: Source, content: Content, record_of: Callable[[Source], Input]
) -> Iterator[Pending | End]:
    """The record is made last, since only then are the checksum and the encoding known."""
    if isinstance(content, Profile):
        yield End(source.name, counts=adopt(content, source, record_of(source)))
        return
    if isinstance(content, list):
        for each in content:
            yield End(
                each.name, counts=adopt(each, source, replace(record_of(source), name=each.name))
            )
        return
    selector, languages, genres = Selector(source), LanguageChooser(source), GenreChooser()
    is_first = True
    for block in content:
        if isinstance(block, Block):
            languages.begin(block)
        for text in [block] if isinstance(block, Split) else selector.select(block):
            document = None if isinstance(text, Split) else text.document
            genres.add(text)
            pipeline = Pipeline(source.name, source.settings, languages.of(text))
            yield Pending(text, document or (source.name if is_first else None), pipeline)
            is_first = False
    found, (language, origin) = selector.finish(), languages.finish()
    record = replace(
        record_of(source), language=language, language_from=origin,
        left_out=tuple(source.left_out), found=found, years=tuple(source.years.items()),
        genre=genres.finish(source.format),
    )  # fmt: skip
    yield End(source.name, record, tuple(source.warnings))
