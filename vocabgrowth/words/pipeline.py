"""One passage to its tokens, with the options that change what counts as a word."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from vocabgrowth.errors import InputError, choose
from vocabgrowth.profiles import strings
from vocabgrowth.reading import limits
from vocabgrowth.reading.passages import RunningText, Tagged, Word
from vocabgrowth.settings import Settings
from vocabgrowth.words import frontends, languages, lemmas, rules
from vocabgrowth.words.hyphens import mend_hyphens
from vocabgrowth.words.names import without_names
from vocabgrowth.words.splitting import Tokens, rewrite
from vocabgrowth.words.tokenizers import TOKENIZERS, bound


def check_settings(settings: Settings) -> None:
    choose(TOKENIZERS, settings.tokenizer_name, "tokenizer")
    if settings.lemmatizer:
        choose(lemmas.LEMMATIZERS, settings.lemmatizer, "lemmatizer")
    if settings.lang:
        languages.checked_code(settings.lang)
    if settings.spacy_model and settings.tokenizer_name != "spacy":
        raise InputError("A spaCy pipeline has its own tokeniser. Leave --tokenizer out.")
    if settings.numbers and settings.tokenizer == "letters":
        raise InputError("The letters tokeniser has no numbers. Use --tokenizer words with them.")


@dataclass
class Pipeline:
    """Tokenises a passage of the file `name`, and notes what it did."""

    name: str
    settings: Settings
    language: str
    unit: str = ""
    left_out: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def run(self, passage: RunningText | Tagged) -> Tokens:
        settings = self.settings
        tokenizer = TOKENIZERS[settings.tokenizer_name]
        self.unit = f"tokeniser {settings.tokenizer_name}"
        if settings.tokenizer != "whitespace":
            self.left_out += ["punctuation", *["numbers"] * (not settings.numbers)]
        if isinstance(passage, Tagged):
            self.unit = f"the file's own tokens, normalised as by the {self.unit}"
            return self._from_words(passage.words, "the file" * settings.wants_file_lemmas)
        text = passage.text
        if passage.typeset or not tokenizer.is_literal:
            text = mend_hyphens(text, self.language)
        if settings.spacy_model:
            in_context = settings.wants_lemmas and settings.lemmatizer in (None, "spacy")
            found = frontends.spacy_annotations(text, settings.spacy_model, lemmas=in_context)
            return self._from_words([Word(*word) for word in found], "spaCy" * in_context)
        if settings.drop_names:
            text = without_names(text, self.language)
            self.left_out.append("proper names, told by their capitals")
        tokens = tokenizer.split(text, self.language, settings.numbers)
        if strings.longest(tokens.words) > limits.MAX_TOKEN_LENGTH:
            raise limits.token_too_long(self.name)
        self._check_script(tokens)
        return self._refine(tokens)

    def type_rule(self) -> Callable[[str], list[str]]:
        """Drops stop words and lemmatises, as far as the settings ask for either."""
        settings = self.settings
        lemma: Callable[[str], list[str]] | None = None
        if settings.wants_lemmas:
            default = "spacy" if settings.tokenizer == "spacy" else "simplemma"
            name = settings.lemmatizer or default
            try:
                lemma = lemmas.lemmatizer(name, self.language)
            except InputError as error:
                raise InputError(f"{self.name} cannot be lemmatised. {error}") from error
            self.unit += f", {'stems' if name == 'snowball' else 'lemmas'} from {name}"

        def rule(word: str) -> list[str]:
            if settings.drop_stop_words and self._is_stop_word(word):
                return []
            return lemma(word) if lemma else [word]

        return rule

    def _refine(self, tokens: Tokens) -> Tokens:
        is_asked = self.settings.wants_lemmas or self.settings.drop_stop_words
        return rewrite(tokens, self.type_rule()) if is_asked else tokens

    def _from_words(self, words: list[Word], lemmas_from: str) -> Tokens:
        settings = self.settings
        if settings.drop_names:
            words = [word for word in words if not word.is_name]
            self.left_out.append("proper names, told by their tags")
        rule = bound(TOKENIZERS[settings.tokenizer_name].normalise, self.language, settings.numbers)
        if not lemmas_from or not words or words[0].lemma is None:
            return self._refine(rewrite(Tokens.from_list([word.form for word in words]), rule))
        self.unit += f", lemmas from {lemmas_from}"
        # The form decides what is a word, so that forms and lemmas give the same tokens.
        kept = [
            lemma
            for word in words
            if rule(word.form) and not (settings.drop_stop_words and self._is_stop_word(word.form))
            for lemma in rule(word.lemma or word.form) or rule(word.form)
        ]
        return Tokens.from_list(kept)

    def _is_stop_word(self, word: str) -> bool:
        stop_words = languages.stop_words(self.language)
        if not stop_words:
            raise InputError(
                f"There are no stop words for the language {self.language!r} of {self.name}. "
                "Name the language with --lang."
            )
        if "stop words" not in self.left_out:
            self.left_out.append("stop words")
        word = word.lower().replace("’", "'")
        return word in stop_words or word.removesuffix("'") in stop_words

    def _check_script(self, tokens: Tokens) -> None:
        # Those scripts take three bytes or more, and most texts have no such letter at all.
        is_wide = np.frombuffer(strings.to_buffer(tokens.words)[0], np.uint8).max(initial=0) >= 0xE0
        if not is_wide or not strings.matches(tokens.words, rules.UNSPACED_FOR_ARROW).any():
            return
        if not TOKENIZERS[self.settings.tokenizer_name].is_literal:
            self.warnings.append(
                f"{self.name} has a script that is written without spaces, such as Chinese, "
                "Japanese or Thai, which was counted by character. To count words, segment it "
                "first and use --tokenizer whitespace."
            )
        elif strings.matches(tokens.words, rules.UNSPACED_FOR_ARROW + "{9}").mean() > 0.01:
            self.warnings.append(
                f"{self.name} looks unsegmented, and this tokeniser counts each of its clauses as "
                "one word. Use --tokenizer words, which counts such scripts by character."
            )
