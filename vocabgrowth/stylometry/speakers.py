"""The characters of a play as the texts of a comparison."""

from collections.abc import Sequence

from vocabgrowth.messages import Message
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Work

# The smallest part would set the common length, and a servant's few lines tell nothing.
MIN_PART_TOKENS = 500
MAX_NAMED = 8


def main_speakers(
    parts: Sequence[Work], length: int | None
) -> tuple[list[Group], tuple[Message, ...]]:
    """Those who speak `length` tokens, the longest part first; and a warning about the rest."""
    ranked = sorted(parts, key=lambda part: -len(part.ids))
    # In a short scene, the two longest parts are compared whatever their length.
    least = length or min(MIN_PART_TOKENS, len(ranked[:2][-1].ids))
    kept = [part for part in ranked if len(part.ids) >= least] or ranked[:1]
    groups = [(part.name, [part]) for part in kept]
    if not (others := [part.name for part in ranked[len(kept) :]]):
        return groups, ()
    more = f" and {len(others) - MAX_NAMED:,} more" if len(others) > MAX_NAMED else ""
    warning = Message(
        "Those who speak under {least:,} tokens were left out: {speakers}{more}. To take them "
        "in, set `length=` lower.",
        code="minor-speakers",
        least=least,
        speakers=list(others[:MAX_NAMED]),
        more=more,
    )
    return groups, (warning,)
