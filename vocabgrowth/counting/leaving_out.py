"""Leaving out some of the works that one file holds, as a saved study may."""

from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from vocabgrowth.counting.ledger import Event
from vocabgrowth.counting.tokenising import Chunk
from vocabgrowth.errors import InputError
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.profile import Profile, Segment
from vocabgrowth.profiles.provenance import Input


class DocumentFilter:
    """Takes the events of some sources in their order, a few at a time."""

    def __init__(self, left_out: Collection[str]) -> None:
        self._left_out = left_out
        self._is_wanted = True
        self._held: list[Event] = []  # until the end of a source shows whether any of it is wanted

    def kept(self, events: Iterable[Event]) -> list[Event]:
        if not self._left_out:
            return list(events)
        kept: list[Event] = []
        for event in events:
            if isinstance(event, Chunk) and event.document is not None:
                self._is_wanted = event.document not in self._left_out
            if isinstance(event, Profile):
                kept += [*self._held, *_without(event, self._left_out)]
            elif isinstance(event, Input):
                is_used = self._is_wanted or any(isinstance(each, Chunk) for each in self._held)
                kept += [*self._held, event] if is_used else []
            else:
                self._held += [event] if self._is_wanted or not isinstance(event, Chunk) else []
                continue
            self._held, self._is_wanted = [], True
        return kept

    def rest(self) -> list[Event]:
        return self._held


def _without(profile: Profile, left_out: Collection[str]) -> list[Profile]:
    wanted = [at for at, each in enumerate(profile.documents) if each.name not in left_out]
    if profile.name in left_out or len(wanted) in (0, len(profile.documents)):
        return [profile] if wanted and profile.name not in left_out else []
    if (parts := profile.document_parts()) is None:
        raise InputError(
            "{name} does not keep the counts of its works apart. Tick all of them, or none.",
            code="counts-only",
            name=profile.name,
        )
    segments = [segment for at in wanted for segment in profile.segments[slice(*parts[at])]]
    # A profile numbers its types in the order in which they first occur.
    old, first_places = np.unique(np.concatenate([s.type_ids for s in segments]), return_index=True)
    in_order = old[np.argsort(first_places)]
    new = np.zeros(profile.types, np.uint32)
    new[in_order] = np.arange(len(in_order))
    documents = tuple(profile.documents[at] for at in wanted)
    words = profile.vocabulary
    inputs = tuple(record for record in profile.provenance.inputs if record.name not in left_out)
    if len(inputs) == len(profile.provenance.inputs):  # one file held them all
        inputs = tuple(replace(record, tokens=None, words_left_out=None) for record in inputs)
    part = replace(
        profile,
        name=documents[0].name if len(documents) == 1 else profile.name,
        segments=tuple(_sorted(new[each.type_ids], each) for each in segments),
        documents=documents,
        vocabulary=None if words is None else strings.take(words, in_order),
        provenance=replace(profile.provenance, inputs=inputs),
    )
    return [part]


def _sorted(type_ids: np.ndarray, segment: Segment) -> Segment:
    order = np.argsort(type_ids)
    return Segment(type_ids[order], segment.counts[order])
