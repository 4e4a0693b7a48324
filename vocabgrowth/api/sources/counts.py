"""Counts in memory: a spectrum, a mapping of words, or a document-term matrix."""

from collections.abc import Iterable, Iterator, Mapping
from numbers import Number
from typing import Any

import numpy as np

from vocabgrowth.api.sources.kinds import DataFrame
from vocabgrowth.errors import InputError, described
from vocabgrowth.profiles.spectrum import UNNAMED, Spectrum, is_whole
from vocabgrowth.reading.memory import InMemory, counts_in_memory


def is_number(value: object) -> bool:
    return isinstance(value, Number | np.bool_)


def holds_numbers(mapping: Mapping[Any, Any]) -> bool:
    return any(map(is_number, mapping.values()))


def named(spectrum: Spectrum, name: str | None) -> Spectrum:
    return Spectrum(spectrum, name=name) if name and spectrum.name == UNNAMED else spectrum


def from_mapping(mapping: Mapping[Any, Any], name: str | None) -> Spectrum | InMemory:
    if mapping and all(map(is_number, mapping)):
        return Spectrum(mapping)
    return from_pairs(mapping.items(), name or "the word list")


def from_pairs(pairs: Iterable[tuple[object, Any]], name: str) -> InMemory:
    counts = []
    for word, count in pairs:
        if not isinstance(word, str):
            raise InputError(
                "{name} has {given} where a word should be. Give each word as a string.",
                code="bad-source",
                name=name,
                given=described(word),
            )
        if not _is_count(count):
            raise InputError(
                "{name} gives {given} for the word {word!r}, where a count should be: a whole "
                "number, 0 or more. Give raw counts, not shares or weights.",
                code="bad-source",
                name=name,
                given=described(count),
                word=word,
            )
        counts.append((str(word), int(count)))
    return counts_in_memory(name, counts)


def _is_count(value: Any) -> bool:
    return is_whole(value) and not isinstance(value, bool) and value >= 0


def is_matrix(value: object) -> bool:
    """A NumPy array, a SciPy sparse matrix or a DataFrame, with rows and columns of numbers."""
    if getattr(value, "ndim", None) != 2:
        return False
    kinds = getattr(value, "dtypes", [getattr(value, "dtype", None)])
    return all(getattr(kind, "kind", "O") in "biuf" for kind in kinds)


def is_matrix_with_vocabulary(source: object) -> bool:
    if not isinstance(source, tuple | list) or len(source) != 2:
        return False
    return is_matrix(source[0]) and not is_matrix(source[1])


def from_matrix(matrix: Any, vocabulary: Any, name: str) -> Iterator[InMemory]:
    """A word list for each row."""
    from scipy.sparse import csr_array

    words, (rows, columns) = _words_by_column(vocabulary), matrix.shape
    if len(words) != columns or not rows:
        advice = (
            "Transpose it"
            if len(words) == rows
            else "Give the vocabulary from which the matrix was made"
        )
        raise InputError(
            "{name} has {rows:,} rows and {columns:,} columns, but its vocabulary has {words:,} "
            "words. {advice}: it needs a row for each text, a column for each word.",
            code="bad-source",
            name=name,
            rows=rows,
            columns=columns,
            words=len(words),
            advice=advice,
        )
    labels = [f"{name}#{number}" for number in range(1, rows + 1)] if rows > 1 else [name]
    if isinstance(matrix, DataFrame):
        frame: Any = matrix
        labels = list(frame.index) if all(isinstance(i, str) for i in frame.index) else labels
        matrix = frame.to_numpy(float, na_value=np.nan)
    table = csr_array(matrix)
    for label, start, stop in zip(labels, table.indptr, table.indptr[1:], strict=False):
        present = (words[column] for column in table.indices[start:stop])
        yield from_pairs(zip(present, table.data[start:stop].tolist(), strict=True), label)


def _words_by_column(vocabulary: Any) -> list[object]:
    vocabulary = getattr(vocabulary, "vocabulary_", vocabulary)  # of scikit-learn's vectorisers
    if isinstance(vocabulary, Mapping):
        if all(map(is_number, vocabulary)):
            vocabulary = {word: column for column, word in vocabulary.items()}
        if set(vocabulary.values()) == set(range(len(vocabulary))):
            return sorted(vocabulary, key=vocabulary.__getitem__)
    elif isinstance(vocabulary, Iterable) and not isinstance(vocabulary, str | set | frozenset):
        return list(vocabulary)
    raise InputError(
        "A matrix's vocabulary must list its words in the order of the columns, or map each word "
        "to its column from 0. This one is {given}, and does neither.",
        code="bad-source",
        given=described(vocabulary),
    )
