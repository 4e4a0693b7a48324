"""Looking into a long text quickly: for a rare phrase, or for a sample that stands for it."""

from collections.abc import Iterator

# Enough to tell a common character from a rare one.
SAMPLE_CHARACTERS = 4_000
# Stopping at a character takes as long as searching this many for the whole phrase.
STOP_COST = 250
# Where a sample is taken from, so that a preface or a licence cannot decide.
SAMPLE_PLACES = 4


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


def spread_sample(text: str, characters: int) -> str:
    if len(text) <= characters:
        return text
    size, step = characters // SAMPLE_PLACES, len(text) // SAMPLE_PLACES
    return "\n".join(text[place * step : place * step + size] for place in range(SAMPLE_PLACES))
