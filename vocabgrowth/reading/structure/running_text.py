"""The way from running text to its passages, for every format but XML.

The rules are imported late: their patterns take as long to compile as a play does to count.
"""

from collections.abc import Iterable, Iterator

from vocabgrowth.reading.draft import Draft
from vocabgrowth.reading.passages import Block
from vocabgrowth.reading.source import Source, cut_blocks, with_ends_apart
from vocabgrowth.reading.structure.double_spacing import undo_double_spacing
from vocabgrowth.reading.structure.sections import Sectioner
from vocabgrowth.settings import SECTION_OPTIONS


def from_stream(source: Source, pieces: Iterable[str]) -> Iterator[Block]:
    """Plain text of any length, a block at a time.

    Finding sections takes about as long as counting. So a file of several blocks, which is a
    corpus and not a book, is searched only at its ends, unless it holds plays.
    """
    from vocabgrowth.reading.structure import gutenberg, rules, running_heads

    sectioner = Sectioner()
    # With any of these, the user needs the sections more than the speed.
    searches_all = any(source.settings.get(option) for option in SECTION_OPTIONS)
    blocks = cut_blocks(pieces, source.name)
    blocks = blocks if searches_all else with_ends_apart(blocks, source.name)
    for number, (text, is_last) in enumerate(gutenberg.with_whole_boilerplate(blocks)):
        draft, is_first = Draft(text), number == 0
        if not rules.is_tokenised(source):
            undo_double_spacing(draft)
            running_heads.set_running_heads_aside(draft)
        if is_first or is_last or searches_all:
            rules.label(draft, source, is_first=is_first, is_last=is_last)
        else:
            rules.label_in_passing(draft, source)
        searches_all |= is_first and 2 * sum(speech.size for speech in draft.speeches) > len(text)
        yield Block(sectioner.passages(draft))


def from_draft(source: Source, draft: Draft, *, typeset: bool = False) -> Iterator[Block]:
    """A whole document, with whatever its markup showed."""
    from vocabgrowth.reading.structure import rules

    rules.label(draft, source, is_first=True, is_last=True)
    yield Block(Sectioner().passages(draft), typeset=typeset)
