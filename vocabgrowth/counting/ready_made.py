"""Counts that arrive ready-made: taking them in, and joining them to each other or to text."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from vocabgrowth.counting.language_choice import Language
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message, Option
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.differences import made_with
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings
from vocabgrowth.reading.selection.selector import check_without_sections
from vocabgrowth.settings import SECTION_OPTIONS, Settings, changes_types, chosen, looks_words_up
from vocabgrowth.words import detection, languages, rules
from vocabgrowth.words.refining import Refiner, TokenRecord

# The words that tell a language apart are among its few hundred commonest.
LANGUAGE_SAMPLE_TYPES = 300
NEED_WORDS = (
    "lemmas",
    "lemmatizer",
    "fold",
    "drop_stop_words",
    "stop_words",
    "drop_names",
    "character",
    *SECTION_OPTIONS,
)


def adopt(counts: Profile, source: Source, findings: Findings) -> Profile:
    """A saved profile has its own record. A list gets one, and the options that can apply to it."""
    if findings.format == "profile":
        return replace(counts, name=source.name).counted_with(source.settings)
    ignored = check_without_sections(source, "a list of counts")
    warnings = (*source.warnings, *findings.warnings, *ignored)
    language = _language_of_list(counts, source.settings["lang"])
    profile, done = _refine_list(counts, source.settings, language.code or languages.UNKNOWN)
    made = made_with(chosen(source.settings), rules.VERSION) | done.versions
    record = replace(
        source.record(findings.format), name=counts.name, unit=done.unit,
        left_out=(*findings.left_out, *done.left_out), tokens=profile.tokens,
        made_with=tuple(made.items()), language=language.code, language_from=language.origin,
    )  # fmt: skip
    provenance = Provenance(chosen(source.settings), (record,))
    return replace(profile, provenance=provenance, warnings=warnings)


def _language_of_list(profile: Profile, given: str | None) -> Language:
    if given:
        return Language(languages.checked_code(given), "given")
    if profile.vocabulary is None:
        return Language()
    commonest = np.argsort(-profile.counts(), kind="stable")[:LANGUAGE_SAMPLE_TYPES]
    sample = " ".join(profile.vocabulary.take(commonest).to_pylist())
    return Language(detection.detect(sample), "detected")


def _refine_list(
    profile: Profile, settings: Settings, language: str
) -> tuple[Profile, TokenRecord]:
    """Rows count as they stand, unless the user asks for them to be changed or dropped."""
    record = TokenRecord("rows as they stand")
    if settings["character"] or settings["drop_names"]:
        raise InputError(
            "{name} is a list of counts, so speakers and names cannot be found in it. Leave "
            "`character=` and `drop_names=` out, or count the text itself.",
            code="bad-option",
            name=profile.name,
        )
    if not changes_types(settings):
        return profile, record
    listed = profile.word_counts()
    if looks_words_up(settings):
        record.unit = f"rows in the language {language}"
    rule = Refiner(profile.name, settings, language, record).rule(listed)
    merged: dict[str, int] = {}
    for word, count in listed.items():
        for lemma in rule(word):
            merged[lemma] = merged.get(lemma, 0) + count
    if not merged:
        raise InputError(
            "{name} has nothing but stop words. Keep the stop words, or give more text.",
            code="empty",
            name=profile.name,
        )
    counts = np.array(list(merged.values()))
    return Profile.from_counts(counts, profile.name, strings.from_list(list(merged))), record


def unapplied(spectrum: Spectrum, settings: Settings) -> tuple[Message, ...]:
    """Not an error, since a spectrum of lemmas may stand beside texts that need lemmatising."""
    return tuple(
        Message(
            "{name} holds counts without their words, so {option} was not applied to it.",
            code="option-not-applied",
            name=spectrum.name,
            option=Option(name),
        )
        for name in NEED_WORDS
        if settings.get(name)
    )


def without_merging(ready: Sequence[Profile], tokens: int, name: str) -> Profile | None:
    """The whole, of `tokens` tokens, if it is one profile or only lists. Otherwise None."""
    if len(ready) == 1 and ready[0].tokens == tokens:
        return ready[0]
    if wordless := next((profile for profile in ready if profile.vocabulary is None), None):
        raise InputError(
            "{name} holds counts without their words, so it cannot be joined to another source. "
            "Give it alone, or give the texts themselves; for a text of the catalogue, run "
            "`vg.fetch` and name a tokeniser.",
            code="counts-only",
            name=wordless.name,
        )
    lists = [profile for profile in ready if not profile.ordered]
    if lists and sum(profile.tokens for profile in lists) < tokens:
        raise InputError(
            "{name} is a list of counts, and cannot be joined to running text. Give it alone, or "
            'move it out of the folder; if it is a text, use `format="text"`.',
            code="counts-only",
            name=lists[0].name,
        )
    return _add_up(lists, name) if lists else None


def _add_up(profiles: Sequence[Profile], name: str) -> Profile:
    """The total count of each word, with no order."""
    words, numberings = strings.unify([profile.vocabulary for profile in profiles])
    totals = np.zeros(len(words), np.int64)
    for profile, numbering in zip(profiles, numberings, strict=True):
        totals[numbering] += profile.counts()
    return Profile.from_counts(totals, name, words)
