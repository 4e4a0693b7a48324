"""The report's section on the richness indices."""

from vocabgrowth.display.tables import format_cell
from vocabgrowth.reports.parts import Definitions, ReportPart, ReportSection, ReportTable
from vocabgrowth.stylometry.comparison.result import Compared, Comparison
from vocabgrowth.stylometry.index_names import INDEX_NAMES
from vocabgrowth.stylometry.indices import LENGTH_DEPENDENT

# As many as fit across a printed page, beside the names.
INDICES_IN_A_TABLE = 6


def indices_section(comparison: Comparison) -> ReportSection:
    texts, keys = comparison.texts, list(INDEX_NAMES)
    parts: list[ReportPart] = [
        "Each index sums up the variety of a text's words in one number. Those marked † depend on "
        "the text's length: compare them only at equal lengths."
    ]
    if len(texts) == 1:
        meanings = [
            (f"{_label(key)}: {format_cell(key, texts[0].indices[key])}", INDEX_NAMES[key].meaning)
            for key in keys
        ]
        return ReportSection("Richness indices", [*parts, Definitions(meanings), *_reasons(texts)])
    # Those that can be compared come first.
    keys.sort(key=LENGTH_DEPENDENT.__contains__)
    for start in range(0, len(keys), INDICES_IN_A_TABLE):
        some = keys[start : start + INDICES_IN_A_TABLE]
        parts += [
            ReportTable(
                [{"name": t.title} | {_label(key): t.indices[key] for key in some} for t in texts]
            ),
            Definitions([(_label(key), INDEX_NAMES[key].meaning) for key in some]),
        ]
    return ReportSection("Richness indices", [*parts, *_reasons(texts)])


def _label(key: str) -> str:
    return INDEX_NAMES[key].name + ("\u00a0†" if key in LENGTH_DEPENDENT else "")


def _reasons(texts: tuple[Compared, ...]) -> list[str]:
    names: dict[str, dict[str, None]] = {}
    for text in texts:
        for key in filter(INDEX_NAMES.__contains__, text.missing):
            names.setdefault(text.missing[key], {})[INDEX_NAMES[key].name] = None
    return [f"{', '.join(own)}: no value where {reason}." for reason, own in names.items()]
