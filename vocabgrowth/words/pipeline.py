"""One passage to its tokens, with the options that change what counts as a word."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import cast

import numpy as np

from vocabgrowth.errors import InputError, choose
from vocabgrowth.profiles import strings
from vocabgrowth.reading import limits
from vocabgrowth.reading.passages import Passage, RunningText, Split, Tagged, Word
from vocabgrowth.settings import (
    Settings,
    changes_types,
    function_name,
    tokenizer_name,
    wants_file_lemmas,
    wants_lemmas,
)
from vocabgrowth.words import frontends, languages, lemmas, rules, stop_words
from vocabgrowth.words.hyphens import mend_hyphens
from vocabgrowth.words.splitting import Tokens, rewrite
from vocabgrowth.words.tokenizers import bound, tokenizer_for

# Few words of Chinese, Japanese or Thai are this long, so many such types must be clauses.
CLAUSE_CHARACTERS, MAX_CLAUSE_SHARE = 9, 0.01


def check_settings(settings: Settings) -> None:
    tokenizer_for(settings)
    if isinstance(lemmatizer := settings["lemmatizer"], str) and lemmatizer:
        choose(lemmas.LEMMATIZERS, lemmatizer, "lemmatizer")
    if language := settings["lang"]:
        languages.checked_code(language)
    if settings["spacy_model"] and tokenizer_name(settings) != "spacy":
        raise InputError("A spaCy pipeline has its own tokeniser. Leave `tokenizer=` out.")
    if settings["numbers"] and settings["tokenizer"] == "letters":
        raise InputError('The letters tokeniser has no numbers. Use `tokenizer="words"` with them.')
    if settings["numbers"] and callable(settings["tokenizer"]):
        raise InputError("Your tokeniser decides whether numbers count. Leave `numbers=` out.")


@dataclass
class Pipeline:
    """Tokenises a passage of the source `name`, and notes what it did."""

    name: str
    settings: Settings
    language: str
    unit: str = ""
    left_out: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def run(self, passage: Passage) -> Tokens:
        if isinstance(passage, Split):
            self.unit = "tokens as they stand"
            return self._refine(Tokens.from_list(passage.tokens))
        settings = self.settings
        self.unit = f"tokeniser {tokenizer_name(settings)}"
        if settings["tokenizer"] != "whitespace" and not callable(settings["tokenizer"]):
            self.left_out += ["punctuation"] if settings["numbers"] else ["punctuation", "numbers"]
        if isinstance(passage, Tagged):
            self.unit = f"{passage.origin}'s own tokens, normalised as by the {self.unit}"
            lemmas_from = passage.origin if wants_file_lemmas(settings) else None
            return self._from_words(passage.words, lemmas_from)
        return self._from_text(passage)

    def type_rule(self) -> Callable[[str], list[str]]:
        """Drops stop words and lemmatises, as far as the settings ask for either."""
        lemmatise = self._lemmatizer() if wants_lemmas(self.settings) else None

        def rule(word: str) -> list[str]:
            if self._is_stop_word(word):
                return []
            return self._without_own_stop_words(lemmatise(word)) if lemmatise else [word]

        return rule

    def _lemmatizer(self) -> Callable[[str], list[str]]:
        chosen = self.settings["lemmatizer"]
        if callable(chosen):
            self.unit += f", lemmas from {function_name(chosen)}"
            return lambda word: [chosen(word) or word]
        name = chosen or ("spacy" if self.settings["tokenizer"] == "spacy" else "simplemma")
        self.unit += f", {'stems' if name == 'snowball' else 'lemmas'} from {name}"
        try:
            return lemmas.lemmatizer(name, self.language)
        except InputError as error:
            raise InputError(f"{self.name} cannot be lemmatised. {error}") from error

    def _from_text(self, passage: RunningText) -> Tokens:
        settings, text = self.settings, passage.text
        tokenizer = tokenizer_for(settings)
        if passage.typeset or not tokenizer.is_literal:
            text = mend_hyphens(text, self.language)
        if model := settings["spacy_model"]:
            in_context = wants_lemmas(settings) and settings["lemmatizer"] in (None, "spacy")
            found = frontends.spacy_annotations(text, str(model), lemmas=in_context)
            words = [Word(*word) for word in found]
            return self._from_words(words, "spaCy" if in_context else None)
        if settings["drop_names"]:
            from vocabgrowth.words.names import without_names

            text = without_names(text, self.language)
            self.left_out.append("proper names, told by their capitals")
        tokens = tokenizer.split(text, self.language, settings["numbers"])
        if strings.longest(tokens.words) > limits.MAX_TOKEN_LENGTH:
            raise limits.token_too_long(self.name)
        self._check_script(tokens)
        return self._refine(tokens)

    def _refine(self, tokens: Tokens) -> Tokens:
        return rewrite(tokens, self.type_rule()) if changes_types(self.settings) else tokens

    def _from_words(self, words: list[Word], lemmas_from: str | None) -> Tokens:
        settings = self.settings
        if settings["drop_names"]:
            words = [word for word in words if not word.is_name]
            self.left_out.append("proper names, told by their tags")
        rule = bound(tokenizer_for(settings).normalise, self.language, settings["numbers"])
        if not lemmas_from or not words or words[0].lemma is None:
            return self._refine(rewrite(Tokens.from_list([word.form for word in words]), rule))
        self.unit += f", lemmas from {lemmas_from}"
        # The form decides what is a word, so that forms and lemmas give the same tokens.
        kept = [
            lemma
            for word in words
            if rule(word.form) and not self._is_stop_word(word.form)
            for lemma in rule(word.lemma or word.form) or rule(word.form)
        ]
        return Tokens.from_list(self._without_own_stop_words(kept))

    def _is_stop_word(self, word: str) -> bool:
        is_own = self._is_own_stop_word(word)
        if not self.settings["drop_stop_words"]:
            return is_own
        common = languages.stop_words(self.language)
        if not common:
            raise InputError(
                f"There are no stop words for the language {self.language!r} of {self.name}. "
                "Name the language with `lang=`, or give a list of your own as `stop_words=`."
            )
        self._leave_out("stop words")
        return is_own or stop_words.is_listed(word.lower().replace("’", "'"), common)

    def _is_own_stop_word(self, word: str) -> bool:
        own = cast(frozenset[str] | None, self.settings["stop_words"])  # as TextCounter leaves it
        if not own:
            return False
        self._leave_out(f"the words on a stop list of {len(own):,}")
        return stop_words.is_listed(stop_words.spelling(word), own)

    def _without_own_stop_words(self, found_lemmas: list[str]) -> list[str]:
        """Whoever sees a lemma in the counts and lists it expects it to be gone."""
        if not self.settings["stop_words"]:
            return found_lemmas
        return [lemma for lemma in found_lemmas if not self._is_own_stop_word(lemma)]

    def _leave_out(self, what: str) -> None:
        if what not in self.left_out:
            self.left_out.append(what)

    def _check_script(self, tokens: Tokens) -> None:
        # Those scripts take three bytes or more, and most texts have no such letter at all.
        is_wide = np.frombuffer(strings.to_buffer(tokens.words)[0], np.uint8).max(initial=0) >= 0xE0
        if not is_wide or not strings.matches(tokens.words, rules.UNSPACED_FOR_ARROW).any():
            return
        if not tokenizer_for(self.settings).is_literal:
            self.warnings.append(
                f"{self.name} has a script that is written without spaces, such as Chinese, "
                "Japanese or Thai, which was counted by character. To count words, segment it "
                'first and use `tokenizer="whitespace"`.'
            )
            return
        clause = f"{rules.UNSPACED_FOR_ARROW}{{{CLAUSE_CHARACTERS}}}"
        if strings.matches(tokens.words, clause).mean() > MAX_CLAUSE_SHARE:
            self.warnings.append(
                f"{self.name} looks unsegmented, and this tokeniser counts each of its clauses as "
                'one word. Use `tokenizer="words"`, which counts such scripts by character.'
            )
