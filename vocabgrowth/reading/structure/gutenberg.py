"""Removing Project Gutenberg's header, licence, credits and closing line, and nothing else."""

import re
from collections.abc import Iterable, Iterator

from vocabgrowth.reading.source import Source

_TITLE = r"[^\n*]*(?:(?:\n[^\n*]+){0,2}\n?\*{3,})?"
_MARKER = re.compile(
    rf"(?P<start>\*{{3}}\s*START\s+OF\s+(?:TH(?:E|IS)\s+)?(?:\w+\s+)?PROJECT\s+GUTENBERG{_TITLE})"
    rf"|(?P<end>\*{{3}}\s*END\s+OF\s+(?:TH(?:E|IS)\s+)?(?:\w+\s+)?PROJECT\s+GUTENBERG{_TITLE})"
    r"|(?P<small_print>\*\s*END\s*\*?\s*THE\s+SMALL\s+PRINT[^\n]*|\*SMALL PRINT![^\n]*\*END\*"
    r'|\["Small Print" V\.[^\n]*)'
    r"|(?P<closing>^[ \t*]*(?:The\s+)?(?-i:End|END|Ende|Fin)\s+(?:(?:of|de|dieses)\s+)?"
    r"(?:(?:th(?:e|is)\s+)?Proje[ck]t\s+Gutenberg|this\s+Etext)"
    r"[^\n]*(?:\n[^\n*]{1,80}(?=\n[\n*]|\s*\Z))?)",
    re.IGNORECASE | re.MULTILINE,
)
_MENTION = re.compile(
    r"(?i)project\s+gutenberg|gutenberg\.(?:org|net)|small\s+print!|\be-?texts?\b"
)
_SIGNS = ("Gutenberg", "GUTENBERG", "SMALL PRINT", 'Small Print" V', "this Etext")
_HINT = re.compile(r"\*|End|END|Fin|Print")
_NOTICE = re.compile(r"<<\s*THIS ELECTRONIC VERSION[^>]{0,1500}>>")
_CREDIT = re.compile(
    r"\s*[\[(]?(?:produced\s+by|credits:|(?:this\s+)?(?:project\s+gutenberg\s+)?"
    r"(?:e-?text|e-?book|file)\s+(?:was\s+|has\s+been\s+)?(?:prepared|produced|scanned|created|"
    r"typed|transcribed)|(?:scanned|transcribed|typed|prepared|digitized)\s+(?:and\s+\w+\s+)?"
    r"(?:by|from)|note:\s+project\s+gutenberg|html\s+version\s+by|transcriber['’]?s\s+note)",
    re.IGNORECASE,
)
_CREDIT_LINES = re.compile(r"(?i).*(?:\n.*(?:proofread|http|www\.|archive|librar).*){0,4}")
_LANGUAGE = re.compile(r"(?m)^\s*Language\s*:\s*(\w+)")
# The licence names the project at least this often, and a header or licence is at most this long.
MENTION_GAP, MAX_BOILERPLATE = 4_000, 40_000
# A credit is a short paragraph. A longer one is likelier to be the book.
MAX_CREDIT = 800
LEFT_OUT = "Project Gutenberg's header, credits and licence"


def strip_gutenberg(blocks: Iterable[str], source: Source) -> Iterator[str]:
    blocks = iter(blocks)
    block, is_first = next(blocks, ""), True
    for following in blocks:
        keep = _before_open_boilerplate(block)
        yield _strip(block[:keep], source, is_first, False)
        block, is_first = block[keep:] + following, False
    yield _strip(block, source, is_first, True)


def _has_boilerplate(text: str) -> bool:
    return any(sign in text for sign in _SIGNS[:3])


def _before_open_boilerplate(block: str) -> int:
    """Where boilerplate that may go on in the next block begins."""
    if not _has_boilerplate(block[-MENTION_GAP:]):
        return len(block)
    return _chain_start(block, max(len(block) - 3 * MAX_BOILERPLATE, 0), len(block))


def _chain_start(text: str, floor: int, position: int) -> int:
    """The start of the line where the run of mentions that leads up to `position` begins."""
    for mention in reversed(list(_MENTION.finditer(text, floor, position))):
        if position - mention.end() > MENTION_GAP:
            break
        position = mention.start()
    return max(text.rfind("\n", floor, position) + 1, floor)


def _chain_end(text: str, position: int) -> int:
    while mention := _MENTION.search(text, position, position + MENTION_GAP):
        position = mention.end()
    paragraph_end = text.find("\n\n", position, position + MAX_CREDIT)
    return max(position, paragraph_end)


def _markers(text: str) -> Iterator[re.Match[str]]:
    """Search only the lines that can hold a marker: the pattern is too slow for whole books."""
    done = 0
    for at in sorted(at for sign in _SIGNS for at in _places(text, sign)):
        if at >= done and _HINT.search(text, max(at - 40, 0), at + 12):
            marker = _MARKER.search(text, max(at - 60, done), at + 100)
            if marker and marker.start() < at:
                marker = _MARKER.match(text, marker.start()) or marker
                done = marker.end()
                yield marker


def _places(text: str, sign: str) -> Iterator[int]:
    at = -1
    while (at := text.find(sign, at + 1)) >= 0:
        yield at


def _strip(text: str, source: Source, is_first: bool, is_last: bool) -> str:
    if not _has_boilerplate(text):
        return text
    markers = list(_markers(text))
    kept, position = [], 0
    for index, marker in enumerate(markers):
        if marker.start() < position:
            continue
        if marker.lastgroup in ("start", "small_print"):
            start, stop = _header(text, marker, position, is_first and index == 0)
            if declared := _LANGUAGE.search(text, start, stop):
                source.language = declared[1] if is_first and index == 0 else source.language
        else:
            start, stop = marker.start(), _footer_end(text, marker, markers[index + 1 :], is_last)
        kept.append(text[position:start])
        position = stop
    stripped, notices = _NOTICE.subn("\n", "\n".join([*kept, text[position:]]))
    if markers or notices:
        source.leave_out(LEFT_OUT)
    elif "Project Gutenberg License" in text:
        source.warnings.append(
            f"{source.name} mentions Project Gutenberg's licence but has none of its markers, so "
            "nothing was removed. If the licence is in it, cut it out by hand."
        )
    return stripped


def _header(text: str, marker: re.Match[str], floor: int, opens_file: bool) -> tuple[int, int]:
    floor = max(floor, marker.start() - MAX_BOILERPLATE)
    if marker["small_print"] and not text[marker.end() :].strip():
        # The small print closes the file, so the book is what comes before it.
        opening = re.compile(r"(?i)small\s+print").search(text, floor) or marker
        return text.rfind("\n", 0, opening.start()) + 1, len(text)
    start = _chain_start(text, floor, marker.start())
    is_at_top = opens_file and not floor and (start < MENTION_GAP or _MENTION.search(text, 0, 500))
    return 0 if is_at_top else start, _after_credits(text, marker.end())


def _after_credits(text: str, position: int) -> int:
    while credit := _CREDIT.match(text, position):
        stop = text.find("\n\n", credit.end(), credit.end() + MAX_CREDIT)
        lines = _CREDIT_LINES.match(text, credit.end(), credit.end() + MAX_CREDIT)
        # Where paragraphs are not marked, as in a PDF, take only the lines that look like credit.
        position = stop if stop >= 0 else (lines or credit).end()
    return position


def _footer_end(text: str, marker: re.Match[str], later: list[re.Match[str]], is_last: bool) -> int:
    if marker["closing"] and later:
        return marker.end()
    if later and later[0].start() - marker.end() < MAX_BOILERPLATE and not later[0]["closing"]:
        return later[0].start()
    stop = _chain_end(text, marker.end())
    slack = MAX_BOILERPLATE if marker["end"] and stop == marker.end() else MENTION_GAP
    return len(text) if is_last and not later and len(text) - stop < slack else stop
