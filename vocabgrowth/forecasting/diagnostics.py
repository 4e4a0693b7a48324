"""Warnings about counts from which any forecast would mislead."""

import numpy as np

from vocabgrowth.counts.profile import Profile
from vocabgrowth.counts.spectrum import Spectrum

# Real texts have at least 1.8 hapaxes for each word seen twice.
MIN_HAPAX_RATIO = 1.3
# Different works share under a third of their hapaxes; two editions share most of them.
MIN_HAPAXES, SHARED_HAPAXES, CONTAINED_HAPAXES = 30, 0.6, 0.995
MIN_CONTAINED = 200
MAX_DUPLICATES = 10
SHIFT_PARTS, MIN_SIDE, SHIFT_RATIO, SHIFT_SIGMAS = 20, 3, 1.75, 6.0


def diagnose(profile: Profile) -> list[str]:
    return [*duplicates(profile), *cut_off(profile.spectrum()), *shift(profile)]


def cut_off(spectrum: Spectrum) -> list[str]:
    ones, twos = spectrum[1], spectrum[2]
    if ones and (twos < 20 or ones >= MIN_HAPAX_RATIO * twos):
        return []
    return [
        f"{spectrum.name} has too few words that occur once ({ones:,}, against {twos:,} that occur "
        "twice). It looks cut off at a minimum frequency, or repeats itself, and then any "
        "forecast from it is far too low."
    ]


def duplicates(profile: Profile) -> list[str]:
    documents = profile.documents
    if profile.ordered and profile.document_parts() is None:
        return [f"{profile.name} is too large to be checked for documents that repeat each other."]
    return [
        f"{documents[second].name} repeats or nearly repeats {documents[first].name}. A duplicate "
        "hides the rare words and makes a forecast far too low: keep only one of them."
        for first, second in repeated_pairs(profile)[:MAX_DUPLICATES]
    ]


def repeated_pairs(profile: Profile) -> list[list[int]]:
    """Pairs of documents in which the words that one has once are the same as the other's."""
    parts = profile.document_parts() or []
    if len(parts) < 2:
        return []
    from scipy.sparse import csr_array

    rows = [profile.segments[start:stop] for start, stop in parts]
    ids = np.concatenate([segment.type_ids for row in rows for segment in row])
    counts = np.concatenate([segment.counts for row in rows for segment in row])
    starts = np.cumsum([0, *(sum(len(segment.counts) for segment in row) for row in rows)])
    matrix = csr_array((counts.astype(np.int64), ids.astype(np.int64), starts))
    matrix.sum_duplicates()
    once, present = (matrix == 1).astype(np.int32), (matrix > 0).astype(np.int32)
    hapaxes = once.sum(axis=1)[:, None]
    repeats = (hapaxes >= MIN_HAPAXES) & ((once @ once.T).toarray() >= SHARED_HAPAXES * hapaxes)
    # A work inside a collected volume has its hapaxes there too, though no longer once each.
    inside = (once @ present.T).toarray() >= CONTAINED_HAPAXES * hapaxes
    repeats |= inside & (hapaxes >= MIN_CONTAINED)
    return list(np.argwhere(np.triu(repeats | repeats.T, 1)).tolist())


def shift(profile: Profile) -> list[str]:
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
        f"The rate of new words in {profile.name} shifts sharply near token {ends[cuts][at]:,}: "
        f"after it, rare words come {ratios[at]:.2g} times as often as before. A change of "
        "language, author or genre, or repeated text, would do that. The forecast assumes more "
        "of the same mixture."
    ]
