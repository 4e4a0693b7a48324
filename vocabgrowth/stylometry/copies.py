"""Finding a questioned text among the known works, where it would be compared with itself."""

from collections.abc import Sequence

import numpy as np

from vocabgrowth.profiles.duplicates import repeats
from vocabgrowth.stylometry.study import Work


def copies_of(texts: Sequence[Work], known: Sequence[Work]) -> list[list[Work]]:
    """For each text, the works that repeat it, or hold it as a passage too short to be alike."""
    alike = repeats([[each.counts] for each in (*texts, *known)])[: len(texts), len(texts) :]
    return [
        [work for work, is_alike in zip(known, row, strict=True) if is_alike or _holds(work, text)]
        for text, row in zip(texts, alike, strict=True)
    ]


def _holds(work: Work, text: Work) -> bool:
    # Searching is slow, and nearly every work lacks some word of the text.
    types, wanted = work.counts.type_ids, text.counts.type_ids
    if not np.array_equal(types.take(np.searchsorted(types, wanted), mode="clip"), wanted):
        return False
    return text.ids.astype(np.int32).tobytes() in work.ids.astype(np.int32).tobytes()
