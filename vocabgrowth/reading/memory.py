"""Readers for what a program holds in memory, once it is plain strings and numbers."""

import io
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from vocabgrowth.budget import Budget
from vocabgrowth.messages import Message
from vocabgrowth.profiles import strings
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import MAX_TOKENS
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.formats import RUNNING_TEXT, read_as
from vocabgrowth.reading.passages import Block, Findings, Reading, Word, tagged_block
from vocabgrowth.reading.selection.selector import check_without_sections
from vocabgrowth.reading.tabular.records import Record, read_records
from vocabgrowth.reading.tabular.tagged import BATCH
from vocabgrowth.settings import Settings


@dataclass(frozen=True, repr=False)
class InMemory:
    """What stands in for a file. `data` is its text in UTF-8, which gives its size and checksum."""

    name: str
    data: bytes
    read: Callable[[Source], Reading]

    @property
    def size(self) -> int:
        return len(self.data)

    def open(self, settings: Settings) -> Source:
        budget = Budget.for_stored(self.name, self.size)
        own = settings | {"encoding": "utf-8", "skip_unreadable": False}
        return Source(self.name, io.BytesIO(self.data), budget, own, reader=self.read)


def _utf8(text: str) -> bytes:
    return text.encode("utf-8", "replace")


def string_in_memory(name: str, text: str, fields: Mapping[str, str] | None = None) -> InMemory:
    """Read as a file of running text would be, so that markup and licences are not counted."""
    return InMemory(name, _utf8(text), partial(_read_string, fields or {}))


def tokens_in_memory(name: str, tokens: Sequence[str]) -> InMemory:
    return InMemory(name, _utf8("\n".join(tokens)), partial(_read_tokens, tokens))


def words_in_memory(
    name: str, words: list[Word], origin: str, language: str | None = None
) -> InMemory:
    """Read as a tagged file would be. `origin` names what made the tokens."""
    data = _utf8("\n".join(word.form for word in words))
    return InMemory(name, data, partial(_read_words, words, origin, language))


def rows_in_memory(name: str, records: Sequence[Record]) -> InMemory:
    return InMemory(
        name, _utf8("\n".join(row.text for row in records)), partial(_read_rows, records)
    )


def counts_in_memory(name: str, counts: Sequence[tuple[str, int]]) -> InMemory:
    data = _utf8("\n".join(f"{word}\t{count}" for word, count in counts))
    return InMemory(name, data, partial(_read_counts, counts))


def _read_string(fields: Mapping[str, str], source: Source) -> Reading:
    content, findings = read_as(source, RUNNING_TEXT) if source.magic else (iter(()), Findings())
    findings.state(source.name, fields)
    return content, findings


def _check_no_character(source: Source) -> None:
    if source.settings["character"]:
        raise source.error(
            "is already split into tokens, so its speakers cannot be found. Leave `character=` "
            "out, or give the play itself.",
            code="bad-option",
        )


def _read_tokens(tokens: Sequence[str], source: Source) -> Reading:
    findings, settings = Findings("tokens"), source.settings
    _check_no_character(source)
    findings.warnings += check_without_sections(source, "already split into tokens")
    if settings["drop_names"]:
        raise source.error(
            "is only a list of tokens, so its names cannot be recognised. Leave `drop_names=` "
            "out, give the text itself, or list the names in `stop_words=`.",
            code="bad-option",
        )
    if settings["tokenizer"] or settings["spacy_model"]:
        findings.warnings.append(
            Message(
                "{name} is already split into tokens, which count as they stand: the tokeniser was "
                "not applied to them.",
                code="option-not-applied",
                name=source.name,
            )
        )
    if "" in tokens:
        findings.leave_out("empty tokens")
        tokens = [token for token in tokens if token]
    starts = range(0, len(tokens), BATCH)
    return (Block([], tokens=tokens[start : start + BATCH]) for start in starts), findings


def _read_words(words: list[Word], origin: str, language: str | None, source: Source) -> Reading:
    _check_no_character(source)
    starts = range(0, len(words), BATCH)
    blocks = (tagged_block(words[start : start + BATCH], origin=origin) for start in starts)
    return blocks, Findings("tagged tokens", language)


def _read_rows(records: Sequence[Record], source: Source) -> Reading:
    # One short row is too little to tell the language by.
    findings = Findings("rows of text", sample=source.head)
    if not all(record.text for record in records):
        findings.leave_out("rows with no text")
    return read_records(source, findings, records), findings


def _read_counts(counts: Sequence[tuple[str, int]], source: Source) -> Reading:
    findings = Findings("word counts")
    merged: Counter[str] = Counter()
    for word, count in counts:
        if count and word:
            merged[word] += count
        elif count:
            findings.leave_out("rows with an empty word")
    if not merged:
        return iter(()), findings
    if merged.total() > MAX_TOKENS:
        raise source.error(
            "adds up to {tokens:,} tokens. Check its counts.",
            code="too-large",
            tokens=merged.total(),
        )
    vocabulary = strings.from_list(list(merged))
    return [Profile.from_counts(np.array(list(merged.values())), source.name, vocabulary)], findings
