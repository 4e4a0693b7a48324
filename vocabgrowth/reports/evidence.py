"""The sections of a report that show which works are alike, and which words set them apart."""

from collections.abc import Sequence

from vocabgrowth.reports.parts import Definitions, ReportPart, ReportSection
from vocabgrowth.stylometry.distances.result import CAUTION, Distances
from vocabgrowth.stylometry.distinctive import CAUTION as CAUTION_ON_WORDS
from vocabgrowth.stylometry.zeta import AgainstTheRest, DistinctiveWord


def distances_section(found: Distances) -> ReportSection:
    parts: list[ReportPart] = [found.answer(), found.chart(), f"{found.firmness()} {CAUTION}"]
    parts += (warning for warning in found.warnings if warning.code == "short-works")
    return ReportSection("Which works are alike?", parts)


def distinctive_section(found: AgainstTheRest) -> ReportSection:
    def listed(words: Sequence[DistinctiveWord], works: int) -> str:
        each = (f"{w.word} ({w.works:,})" if works > 1 else w.word for w in words)
        return ", ".join(each) or "none"

    meanings = [
        (
            f"{name} ({works:,} works)" if works > 1 else name,
            f"Prefers: {listed(preferred, works)}. Avoids: {listed(avoided, works)}.",
        )
        for name, works, preferred, avoided in found.groups
    ]
    method = (
        "Each is compared with all the others by Craig's Zeta. A word's Zeta is the share of the "
        f"blocks of {found.block:,} tokens that have the word, minus the same share in the other "
        "texts."
    )
    if any(works > 1 for _, works, _, _ in found.groups):
        method += " The number after a word says how many of its works use it."
    return ReportSection(
        "Which words set them apart?", [method, Definitions(meanings), CAUTION_ON_WORDS]
    )
