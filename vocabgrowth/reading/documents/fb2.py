"""FictionBook 2, the usual format of Russian e-books."""

from vocabgrowth.fields import AUTHOR, BETWEEN_AUTHORS, TITLE
from vocabgrowth.reading.documents.markup import (
    DROP,
    INLINE,
    RAISED,
    Element,
    Treatment,
    flatten,
    local_name,
    parse_xml,
    title_headings,
)
from vocabgrowth.reading.draft import Aside, Heading, Label, Part
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure import typography
from vocabgrowth.reading.structure.layout import BREAK
from vocabgrowth.reading.structure.running_text import from_draft

_TREATMENTS = dict.fromkeys("a code emphasis strikethrough strong style sub".split(), INLINE)
_TREATMENTS |= dict.fromkeys(("binary", "image", "stylesheet"), DROP)
_TREATMENTS |= {"sup": RAISED, "v": Treatment(after="\n")}
_BLOCK = Treatment(after="\n\n")
_HOLDS_TEXT = ("p", "v", "subtitle", "text-author", "td", "th")
_BODIES_OF_NOTES = ("notes", "footnotes", "comments")


def read(source: Source) -> Reading:
    findings = Findings()
    root = parse_xml(source.text(), source, findings)
    findings.language = root.findtext("{*}description/{*}title-info/{*}lang")
    for about in root.iterfind("{*}description/{*}title-info"):
        authors = BETWEEN_AUTHORS.join(map(_name, about.iterfind("{*}author")))
        findings.state(source.name, {TITLE: about.findtext("{*}book-title"), AUTHOR: authors})
    for element in root.iter(*(f"{{*}}{name}" for name in (*_HOLDS_TEXT, "title", "section"))):
        # Indentation would be taken for the space that marks a heading.
        element.tail = None if not (element.tail or "").strip() else element.tail
    draft = typography.resolve(flatten(root, _treat))
    title_headings(draft)
    return from_draft(source, findings, draft)


def _name(author: Element) -> str:
    parts = (author.findtext(f"{{*}}{part}-name") for part in ("first", "middle", "last"))
    return " ".join(filter(None, parts))


def _treat(element: Element) -> Treatment:
    tag = local_name(element.tag)
    if tag == "description":
        return _BLOCK._replace(marks=(Part(0, 0, "metadata"),))
    if tag == "body" and element.get("name", "").lower() in _BODIES_OF_NOTES:
        return _BLOCK._replace(marks=(Part(0, 0, "footnote"),))
    if tag == "a" and (element.get("type") == "note" or typography.is_mark(element.text or "")):
        mark = Aside(0, 0, "mark", "".join(element.itertext()))
        return Treatment(typography.SEAM, keep=False, marks=(mark,))
    if tag == "title":
        level = 1 + sum(1 for _ in element.iterancestors("{*}section", "{*}poem"))
        return Treatment(BREAK, "\n\n", marks=(Heading(0, 0, "", level), Label(0, 0, "heading")))
    return _TREATMENTS.get(tag, _BLOCK)
