"""The report's account of what was counted and left out."""

from collections import Counter

from vocabgrowth.display.tables import Row
from vocabgrowth.profiles.provenance import Provenance, written_out
from vocabgrowth.reports.parts import Definitions, ReportPart, ReportSection, ReportTable
from vocabgrowth.roles import ROLES


def counted_section(provenance: Provenance) -> ReportSection:
    parts: list[ReportPart] = [provenance.describe()]
    sizes = [record.tokens for record in provenance.inputs]
    if (left_out := provenance.words_left_out) and None not in sizes:
        rows: list[Row] = [{"part": "Counted", "words": sum(filter(None, sizes))}]
        rows += [
            {"part": f"Left out: {ROLES[role].phrase}", "words": words}
            for role, words in Counter(left_out).most_common()
        ]
        parts.append(ReportTable(rows))
    return ReportSection("What was counted", [*parts, *provenance.bounds()])


def sources_section(provenance: Provenance) -> ReportSection:
    settings = "; ".join(
        f"{name.replace('_', ' ')} = {'yes' if value is True else written_out(value)}"
        for name, value in provenance.settings.items()
    )
    parts: list[ReportPart] = [
        f"Options: {settings or 'the defaults'}. Under each source is the SHA-256 checksum of its "
        "uncompressed bytes, by which a reader can tell that they have the same file.",
        Definitions([(record.name, record.sha256) for record in provenance.inputs]),
    ]
    return ReportSection("Appendix: sources", parts)
