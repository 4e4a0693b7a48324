"""Finding a rare phrase in a long text."""

from collections.abc import Iterator

# Enough to tell a common character from a rare one.
SAMPLE_CHARACTERS = 4_000
# Stopping at a character takes as long as searching this many for the whole phrase.
STOP_COST = 250


def places(text: str, phrase: str) -> Iterator[int]:
    """Where it begins. One character is found ten times as fast, so its rarest is looked for."""
    if not all(character in text for character in phrase):
        return
    sample = text[:SAMPLE_CHARACTERS]
    rarest = min(phrase, key=sample.count)
    sought = rarest if sample.count(rarest) * STOP_COST < len(sample) else phrase
    offset = phrase.index(sought)
    place = offset - 1
    while (place := text.find(sought, place + 1)) >= 0:
        if text.startswith(phrase, place - offset):
            yield place - offset


def holds(text: str, phrase: str) -> bool:
    return next(places(text, phrase), None) is not None
