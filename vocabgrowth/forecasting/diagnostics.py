"""Warnings about counts from which any forecast would mislead."""

import numpy as np

from vocabgrowth.messages import Message
from vocabgrowth.profiles.duplicates import duplicate_warnings
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import Spectrum

# Real texts have at least 1.8 hapaxes for each word seen twice.
MIN_HAPAX_RATIO = 1.3
# With fewer words seen twice, chance alone can push the ratio below that.
MIN_SEEN_TWICE = 20
# A shift is placed to a twentieth of the text. One odd scene at either end is not a shift.
SHIFT_PARTS, MIN_SIDE = 20, 3
# Every text has richer and plainer parts, so a shift must be both large and far beyond chance.
SHIFT_RATIO, SHIFT_SIGMAS = 1.75, 6.0


def diagnose(profile: Profile) -> list[Message]:
    return [*duplicates(profile), *cut_off(profile.spectrum()), *shift(profile)]


def cut_off(spectrum: Spectrum) -> list[Message]:
    ones, twos = spectrum[1], spectrum[2]
    if ones and (twos < MIN_SEEN_TWICE or ones >= MIN_HAPAX_RATIO * twos):
        return []
    return [
        Message(
            "{name} has too few words that occur once ({once:,}, against {twice:,} that occur "
            "twice). It may have been cut off at a minimum frequency, or it may repeat itself. "
            "In either case, any forecast from it is far too low.",
            code="cut-off",
            name=spectrum.name,
            once=ones,
            twice=twos,
        )
    ]


def duplicates(profile: Profile) -> list[Message]:
    """Where the segments do not keep documents apart, they were checked as they were counted."""
    if len(profile.documents) < 2 or (parts := profile.document_parts()) is None:
        return []
    names = [document.name for document in profile.documents]
    documents = [profile.segments[start:stop] for start, stop in parts]
    return duplicate_warnings(names, documents, profile.provenance.other_formats())


def shift(profile: Profile) -> list[Message]:
    """Compare the words that only one part has, before and after each point of the text.

    In an even text every part has about as many, wherever it stands.
    """
    parts = profile.equal_parts(SHIFT_PARTS)
    if len(parts) < SHIFT_PARTS:
        return []
    present = profile.presence(parts)
    own = np.cumsum(present[:, present.sum(axis=0) == 1].sum(axis=1, dtype=float) + 0.5)
    ends = profile.edges[[stop - 1 for _, stop in parts]]
    cuts = slice(MIN_SIDE - 1, -MIN_SIDE)
    before, share = own[cuts], ends[cuts] / ends[-1]
    ratios = (own[-1] - before) / (1 - share) / (before / share)
    sigmas = np.abs(before - own[-1] * share) / np.sqrt(own[-1] * share * (1 - share))
    sigmas[np.abs(np.log(ratios)) < np.log(SHIFT_RATIO)] = 0
    at = int(sigmas.argmax())
    if sigmas[at] < SHIFT_SIGMAS:
        return []
    return [
        Message(
            "The rate of new words in {name} shifts sharply near token {token:,}: after it, rare "
            "words come {ratio:.2g} times as often as before. A change of language, author or "
            "genre, or repeated text, could be the cause. The forecast assumes that the same "
            "mixture continues.",
            code="shift",
            name=profile.name,
            token=ends[cuts][at],
            ratio=ratios[at],
        )
    ]
