"""Passages to their tokens, with the options that change what counts as a word."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from vocabgrowth.errors import InputError, choose
from vocabgrowth.messages import Message
from vocabgrowth.profiles import strings
from vocabgrowth.reading import limits
from vocabgrowth.reading.decoding.decoder import Encoded
from vocabgrowth.reading.passages import Passage, Word
from vocabgrowth.reading.selection.selector import Selection
from vocabgrowth.settings import (
    Settings,
    changes_types,
    has_built_in_lemmas,
    tokenizer_name,
    wants_file_lemmas,
    wants_lemmas,
)
from vocabgrowth.words import frontends, languages, lemmas, misreadings, rules, segmenting
from vocabgrowth.words.addresses import without_addresses
from vocabgrowth.words.hyphens import mend_hyphens, settle_breaks
from vocabgrowth.words.refining import Refiner, TokenRecord
from vocabgrowth.words.splitting import Tokens, rewrite
from vocabgrowth.words.tokenizers import TokenizerOptions, tokenizer_for

# A Unicode noncharacter, which no text has a use for.
_BETWEEN_PARTS = "\ufdd8"
# A few quoted words of Chinese do not change how a text was counted.
MIN_SEGMENTED_SHARE = 0.1


def check_settings(settings: Settings) -> None:
    tokenizer_for(settings)
    if isinstance(lemmatizer := settings["lemmatizer"], str) and lemmatizer:
        choose(lemmas.LEMMATIZERS, lemmatizer, "lemmatizer")
    if language := settings["lang"]:
        languages.checked_code(language)
    if settings["spacy_model"] and tokenizer_name(settings) != "spacy":
        raise InputError(
            "A spaCy pipeline has its own tokeniser. Leave `tokenizer=` out.", code="bad-option"
        )
    if settings["numbers"] and settings["tokenizer"] == "letters":
        raise InputError(
            'The tokeniser letters cannot count numbers. To count them, use `tokenizer="words"`.',
            code="bad-option",
        )
    if settings["numbers"] and callable(settings["tokenizer"]):
        raise InputError(
            "Your tokeniser decides whether numbers count. Leave `numbers=` out.", code="bad-option"
        )


@dataclass
class Pipeline:
    """Tokenises passages of the source `name`, and records what it did."""

    name: str
    settings: Settings
    language: str
    record: TokenRecord = field(default_factory=TokenRecord)
    is_strict: bool = True  # whether an overlong token, or the lack of a lemmatiser, is an error
    as_read: Encoded | None = None  # which need not be encoded again, if no rule has changed it

    @property
    def refiner(self) -> Refiner:
        return Refiner(self.name, self.settings, self.language, self.record, self.is_strict)

    @property
    def _manner(self) -> TokenizerOptions:
        return TokenizerOptions(
            self.language, self.settings["numbers"], has_built_in_lemmas(self.settings)
        )

    def as_they_stand(self, tokens: Sequence[str]) -> Tokens:
        self.record.unit = "tokens as they stand"
        return self._refined([Tokens.from_list(tokens)])[0]

    def run(self, parts: Sequence[Sequence[Passage]], selection: Selection) -> list[Tokens]:
        """The tokens of each part. Hyphens, names and capitals are judged on all together."""
        settings = self.settings
        if settings["tokenizer"] != "whitespace" and not callable(settings["tokenizer"]):
            self.record.leave_out("punctuation")
            if not settings["numbers"]:
                self.record.leave_out("numbers")
        if any(passage.words for part in parts for passage in part):
            return [self._from_tagged(part, selection) for part in parts]
        texts = ["\n\n".join([passage.text for passage in part]) for part in parts]
        texts = self._prepared(texts, selection.typeset)
        self.record.unit = f"tokeniser {tokenizer_name(settings)}"
        if settings["spacy_model"]:
            return [self._from_spacy_model(text) for text in texts]
        return self._refined(self._split(texts))

    def _prepared(self, texts: list[str], typeset: bool) -> list[str]:
        if len(texts) != 1:
            whole = f"\n\n{_BETWEEN_PARTS}".join(t.replace(_BETWEEN_PARTS, " ") for t in texts)
            return self._prepared([whole], typeset)[0].split(_BETWEEN_PARTS) if texts else []
        (text,), settings = texts, self.settings
        is_literal = tokenizer_for(settings).is_literal
        text = settle_breaks(text, self.language)
        if not is_literal:
            text = self._without_addresses(text)
        if typeset or not is_literal:
            text = mend_hyphens(text, self.language)
        if settings["drop_names"] and not settings["spacy_model"]:
            from vocabgrowth.words.capitals import without_names

            text = without_names(text, self.language)
            self.record.leave_out("proper names, found by their capitals")
        return [text]

    def _without_addresses(self, text: str) -> str:
        rest = without_addresses(text)
        if len(rest) != len(text):
            self.record.leave_out("web and e-mail addresses")
        return rest

    def _encoded(self, text: str) -> Encoded:
        return self.as_read if self.as_read and self.as_read.text is text else Encoded(text)

    def _split(self, texts: list[str]) -> list[Tokens]:
        tokenizer = tokenizer_for(self.settings)
        parts = [tokenizer.split(self._encoded(text), self._manner) for text in texts]
        has_unspaced = any(segmenting.has_unspaced(part.words) for part in parts)
        if has_unspaced and tokenizer.segments:
            parts = self._in_words(texts, parts)
        if not self.is_strict or not parts:
            return parts
        if any(strings.has_longer(part.words, limits.MAX_TOKEN_LENGTH) for part in parts):
            raise limits.token_too_long(self.name)
        text, longest = max(zip(texts, parts, strict=True), key=lambda pair: len(pair[0]))
        warnings = self.record.warnings
        if has_unspaced and tokenizer.is_literal and len(longest.ids):
            warnings += misreadings.clauses(self.name, longest)
        if self.settings["tokenizer"] != "whitespace" and not callable(self.settings["tokenizer"]):
            warnings += misreadings.syllables(self.name, text)
            warnings += misreadings.private_letters(self.name, longest)
        warnings += misreadings.long_s(self.name, longest, self.language)
        return parts

    def _in_words(self, texts: list[str], parts: list[Tokens]) -> list[Tokens]:
        """`parts` has the tokens between the texts' own spaces."""
        whole, record = "\n\n".join(texts), self.record
        is_segmented = segmenting.is_segmented(whole)
        if not is_segmented:
            split = tokenizer_for(self.settings).split
            parts = [split(Encoded(segmenting.segmented(text)), self._manner) for text in texts]
        elif segmenting.is_spaced_by_character(whole):
            record.warnings.append(
                Message(
                    "{name} has a space after each character, so it was counted by character. To "
                    "count its words, remove those spaces.",
                    code="by-character",
                    name=self.name,
                )
            )
        tokens = Tokens.joined(parts)
        is_unspaced = strings.matches(tokens.words, rules.UNSPACED_FOR_ARROW)
        if is_unspaced[tokens.ids].mean() >= MIN_SEGMENTED_SHARE:
            record.unit += ", as the text is spaced" if is_segmented else ", segmented by ICU"
            record.versions |= {} if is_segmented else {"ICU": segmenting.version()}
        return parts

    def _refined(self, parts: list[Tokens]) -> list[Tokens]:
        if not changes_types(self.settings) or not parts:
            return parts
        has_capitals = has_built_in_lemmas(self.settings)
        rule = self.refiner.rule(Tokens.joined(parts).counts() if has_capitals else {})
        return [rewrite(part, rule) for part in parts]

    def _from_spacy_model(self, text: str) -> Tokens:
        settings = self.settings
        in_context = wants_lemmas(settings) and settings["lemmatizer"] in (None, "spacy")
        found = frontends.spacy_annotations(text, str(settings["spacy_model"]), lemmas=in_context)
        return self._from_words([Word(*word) for word in found], "spaCy" if in_context else None)

    def _from_tagged(self, part: Sequence[Passage], selection: Selection) -> Tokens:
        record, origin = self.record, selection.origin
        runs = [list(run) for _, run in groupby(part, lambda passage: bool(passage.words))]
        untagged = iter(self._from_untagged([r for r in runs if not r[0].words], selection))
        found = [Tokens.from_list([])]
        for run in runs:
            if not run[0].words:
                found.append(next(untagged))
                continue
            tokeniser = f"tokeniser {tokenizer_name(self.settings)}"
            record.unit = f"{origin}'s own tokens, normalised as by the {tokeniser}"
            lemmas_from = origin if wants_file_lemmas(self.settings) else None
            found.append(self._from_words([w for each in run for w in each.words], lemmas_from))
        return Tokens.joined(found)

    def _from_untagged(self, runs: list[list[Passage]], selection: Selection) -> list[Tokens]:
        if not any(any(map(str.isalnum, passage.text)) for run in runs for passage in run):
            return [Tokens.from_list([])] * len(runs)
        parts = replace(self, is_strict=False).run(runs, selection)
        if any(len(part.ids) for part in parts):
            self.record.warnings.append(
                Message(
                    "{name} has passages without tags, which were counted as plain text is.",
                    code="untagged-passages",
                    name=self.name,
                )
            )
        return parts

    def _from_words(self, words: list[Word], lemmas_from: str | None) -> Tokens:
        settings, tokenizer, refiner = self.settings, tokenizer_for(self.settings), self.refiner
        if settings["drop_names"]:
            words = [word for word in words if not word.is_name]
            self.record.leave_out("proper names, found by their tags")
        if not tokenizer.is_literal:
            addresses = {f for f in {word.form for word in words} if self._is_address(f)}
            words = [word for word in words if word.form not in addresses]
        if not lemmas_from or not words or words[0].lemma is None:
            forms = Tokens.from_list([word.form for word in words])
            return self._refined([rewrite(forms, tokenizer.normalise(self._manner))])[0]
        self.record.unit += f", lemmas from {lemmas_from}"
        rule = tokenizer.normalise(self._manner._replace(capitals=False))
        # The form decides what is a word, so that forms and lemmas give the same tokens.
        kept = [
            lemma
            for word in words
            if rule(word.form) and not refiner.is_stop_word(word.form)
            for lemma in rule(word.lemma or word.form) or rule(word.form)
        ]
        return Tokens.from_list(refiner.finished(kept))

    def _is_address(self, form: str) -> bool:
        return "." in form and self._without_addresses(form) != form
