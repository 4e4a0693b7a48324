"""Telling which kind a source is, and handing it to the converter for that kind."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from vocabgrowth.api.sources import counts, frames, nltk_readers, spacy_docs
from vocabgrowth.api.sources.kinds import is_instance
from vocabgrowth.api.sources.text import Text
from vocabgrowth.counting.finding import SingleSource
from vocabgrowth.counting.study_texts import StudyText
from vocabgrowth.errors import ArgumentError, InputError, described
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.reading.files.finding import OpenFile, printable
from vocabgrowth.reading.memory import InMemory, string_in_memory, tokens_in_memory
from vocabgrowth.settings import Settings


def convert(source: Any, settings: Settings, name: str | None = None) -> list[SingleSource]:
    """`name` is for a source that has none of its own."""
    if isinstance(source, str | os.PathLike | Profile | InMemory | StudyText):
        return [source]
    if isinstance(source, Text):
        return [_from_text(source, source.name or name or "the text")]
    if isinstance(source, Spectrum):
        return [counts.named(source, name)]
    if is_instance(source, "pandas", "DataFrame", "Series"):
        return convert(frames.sources_in(source, settings, name), settings, name)
    if is_instance(source, "spacy.tokens", "Doc", "Span"):
        return [spacy_docs.from_doc(source, settings, name or "the Doc")]
    if is_instance(source, "nltk.text", "Text"):
        return convert(Text(tokens=source.tokens), settings, name)
    if hasattr(source, "fileids"):
        return convert(nltk_readers.from_reader(source, settings), settings, name)
    if hasattr(source, "read"):
        return [OpenFile(_name_of_stream(source) or name or "the open file", source)]
    if counts.is_matrix_with_vocabulary(source):
        return [*counts.from_matrix(source[0], source[1], name or "the matrix")]
    if is_named_groups(source):
        return [one for _, members in convert_groups(source, settings) for one in members]
    if isinstance(source, Mapping):
        return convert(counts.from_mapping(source, name), settings, name)
    return _convert_each(source, settings, name)


def is_named_groups(source: object) -> bool:
    return isinstance(source, Mapping) and bool(source) and not counts.holds_numbers(source)


def convert_groups(
    groups: Mapping[Any, Any], settings: Settings
) -> list[tuple[str, list[SingleSource]]]:
    named = [(printable(str(key)), source) for key, source in groups.items()]
    return [
        (name, convert(replace(s, name=name) if isinstance(s, Profile) else s, settings, name))
        for name, s in named
    ]


def _from_text(text: Text, name: str) -> InMemory:
    name = printable(name)
    return (
        string_in_memory(name, text.text or "")
        if text.tokens is None
        else tokens_in_memory(name, text.tokens)
    )


def _name_of_stream(stream: object) -> str | None:
    name = getattr(stream, "name", None)
    return printable(os.fspath(name)) if isinstance(name, str | os.PathLike) else None


def _convert_each(sources: Any, settings: Settings, name: str | None) -> list[SingleSource]:
    if isinstance(sources, bytes) or not isinstance(sources, Iterable) or counts.is_matrix(sources):
        raise _not_a_source(sources)
    members = list(sources)
    if not members:
        whose = f" for {name}" if name else ""
        raise InputError(
            "No source was given{whose}. Give a file, a folder or a name from the catalogue.",
            code="bad-source",
            whose=whose,
        )
    if len(members) == 1:
        return convert(members[0], settings, name)
    return [
        one
        for number, member in enumerate(members, 1)
        for one in convert(member, settings, f"{name or 'text'} {number}")
    ]


def _not_a_source(value: object) -> ArgumentError:
    if counts.is_matrix(value):
        advice = "Give a document-term matrix with its words, as the pair (matrix, vocabulary)."
    elif isinstance(value, bytes):
        advice = "Give the bytes of a file as io.BytesIO(data)."
    elif counts.is_number(value):
        advice = "Give the counts of types without their words as vg.Spectrum.from_counts(counts)."
    else:
        advice = "Give a path, a vg.Text, an open file, word counts, or a list of them."
    return ArgumentError(
        "A source cannot be {given}. {advice}",
        code="bad-source",
        given=described(value),
        advice=advice,
    )
