"""The text layer of a PDF."""

import io
import logging
import re
from collections import Counter
from collections.abc import Iterator

from vocabgrowth.reading.compression import reporting_damage
from vocabgrowth.reading.passages import Text
from vocabgrowth.reading.plain import running_text
from vocabgrowth.reading.source import Source

MIN_REPEATS = 3


def read_pdf(source: Source) -> Iterator[Text]:
    from pypdf import PdfReader

    # pypdf logs each flaw that it works around, none of which a reader can act on.
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    with reporting_damage(source.name, Exception):
        reader = PdfReader(io.BytesIO(source.data))
        if reader.is_encrypted and not reader.decrypt(""):
            raise source.error("is protected by a password. Save an unlocked copy.")
        pages = [page.extract_text().strip().splitlines() for page in reader.pages]
    blank = pages.count([])
    if blank == len(pages):
        raise source.error(
            "has no text layer: it is probably a scan. Run OCR on it first, with OCRmyPDF say."
        )
    if blank > len(pages) / 5:
        source.warnings.append(
            f"{source.name} has no text on {blank} of its {len(pages)} pages. "
            "If they are scans, run OCR on it first."
        )
    lines = _without_furniture([page for page in pages if page], source)
    return running_text(source, ["\n".join(lines)], typeset=True)


def _without_furniture(pages: list[list[str]], source: Source) -> Iterator[str]:
    """Drop first and last lines that are page numbers, or recur from page to page."""

    def shape(line: str) -> str:
        return re.sub(r"[\d\W]+", "", line)

    edges = Counter(text for page in pages for text in {shape(page[0]), shape(page[-1])})
    for page in pages:
        for number, line in enumerate(page):
            recurs = edges[shape(line)] >= max(MIN_REPEATS, len(pages) / 4) or not shape(line)
            if number in (0, len(page) - 1) and len(page) > 1 and recurs:
                source.leave_out("running heads and page numbers")
            else:
                yield line
