"""Counts of a part of a longer text, which merge with those of its neighbours.

Segments are cut on a grid whose width is a power of two and depends only on the length so far,
so a finer grid always nests in a coarser one. That makes a profile independent of how its text
was chunked, and of the order in which chunks were merged.
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.profile import Document, Profile, Segment, add_segments
from vocabgrowth.profiles.strings import Strings

# Fine enough to cut a text, or even a tenth of it, into nearly equal parts.
FINE_SEGMENTS, COARSE_SEGMENTS = 512, 128
# Longer than the complete works of almost any author.
MAX_FINE_TOKENS = 1 << 23
# Beyond these, cutting at documents too would make a profile grow with the text.
MAX_CUT_DOCUMENTS, MAX_CUT_TOKENS = 1000, 1 << 26
# Beyond them, a document of up to this many tokens is never cut, so that a burst of its words
# stays in one part of the text.
MAX_WHOLE_TOKENS = 5_000


class Grid(NamedTuple):
    width: int
    cuts_documents: bool

    @classmethod
    def for_text(cls, tokens: int, documents: int) -> "Grid":
        # A very long text gets fewer segments, because each then holds so many types.
        segments = FINE_SEGMENTS if tokens <= MAX_FINE_TOKENS else COARSE_SEGMENTS
        cuts = documents <= MAX_CUT_DOCUMENTS and tokens <= MAX_CUT_TOKENS
        return cls(1 << (max(tokens - 1, 0) // segments).bit_length(), cuts)


class Place(NamedTuple):
    """Some tokens begin `start` tokens into the whole text, and perhaps open their document."""

    start: int
    document: int
    opens: bool


class PlacedSegment(NamedTuple):
    """`anchor` is the start of its document if that is to stay whole, and otherwise its own."""

    start: int
    anchor: int
    document: int
    segment: Segment


class Tally(NamedTuple):
    words: Strings
    placed: list[PlacedSegment]


def _anchor(start: int, document_start: int, document_tokens: int) -> int:
    return document_start if document_tokens <= MAX_WHOLE_TOKENS else start


def tally_tokens(words: Strings, ids: Ints, place: Place, grid: Grid) -> Tally:
    """Count tokens that are all of one document."""
    return Tally(words, _cut(ids, place, grid))


def tally_counts(profile: Profile, place: Place) -> Tally:
    """A profile that has its words and their order, as a part of a longer text."""
    document_ends = list(accumulate(document.tokens for document in profile.documents))
    offsets = [0, *profile.edges[:-1].tolist()]
    placed = []
    for offset, segment in zip(offsets, profile.segments, strict=True):
        number = bisect_right(document_ends, offset)
        tokens = profile.documents[number].tokens
        anchor = place.start + _anchor(offset, document_ends[number] - tokens, tokens)
        placed.append(PlacedSegment(place.start + offset, anchor, place.document + number, segment))
    return Tally(profile.vocabulary, placed)


def profile_of_ids(name: str, documents: Sequence[tuple[str, Ints]]) -> Profile:
    """The word-free profile of named sequences of numbers, however those are numbered."""
    _, ids = strings.encode_numbers(np.concatenate([part for _, part in documents]))
    grid = Grid.for_text(len(ids), len(documents))
    edges = pairwise(np.cumsum([0, *(len(part) for _, part in documents)]).tolist())
    placed = [
        each
        for number, (start, stop) in enumerate(edges)
        for each in _cut(ids[start:stop], Place(start, number, True), grid)
    ]
    segments = tuple(each.segment for each in _coarsened(placed, grid))
    return Profile(name, segments, tuple(Document(title, len(part)) for title, part in documents))


def _cut(ids: Ints, place: Place, grid: Grid) -> list[PlacedSegment]:
    start, document, opens = place
    cuts = [0, *range(grid.width - start % grid.width, len(ids), grid.width), len(ids)]
    placed = []
    for left, right in pairwise(cuts):
        type_ids, counts = Segment.counted(ids[left:right])
        segment = Segment(type_ids.astype(np.uint32), counts.astype(np.uint32))
        anchor = _anchor(start + left, start, len(ids)) if opens else start + left
        placed.append(PlacedSegment(start + left, anchor, document, segment))
    return placed


def merge_tallies(tallies: Sequence[Tally], grid: Grid) -> Tally:
    """Join neighbouring tallies, in text order. The first keeps the numbers of its types."""
    words, numberings = strings.unify([tally.words for tally in tallies])
    placed = list(tallies[0].placed)
    for tally, numbering in zip(tallies[1:], numberings[1:], strict=True):
        renumber = numbering.view(np.uint32)
        placed += [
            each._replace(segment=Segment(renumber[each.segment.type_ids], each.segment.counts))
            for each in tally.placed
        ]
    return Tally(words, _coarsened(placed, grid))


def _coarsened(placed: list[PlacedSegment], grid: Grid) -> list[PlacedSegment]:
    def place(each: PlacedSegment) -> tuple[int, int]:
        if grid.cuts_documents:
            return each.start // grid.width, each.document
        return each.anchor // grid.width, 0

    runs = (list(run) for _, run in groupby(placed, place))
    return [run[0]._replace(segment=add_segments(each.segment for each in run)) for run in runs]
