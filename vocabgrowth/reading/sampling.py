"""A part of a text that can stand for the whole."""

PLACES = 4


def spread_sample(text: str, characters: int) -> str:
    """From several places, so that a preface or a licence cannot decide."""
    if len(text) <= characters:
        return text
    size, step = characters // PLACES, len(text) // PLACES
    return "\n".join(text[place * step : place * step + size] for place in range(PLACES))
