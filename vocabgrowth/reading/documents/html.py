"""HTML."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from vocabgrowth.reading import limits
from vocabgrowth.reading.documents.html_roles import hiding_selectors, is_hidden, roles_of
from vocabgrowth.reading.documents.html_typography import is_one_letter, typographic
from vocabgrowth.reading.documents.markup import (
    DROP,
    INLINE,
    OVER_A_LIMIT,
    Element,
    Treatment,
    flatten,
    title_headings,
)
from vocabgrowth.reading.draft import (
    Aside,
    Draft,
    Heading,
    Italics,
    Label,
    Part,
    Preformatted,
    Span,
    Spans,
)
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure import typography
from vocabgrowth.reading.structure.layout import BREAK
from vocabgrowth.reading.structure.running_text import from_draft
from vocabgrowth.reading.structure.shapes import is_running_text

# Longer than any direction or caption.
MAX_LABEL = 5_000

_UNSEEN = set("head title script style noscript template rt rp svg select button".split())
_INLINE = set(
    "a abbr acronym b bdi bdo big cite code del dfn em font i ins kbd mark nobr q rb ruby "
    "s samp small span strike strong sub sup time tt u var wbr img".split()
)
_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_ASIDE_TAGS = {"math": "figure"}
_LABEL_TAGS = {"figcaption": "figure"}
# Unicode noncharacters stand for the layout while white space is collapsed.
_LINE, _PARAGRAPH, _BREAK, _KEPT_LINE, _KEPT_SPACE = "\ufdd1\ufdd2\ufdd3\ufdd6\ufdd7"
_PAGE = "\ufdd4"
_BLOCK, _SET_OFF = Treatment(_PARAGRAPH, _PARAGRAPH), Treatment(_BREAK, _PARAGRAPH)
_LAYOUT = {"br": Treatment(_LINE), **dict.fromkeys(_HEADINGS, _SET_OFF)}
_IN_PLACE_OF = {"footnote": typography.SEAM, "mark": " ", "running-head": _PAGE}
_BROKEN_WORD = re.compile(rf"-(?<=[^\W\d_]-)(?:[ \t]*[\n{_PAGE}]\s*)++(?=[^\W\d_])|{_PAGE}")
_SPACE = re.compile(rf"[ {_LINE}-{_BREAK}]{{2,}}|[{_LINE}-{_BREAK}]")
# As Word and LibreOffice save their notes.
_NOTE_ID = re.compile(r"(?:ftn|edn|sdfootnote|sdendnote)\d+")
_EMPTY_TAG = re.compile(r"<(title|script|style|textarea|iframe)\b([^<>]*)/>")


def read(source: Source) -> Reading:
    findings = Findings()
    return from_draft(source, findings, html_draft(source.text(), source, findings))


def html_draft(
    markup: str,
    source: Source,
    findings: Findings,
    *,
    code_is_marked: bool = False,
    guide: Mapping[str, str] = {},
    style_sheets: Sequence[str] = (),
) -> Draft:
    """`guide` has the role of the element with each id. `code_is_marked` by <pre><code>."""
    root = parse_html(markup, source)
    if root is None:
        return Draft("")
    findings.language = findings.language or root.get("lang") or root.get("xml:lang")
    hiding = hiding_selectors([*style_sheets, *(sheet.text or "" for sheet in root.iter("style"))])
    walker = _Walker(guide, code_is_marked, hiding)
    draft = typography.resolve(_laid_out(flatten(root, walker.treat)))
    title_headings(draft)
    _forget_wrappers(draft, walker.classed)
    _forget_mentions(draft)
    return draft


def parse_html(markup: str, source: Source) -> Element | None:
    from lxml import etree

    parser = etree.HTMLParser(
        encoding="utf-8", remove_comments=True, remove_pis=True, no_network=True, huge_tree=True
    )
    source.budget.spend_on_markup(markup)
    # XHTML's <title/> would make an HTML parser swallow the rest of the page.
    markup = _EMPTY_TAG.sub(r"<\1\2></\1>", markup)
    root = etree.fromstring(markup.encode("utf-8", "replace") or b" ", parser)
    # Before libxml2 2.13 it is an internal error. Either way, the rest of the page is lost.
    stopped = (OVER_A_LIMIT, etree.ErrorTypes.ERR_INTERNAL_ERROR)
    if any(entry.type in stopped for entry in parser.error_log):
        raise limits.too_nested(source.name, limits.MAX_HTML_DEPTH)
    return root


class _Walker:
    def __init__(
        self, guide: Mapping[str, str], code_is_marked: bool, hiding: frozenset[str]
    ) -> None:
        self.guide, self.code_is_marked, self.hiding = guide, code_is_marked, hiding
        self.classed: list[Part] = []
        self._is_in_aside = False

    def treat(self, element: Element) -> Treatment:
        tag = element.tag
        if tag in _UNSEEN:
            return DROP
        declared = f"{element.get('epub:type', '')} {element.get('role', '')}"
        roles = roles_of(declared, element.get("class", ""))
        aside = roles.aside or _ASIDE_TAGS.get(tag)
        if _NOTE_ID.fullmatch(element.get("id", "")) and tag == "div":
            aside = "footnote"
        if roles.is_page_break and tag in _INLINE:
            aside = "running-head"
        # A page may hide the letter that a picture shows, and all of itself until a script has run.
        if not aside and is_hidden(element, self.hiding) and tag not in ("html", "body"):
            aside = None if is_one_letter(element) else "hidden"
        if aside and not self._is_in_aside:
            return self._set_aside(element, aside)
        if treatment := typographic(element, is_inline=tag in _INLINE):
            return treatment

        marks: list[Span] = [Preformatted(0, 0)] if tag == "pre" else []
        if level := _HEADINGS.get(tag):
            marks += [Heading(0, 0, "", level), Label(0, 0, "heading")]
        if roles.label == "speaker" and level:
            marks.clear()
        if label := roles.label or _LABEL_TAGS.get(tag) or self._code(element):
            marks.append(Label(0, 0, label))
        if tag in ("i", "em"):
            marks.append(Italics(0, 0))
        layout = _LAYOUT.get(tag, INLINE if tag in _INLINE else _BLOCK)
        role = (
            roles.part or self.guide.get(element.get("id")) or ("contents" if tag == "nav" else "")
        )
        if role and tag in _INLINE:
            marks += [Label(0, 0, role)] if role == "credit" else []
        elif role and role != "body":
            marks.append(part := Part(0, 0, role))
            self.classed += [part] if roles.part and not roles.is_declared else []
        return layout._replace(marks=tuple(marks)) if marks else layout

    def _code(self, element: Element) -> str | None:
        is_code = self.code_is_marked and element.tag == "pre" and element.find("code") is not None
        return "code" if is_code else None

    def _set_aside(self, element: Element, role: str) -> Treatment:
        self._is_in_aside = True
        text = _laid_out(flatten(element, self.treat)).text
        self._is_in_aside = False
        is_between_words = role == "running-head" and element.text and element.text.isspace()
        left = " " if is_between_words else _IN_PLACE_OF.get(role, "")
        return Treatment(left, "", False, (Aside(0, 0, role, text),))


def _laid_out(draft: Draft) -> Draft:
    def collapsed(space: re.Match[str]) -> str:
        if _BREAK in space[0]:
            return BREAK
        return "\n\n" if _PARAGRAPH in space[0] else "\n" * min(space[0].count(_LINE), 2) or " "

    pieces, done = [], 0
    for span in Spans(draft.preformatted):
        kept = draft.text[span.start : span.end].replace("\n", _KEPT_LINE).replace(" ", _KEPT_SPACE)
        pieces += [draft.text[done : span.start], kept]
        done = span.end
    draft.text = "".join([*pieces, draft.text[done:]])
    # Where the page or the file's line ends after a hyphen, so did the printer's line.
    draft.substitute(_BROKEN_WORD, lambda found: "" if found[0] == _PAGE else f"-{_LINE}")
    draft.text = draft.text.replace("\n", " ").replace("\t", " ").replace("\f", " ")
    draft.substitute(_SPACE, collapsed)
    draft.text = draft.text.replace(_KEPT_LINE, "\n").replace(_KEPT_SPACE, " ")
    return draft


def _forget_wrappers(draft: Draft, classed: list[Part]) -> None:
    """A class such as "contents" or "stage" that holds most of the prose means something else."""
    headings, sizes = Spans(draft.headings), Counter[str]()
    chosen: list[Part | Label] = [*classed, *draft.labels]
    for mark in chosen:
        is_wide = isinstance(mark, Part) or mark.size > MAX_LABEL
        if is_wide and mark.role not in ("boilerplate", "credit", "code"):
            paragraphs = draft.text[mark.start : mark.end].split("\n\n")
            sizes[mark.role] += sum(len(p) for p in paragraphs if is_running_text(p.strip()))
    wrappers = {role for role, size in sizes.items() if 2 * size > len(draft.text)}
    forgotten = {mark for mark in chosen if mark.role in wrappers}
    # DocBook has a "titlepage" around the heading of each chapter.
    forgotten |= {p for p in classed if p.role == "imprint" and _is_only(p, headings, draft.text)}
    draft.parts = [part for part in draft.parts if part not in forgotten]
    draft.labels = [label for label in draft.labels if label not in forgotten]


def _is_only(part: Part, headings: Spans, text: str) -> bool:
    return not any(text[gap.start : gap.end].strip() for gap in headings.gaps(part.start, part.end))


def _forget_mentions(draft: Draft) -> None:
    """A character's name is marked in directions and speeches too, where it is no label."""
    directions = Spans(label for label in draft.labels if label.role == "direction")

    def is_mention(label: Label) -> bool:
        before = draft.text[max(label.start - 3, 0) : label.start].rstrip(" ")
        opens_line = before.endswith("\n") or label.start < 3
        return label.start in directions or not (opens_line or before in ("", "and", "&"))

    draft.labels = [m for m in draft.labels if m.role != "speaker" or not is_mention(m)]
