"""The way from running text to its passages, for every format but XML.

The rules are imported late: their patterns take as long to compile as a play does to count.
"""

from collections.abc import Iterable, Iterator

from vocabgrowth.messages import Message
from vocabgrowth.reading.blocks import cut_blocks, with_ends_apart
from vocabgrowth.reading.draft import Draft
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Block, Findings, Reading
from vocabgrowth.reading.structure.layout import undo_double_spacing
from vocabgrowth.reading.structure.sections import Sectioner
from vocabgrowth.settings import SECTION_OPTIONS

# Notes to oneself and menus stay under this. Chapters that a script unfolds do not.
MAX_HIDDEN_SHARE, MIN_HIDDEN_CHARACTERS = 0.1, 1_000


def from_stream(source: Source, findings: Findings, pieces: Iterable[str]) -> Iterator[Block]:
    """Plain text of any length, a block at a time.

    Finding sections takes about as long as counting. So a file of several blocks, which is a
    corpus and not a book, is searched only at its ends, unless it holds plays.
    """
    from vocabgrowth.reading.structure import gutenberg

    sectioner = Sectioner()
    # With any of these, the user needs the sections more than the speed.
    searches_all = any(source.settings.get(option) for option in SECTION_OPTIONS)
    blocks = cut_blocks(pieces, source.name)
    blocks = blocks if searches_all else with_ends_apart(blocks, source.name)
    for number, (text, is_final) in enumerate(gutenberg.with_whole_boilerplate(blocks)):
        ends = {"is_first": number == 0, "is_last": is_final and not source.goes_on}
        searches = searches_all or findings.opens_with_play
        draft = labelled(source, findings, text, searches=searches, **ends)
        findings.opens_with_play |= number == 0 and _is_mostly_speech(draft)
        yield Block(sectioner.passages(draft))


def labelled(
    source: Source, findings: Findings, text: str, *, is_first: bool, is_last: bool, searches: bool
) -> Draft:
    """A block of plain text. Only the first, the last and one that it `searches` get sections."""
    from vocabgrowth.reading.structure import rules, running_heads, typography

    draft = Draft(text)
    if not rules.is_tokenised(source):
        undo_double_spacing(draft)
        running_heads.set_running_heads_aside(draft)
        typography.detach_verse_numbers(draft)
    if is_first or is_last or searches:
        rules.label(draft, source, findings, is_first=is_first, is_last=is_last)
    else:
        rules.label_in_passing(draft, source, findings)
    return draft


def _is_mostly_speech(draft: Draft) -> bool:
    return 2 * sum(speech.size for speech in draft.speeches) > len(draft.text)


def from_draft(
    source: Source, findings: Findings, draft: Draft, *, typeset: bool = False
) -> Reading:
    """A whole document, with whatever its markup showed."""
    from vocabgrowth.reading.structure import rules

    hidden = sum(len(aside.text.strip()) for aside in draft.asides if aside.role == "hidden")
    is_much = hidden > max(MAX_HIDDEN_SHARE * len(draft.text), MIN_HIDDEN_CHARACTERS)
    if is_much and not source.settings["keep"]:
        findings.warnings.append(
            Message(
                "{name} has much text that is marked as hidden, which was left out. If readers "
                'are meant to see it, count it with `keep="hidden"`.',
                code="hidden-text",
                name=source.name,
            )
        )
    rules.label(draft, source, findings, is_first=True, is_last=True)
    return iter([Block(Sectioner().passages(draft), typeset=typeset)]), findings


def from_pages(source: Source, findings: Findings, pages: Iterable[Draft]) -> Reading:
    """Printed pages, with the printer's line breaks."""
    from vocabgrowth.reading.structure import running_heads, typography

    draft = Draft.joined(pages, running_heads.PAGE_BREAK)
    running_heads.set_running_heads_aside(draft)
    typography.resolve_printed(draft)
    return from_draft(source, findings, draft, typeset=True)
