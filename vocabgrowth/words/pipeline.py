"""Passages to their tokens, with the options that change what counts as a word."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import cast

import numpy as np

from vocabgrowth.errors import InputError, choose
from vocabgrowth.profiles import strings
from vocabgrowth.reading import limits
from vocabgrowth.reading.passages import Passage, Split, Word
from vocabgrowth.reading.selection.selector import Selection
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
# A Unicode noncharacter, which no text has a use for.
_BETWEEN_PARTS = "\ufdd8"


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
    """Tokenises passages of the source `name`, and notes what it did."""

    name: str
    settings: Settings
    language: str
    unit: str = ""
    left_out: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    is_strict: bool = True  # whether an overlong token, or the lack of a lemmatiser, is an error

    def as_they_stand(self, split: Split) -> Tokens:
        self.unit = "tokens as they stand"
        return self._refine(Tokens.from_list(split.tokens))

    def run(self, parts: Sequence[Sequence[Passage]], selection: Selection) -> list[Tokens]:
        """The tokens of each part. Hyphens and names are judged on all the parts together."""
        settings = self.settings
        if settings["tokenizer"] != "whitespace" and not callable(settings["tokenizer"]):
            self._leave_out("punctuation")
            self.left_out += [] if settings["numbers"] else ["numbers"]
        if any(passage.words for part in parts for passage in part):
            return [self._from_tagged(part, selection) for part in parts]
        texts = ["\n\n".join([passage.text for passage in part]) for part in parts]
        return [self._from_text(text) for text in self._prepared(texts, selection.typeset)]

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
            if not self.is_strict:
                return lambda word: [word]
            raise InputError(f"{self.name} cannot be lemmatised. {error}") from error

    def _prepared(self, texts: list[str], typeset: bool) -> list[str]:
        if len(texts) != 1:
            whole = f"\n\n{_BETWEEN_PARTS}".join(t.replace(_BETWEEN_PARTS, " ") for t in texts)
            return self._prepared([whole], typeset)[0].split(_BETWEEN_PARTS) if texts else []
        (text,), settings = texts, self.settings
        if typeset or not tokenizer_for(settings).is_literal:
            text = mend_hyphens(text, self.language)
        if settings["drop_names"] and not settings["spacy_model"]:
            from vocabgrowth.words.names import without_names

            text = without_names(text, self.language)
            self._leave_out("proper names, told by their capitals")
        return [text]

    def _from_tagged(self, part: Sequence[Passage], selection: Selection) -> Tokens:
        found, origin = [Tokens.from_list([])], selection.origin
        for has_words, run in groupby(part, lambda passage: bool(passage.words)):
            if has_words:
                tokeniser = f"tokeniser {tokenizer_name(self.settings)}"
                self.unit = f"{origin}'s own tokens, normalised as by the {tokeniser}"
                lemmas_from = origin if wants_file_lemmas(self.settings) else None
                words = [word for passage in run for word in passage.words]
                found.append(self._from_words(words, lemmas_from))
            else:
                found.append(self._from_untagged(list(run), selection))
        return Tokens.joined(found)

    def _from_untagged(self, passages: list[Passage], selection: Selection) -> Tokens:
        if not any(any(map(str.isalnum, passage.text)) for passage in passages):
            return Tokens.from_list([])
        (tokens,) = replace(self, is_strict=False).run([passages], selection)
        if len(tokens.ids):
            self.warnings.append(
                f"{self.name} has passages without tags, which were counted as plain text is."
            )
        return tokens

    def _from_text(self, text: str) -> Tokens:
        settings, tokenizer = self.settings, tokenizer_for(self.settings)
        self.unit = f"tokeniser {tokenizer_name(settings)}"
        if model := settings["spacy_model"]:
            in_context = wants_lemmas(settings) and settings["lemmatizer"] in (None, "spacy")
            found = frontends.spacy_annotations(text, str(model), lemmas=in_context)
            words = [Word(*word) for word in found]
            return self._from_words(words, "spaCy" if in_context else None)
        tokens = tokenizer.split(text, self.language, settings["numbers"])
        if self.is_strict and strings.longest(tokens.words) > limits.MAX_TOKEN_LENGTH:
            raise limits.token_too_long(self.name)
        self._check_script(tokens)
        return self._refine(tokens)

    def _refine(self, tokens: Tokens) -> Tokens:
        return rewrite(tokens, self.type_rule()) if changes_types(self.settings) else tokens

    def _from_words(self, words: list[Word], lemmas_from: str | None) -> Tokens:
        settings = self.settings
        if settings["drop_names"]:
            words = [word for word in words if not word.is_name]
            self._leave_out("proper names, told by their tags")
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
