"""Finding repeated documents among very many, from a few numbers for each.

A sketch holds the least hashes of a document's runs of three words. Two documents share about as
much of their sketches as of their runs, and sorting finds those that share any.
"""

from collections.abc import Sequence

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.strings import Strings

# Different works share a few runs in a hundred, and a copy with one word in twenty changed most.
SIZE, MIN_SHARED = 32, 0.6
# Under this, as in "Thanks, see you soon", two documents may be alike by chance.
MIN_TOKENS = 20
# About a novella: enough to get past a preface that only one edition has.
MAX_TOKENS = 30_000
# Each is paired with the few before it that have the same hash, so the work grows only as they do.
NEIGHBOURS = 3

_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


def _mixed(numbers: Ints) -> Ints:
    numbers = numbers * _MULTIPLIER
    return np.asarray((numbers ^ (numbers >> np.uint64(29))) * _MULTIPLIER)


def sketch_of(words: Strings, ids: Ints) -> Ints | None:
    """It is the same in every process."""
    if len(ids) < MIN_TOKENS:
        return None
    ids = ids[:MAX_TOKENS]
    data, offsets = strings.to_buffer(words[: int(ids.max()) + 1])
    places = np.arange(len(data)) - np.repeat(offsets[:-1], np.diff(offsets))
    letters = _mixed((places << 8 | np.frombuffer(data, np.uint8)).astype(np.uint64))
    sums = np.concatenate([np.zeros(1, np.uint64), np.cumsum(letters)])
    hashes = _mixed(sums[offsets[1:]] - sums[offsets[:-1]]).take(ids)
    runs = (hashes[:-2] * _MULTIPLIER + hashes[1:-1]) * _MULTIPLIER + hashes[2:]
    # The hashes are spread evenly, so the least are nearly always in this share of their range.
    low = runs[runs < np.uint64((2**64 - 1) // max(len(runs) // (8 * SIZE), 1))]
    runs = low if len(set(low.tolist())) >= SIZE else runs
    runs.sort()
    return np.array(runs[np.append(True, runs[1:] != runs[:-1])][:SIZE])


def alike(sketches: Sequence[Ints | None]) -> list[tuple[int, int]]:
    """Pairs of places, the earlier first. A document with many copies is paired with the first."""
    known = [(place, sketch) for place, sketch in enumerate(sketches) if sketch is not None]
    if not known:
        return []
    sizes = np.array([0 if sketch is None else len(sketch) for sketch in sketches])
    hashes = np.concatenate([sketch for _, sketch in known])
    order = np.argsort(hashes, kind="stable")
    hashes, owners = hashes[order], np.repeat(np.arange(len(sizes)), sizes)[order]
    codes = [
        (owners[:-step] * len(sizes) + owners[step:])[hashes[:-step] == hashes[step:]]
        for step in range(1, NEIGHBOURS + 1)
    ]
    pairs, shared = np.unique(np.concatenate(codes), return_counts=True)
    firsts, seconds = np.divmod(pairs, len(sizes))
    is_alike = shared >= MIN_SHARED * np.maximum(sizes[firsts], sizes[seconds])
    originals: dict[int, int] = {}
    for first, second in zip(firsts[is_alike].tolist(), seconds[is_alike].tolist(), strict=True):
        originals.setdefault(second, originals.get(first, first))
    return sorted((first, second) for second, first in originals.items())
