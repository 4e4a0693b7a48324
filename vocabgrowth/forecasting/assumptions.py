"""What a forecast takes for granted, because the counts do not show it."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from vocabgrowth.forecasting.norms import NO_NORM
from vocabgrowth.messages import varying
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import DRAMA, OTHER, PROSE, Input, Provenance
from vocabgrowth.words.language_table import Norm, listed_language
from vocabgrowth.words.languages import UNKNOWN

# A collection is in a language, or of a genre, if at least this share of its tokens is.
MAIN_SHARE = 2 / 3
# The table of languages describes plain word forms, and these options count something else.
_CHANGING_WORDS = ("lemmas", "lemmatizer", "drop_stop_words", "stop_words", "drop_names")
SAME_WORK, OTHER_WORKS = "same-work", "other-works"
# Each completes "assuming that …" and "if …".
PHRASES = {SAME_WORK: "the same work goes on", OTHER_WORKS: "other works follow"}


class Assumptions(NamedTuple):
    continues: str
    language: str = UNKNOWN
    genre: str = PROSE
    has_word_forms: bool = True

    @property
    def is_of_other_works(self) -> bool:
        return self.continues == OTHER_WORKS

    @property
    def norm(self) -> Norm:
        """How rich such texts usually are."""
        listed = listed_language(self.language)
        if listed is None or self.genre == OTHER or not self.has_word_forms:
            return NO_NORM
        return listed.drama if self.genre == DRAMA else listed.prose

    @property
    def language_used(self) -> str | None:
        return None if self.norm == NO_NORM else self.language

    @property
    def kind_of_text(self) -> str | None:
        """As in "Czech prose". None where no norm is used."""
        listed = listed_language(self.language)
        return f"{listed.name} {self.genre}" if listed and self.language_used else None

    def why_no_norm(self) -> str:
        """A clause that follows "because"."""
        if not self.has_word_forms:
            return "the words were lemmatised, filtered or cut into characters"
        if self.genre == OTHER:
            return "the genre is “other”"
        if self.language == UNKNOWN:
            return "the text is not known to be in any one language"
        return f"we have no figures for the language “{self.language}”"


def assume(
    profile: Profile,
    continues: str | None = None,
    language: str | None = None,
    genre: str | None = None,
) -> Assumptions:
    """What the user said, and otherwise what reading the text showed."""
    provenance = profile.provenance
    return Assumptions(
        continues or usual_continuation(profile),
        language or _of_most(provenance, lambda record: record.language or UNKNOWN) or UNKNOWN,
        genre or _of_most(provenance, lambda record: record.genre or PROSE) or PROSE,
        _has_word_forms(provenance.settings),
    )


def _of_most(provenance: Provenance, value_of: Callable[[Input], str]) -> str | None:
    tokens: Counter[str] = Counter()
    for record in provenance.inputs:
        # The first format of profile did not record the size of each input.
        tokens[value_of(record)] += 1 if record.tokens is None else record.tokens
    main = (value for value, size in tokens.items() if size >= MAIN_SHARE * tokens.total())
    return next(main, None)


def _has_word_forms(settings: Mapping[str, Any]) -> bool:
    is_changed = any(settings.get(option) for option in _CHANGING_WORDS)
    return not is_changed and settings.get("tokenizer") != "characters"


def usual_continuation(profile: Profile) -> str:
    return OTHER_WORKS if len(profile.documents) > 1 else SAME_WORK


OTHER_WORKS_OPTION = varying(' (`continues="other-works"`)', page="", report="")
