"""The cleaning that all running text shares."""

import re
from collections.abc import Iterable, Iterator

from vocabgrowth.reading.passages import RunningText
from vocabgrowth.reading.source import Source, cut_blocks
from vocabgrowth.reading.structure import plays
from vocabgrowth.reading.structure.gutenberg import LEFT_OUT, strip_gutenberg

_BRACKETED = re.compile(
    r"\[(?:Footnote|Illustration|Sidenote|Transcriber['’]?s? [Nn]ote|Fußnote|Note \d|Pg \d)"
    r"(?:[^\[\]]|\[[^\[\]]*+\])*+\]"
)
_ENDNOTES = re.compile(
    r"\n\n[ \t]*(?:(?i:(?:foot|end)?notes|anmerkungen)(?: \[[^\n]*\])?[.:]?[-\s]*\n *[(\[]1[)\]]"
    r"|(?i:transcriber['’]?s? notes?)[.:]?[ \t]*\n)"
)
# Notes are taken for the end of the book only in its last part, and only if no chapter follows.
ENDNOTES_SHARE = 0.2
_CHAPTER = re.compile(r"(?m)^\s*(?:CHAPTER|CHAPITRE|KAPITEL|BOOK|PART|ACTE?)\b")


def running_text(
    source: Source, pieces: Iterable[str], *, typeset: bool = False
) -> Iterator[RunningText]:
    blocks = strip_gutenberg(cut_blocks(pieces, source.name), source)
    # Text that is already tokenised has no layout to go by.
    verbatim = source.settings["tokenizer"] == "whitespace"
    is_play = False
    for number, block in enumerate(blocks):
        if not verbatim:
            block = _without_notes(block, source, is_first=number == 0)
            is_play = plays.looks_like_play(block) if number == 0 else is_play
        if is_play and (number == 0 or plays.looks_like_play(block)):
            block = plays.spoken(block, source, is_first=number == 0)
        elif source.settings["character"]:
            plays.no_such_character(source, [])
            return
        yield RunningText(block, typeset=typeset)


def _without_notes(text: str, source: Source, *, is_first: bool) -> str:
    size = len(text)
    if is_first and LEFT_OUT in source.left_out:
        notes = _ENDNOTES.search(text, int(size * (1 - ENDNOTES_SHARE)))
        if notes and not _CHAPTER.search(text, notes.end()):
            text = text[: notes.start()]
    if "[" in text:
        text = _BRACKETED.sub(" ", text)
    if len(text) < size:
        source.leave_out("notes")
    return text
