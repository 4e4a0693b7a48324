"""What is done to words once they are split off: dropping stop words, lemmatising and folding."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import cast

from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message, Phrase
from vocabgrowth.settings import Settings, function_name, wants_lemmas
from vocabgrowth.words import languages, lemmas, stop_words
from vocabgrowth.words.capitals import as_listed
from vocabgrowth.words.spelling import folded


@dataclass
class TokenRecord:
    """How some words were counted. `versions` are those of the libraries that decided it."""

    unit: str = ""
    left_out: list[str] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    versions: dict[str, str] = field(default_factory=dict)

    def leave_out(self, what: str) -> None:
        if what not in self.left_out:
            self.left_out.append(what)

    def add(self, later: "TokenRecord") -> None:
        self.unit = self.unit or later.unit
        self.left_out += (what for what in later.left_out if what not in self.left_out)
        self.versions |= later.versions


@dataclass
class Refiner:
    """Unless it `is_strict`, words stay as they are where the language has no lemmatiser."""

    name: str
    settings: Settings
    language: str
    record: TokenRecord
    is_strict: bool = True

    def rule(self, counts: Mapping[str, int]) -> Callable[[str], list[str]]:
        """`counts` has the words as written, which show whose capitals are their own."""
        lemmatise = self._lemmatizer(counts) if wants_lemmas(self.settings) else None

        def rule(word: str) -> list[str]:
            if self.is_stop_word(word):
                return []
            return self.finished(lemmatise(word) if lemmatise else [word])

        return rule

    def finished(self, words: list[str]) -> list[str]:
        """Whoever sees a word in the counts and lists it as a stop word expects it to be gone."""
        if self.settings["stop_words"]:
            words = [word for word in words if not self._is_own_stop_word(word)]
        if self.settings["fold"]:
            words = [word for word in map(folded, words) if not self._is_own_stop_word(word)]
        return words

    def is_stop_word(self, word: str) -> bool:
        is_own = self._is_own_stop_word(word)
        if not self.settings["drop_stop_words"]:
            return is_own
        common = languages.stop_words(self.language)
        if not common:
            other = ", or, if that is not its language, name it: `lang=`"
            raise InputError(
                "There are no stop words for the language {language!r} of {name}. Give a list of "
                "your own as `stop_words=`{otherwise}.",
                code="unsupported-language",
                language=self.language,
                name=self.name,
                otherwise="" if self.settings["lang"] else Phrase(other),
            )
        self.record.leave_out("stop words")
        return is_own or stop_words.is_listed(stop_words.spelling(word, self.language), common)

    def _is_own_stop_word(self, word: str) -> bool:
        own = cast(frozenset[str] | None, self.settings["stop_words"])  # as TextCounter leaves it
        if not own:
            return False
        self.record.leave_out(f"the words on a stop list of {len(own):,}")
        return stop_words.is_listed(stop_words.spelling(word, self.language), own)

    def _lemmatizer(self, counts: Mapping[str, int]) -> lemmas.Lemmatizer:
        chosen, record = self.settings["lemmatizer"], self.record
        if callable(chosen):
            record.unit += f", lemmas from {function_name(chosen)}"
            return lambda word: [chosen(word) or word]
        name = chosen or ("spacy" if self.settings["tokenizer"] == "spacy" else "simplemma")
        record.unit += f", {'stems' if name == 'snowball' else 'lemmas'} from {name}"
        try:
            look_up = lemmas.lemmatizer(name, self.language)
        except InputError as error:
            if not self.is_strict:
                return lambda word: [stop_words.spelling(word, self.language)]
            raise InputError(
                "{name} cannot be lemmatised. {cause}",
                code="unsupported-language",
                name=self.name,
                cause=error.message,
            ) from error
        if name == "simplemma":
            record.versions["simplemma"] = lemmas.simplemma_version()
        return lambda word: look_up(as_listed(word, counts, self.language))
