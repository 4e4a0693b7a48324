"""CHAT, the transcripts of CHILDES and TalkBank."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.blocks import in_blocks
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Passage, Reading

_HEADER = re.compile(r"(?m)^@(?:UTF8|Begin|Participants:)")
_MAIN_TIER = re.compile(r"(?m)^\*[^\s:]+:\s")
_TIMES = re.compile(r"\x15[^\x15]*\x15|[•·]\d+_\d+[•·]")
_REPLACED = re.compile(r"(?:<[^<>]*>|(?<!\S)[^\s\]]+)\s*\[: ([^\[\]]*)\]")
# Codes in brackets; events, fillers and fragments; words that were not said, or not understood.
_NOT_SPOKEN = re.compile(r"\[[^\[\]]*\]|(?<![^\s<])(?:[&0+][^\s>]*|(?:xxx?|yyy?|www)\b)")
# A word's kind and language, its part of speech, and a repeated syllable.
_SUFFIX = re.compile(r"[@$][^\s>]*|↫[^↫]*↫")
# Letters that were not pronounced, length, stress, pitch, voice, overlap and underlining may be
# marked within a word. The marks for a yawn and a laugh are Greek letters, so not in a Greek word.
_WITHIN_WORD = re.compile(
    r"[():^ˈˌ↑↓↻⌈⌉⌊⌋≠∾≋⁑⁎⁇∙∆∇°◉▁▔☺♋∬∮§⤆⤇\u0332]|\x02[\x01-\x08]"
    r"|(?<![\u0370-\u03ff\u1f00-\u1fff])[ΫἩ](?![\u0370-\u03ff\u1f00-\u1fff])"
)
_GROUPING = re.compile(r"[<>‹›]")
_COMPOUND = re.compile(r"(?<=\w)[+_]-?(?=\w)")


def recognise(source: Source) -> bool:
    return bool(_HEADER.search(source.head) and _MAIN_TIER.search(source.head))


def read(source: Source) -> Reading:
    findings = Findings()
    if declared := re.search(r"(?m)^@Languages:\s*(\w+)", source.head):
        findings.language = declared[1]
    return in_blocks(_passages(source)), findings


def _tiers(source: Source) -> Iterator[str]:
    """A line that starts with anything else continues the one before."""
    held: list[str] = []
    for line in source.lines():
        if line.startswith(("@", "*", "%")) and held:
            yield " ".join(held)
            held = []
        held.append(line.strip())
    yield " ".join(held)


def _passages(source: Source) -> Iterator[Passage]:
    names: dict[str, tuple[str, ...]] = {}
    for tier in _tiers(source):
        label, _, content = tier.partition(":")
        if label == "@Participants":
            # Each has a code, perhaps a name, and a role.
            entries = [tuple(entry.split()) for entry in content.split(",")]
            names = {entry[0]: entry for entry in entries if entry}
        if not label.startswith("*"):
            yield Passage(tier, "annotation" if label.startswith("%") else "metadata")
            continue
        speakers = names.get(label[1:], (label[1:],))
        words, codes = _spoken(content)
        yield Passage(label[1:], "speaker", speakers=speakers)
        yield Passage(words, speakers=speakers)
        if codes:
            yield Passage(codes, "annotation", speakers=speakers)


def _spoken(content: str) -> tuple[str, str]:
    """The words in their standard spelling, repetitions included; and the rest."""
    content = _REPLACED.sub(r"\1", _TIMES.sub(" ", content))
    words = _WITHIN_WORD.sub("", _SUFFIX.sub("", _NOT_SPOKEN.sub(" ", content)))
    return _COMPOUND.sub("-", _GROUPING.sub(" ", words)), " ".join(_NOT_SPOKEN.findall(content))
