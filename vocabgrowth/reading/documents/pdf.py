"""The text layer of a PDF."""

import io
import logging
from functools import partial
from typing import Any

from vocabgrowth.messages import Message
from vocabgrowth.reading.draft import Draft
from vocabgrowth.reading.files.compression import reporting_damage
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure.running_text import from_pages

# About the size of one with its operands.
BYTES_PER_INSTRUCTION = 10


def read(source: Source) -> Reading:
    findings = Findings()
    from pypdf import PdfReader

    # pypdf logs each flaw that it works around, none of which a reader can act on.
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    with reporting_damage(source.name, Exception):
        reader = PdfReader(io.BytesIO(source.data))
        if reader.is_encrypted and not reader.decrypt(""):
            raise source.error("is protected by a password. Save an unlocked copy.", code="locked")
        # Pages may share one stream of instructions, and an instruction may call another stream.
        for page in reader.pages:
            _spend_on_contents(page, source)
        visit = partial(_spend_on_instruction, source)
        texts = [page.extract_text(visitor_operand_before=visit) for page in reader.pages]
        source.budget.elements.check(0)  # pypdf hides an error within a stream that was called
    pages = [text.strip().splitlines() for text in texts]
    blank = pages.count([])
    if blank == len(pages):
        raise source.error(
            "has no text layer: it is probably a scan. Run OCR on it first, for example with "
            "OCRmyPDF.",
            code="unsupported-format",
        )
    # Books have a few blank pages and plates, but not one page in five.
    if blank > len(pages) / 5:
        findings.warnings.append(
            Message(
                "{name} has no text on {blank_pages} of its {pages} pages. If they are scans, run "
                "OCR on it first.",
                code="pages-without-text",
                name=source.name,
                blank_pages=blank,
                pages=len(pages),
            )
        )
    return from_pages(source, findings, (Draft("\n".join(page)) for page in pages))


def _spend_on_contents(page: Any, source: Source) -> None:
    contents = page["/Contents"] if "/Contents" in page else []  # noqa: SIM401  # get does not resolve
    for reference in contents if isinstance(contents, list) else [contents]:
        stream = reference.get_object()
        try:
            size = len(stream.get_data()) if hasattr(stream, "get_data") else 0
        except Exception as error:
            # Later versions of pypdf have a limit of their own.
            if type(error).__name__ != "LimitReachedError":
                raise
            raise source.error(
                "expands beyond the limit for one page ({cause}).", code="too-large", cause=error
            ) from error
        source.budget.unpacked.spend(size)
        source.budget.elements.spend(size // BYTES_PER_INSTRUCTION)


def _spend_on_instruction(source: Source, *_: object) -> None:
    source.budget.elements.spend(1)
