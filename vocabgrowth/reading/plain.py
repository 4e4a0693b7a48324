"""Plain text, and the cleaning that all running text shares."""

import re
from collections.abc import Iterable, Iterator

from vocabgrowth.reading import plays
from vocabgrowth.reading.gutenberg import LEFT_OUT, strip_gutenberg
from vocabgrowth.reading.passages import Text
from vocabgrowth.reading.source import Source, cut_blocks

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
_NUMBER = re.compile(r"(?<!\w)\d+(?!\w)")
_DATA_NAME = re.compile(r"(?i)\.([ct]sv|jsonl?|tfl|spc|conllu|vrt)(\.\w+)?$")


def read_plain(source: Source) -> Iterator[Text]:
    if not source.settings.format and _resembles_data(source):
        source.warnings.append(
            f"{source.name} resembles a table or list, but of no known layout, so all of it was "
            "read as running text. If that is wrong, use --format table, wordlist or json."
        )
    return running_text(source, source.pieces())


def _resembles_data(source: Source) -> bool:
    lines = source.first_lines[:100]
    numeric = sum(len(line.split()) <= 6 and bool(_NUMBER.search(line)) for line in lines)
    return bool(_DATA_NAME.search(source.name)) or numeric > max(5, 0.6 * len(lines))


def running_text(source: Source, pieces: Iterable[str], *, typeset: bool = False) -> Iterator[Text]:
    blocks = strip_gutenberg(cut_blocks(pieces, source.name), source)
    # Text that is already tokenised has no layout to go by.
    verbatim = source.settings.tokenizer == "whitespace"
    is_play = False
    for number, block in enumerate(blocks):
        if not verbatim:
            block = _without_notes(block, source, is_first=number == 0)
            is_play = plays.looks_like_play(block) if number == 0 else is_play
        if is_play and (number == 0 or plays.looks_like_play(block)):
            block = plays.spoken(block, source, is_first=number == 0)
        elif source.settings.character:
            plays.no_such_character(source, [])
            return
        yield Text(block, typeset=typeset)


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
