"""The report's account of what was counted and left out."""

from collections import Counter

from vocabgrowth.display.tables import Row
from vocabgrowth.profiles.provenance import Provenance, written_out
from vocabgrowth.reports.parts import Definitions, Part, Section, Table
from vocabgrowth.roles import ROLES


def counted_section(provenance: Provenance) -> Section:
    parts: list[Part] = [provenance.describe()]
    sizes = [record.tokens for record in provenance.inputs]
    if (left_out := provenance.words_left_out) and None not in sizes:
        rows: list[Row] = [{"part": "Counted", "words": sum(filter(None, sizes))}]
        rows += [
            {"part": f"Left out: {ROLES[role].phrase}", "words": words}
            for role, words in Counter(left_out).most_common()
        ]
        parts.append(Table(rows))
    return Section("What was counted", [*parts, *provenance.bounds()])


def sources_section(provenance: Provenance) -> Section:
    settings = "; ".join(
        f"{name.replace('_', ' ')} = {'yes' if value is True else written_out(value)}"
        for name, value in provenance.settings.items()
    )
    parts: list[Part] = [
        f"Options: {settings or 'the defaults'}. Under each source is the SHA-256 checksum of its "
        "uncompressed bytes, by which a reader can tell that they have the same file.",
        Definitions([(record.name, record.sha256) for record in provenance.inputs]),
    ]
    return Section("Appendix: sources", parts)
