"""HTML, and Markdown by way of it."""

import re
from collections.abc import Iterator

from vocabgrowth.reading import limits
from vocabgrowth.reading.documents.markup import DROP, INLINE, Element, Treatment, flatten
from vocabgrowth.reading.passages import RunningText
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.structure.running_text import running_text

_UNSEEN = set("head title script style noscript template rt rp svg math nav select button".split())
_INLINE = set(
    "a abbr acronym b bdi bdo big cite code del dfn em font i ins kbd mark nobr q rb ruby "
    "s samp small span strike strong sub sup time tt u var wbr img".split()
)
_PAGE_NUMBER = {"pagenum", "pageno", "pagenumber", "page-number", "linenum", "doc-pagebreak"}
_NOTE = set(
    "footnote footnotes fnanchor noteref endnote endnotes rearnote transnote tnote "
    "sidenote footnote-ref doc-footnote doc-noteref doc-endnotes".split()
)
# Unicode noncharacters stand for the layout while white space is collapsed.
_LINE, _PREFORMATTED = "\ufdd1", "\ufdd2"
_BLOCK = Treatment(2 * _LINE, 2 * _LINE)
_LAYOUT = {"br": Treatment(_LINE), "pre": Treatment(_PREFORMATTED, _PREFORMATTED)}
_PADDED_LINE = re.compile(f" ?{_LINE} ?")
_SPACE = re.compile(r"[ \t\n]+")
_EMPTY_TAG = re.compile(r"<(title|script|style|textarea|iframe)\b([^<>]*)/>")

_FRONT_MATTER = re.compile(
    r"\A\s*(---|\+\+\+)[ \t]*\n(?=[\w\"'-]+ *[:=])(.*?)\n(?:\1|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL
)
_TEMPLATE = re.compile(r"\{\{[^{}\n]*\}\}|\{%[^{}\n]*%\}|\{(?::|[#.][A-Za-z])[^{}\n]*\}")
_FOOTNOTE = re.compile(r"(?m)^\[\^[^\[\]\n]+\]:.*(?:\n {4}.*)*|\[\^[^\[\]\n]+\]")
_FENCED_CODE = re.compile(r"<pre><code[^>]*>.*?</code></pre>", re.DOTALL)
_MARKDOWN_SIGNS = (r"\n#{1,6} \S", r"\[[^\[\]\n]+\]\((?:http|[./#])", r"\n```", r"\*\*\w")


def read_html(source: Source) -> Iterator[RunningText]:
    return running_text(source, [html_text(source.text(), source)])


def html_text(markup: str, source: Source) -> str:
    from lxml import etree

    parser = etree.HTMLParser(
        encoding="utf-8", remove_comments=True, remove_pis=True, no_network=True, huge_tree=True
    )
    # XHTML's <title/> would make an HTML parser swallow the rest of the page.
    markup = _EMPTY_TAG.sub(r"<\1\2></\1>", markup)
    root = etree.fromstring(markup.encode("utf-8", "replace") or b" ", parser)
    if any("depth" in entry.message for entry in parser.error_log):
        raise limits.too_nested(source.name, limits.MAX_HTML_DEPTH)
    if root is None:
        return ""
    source.language = source.language or root.get("lang") or root.get("xml:lang")

    def treat(element: Element) -> Treatment:
        roles = " ".join(element.get(key, "") for key in ("class", "epub:type", "role"))
        names = set(roles.lower().split())
        if element.tag in _UNSEEN or element.get("hidden") is not None:
            return DROP
        if names & _PAGE_NUMBER or (names & {"pagebreak"} and element.tag in _INLINE):
            source.leave_out("page numbers")
            is_between_words = element.text and element.text.isspace()
            return Treatment(" " if is_between_words else "", keep=False)
        if names & _NOTE:
            source.leave_out("notes")
            return DROP
        return _LAYOUT.get(element.tag, INLINE if element.tag in _INLINE else _BLOCK)

    # The odd pieces are preformatted, and keep their own line breaks.
    pieces = flatten(root, treat).split(_PREFORMATTED)
    pieces[::2] = [_SPACE.sub(" ", piece) for piece in pieces[::2]]
    return _PADDED_LINE.sub("\n", "\n\n".join(pieces))


def looks_like_markdown(source: Source) -> bool:
    if re.search(r"(?i)\.(md|markdown|qmd|rmd)(\.\w+)?$", source.name):
        return True
    signs = sum(bool(re.search(sign, "\n" + source.head)) for sign in _MARKDOWN_SIGNS)
    return signs >= 2 or bool(_FRONT_MATTER.match(source.head))


def read_markdown(source: Source) -> Iterator[RunningText]:
    from markdown_it import MarkdownIt

    text = source.text()
    if front := _FRONT_MATTER.match(text):
        source.leave_out("front matter")
        declared = re.search(r"(?m)^lang(?:uage)? *[:=] *[\"']?([\w-]+)", front[2])
        source.language = declared[1] if declared else None
        text = text[front.end() :]
    text, notes = _FOOTNOTE.subn("", _TEMPLATE.sub("", text))
    if notes:
        source.leave_out("notes")
    # Indented lines are verse far more often than code, so only fenced code is left out.
    markup = MarkdownIt("commonmark").enable("table").disable("code").render(text)
    markup, code = _FENCED_CODE.subn("", markup)
    if code:
        source.leave_out("code")
    return running_text(source, [html_text(markup, source)])
