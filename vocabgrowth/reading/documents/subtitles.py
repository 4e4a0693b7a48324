"""Subtitles in WebVTT and SubRip (SRT)."""

import html
import re
from collections.abc import Iterator
from itertools import cycle

from vocabgrowth.messages import Message
from vocabgrowth.reading.blocks import in_blocks
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Block, Findings, Passage, Reading

_TIME = r"(?:\d+:)?\d{1,2}:\d\d(?:[.,:]\d{1,3})?"
_TIMING = re.compile(rf"(?m)^[ \t]*{_TIME}[ \t]*--?>[ \t]*{_TIME}")
_NOT_A_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
_VOICE = re.compile(r"<v(?:\.[^\s<>]*)?\s+([^<>]*)>")
_LABEL = re.compile(r"(?m)^[-–> ]*([A-ZÀ-Þ][A-ZÀ-Þ\d .'-]{1,30}):(?!\d)")
_WORD_TIME = re.compile(rf"<{_TIME}>")
_MARKUP = re.compile(
    rf"<rt\b[^<]*(?:</rt>)?|</?[A-Za-z][^<>]*>|<{_TIME}>|\{{(?:[\\yY][^{{}}]*|/?[biusBIUS])\}}"
)
# Subtitles for the deaf describe sounds, and name who is speaking, in brackets.
_SOUND = re.compile(r"(\[[^\[\]]*\]|^[-– ]*\([^()]*\)|\([^()a-zß-ÿ]*\))", re.MULTILINE)
# A cue's number or name comes before its times, and perhaps a file's title before that.
MAX_LINES_BEFORE_CUE = 5


def recognise(source: Source) -> bool:
    opening = "\n".join(source.first_lines[:MAX_LINES_BEFORE_CUE])
    return opening.lstrip().startswith("WEBVTT") or bool(_TIMING.search(opening))


def read(source: Source) -> Reading:
    findings = Findings()
    if declared := re.search(r"(?m)^Language: *([\w-]+)", source.head[:200]):
        findings.language = declared[1]
    findings.leave_out("the numbers, times and styles of cues")
    return _blocks(source, findings), findings


def _blocks(source: Source, findings: Findings) -> Iterator[Block]:
    described = 0
    for block in in_blocks(_passages(source, findings)):
        described += sum(passage.role == "description" for passage in block.passages)
        yield block
    if described and not (source.settings["keep"] or source.settings["drop"]):
        findings.warnings.append(
            Message(
                "{name} describes sounds or names speakers in {places:,} places, whose words were "
                'counted. For the speech alone, use `drop="description"`.',
                code="sound-descriptions",
                name=source.name,
                places=described,
            )
        )


def _cues(source: Source) -> Iterator[tuple[bool, list[str]]]:
    """Whether each stretch is a cue, and its lines. Blank lines may be doubled, or missing."""
    is_cue, is_webvtt = False, source.head.lstrip().startswith("WEBVTT")
    held: list[str] = []
    follows_blank = opens_block = True
    for line in map(str.strip, source.lines()):
        if _TIMING.match(line):
            is_name = opens_block and is_webvtt and len(held) > 1
            yield is_cue, held[:-1] if held and (held[-1].isdecimal() or is_name) else held
            is_cue, held = True, []
        elif is_webvtt and follows_blank and _NOT_A_CUE.match(line):
            yield is_cue, held
            is_cue, held, opens_block = False, [line], True
        elif line:
            held.append(line)
            opens_block = follows_blank
        follows_blank = not line
    yield is_cue, held


def _passages(source: Source, findings: Findings) -> Iterator[Passage]:
    # Automatic captions time each word, and scroll: each cue repeats the line before it.
    scrolls, last = bool(_WORD_TIME.search(source.head)) and "<c>" in source.head, ""
    for is_cue, lines in _cues(source):
        if not is_cue:
            yield Passage("\n".join(lines), "metadata")
            continue
        if scrolls and lines:
            is_repeated, last = _plain(lines[0]) == last, _plain(lines[-1])
            if is_repeated:
                findings.leave_out("lines that the next cue repeats")
                lines = lines[1:]
        yield from _speeches("\n".join(lines))


def _plain(text: str) -> str:
    return html.unescape(_MARKUP.sub("", text)).replace("\\N", "\n").strip()


def _speeches(cue: str) -> Iterator[Passage]:
    voices = ["", *_VOICE.split(cue)]
    for voice, text in zip(voices[::2], map(_plain, voices[1::2]), strict=True):
        labels = [voice, *_LABEL.split(text)]
        for number, (name, speech) in enumerate(zip(labels[::2], labels[1::2], strict=True)):
            speakers = (name.strip(),) if name else ()
            if number:
                yield Passage(name, "description", speakers=speakers)
            for is_sound, piece in zip(cycle((False, True)), _SOUND.split(speech)):
                yield Passage(piece, "description" if is_sound else "body", speakers=speakers)
