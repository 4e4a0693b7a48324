"""Finding documents that repeat or nearly repeat each other, from their counts alone."""

from collections.abc import Collection, Iterable, Sequence

import numpy as np

from vocabgrowth.arrays import Bools, Ints
from vocabgrowth.messages import Message
from vocabgrowth.profiles.editions import MIN_LENGTH_RATIO
from vocabgrowth.profiles.patterns import advice, clause_for
from vocabgrowth.profiles.profile import Segment, add_segments

# Different works share under a third of their hapaxes; two editions share most of them.
# With under 30, the share says little.
MIN_HAPAXES, SHARED_HAPAXES = 30, 0.6
# Any large text holds most of a small one's hapaxes, so containment takes many, and all but one or
# two of them.
MIN_CONTAINED, CONTAINED_HAPAXES = 200, 0.995
# Enough types from each document to leave it well over MIN_HAPAXES.
SAMPLED_TYPES = 600
# A corpus that was copied twice has a pair for each file.
MAX_NAMED = 5


def repeats(documents: Sequence[Sequence[Segment]]) -> Bools:
    """For each pair of documents, whether the words that one has once are the other's too."""
    counted = list(map(add_segments, documents))
    # The work grows as the square of the documents, so many long ones are judged on a sample.
    usual_types = int(np.median([len(each.counts) for each in counted]))
    if (step := min(len(documents) // 50, usual_types // SAMPLED_TYPES)) > 1:
        counted = [Segment(ids[ids % step == 0], own[ids % step == 0]) for ids, own in counted]
    hapaxes = np.array([[np.count_nonzero(each.counts == 1)] for each in counted])
    once, present = _where_hapaxes_recur(counted)
    alike = (hapaxes >= MIN_HAPAXES) & (once >= SHARED_HAPAXES * hapaxes)
    # A work inside a collected volume has its hapaxes there too, though no longer once each.
    alike |= (present >= CONTAINED_HAPAXES * hapaxes) & (hapaxes >= MIN_CONTAINED)
    return np.asarray(alike | alike.T)


def _where_hapaxes_recur(counted: Sequence[Segment]) -> tuple[Ints, Ints]:
    """How many of each document's hapaxes each other one has once, and how many at all."""
    is_shared = np.bincount(np.concatenate([each.type_ids for each in counted])) > 1
    # A row for each shared type, and row 0 for the rest. A cell is 1 for once and 2 for more.
    row_of = np.cumsum(is_shared) * is_shared
    table = np.zeros((int(is_shared.sum()) + 1, len(counted)), np.uint8)
    for column, (ids, counts) in enumerate(counted):
        table[row_of[ids], column] = np.minimum(counts, 2)
    table[0] = 0
    once, present = np.zeros((2, len(counted), len(counted)), np.int32)
    for number, (ids, counts) in enumerate(counted):
        rows = table.take(row_of[ids[(counts == 1) & is_shared[ids]]], axis=0)
        once[number], present[number] = _column_sums(rows == 1), _column_sums(rows > 0)
    return once, present


def _column_sums(marks: Bools) -> Ints:
    """Bytes add up several times faster than wider numbers, and hold the sum of 255 rows."""
    padded = np.zeros((255 * (len(marks) // 255 + 1), marks.shape[1]), np.uint8)
    padded[: len(marks)] = marks
    return np.asarray(
        padded.reshape(255, -1).sum(axis=0, dtype=np.uint8).reshape(-1, marks.shape[1]).sum(axis=0)
    )


def _tokens(document: Sequence[Segment]) -> int:
    return sum(int(segment.counts.sum()) for segment in document)


def duplicate_warnings(
    names: Sequence[str], documents: Sequence[Sequence[Segment]], reported: Collection[str]
) -> list[Message]:
    """The `reported` copies have a warning already."""
    if len(documents) < 2:
        return []
    found = np.argwhere(np.triu(repeats(documents), 1)).tolist()
    return pair_warnings(found, names, list(map(_tokens, documents)), reported)


def pair_warnings(
    found: Iterable[Sequence[int]],
    names: Sequence[str],
    tokens: Sequence[int],
    reported: Collection[str],
) -> list[Message]:
    pairs = []
    for first, second in found:
        if names[first] in reported or names[second] in reported:
            continue
        # The second is the one to leave out, so it must not be the volume that holds the first.
        if tokens[first] < MIN_LENGTH_RATIO * tokens[second]:
            first, second = second, first
        pairs.append((names[first], names[second]))
    if not pairs:
        return []
    listed = [f"{second} repeats or nearly repeats {first}" for first, second in pairs[:MAX_NAMED]]
    listed += [f"there are {len(pairs) - MAX_NAMED:,} more such pairs"] if pairs[MAX_NAMED:] else []
    copies = {second for _, second in pairs}
    are_files = not any("#" in name for name in copies) and all("." in name for name in copies)
    option = are_files and advice([name for name in names if name not in copies], sorted(copies))
    return [
        Message(
            "{listing}. A duplicate makes rare words occur twice, so a forecast will be far too "
            "low. Keep only one of them{how}.",
            code="duplicates",
            listing="; ".join(listed),
            how=clause_for(option or None, ", from a folder with {option}"),
            copies=sorted(copies),
        )
    ]
