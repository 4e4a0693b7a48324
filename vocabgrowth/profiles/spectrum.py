"""The counts of counts."""

from collections.abc import Iterator, Mapping
from numbers import Real

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.errors import InputError

# Beyond about this, floating-point numbers no longer hold every whole number.
MAX_TOKENS = 10**15
UNNAMED = "the spectrum"


class Spectrum(Mapping[int, int]):
    """How many types were seen once, twice, and so on. It is a mapping, and a source.

    Parameters
    ----------
    types_by_count : mapping of int to int
        For each count from 1 up, the number of types that have it.
    name : str
        What results call it.

    Attributes
    ----------
    tokens, types, hapaxes : int
        The totals, and the number of types seen once.

    References
    ----------
    Baayen (2001), Word Frequency Distributions, chapter 1.

    Examples
    --------
    >>> spectrum = vg.Spectrum({1: 118, 2: 74})
    >>> spectrum.tokens, spectrum.types, spectrum[3]
    (266, 192, 0)
    >>> dict(vg.Spectrum.from_counts([5, 1, 1]))
    {1: 2, 5: 1}
    """

    def __init__(self, types_by_count: Mapping[int, int], *, name: str = UNNAMED) -> None:
        for count, types in types_by_count.items():
            if not (is_whole(count) and count >= 1 and is_whole(types) and types >= 0):
                raise InputError(
                    "{name} says that {types!r} types were seen {count!r} times. Give whole "
                    "numbers, with counts from 1 up.",
                    code="bad-source",
                    name=name,
                    types=types,
                    count=count,
                )
        self._rows = {int(count): int(n) for count, n in sorted(types_by_count.items()) if n}
        self._name = name
        if self.tokens > MAX_TOKENS:
            raise InputError(
                "{name} adds up to over {limit:,} tokens. Check its counts.",
                code="too-large",
                name=name,
                limit=MAX_TOKENS,
            )

    @classmethod
    def from_counts(cls, counts: Ints, *, name: str = UNNAMED) -> "Spectrum":
        """The spectrum of a list that holds the count of each type."""
        counts = np.asarray(counts)
        values, types = np.unique(counts[counts != 0], return_counts=True)
        return cls(dict(zip(values.tolist(), types.tolist(), strict=True)), name=name)

    @property
    def name(self) -> str:
        return self._name

    @property
    def tokens(self) -> int:
        return sum(count * types for count, types in self._rows.items())

    @property
    def types(self) -> int:
        return sum(self._rows.values())

    @property
    def hapaxes(self) -> int:
        return self[1]

    def head(self, tau: int) -> Floats:
        """n_1, …, n_τ."""
        return np.array([self[count] for count in range(1, tau + 1)], dtype=float)

    def arrays(self) -> tuple[Ints, Ints]:
        """The counts that occur, in rising order, and the number of types with each."""
        return np.array(list(self), np.int64), np.array(list(self.values()), np.int64)

    def __getitem__(self, count: int) -> int:
        return self._rows.get(count, 0)

    def __contains__(self, count: object) -> bool:
        return count in self._rows

    def __iter__(self) -> Iterator[int]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __hash__(self) -> int:
        return hash(tuple(self._rows.items()))

    def __repr__(self) -> str:
        return f"<Spectrum: {self.tokens:,} tokens, {self.types:,} types>"


def is_whole(value: object) -> bool:
    return isinstance(value, Real) and float(value).is_integer()
