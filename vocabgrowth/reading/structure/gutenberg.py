"""Finding Project Gutenberg's header, licence and closing line, and nothing else."""

import re
from collections.abc import Iterable, Iterator

from vocabgrowth.fields import AUTHOR, BETWEEN_AUTHORS, TITLE
from vocabgrowth.messages import Message
from vocabgrowth.reading.draft import Draft, Label, Part
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings
from vocabgrowth.reading.searching import holds, places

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
_FIRST_LINE = re.compile(r"(?i)\W*(?:The\s+)?Project\s+Gutenberg(?:['’]s)?\s+E-?(?:text|book)")
_LANGUAGE = re.compile(r"(?m)^\s*Language\s*:\s*(\w+)")
_TITLE_LINE = re.compile(r"(?m)^[ \t]*Title:[ \t]*(\S.*)")
_AUTHOR_LINES = re.compile(r"(?m)^[ \t]*Authors?:[ \t]*(\S.*(?:\n[ \t]+[^\s:][^\n:]*$)*)")
# The oldest books have only a line such as "The Project Gutenberg Etext of Emma, by Jane Austen".
_NAMING_LINE = re.compile(
    r"(?im)Project Gutenberg(?:['’]s(?! E-?(?:text|book))|(?:['’]s)? E-?(?:text|book)(?: of|[,:])?)"
    r" (?P<title>[^\n*]{1,200}?),? by (?P<author>[^\n*#]{1,80}?)[ *]*$"
)
# The licence names the project at least this often, and a header or licence is at most this long.
MENTION_GAP, MAX_BOILERPLATE = 4_000, 40_000
# Where no marker ends a header, a shorter gap must, or the book's first pages would go with it.
UNMARKED_GAP = 1_000
MAX_PARAGRAPH = 800


def with_whole_boilerplate(blocks: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """The blocks, cut so that no licence spans two, and whether each is the last."""
    blocks = iter(blocks)
    block = next(blocks, "")
    for following in blocks:
        keep = before_open_boilerplate(block)
        yield block[:keep], False
        block = block[keep:] + following
    yield block, True


def _has_boilerplate(text: str) -> bool:
    # Small print that names no Gutenberg can only be a piece of it, at an end.
    ends = text[:MAX_BOILERPLATE] + text[-MAX_BOILERPLATE:]
    return holds(text, "Gutenberg") or holds(text, "GUTENBERG") or holds(ends, "SMALL PRINT")


def before_open_boilerplate(block: str) -> int:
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


def _chain_end(text: str, position: int, gap: int = MENTION_GAP) -> int:
    while mention := _MENTION.search(text, position, position + gap):
        position = mention.end()
    paragraph_end = text.find("\n\n", position, position + MAX_PARAGRAPH)
    return max(position, paragraph_end)


def _markers(text: str) -> Iterator[re.Match[str]]:
    """Search only the lines that can hold a marker: the pattern is too slow for whole books."""
    done = 0
    for at in sorted(at for sign in _SIGNS for at in places(text, sign)):
        if at >= done and _HINT.search(text, max(at - 40, 0), at + 12):
            marker = _MARKER.search(text, max(at - 60, done), at + 100)
            if marker and marker.start() < at:
                marker = _MARKER.match(text, marker.start()) or marker
                done = marker.end()
                yield marker


def label_boilerplate(
    draft: Draft, source: Source, findings: Findings, *, is_first: bool, is_last: bool
) -> None:
    text = draft.text
    if not _has_boilerplate(text):
        return
    markers = list(_markers(text))
    found = list(_spans(text, markers, is_first, is_last))
    if is_first and _FIRST_LINE.match(text) and not (found and found[0][0] == 0):
        before_markers = text[: markers[0].start() if markers else MAX_BOILERPLATE]
        found.insert(0, (0, _chain_end(before_markers[:MAX_BOILERPLATE], 0, UNMARKED_GAP)))
    if is_first and found and (declared := _LANGUAGE.search(text, *found[0])):
        findings.language = declared[1]
    is_one_book = sum(marker.lastgroup == "start" for marker in markers) <= 1
    if is_first and is_last and is_one_book:
        findings.state(source.name, _fields("\n\n".join(text[a:b] for a, b in found)))
    draft.parts += [Part(start, stop, "boilerplate") for start, stop in found]
    notices = [
        Label(*notice.span(), "boilerplate")
        for notice in _NOTICE.finditer(text if "<" in text else "")
    ]
    draft.labels += notices
    if (
        not (markers or notices)
        and "Project Gutenberg License" in text[found[0][1] if found else 0 :]
    ):
        findings.warnings.append(
            Message(
                "{name} mentions Project Gutenberg's licence, but has no marker to show where it "
                "begins. So it may have been counted. End the text before it with `stop_at=`.",
                code="unmarked-licence",
                name=source.name,
            )
        )


def _fields(boilerplate: str) -> dict[str, str | None]:
    """Not the release date, which is that of the e-book. A second line of title is a subtitle."""
    title, authors = _TITLE_LINE.search(boilerplate), _AUTHOR_LINES.search(boilerplate)
    named = _NAMING_LINE.search(boilerplate)
    return {
        TITLE: title[1] if title else named and named["title"],
        AUTHOR: re.sub(r"\s*\n\s*", BETWEEN_AUTHORS, authors[1])
        if authors
        else (named["author"] if named and not title else None),
    }


def _spans(
    text: str, markers: list[re.Match[str]], is_first: bool, is_last: bool
) -> Iterator[tuple[int, int]]:
    position = 0
    for index, marker in enumerate(markers):
        if marker.start() < position:
            continue
        if marker.lastgroup in ("start", "small_print"):
            start, position = _header(text, marker, position, is_first and index == 0)
        else:
            start, position = (
                marker.start(),
                _footer_end(text, marker, markers[index + 1 :], is_last),
            )
        yield start, position


def _header(text: str, marker: re.Match[str], floor: int, opens_file: bool) -> tuple[int, int]:
    floor = max(floor, marker.start() - MAX_BOILERPLATE)
    if marker["small_print"] and not text[marker.end() :].strip():
        # The small print closes the file, so the book is what comes before it.
        opening = re.compile(r"(?i)small\s+print").search(text, floor) or marker
        return text.rfind("\n", 0, opening.start()) + 1, len(text)
    start = _chain_start(text, floor, marker.start())
    is_at_top = opens_file and not floor and (start < MENTION_GAP or _MENTION.search(text, 0, 500))
    return 0 if is_at_top else start, marker.end()


def _footer_end(text: str, marker: re.Match[str], later: list[re.Match[str]], is_last: bool) -> int:
    if marker["closing"] and later:
        return marker.end()
    if later and later[0].start() - marker.end() < MAX_BOILERPLATE and not later[0]["closing"]:
        return later[0].start()
    stop = _chain_end(text, marker.end())
    slack = MAX_BOILERPLATE if marker["end"] and stop == marker.end() else MENTION_GAP
    return len(text) if is_last and not later and len(text) - stop < slack else stop
