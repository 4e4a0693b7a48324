"""What `inspect` returns."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.escaping import for_console
from vocabgrowth.display.files import without_folders
from vocabgrowth.display.result import Result, html_table
from vocabgrowth.display.tables import Row
from vocabgrowth.display.text_tables import GAP, WIDTH, to_text
from vocabgrowth.inspection.outline import DocumentOutline, OutlineRow
from vocabgrowth.messages import Message, shared_keys
from vocabgrowth.profiles.provenance import Provenance

# A few screens. A longer outline is printed with its inner sections folded into the outer.
MAX_ROWS = 150
# Of the width that the other columns leave, the title gets this share.
TITLE_SHARE = 0.58


@dataclass(frozen=True, eq=False, repr=False)
class Inspection(Result):
    """What `inspect` returns: the parts of each document, and which of them count.

    Attributes
    ----------
    documents : tuple
        Each has a `name`, `sections`, `speakers` and, if they were asked for, `hapaxes`. A section
        has `title`, `role`, `words`, `counted`, `hapaxes`, `hapax_share`, `first_words`, `depth`
        and `number`. For one that is left out, `hapaxes` is the number that it would bring. A
        speaker has `name`, `speeches` and `words`, and a hapax `word`, `context`, `section` and
        `noise`.
    provenance : Provenance
        The settings, and each input's format, language and checksum.
    warnings : tuple of str
        Doubts about the text or its reading.

    References
    ----------
    docs/reference/roles.md lists the roles.

    Examples
    --------
    >>> book = vg.Text("PREFACE\\n\\nI was asked for it.\\n\\nCHAPTER I\\n\\nThe ferry left.")
    >>> [(s.title, s.role, s.words) for s in vg.inspect(book).documents[0].sections]
    [('PREFACE', 'preface', 6), ('CHAPTER I', 'body', 5)]
    """

    name: str
    documents: tuple[DocumentOutline, ...]
    provenance: Provenance
    warnings: tuple[Message, ...]

    def summary(self) -> str:
        sections = [section for document in self.documents for section in document.sections]
        several = f" in {len(self.documents):,} documents" if len(self.documents) > 1 else ""
        totals = f"{self.name}: {_totals(sections)}{several}."
        return "\n".join([totals, self.provenance.describe(), *self.provenance.bounds()])

    def table(self) -> Sequence[Row]:
        return [
            {"document": document.name, **section._asdict()}
            for document in self.documents
            for section in document.sections
        ]

    def hapax_table(self) -> Sequence[Row]:
        return [
            {"document": document.name, **hapax._asdict()}
            for document in self.documents
            for hapax in document.hapaxes
        ]

    def short_table(self) -> Sequence[Row]:
        return []

    def outlines(self) -> str:
        """Every document's tables, for a terminal."""
        blocks = []
        for document in self.documents:
            blocks += [f"{caption}\n{to_text(rows)}" for caption, rows in _tables(document)]
            blocks += ["\n".join(_hapax_lines(document))] if document.hapaxes else []
        return "\n\n".join(blocks)

    def __str__(self) -> str:
        return for_console(f"{self.summary()}\n\n{self.outlines()}")

    def _repr_html_(self) -> str:
        parts = []
        for document in self.documents:
            tables = list(_tables(document, is_narrow=False))
            if document.hapaxes:
                tables.append(("Words seen once", [hapax._asdict() for hapax in document.hapaxes]))
            parts += [f"<p>{escape(caption)}</p>{html_table(rows)}" for caption, rows in tables]
        return f"{super()._repr_html_().removesuffix('</div>')}{''.join(parts)}</div>"

    def chart(self) -> Chart:
        words: Counter[tuple[bool, str]] = Counter()
        for document in self.documents:
            for section in document.sections:
                words[section.counted, section.role] += section.words
        order = sorted(+words, key=lambda key: (not key[0], -words[key]))
        names = [role if counted else f"{role} (left out)" for counted, role in order]
        bars = Series("Words", "bars", list(range(len(order))), [words[key] for key in order])
        title = f"The words of {without_folders(self.name)}, by role"
        return Chart(title, "", "Words (tokens)", [bars], x_names=names)

    def to_dict(self) -> dict[str, Any]:
        documents = [
            {
                "name": document.name,
                "sections": [section._asdict() for section in document.sections],
                "speakers": [speaker._asdict() for speaker in document.speakers],
                "hapaxes": [hapax._asdict() for hapax in document.hapaxes],
            }
            for document in self.documents
        ]
        return {
            "name": self.name,
            "documents": documents,
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def _totals(sections: Sequence[OutlineRow]) -> str:
    counted = sum(section.words for section in sections if section.counted)
    left_out = sum(section.words for section in sections) - counted
    return f"{counted:,} words counted and {left_out:,} left out"


def _tables(
    document: DocumentOutline, *, is_narrow: bool = True
) -> Iterator[tuple[str, list[Row]]]:
    sections = _folded(document.sections)
    note = (
        " Inner sections are not shown here. The CSV file has them all."
        if sections != document.sections
        else ""
    )
    title_width, words_width = _widths(sections) if is_narrow else (WIDTH, WIDTH)
    rows: list[Row] = [
        {
            "section": _clipped("· " * section.depth + section.title, title_width),
            "role": section.role,
            "words": section.words,
            "hapaxes": _share(section).rjust(len("hapaxes")),
            "counts": "yes" if section.counted else "no",
            "first words": _clipped(section.first_words, words_width),
        }
        for section in sections
    ]
    yield f"{document.name}: {_totals(document.sections)}.{note}", rows
    if document.speakers:
        yield "Speakers:", [speaker._asdict() for speaker in document.speakers]


def _share(section: OutlineRow) -> str:
    if section.hapax_share is None:
        return "–"
    share = f"{section.hapax_share:.{1 if section.hapax_share < 10 else 0}%}"
    return share if section.counted else f"+{share}"


def _widths(sections: Sequence[OutlineRow]) -> tuple[int, int]:
    others = [
        max(len(text) for text in ["role", *(section.role for section in sections)]),
        max(len(text) for text in ["words", *(f"{section.words:,}" for section in sections)]),
        len("hapaxes"),
        len("counts"),
    ]
    spare = WIDTH - sum(others) - len(GAP) * (len(others) + 1)
    longest = max((2 * section.depth + len(section.title) for section in sections), default=0)
    title = min(max(longest, len("section")), round(TITLE_SHARE * spare))
    return title, spare - title


def _clipped(text: str, width: int) -> str:
    return text if len(text) <= width else f"{text[: width - 1].rstrip()}…"


def _folded(sections: tuple[OutlineRow, ...]) -> tuple[OutlineRow, ...]:
    """Only those are folded that have the role and the verdict of the section around them."""
    depth = max((section.depth for section in sections), default=0)
    while len(sections) > MAX_ROWS and depth:
        rows: list[OutlineRow] = []
        outer: int | None = None
        for section in sections:
            around = rows[outer] if outer is not None and section.depth >= depth else None
            if around and (around.role, around.counted) == (section.role, section.counted):
                rows[outer or 0] = around._replace(
                    words=around.words + section.words,
                    hapax_share=(around.hapax_share or 0) + (section.hapax_share or 0),
                    first_words=around.first_words or section.first_words,
                )
                continue
            outer = len(rows) if section.depth < depth else outer
            rows.append(section)
        sections, depth = tuple(rows), depth - 1
    return sections


def _hapax_lines(document: DocumentOutline) -> Iterator[str]:
    noisy = [hapax for hapax in document.hapaxes if hapax.noise]
    yield (
        f"{len(document.hapaxes):,} words are seen once. The {len(noisy):,} marked ? look like "
        "noise, and come first."
    )
    yield from (f"? {hapax.word} {hapax.noise}: {hapax.context}" for hapax in noisy)
    yield from (f"  {hapax.word}: {hapax.context}" for hapax in document.hapaxes if not hapax.noise)
