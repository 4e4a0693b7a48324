"""The note marks, verse numbers and drop caps of HTML."""

import re

from vocabgrowth.reading.documents.markup import DROP, RAISED, Element, Treatment
from vocabgrowth.reading.draft import Aside
from vocabgrowth.reading.structure.typography import INITIAL, PICTURED, SEAM, is_mark

_DROP_CAP = re.compile(r"(?i)drop-?_?cap|\b(?:initial|lettrine|first-?letter)")
_SUPERSCRIPT = re.compile(r"(?i)vertical-align\s*:\s*super|\bsup(?:er(?:script)?)?\b")
_ONE_LETTER = re.compile(r"\W{0,2}([^\W\d_])['’]?")
# Anything longer is no note mark, whatever it links to.
MAX_MARK = 4


def typographic(element: Element, *, is_inline: bool) -> Treatment | None:
    """How to treat an element that is any of these, or None."""
    tag, styling = element.tag, f"{element.get('class', '')} {element.get('style', '')}"
    if tag == "img":
        return _picture(element)
    if len(element) > 2 or len(element.text or "") > 10 * MAX_MARK:
        return None
    if _DROP_CAP.search(styling) and is_one_letter(element):
        return Treatment(after=INITIAL)
    if not is_inline:
        return None
    is_raised = tag == "sup" or bool(_SUPERSCRIPT.search(styling))
    text = "".join(element.itertext()).strip()
    is_link = element.get("href") or element.find("a[@href]") is not None
    if is_link and 0 < len(text) <= MAX_MARK and (is_raised or element.find("sup") is not None):
        return Treatment(SEAM, "", False, (Aside(0, 0, "mark", text),))
    if is_raised:
        return RAISED
    # Not every number is a mark, but one that is set off and then touches a word is.
    following = (element.tail or "")[:1]
    touches = following.isupper() or (is_link and _follows_letter(element))
    return RAISED if touches and tag != "sub" and is_mark(text) else None


def is_one_letter(element: Element) -> bool:
    return len(element) < 2 and bool(_ONE_LETTER.fullmatch("".join(element.itertext()).strip()))


def _picture(image: Element) -> Treatment:
    letter = _ONE_LETTER.fullmatch(image.get("alt", "").strip())
    if not letter:
        return DROP
    if letter[1].isupper():
        return Treatment(letter[1] + PICTURED)
    # A small letter that the font lacks is shown as a picture within its word.
    is_in_word = _follows_letter(image) or (image.tail or "")[:1].isalpha()
    return Treatment(letter[1]) if is_in_word else DROP


def _follows_letter(element: Element) -> bool:
    before = element.getprevious()
    text = element.getparent().text if before is None else before.tail
    return bool(text and text[-1].isalpha())
