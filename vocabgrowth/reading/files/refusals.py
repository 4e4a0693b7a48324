"""Formats that are not read, each with what to do about it."""

import re
from collections.abc import Iterable

from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.searching import holds

_AS_TEXT = "Save it as plain text"
_BY_MAGIC = {
    rb"\xd0\xcf\x11\xe0": "an old Word or Excel file (.doc or .xls), or one with a password. Save "
    "it as DOCX, xlsx or plain text, without a password",
    rb"\xffWPC": f"a WordPerfect file. {_AS_TEXT}, or as DOCX",
    rb"7z\xbc\xaf|Rar!\x1a": "a 7z or RAR archive. Unpack it first",
    rb"(?s).{60}BOOKMOBI": "a Kindle book (MOBI or AZW). Convert it to EPUB, as Calibre can",
    rb"AT&TFORM": "a DjVu file. Extract its text first, with djvutxt",
    rb"\x89PNG|\xff\xd8\xff|II\*\x00|MM\x00\*|GIF8[79]a": "an image. Run OCR on it first",
    rb"SQLite format 3": "an SQLite database. Export the table as CSV",
    rb"RD[AX][23]\n|X\n\x00\x00\x00[\x02\x03]": "an R data file. Write it out with write.csv",
}
STUDY_HEADER = "vocabgrowth-study.json"
_BY_MEMBER = {
    re.escape(
        STUDY_HEADER
    ): "a saved study. Give the path of its file directly, not within a mapping",
    r"ppt/presentation\.xml": f"a PowerPoint file. {_AS_TEXT}, or as PDF",
    r"Index/Document\.iwa|Index\.zip": "a file of Apple's Pages or Numbers. Export it as "
    "DOCX or xlsx",
}
# Each pattern comes with something that the text must hold for it to be worth trying.
_BY_TEXT = (
    (
        "\\",
        r"(?m)^[ \t]*\\(?:documentclass|documentstyle|begin\{document\}|(?:chapter|section)\*?\{)",
        "LaTeX. Convert it first, with: pandoc FILE.tex -t plain -o FILE.txt",
    ),
    (
        "<mediawiki",
        r"\A\s*(?:<\?[^>]*>\s*)?<mediawiki\b",
        "a MediaWiki dump, whose pages are in wiki markup. Extract their text first, for example "
        "with WikiExtractor",
    ),
    (
        '"features"',
        r'"tokenPosCount"\s*:|(?i:"(?:schemaVersion|@context)"\s*:\s*"[^"]*(?:htrc|hathi))',
        "a file of HathiTrust's Extracted Features. Make a list of its words and their counts "
        "first, with the HTRC Feature Reader, and save that as CSV",
    ),
    (
        "[Script Info]",
        r"\A\s*\[Script Info\]",
        "subtitles in SubStation Alpha (ASS or SSA). Convert them to SRT or WebVTT",
    ),
    (
        "<ANNOTATION_DOCUMENT",
        r"<ANNOTATION_DOCUMENT\b",
        "an ELAN file, whose tiers are not all speech. Export the one you want as text or CHAT",
    ),
    (
        "$",
        r"\A\s*\$ ?\w[\w ]*(?:, ?\w[\w ]*)*\n\s*(?:\+ ?\w[\w ]*:|- ?\d+:\d\d|[A-Z] \S.*\n[A-Z] )",
        "a SALT transcript, whose codes are not words. Convert it to CHAT, with CLAN's salt2chat",
    ),
    (
        "|||",
        r"(?m)^S .*\nA -?\d+ -?\d+\|\|\|",
        "in the M2 format of corrected sentences. Keep only the lines that begin with S, without "
        "that letter",
    ),
    (
        " *",
        r"\A\s*(?:\*{4}|\d{4}) +\*\w+_\w",
        "a corpus for IRaMuTeQ or Alceste, whose starred lines are not text. Remove those lines, "
        "or put the texts in a table",
    ),
    (
        "-D",
        r"(?m)^\s*(?:Load-Date|LOAD-DATE): .*\d{4}\s*$",
        "an export from Nexis, with fields around each article. Extract the articles first, for "
        "example with the R package LexisNexisTools",
    ),
    (
        "is conducting analyses on:",
        r"(?m)^\w+ \(\d+-\w+-\d{4}\) is conducting analyses on:",
        "the output of a CLAN command. Give the CHAT transcripts themselves",
    ),
    (
        "xmilestone",
        r"\bxmilestone\b",
        "marked with stylo's xmilestone, which is not a word of the text. Remove those marks",
    ),
    ("ooTextFile", r'\A\s*File type = "ooTextFile', "a Praat TextGrid. Export its tier as text"),
    (
        "loc.gov/METS",
        r"\A\s*(?:<[?!][^>]*>\s*)*<(?:\w+:)?mets\b",
        "a METS file, which only lists a book's pages. Give the folder of their ALTO or PAGE files",
    ),
)


def refuse_by_magic(source: Source) -> None:
    for magic, advice in _BY_MAGIC.items():
        if re.match(magic, source.magic):
            raise source.error("is {advice}.", code="unsupported-format", advice=advice)


def refuse_by_members(source: Source, members: Iterable[str]) -> None:
    """For a zip file that is one document, and not an archive of texts."""
    for name in members:
        for pattern, advice in _BY_MEMBER.items():
            if re.fullmatch(pattern, name):
                raise source.error("is {advice}.", code="unsupported-format", advice=advice)


def refuse_by_text(source: Source) -> None:
    for sign, pattern, advice in _BY_TEXT:
        if holds(source.head, sign) and re.search(pattern, source.head):
            raise source.error(
                'is {advice}. To count it as it stands, use `format="text"`.',
                code="unsupported-format",
                advice=advice,
            )
