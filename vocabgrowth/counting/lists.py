"""Counts that arrive ready-made: lemmatising a word list, and joining several."""

from collections.abc import Sequence

import numpy as np

from vocabgrowth.errors import InputError
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.settings import Settings
from vocabgrowth.words import languages
from vocabgrowth.words.pipeline import Pipeline


def refine_list(profile: Profile, settings: Settings) -> tuple[Profile, Pipeline]:
    """Rows count as they stand, unless the user asks for lemmas or drops stop words."""
    pipeline = Pipeline(profile.name, settings, languages.UNKNOWN, unit="rows as they stand")
    if settings.character or settings.drop_names:
        raise InputError(
            f"{profile.name} is a list of counts, so speakers and names cannot be told in it. "
            "Leave those options out, or count the text itself."
        )
    if not (settings.wants_lemmas or settings.drop_stop_words):
        return profile, pipeline
    listed = profile.word_counts()
    if settings.lang:
        pipeline.language = languages.checked_code(settings.lang)
    else:
        pipeline.language = languages.detect(" ".join(list(listed)[:300]))
    pipeline.unit = f"rows in the language {pipeline.language}"
    rule = pipeline.type_rule()
    merged: dict[str, int] = {}
    for word, count in listed.items():
        for lemma in rule(word):
            merged[lemma] = merged.get(lemma, 0) + count
    if not merged:
        raise InputError(f"{profile.name} has nothing but stop words. Keep them, or give more.")
    counts = np.array(list(merged.values()))
    return Profile.from_counts(counts, profile.name, strings.from_list(list(merged))), pipeline


def add_up(profiles: Sequence[Profile], name: str) -> Profile:
    """The total count of each word, with no order."""
    words, numberings = strings.unify([profile.vocabulary for profile in profiles])
    totals = np.zeros(len(words), np.int64)
    for profile, numbering in zip(profiles, numberings, strict=True):
        totals[numbering] += profile.counts()
    return Profile.from_counts(totals, name, words)
