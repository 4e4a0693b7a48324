"""The text layer of a PDF."""

import io
import logging
from collections.abc import Iterator

from vocabgrowth.reading.compression import reporting_damage
from vocabgrowth.reading.draft import Draft
from vocabgrowth.reading.passages import Block
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.structure.running_text import from_pages


def read_pdf(source: Source) -> Iterator[Block]:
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
    # Books have a few blank pages and plates, but not one page in five.
    if blank > len(pages) / 5:
        source.warnings.append(
            f"{source.name} has no text on {blank} of its {len(pages)} pages. "
            "If they are scans, run OCR on it first."
        )
    return from_pages(source, (Draft("\n".join(page)) for page in pages))
