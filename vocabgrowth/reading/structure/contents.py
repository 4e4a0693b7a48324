"""Where a table of contents ends. When in doubt it ends early, so that none of the work is lost."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile

from vocabgrowth.reading.structure import titles
from vocabgrowth.reading.structure.layout import Layout, Paragraph
from vocabgrowth.reading.structure.shapes import (
    CACHED_LINES,
    ends_sentence,
    is_display,
    is_running_text,
    is_verse,
    plain,
)

# Twenty pages, which even a list of summaries does not pass.
MAX_CONTENTS = 60_000
# An entry that is numbered may sum up its chapter. Any other has a line or two.
MAX_SUMMARY, MAX_ENTRY = 1_200, 160
# So many lines in a row with the look of sentences are the text itself.
SENTENCES_IN_A_ROW = 6

_NUMBER = re.compile(r"(?:\d+|[IVXLCl]+)(?:[.)]|\s\s|\.?$)")
_PAGE = re.compile(rf"(?:[\s.,_]\d{{1,4}}|\s\s(?:{titles.ROMAN})(?<! )|^\d{{1,4}})[._]*$")
_SUMMARY_DASH = re.compile(r"(?:--|—)\s?[A-ZÀ-Þ]")


def contents_end(layout: Layout, start: int, limit: int) -> int | None:
    """The end of the list that starts here, or None if there is no list."""
    following = layout.paragraphs(start, min(limit, start + MAX_CONTENTS))
    paragraphs = _before_cast(_before_sentences(takewhile(_could_be_entry, following)))
    if not paragraphs:
        return None
    after = next(layout.paragraphs(paragraphs[-1].end, limit), None)
    is_closed = not after or layout.is_break(after.gap) or titles.kind_of(after.lines[0]) == "cast"
    first, *later = _between_breaks(paragraphs, layout)
    is_open = not (later or is_closed)
    entries = _before_the_text(first, is_open=is_open)
    if is_open or len(entries) < len(first):
        entries = _without_opening_of_text(entries, is_cut=len(entries) < len(first))
    else:
        entries = [*entries, *_further_entries(entries, later if is_closed else later[:-1])]
    return entries[-1].end if sum(len(entry.lines) for entry in entries) > 1 else None


def entry_keys(text: str) -> set[str]:
    """What a heading would have to say, to be one of those listed here."""
    keys = set()
    for line in map(str.strip, text.split("\n")):
        title = _PAGE.sub("", line) or line
        number = _NUMBER.match(title)
        keys |= {
            titles.key_of(line),
            titles.key_of(title),
            plain(title[number.end() :]) if number else "",
        }
        keys.add(plain(number[0]) if number else "")
    return keys - {""}


def _is_numbered(line: str) -> bool:
    return bool(_NUMBER.match(line) or titles.numbering(line) or _PAGE.search(line[-20:]))


@lru_cache(CACHED_LINES)
def _is_listed(paragraph: Paragraph) -> bool:
    """Whether it has the numbers or the dashes of an entry."""
    lines = paragraph.lines
    if 3 * sum(map(_is_numbered, lines)) >= len(lines) and len(lines) > 3:
        return True
    text = paragraph.text
    is_summary = 2 * len(_SUMMARY_DASH.findall(text)) >= len(text) / 60 + 2
    if len(text) > MAX_SUMMARY or is_summary or titles.numbering(lines[0]):
        return len(text) <= MAX_SUMMARY
    # Verses and maxims are numbered too, and so is every tenth line of a poem.
    if len(text) > MAX_ENTRY and not is_display(text):
        return _is_numbered(lines[-1]) and not is_verse(paragraph)
    return _is_numbered(lines[0]) or _is_numbered(lines[-1])


def _could_be_entry(paragraph: Paragraph) -> bool:
    if _is_listed(paragraph) or is_display(paragraph.text):
        return True
    lines = paragraph.lines
    if len(lines) > 2 and 4 * sum(map(ends_sentence, lines)) <= len(lines):
        return all(not line[0].islower() for line in lines)
    return len(paragraph.text) <= MAX_ENTRY and not is_verse(paragraph)


def _before_sentences(paragraphs: Iterable[Paragraph]) -> list[Paragraph]:
    """Lines of dialogue, verse or wrapped prose are each short enough to be an entry."""
    found: list[Paragraph] = []
    in_a_row = 0
    for paragraph in paragraphs:
        found.append(paragraph)
        in_a_row = in_a_row + 1 if _is_sentence(paragraph) else 0
        last = [each.text for each in found[-SENTENCES_IN_A_ROW:]]
        # Captions are as short, but have no stops, and each begins with a capital.
        runs_on = sum(ends_sentence(text) or text[0].islower() for text in last)
        if in_a_row >= SENTENCES_IN_A_ROW and 2 * runs_on >= len(last):
            return found[:-in_a_row] if in_a_row < 2 * len(last) else found[: -len(last)]
    return found


def _before_cast(paragraphs: list[Paragraph]) -> list[Paragraph]:
    """A list of characters often follows, and may be an entry too."""
    for index, paragraph in enumerate(paragraphs):
        is_entry = any(map(_is_listed, paragraphs[index : index + 2]))
        if not is_entry and titles.kind_of(paragraph.lines[0]) == "cast":
            return paragraphs[:index]
    return paragraphs


def _between_breaks(paragraphs: list[Paragraph], layout: Layout) -> Iterator[list[Paragraph]]:
    group = paragraphs[:1]
    for paragraph in paragraphs[1:]:
        if layout.is_break(paragraph.gap):
            yield group
            group = []
        group.append(paragraph)
    yield group


def _is_sentence(paragraph: Paragraph) -> bool:
    return not _is_listed(paragraph) and not is_display(paragraph.text)


def _is_prose(paragraph: Paragraph) -> bool:
    return _is_sentence(paragraph) and ends_sentence(paragraph.text)


def _is_plain_entry(paragraph: Paragraph) -> bool:
    return _is_listed(paragraph) and not is_running_text(paragraph.text)


def _before_the_text(paragraphs: list[Paragraph], *, is_open: bool) -> list[Paragraph]:
    """Cut where an entry comes again, as the heading of the text. That follows, if `is_open`."""
    seen: set[str] = set()
    for index, paragraph in enumerate(paragraphs):
        if titles.key_of(paragraph.lines[0]) in seen:
            # Captions repeat too, and so do the chapters of a second book, but no text follows.
            below = paragraphs[index + 1 : index + SENTENCES_IN_A_ROW]
            is_last = is_open and index + SENTENCES_IN_A_ROW >= len(paragraphs)
            has_text = is_last or any(is_running_text(each.text) for each in below[:2])
            if has_text and sum(map(_is_plain_entry, below)) < 2:
                return paragraphs[:index]
        seen |= entry_keys(paragraph.text)
    return paragraphs


def _without_opening_of_text(entries: list[Paragraph], *, is_cut: bool) -> list[Paragraph]:
    """With no break to go by, the last lines may be the first of the text, and its heading."""
    listed = max((index for index, entry in enumerate(entries) if _is_listed(entry)), default=0)
    entries = entries[:listed] + list(takewhile(lambda p: not _is_prose(p), entries[listed:]))
    if is_cut or len(entries) < 2 or _is_listed(entries[-1]) or len(entries[-1].lines) > 1:
        return entries
    return entries[:-1]


def _further_entries(
    entries: Sequence[Paragraph], groups: Sequence[list[Paragraph]]
) -> list[Paragraph]:
    """After a break, the list goes on only with numbered entries that it has not had."""
    seen = {key for entry in entries for key in entry_keys(entry.text)}
    found: list[Paragraph] = []
    for group in groups:
        listed = sum(len(paragraph.lines) for paragraph in group if _is_listed(paragraph))
        lines = sum(len(paragraph.lines) for paragraph in group)
        if titles.key_of(group[0].lines[0]) in seen and sum(map(_is_plain_entry, group)) <= 3:
            break
        if lines > 1 and 2 * listed > lines and not any(map(is_verse, filter(_is_sentence, group))):
            found += group
            seen |= {key for paragraph in group for key in entry_keys(paragraph.text)}
        elif lines > 3 or any(map(_is_sentence, group)):
            break
    return found
