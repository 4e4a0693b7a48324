"""hOCR, the HTML in which Tesseract and others give each line and word of a page."""

import re

from vocabgrowth.reading.documents.html import parse_html
from vocabgrowth.reading.documents.markup import DROP, INLINE, Element, Treatment, flatten
from vocabgrowth.reading.draft import Aside, Draft
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure.running_text import from_pages

_SIGN = re.compile(r"""<\w+\s[^<>]*class=["']ocrx?_(?:page|line|word)\b""")
_LINE, _PARAGRAPH = "\ufdd1", "\ufdd2"
_LAYOUT = dict.fromkeys(
    # Tesseract gives these classes to lines too, and ocr_header to those of a heading.
    ("ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat", "br"),
    Treatment(after=_LINE),
)
_LAYOUT |= dict.fromkeys(("ocr_par", "ocr_carea", "ocrx_block", "p"), Treatment(after=_PARAGRAPH))
# Of the readings of a word, <ins> is the best and <del> each of the others.
_LAYOUT |= {"ocrx_word": Treatment(" "), "ocr_word": Treatment(" "), "del": DROP, "head": DROP}
_ASIDES = {"ocr_footer": "running-head", "ocr_pageno": "running-head"}
_SPACE = re.compile(rf"[\s{_LINE}{_PARAGRAPH}]+")


def recognise(source: Source) -> bool:
    return source.head.lstrip().startswith("<") and bool(_SIGN.search(source.head))


def read(source: Source) -> Reading:
    findings = Findings()
    root = parse_html(source.text(), source)
    if root is None:
        return iter(()), findings
    pages = root.xpath("//*[contains(concat(' ', normalize-space(@class), ' '), ' ocr_page ')]")
    return from_pages(source, findings, map(_laid_out, pages or [root]))


def _from_letters(word: Element) -> str:
    """Each letter may have an element, and that its own list of other readings."""
    letters = [each.text or "" for each in word if not each.get("id", "").startswith("lstm")]
    return (word.text or "").strip() or "".join(map(str.strip, letters))


def _laid_out(page: Element) -> Draft:
    def collapsed(space: re.Match[str]) -> str:
        return "\n\n" if _PARAGRAPH in space[0] else "\n" if _LINE in space[0] else " "

    def treat(element: Element) -> Treatment:
        # A page that was not closed holds the later ones, which are read in their turn.
        is_later_page = element is not page and "ocr_page" in element.get("class", "").split()
        return DROP if is_later_page else _treat(element)

    draft = flatten(page, treat)
    draft.substitute(_SPACE, collapsed)
    return draft


def _treat(element: Element) -> Treatment:
    kind = element.get("class", "").partition(" ")[0]
    if kind == "ocrx_word" and element.find("*[@class='ocrx_cinfo']") is not None:
        return Treatment(f" {_from_letters(element)}", keep=False)
    if role := _ASIDES.get(kind):
        return Treatment(keep=False, marks=(Aside(0, 0, role, " ".join(element.itertext())),))
    return _LAYOUT.get(kind) or _LAYOUT.get(element.tag, INLINE)
