"""The count of each type in each consecutive segment of a text."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.display.charts import TOKENS_AXIS, TYPES_AXIS, Chart, Series
from vocabgrowth.display.files import PathLike, without_folders
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import InputError, as_number
from vocabgrowth.fields import as_title
from vocabgrowth.messages import Message, Option, join, shared_keys
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.profiles.saved_warnings import saved
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.profiles.storage import as_arrays, holds_profile, write_profile
from vocabgrowth.settings import Settings, chosen

# Written out with one count for each type, a spectrum of this many takes gigabytes.
MAX_TYPES = 200_000_000
# The first and last words of more files would bury the totals.
MAX_BOUNDS = 5


class Document(NamedTuple):
    name: str
    tokens: int


class Segment(NamedTuple):
    """The types that occur in one part of the text, in rising order, and their counts there."""

    type_ids: Ints
    counts: Ints

    @classmethod
    def counted(cls, ids: Ints) -> "Segment":
        # A dense count costs as much as there are types, so it pays only for many tokens.
        if len(ids) <= ids.max(initial=0) // 4:
            return cls(*np.unique(ids, return_counts=True))
        dense = np.bincount(ids)
        type_ids = np.flatnonzero(dense > 0)
        return cls(type_ids, dense[type_ids])


def add_segments(segments: Iterable[Segment]) -> Segment:
    parts = list(segments)
    if len(parts) == 1 and np.all(parts[0].type_ids[1:] > parts[0].type_ids[:-1]):
        return parts[0]
    # Sorting id and count packed in one number is several times quicker than an argsort.
    packed = np.concatenate([part.type_ids for part in parts], dtype=np.uint64) << np.uint64(32)
    packed |= np.concatenate([part.counts for part in parts])
    packed.sort()
    type_ids = (packed >> np.uint64(32)).astype(np.uint32)
    last = np.flatnonzero(np.append(type_ids[1:] != type_ids[:-1], True))
    totals = np.cumsum(packed.astype(np.uint32), dtype=np.int64)[last]
    return Segment(type_ids[last], np.diff(totals, prepend=0).astype(np.uint32))


class SpectrumSegments(Sequence[Segment]):
    """The one segment of a spectrum. It has a count for each type, so it is made only if used."""

    def __init__(self, spectrum: Spectrum) -> None:
        self.spectrum = spectrum

    def __len__(self) -> int:
        return 1

    def __getitem__(self, index: Any) -> Any:
        if self.spectrum.types > MAX_TYPES:
            raise InputError(
                "{name} has {types:,} types, and the limit for listing them one by one is "
                "{limit:,}. Keep it as a spectrum.",
                code="too-large",
                name=self.spectrum.name,
                types=self.spectrum.types,
                limit=MAX_TYPES,
            )
        counts = np.repeat(*self.spectrum.arrays())
        return (Segment(np.arange(len(counts), dtype=np.uint32), counts),)[index]

    def __iter__(self) -> Iterator[Segment]:
        yield self[0]


@dataclass(frozen=True, eq=False, repr=False)
class Profile(Result):
    """What `count` returns: the count of each type in each consecutive segment of a text.

    Types are numbered in the order in which they first appear. Counts made elsewhere have no word
    order: they are one segment, and `ordered` is false.

    Attributes
    ----------
    tokens, types, hapaxes : int
        The totals, and the number of types seen once.
    documents : tuple
        The `name` and `tokens` of each.
    words : tuple of str, or None
        The word for each type, if they are known.
    edges, growth : numpy.ndarray
        The tokens and the types up to the end of each segment.
    provenance : Provenance
        The settings, and each input's format, language and checksum.
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    docs/reference/files.md describes the segments and the saved file.

    Examples
    --------
    >>> profile = vg.count(vg.Text("to be or not to be"))
    >>> profile.growth.tolist(), profile.prefix(3).words
    ([1, 2, 3, 4, 4, 4], ('to', 'be', 'or'))
    """

    name: str
    segments: Sequence[Segment]
    documents: tuple[Document, ...]
    vocabulary: Any = None  # an Arrow array, since millions of Python strings would not fit
    ordered: bool = True
    provenance: Provenance = field(default_factory=Provenance)
    warnings: tuple[Message, ...] = ()

    def __post_init__(self) -> None:
        for segment in () if self.bare_spectrum else self.segments:
            segment.type_ids.flags.writeable = segment.counts.flags.writeable = False

    @classmethod
    def from_counts(cls, counts: Ints, name: str, vocabulary: Any = None) -> "Profile":
        segment = Segment(np.arange(len(counts), dtype=np.uint32), counts.astype(np.int64))
        return cls(name, (segment,), (Document(name, int(counts.sum())),), vocabulary, False)

    @classmethod
    def from_spectrum(cls, spectrum: Spectrum) -> "Profile":
        if not spectrum.types:
            raise InputError(
                "{name} has 0 types. Check its counts.", code="empty", name=spectrum.name
            )
        documents = (Document(spectrum.name, spectrum.tokens),)
        return cls(spectrum.name, SpectrumSegments(spectrum), documents, ordered=False)

    @property
    def bare_spectrum(self) -> Spectrum | None:
        """The spectrum, if that is all that it holds."""
        return self.segments.spectrum if isinstance(self.segments, SpectrumSegments) else None

    @cached_property
    def edges(self) -> Ints:
        """The number of tokens up to the end of each segment."""
        if bare := self.bare_spectrum:
            return np.array([bare.tokens])
        return np.cumsum([int(segment.counts.sum()) for segment in self.segments])

    @cached_property
    def growth(self) -> Ints:
        """The number of types up to the end of each segment."""
        if bare := self.bare_spectrum:
            return np.array([bare.types])
        return np.maximum.accumulate([int(segment.type_ids[-1]) + 1 for segment in self.segments])

    @property
    def tokens(self) -> int:
        return int(self.edges[-1])

    @property
    def types(self) -> int:
        return int(self.growth[-1])

    @property
    def hapaxes(self) -> int:
        return self.spectrum().hapaxes

    @cached_property
    def words(self) -> tuple[str, ...] | None:
        """The word for each type, unless the profile was made or saved without them."""
        return None if self.vocabulary is None else tuple(self.vocabulary.to_pylist())

    def counts(self, start: int = 0, stop: int | None = None) -> Ints:
        """The count of each type in the segments from `start` up to `stop`."""
        segments, totals = self.segments[start:stop], np.zeros(self.types, np.int64)
        for type_ids, counts in segments:
            totals[type_ids] += counts
        return totals

    def spectrum(self, tokens: int | None = None) -> Spectrum:
        """The spectrum of the whole, or of a prefix that ends at one of the `edges`."""
        return self._spectrum if tokens is None else self.prefix(tokens).spectrum()

    @cached_property
    def _spectrum(self) -> Spectrum:
        if bare := self.bare_spectrum:
            return Spectrum(bare, name=self.name)
        return Spectrum.from_counts(self.counts(), name=self.name)

    def word_counts(self) -> dict[str, int]:
        """Each word with its count, the commonest first."""
        if self.words is None:
            raise InputError(
                "{name} holds counts without their words. Count the text itself; for a text of the "
                "catalogue, run `vg.fetch` and name a tokeniser.",
                code="counts-only",
                name=self.name,
            )
        pairs = zip(self.words, self.counts().tolist(), strict=True)
        return dict(sorted(pairs, key=lambda pair: (-pair[1], pair[0])))

    def nearest_edge(self, tokens: float) -> int:
        """The one of the `edges` that lies closest to `tokens`, for `prefix`."""
        return int(self.edges[np.abs(self.edges - as_number(tokens, "tokens")).argmin()])

    def prefix(self, tokens: int) -> "Profile":
        """The profile of the first `tokens` tokens, which must be one of the `edges`."""
        if tokens != self.nearest_edge(tokens):
            raise InputError(
                "{name} has no segment that ends at {tokens:,} tokens. The nearest ends at "
                "{nearest:,}.",
                code="bad-option",
                name=self.name,
                tokens=tokens,
                nearest=self.nearest_edge(tokens),
            )
        if self.bare_spectrum:
            return self
        size = int(np.searchsorted(self.edges, tokens)) + 1
        documents, left = [], tokens
        for name, length in self.documents:
            if left > 0:
                documents.append(Document(name, min(length, left)))
            left -= length
        words = None if self.vocabulary is None else self.vocabulary[: int(self.growth[size - 1])]
        provenance = (
            replace(self.provenance, is_cut_short=True) if tokens < self.tokens else self.provenance
        )
        return replace(
            self,
            segments=self.segments[:size],
            documents=tuple(documents),
            vocabulary=words,
            provenance=provenance,
        )

    def equal_parts(self, parts: int) -> list[tuple[int, int]]:
        """Runs of segments, as (start, stop), that cut the text as evenly as its edges allow."""
        targets = self.tokens * np.arange(1, parts + 1)[:, None] / parts
        stops = np.abs(self.edges - targets).argmin(axis=1) + 1
        return list(pairwise([0, *dict.fromkeys(stops.tolist())]))

    def document_parts(self) -> list[tuple[int, int]] | None:
        """The run of segments in each document, unless some segment spans two documents."""
        ends = np.cumsum([document.tokens for document in self.documents])
        stops = np.searchsorted(self.edges, ends)
        return (
            list(pairwise([0, *(stops + 1).tolist()])) if all(self.edges[stops] == ends) else None
        )

    def presence(self, parts: Sequence[tuple[int, int]]) -> Ints:
        """For each part and each type, 1 if the type occurs in that part."""
        present = np.zeros((len(parts), self.types), np.uint8)
        for row, (start, stop) in zip(present, parts, strict=True):
            for segment in self.segments[start:stop]:
                row[segment.type_ids] = 1
        return present

    def conflicts(self, settings: Settings) -> list[str]:
        """The options that ask for something else than what this was counted with."""
        harmless = ("lang", "encoding", "format", "skip_unreadable", "include", "exclude")
        recorded = self.provenance.settings
        return [
            name
            for name, value in chosen(settings).items()
            # Only a function's name is recorded, and two functions can have the same one.
            if name not in harmless
            and (recorded.get(name) != value or callable(settings.get(name)))
        ]

    def counted_with(self, settings: Settings) -> "Profile":
        if differing := self.conflicts(settings):
            options = join(", ", map(Option, differing))
            raise InputError(
                "{name} is already counted, so {options} cannot be applied to it. Leave those "
                "options out, or count the text itself again.",
                code="bad-option",
                name=self.name,
                options=options,
            )
        return self

    def save(self, path: PathLike, *, words: bool = True) -> None:
        """Write a file that `count` and every command accept, and never over a text of its own."""
        fields = {
            "name": self.name,
            "ordered": self.ordered,
            "documents": self.documents,
            "provenance": self.provenance.to_saved(words=words),
            "warnings": list(map(saved, self.warnings)),
        }
        if bare := self.bare_spectrum:
            fields["spectrum"] = list(bare.items())
        arrays = {} if bare else as_arrays(self.segments, self.vocabulary if words else None)
        # A saved profile can be brought up to date in its place, if that loses nothing.
        is_update = words and not self.provenance.is_cut_short and holds_profile(path)
        write_profile(path, fields, arrays, () if is_update else self.provenance.files)

    def __eq__(self, other: object) -> bool:
        """Equal counts in equal segments; names and provenance do not matter."""
        if isinstance(other, Profile) and self.bare_spectrum and other.bare_spectrum:
            return self.bare_spectrum == other.bare_spectrum
        return (
            isinstance(other, Profile)
            and self.ordered == other.ordered
            and [d.tokens for d in self.documents] == [d.tokens for d in other.documents]
            and np.array_equal(self.edges, other.edges)
            and all(
                np.array_equal(ours, theirs)
                for pair in zip(self.segments, other.segments, strict=True)
                for ours, theirs in zip(*pair, strict=True)
            )
            and self.words == other.words
        )

    def __hash__(self) -> int:
        return hash((self.tokens, self.types))

    @cached_property
    def title(self) -> str:
        """What answers call it: the title of its one work, if that is known, and else its name."""
        (first, _), *others = self.documents
        return (not others and as_title(self.provenance.title_of(first))) or self.name

    @property
    def short_title(self) -> str:
        """What figures call it."""
        return without_folders(self.name) if self.title == self.name else self.title

    def summary(self) -> str:
        several = f" in {len(self.documents):,} documents" if len(self.documents) > 1 else ""
        totals = (
            f"{self.title}: {self.tokens:,} tokens{several}, {self.types:,} types, "
            f"{self.hapaxes:,} of them seen once."
        )
        bounds = [] if self.provenance.is_cut_short else self.provenance.bounds(MAX_BOUNDS)
        return join("\n", [totals, self.provenance.describe(), *bounds])

    def table(self) -> Sequence[Row]:
        if self.bare_spectrum:
            return [{"tokens": self.tokens, "types": self.types, "hapaxes": self.hapaxes}]
        rows, totals = [], np.zeros(self.types, np.int64)
        for segment, tokens, types in zip(self.segments, self.edges, self.growth, strict=True):
            totals[segment.type_ids] += segment.counts
            hapaxes = int(np.count_nonzero(totals == 1))
            rows.append({"tokens": int(tokens), "types": int(types), "hapaxes": hapaxes})
        return rows

    def short_table(self) -> Sequence[Row]:
        return []

    def observed_series(self) -> Series:
        if not self.ordered:
            return Series("Observed", "points", [self.tokens], [self.types])
        return Series("Observed growth", "observed", np.r_[0, self.edges], np.r_[0, self.growth])

    def chart(self) -> Chart:
        return Chart(
            f"Vocabulary of {self.short_title}",
            TOKENS_AXIS,
            TYPES_AXIS,
            [self.observed_series()],
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "tokens": self.tokens,
            "types": self.types,
            "hapaxes": self.hapaxes,
            "documents": [document._asdict() for document in self.documents],
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }
