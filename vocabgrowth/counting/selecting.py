"""From a file, or a text in memory, to selections that wait to be tokenised."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import TypeAlias

from vocabgrowth.counting.finding import Readable
from vocabgrowth.counting.language_choice import LanguageChooser
from vocabgrowth.counting.ready_made import adopt
from vocabgrowth.fields import GENRE, is_drama, stated_value
from vocabgrowth.messages import Message
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import DRAMA, OTHER, PROSE, TRANSCRIPT_FORMATS, Input
from vocabgrowth.reading import blocks
from vocabgrowth.reading.files.finding import File
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.files.unpacking import unpack
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.selection.selector import Selection, Selector
from vocabgrowth.settings import Settings

# A source gives its selections, then any warnings, and last its record. Or it gives ready counts.
Selected: TypeAlias = Selection | Message | Input | Profile


def decode(part: Readable, settings: Settings) -> Iterator[Source | Message]:
    """Each source that the part holds. Its bytes become text as the reader asks for them."""
    return unpack(part, settings) if isinstance(part, File) else iter([part.open(settings)])


def select(source: Source, reading: Reading) -> Iterator[Selected]:
    content, findings = reading
    if isinstance(content, list):
        yield from (adopt(counts, source, findings) for counts in content)
        return
    selector, languages = Selector(source), LanguageChooser(source, findings)
    characters: Counter[bool] = Counter()  # by whether a character of a play speaks them
    opening: str | None = source.name
    for block in content:
        languages.begin(block)
        for selection in selector.select(block):
            for passage in selection.counted():
                characters[bool(passage.speakers)] += len(passage.text)
            document, opening = selection.document or opening, None
            language = languages.of(selection)
            yield selection._replace(document=document, language=language, as_read=source.whole)
    yield from (*source.warnings, *findings.warnings, *selector.finish(), *languages.warnings())
    commonest, origin = languages.commonest()
    yield replace(
        source.record(findings.format), language=commonest, language_from=origin,
        left_out=tuple(findings.left_out), found=selector.found,
        fields=findings.fields, genre=_genre(findings, characters),
    )  # fmt: skip


def _genre(findings: Findings, characters: Counter[bool]) -> str | None:
    """None for bare tokens, which show nothing of their genre."""
    if not characters.total():
        return None
    if findings.format in TRANSCRIPT_FORMATS:
        return OTHER
    genres = {stated_value(GENRE, own) for own in findings.fields.values()} - {""}
    if genres and all(map(is_drama, genres)):
        return DRAMA
    return DRAMA if characters[True] > characters[False] else PROSE


def held_back(items: Iterator[Selected]) -> Iterator[Selected]:
    """Reads all but a very long source at once, so that skipping it leaves no trace."""
    waiting, size = [], 0
    while size <= 2 * blocks.BLOCK_CHARACTERS and (item := next(items, None)) is not None:
        waiting.append(item)
        size += item.size if isinstance(item, Selection) else 0
    return chain(waiting, items)
