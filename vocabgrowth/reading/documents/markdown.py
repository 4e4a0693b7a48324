"""Markdown, by way of HTML."""

import re
from html import escape

from vocabgrowth.reading.draft import Draft, Part
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading
from vocabgrowth.reading.structure.running_text import from_draft

_FRONT_MATTER = re.compile(
    r"\A\s*(---|\+\+\+)[ \t]*\n(?=[\w\"'-]+ *[:=])(.*?)\n(?:\1|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL
)
_TEMPLATE = re.compile(r"\{\{[^{}\n]*\}\}|\{%[^{}\n]*%\}|\{(?::|[#.][A-Za-z])[^{}\n]*\}")
_FOOTNOTE = re.compile(r"(?m)^\[\^[^\[\]\n]+\]:(.*(?:\n {4}.*)*)|\[\^[^\[\]\n]+\]")
# Each under a character of its own, which is far quicker to look for.
_SIGNS = {
    "#": r"\n#{1,6} \S",
    "[": r"\[[^\[\]\n]+\]\((?:http|[./#])",
    "`": r"\n```",
    "*": r"\*\*\w",
}


def recognise(source: Source) -> bool:
    if re.search(r"(?i)\.(md|markdown|qmd|rmd)(\.\w+)?$", source.name):
        return True
    head = "\n" + source.head
    signs = sum(mark in head and bool(re.search(sign, head)) for mark, sign in _SIGNS.items())
    return signs >= 2 or bool(_FRONT_MATTER.match(source.head))


def read(source: Source) -> Reading:
    findings = Findings()
    from markdown_it import MarkdownIt

    from vocabgrowth.reading.documents.html import html_draft

    text, drafts = source.text(), []
    if front := _FRONT_MATTER.match(text):
        declared = re.search(r"(?m)^lang(?:uage)? *[:=] *[\"']?([\w-]+)", front[2])
        findings.language = declared[1] if declared else None
        drafts.append(Draft(front[2], parts=[Part(0, len(front[2]), "metadata")]))
        text = text[front.end() :]
    text = _FOOTNOTE.sub(_as_html_note, _TEMPLATE.sub("", text))
    # Indented lines are verse far more often than code, so only fenced code is taken for code.
    markup = MarkdownIt("commonmark").enable("table").disable("code").render(text)
    drafts.append(html_draft(markup, source, findings, code_is_marked=True))
    return from_draft(source, findings, Draft.joined(drafts, "\n\n"))


def _as_html_note(note: re.Match[str]) -> str:
    return f'<span class="footnote">{escape(" ".join(note[1].split()))}</span>' if note[1] else ""
