"""Refusing counts that cannot support an estimate, in words that say what to do."""

from vocabgrowth.errors import FitError
from vocabgrowth.profiles.spectrum import Spectrum

# A shorter text has hardly a word seen three times, and a fit needs the counts up to 3.
MIN_TOKENS = 50


def check_rare_types(spectrum: Spectrum) -> None:
    name = spectrum.name
    if not spectrum:
        raise FitError(
            "{name} is empty. Give the counts of at least one type.", code="empty", name=name
        )
    if not spectrum.hapaxes:
        raise FitError(
            "{name} has no hapaxes: no word occurs once (its lowest count is {lowest:,}), so it "
            "looks cut off, or repeats itself.\n"
            "A forecast rests on the rarest words. Export the list again with a minimum frequency "
            "of 1, or remove the repeated text.",
            code="cannot-fit",
            name=name,
            lowest=min(spectrum),
        )
    if spectrum.hapaxes == spectrum.types:
        raise FitError(
            "{name} has nothing but hapaxes: each of its {types:,} words occurs once, so it is too "
            "short to fit, or is a list of words without their counts.\n"
            "Give a longer running text, or the list with its counts.",
            code="cannot-fit",
            name=name,
            types=spectrum.types,
        )


def check_fittable(spectrum: Spectrum) -> None:
    check_rare_types(spectrum)
    if spectrum.tokens < MIN_TOKENS:
        raise FitError(
            "{name} is too short to fit: it has {tokens} tokens, and at least {limit} are "
            "needed. Give a longer text, preferably of 1,000 tokens or more.",
            code="too-short",
            name=spectrum.name,
            tokens=spectrum.tokens,
            limit=MIN_TOKENS,
        )
