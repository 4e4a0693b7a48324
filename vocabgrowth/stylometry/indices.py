"""The richness indices. docs/methods/comparison.md gives each formula."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.errors import InputError
from vocabgrowth.models.interpolation import expected_types
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.settings import DEFAULT_WINDOW
from vocabgrowth.stylometry.gaps import backwards, previous_occurrence

# The customary values, so that our figures can be set beside those of zipfR and LexicalRichness.
HDD_DRAWS, MTLD_THRESHOLD, BRUNET_EXPONENT = 42, 0.72, 0.172
# The sizes of the samples to which vocd fits its curve.
VOCD_TOKENS = np.arange(35, 51)


# The value of each index, and for each that has none, the reason.
IndexValues: TypeAlias = tuple[dict[str, float | None], dict[str, str]]


class _UndefinedError(Exception):
    pass


def _need(condition: object, reason: str) -> None:
    if not condition:
        raise _UndefinedError(reason)


@dataclass
class _Text:
    spectrum: Spectrum
    ids: Ints | None
    window: int

    def __post_init__(self) -> None:
        self.tokens, self.types = self.spectrum.tokens, self.spectrum.types

    @property
    def log_tokens(self) -> float:
        _need(self.tokens > 1, "the text has a single token")
        return math.log(self.tokens)

    @property
    def pairs(self) -> int:
        """Ordered pairs of different tokens of one type."""
        _need(self.types < self.tokens, "no word is repeated")
        return sum(count * (count - 1) * types for count, types in self.spectrum.items())

    @property
    def order(self) -> Ints:
        if self.ids is None:
            raise _UndefinedError("it needs the words in their order, and only counts are known")
        return self.ids

    @cached_property
    def previous(self) -> Ints:
        return previous_occurrence(self.order)

    def previous_for_window(self) -> Ints:
        previous = self.previous
        _need(
            self.tokens >= self.window,
            f"the text is shorter than the window of {self.window} tokens",
        )
        return previous


def _maas(text: _Text) -> float:
    _need(text.pairs, "no word is repeated")
    return (text.log_tokens - math.log(text.types)) / text.log_tokens**2


def _honore(text: _Text) -> float:
    _need(text.pairs, "no word is repeated")
    return 100 * text.log_tokens / (1 - text.spectrum.hapaxes / text.types)


def _entropy(text: _Text) -> float:
    counts, types = text.spectrum.arrays()
    shares = counts / text.tokens
    return float((types * shares) @ np.log2(1 / shares))


def _hdd(text: _Text) -> float:
    _need(text.tokens >= HDD_DRAWS, f"the text is shorter than the sample of {HDD_DRAWS} tokens")
    return expected_types(text.spectrum, HDD_DRAWS) / HDD_DRAWS


def _vocd(text: _Text) -> float:
    """The D for which (D/n)·(√(1 + 2n/D) − 1) best fits the type–token ratio of n random tokens.

    vocd estimates those ratios by sampling. These are their expectations, so D never varies.
    """
    sizes = VOCD_TOKENS
    _need(text.tokens >= sizes[-1], f"the text is shorter than the sample of {sizes[-1]} tokens")
    _need(text.pairs, "no word is repeated")
    ratios = np.array([expected_types(text.spectrum, size) for size in sizes.tolist()]) / sizes
    # The best lies among those that fit one size exactly, which differ by a few per cent.
    exact = sizes * ratios**2 / (2 * (1 - ratios))
    tried = np.linspace(exact.min(), exact.max(), 2001)[:, None]
    misfits = ((tried / sizes * (np.sqrt(1 + 2 * sizes / tried) - 1) - ratios) ** 2).sum(axis=1)
    return float(tried[misfits.argmin(), 0])


def check_window(window: int) -> None:
    if window < 2:
        raise InputError(
            "`window=` must be 2 tokens or more, not {window}.", code="bad-option", window=window
        )


def _factors(previous: Ints) -> float:
    """How often the running type–token ratio falls to the threshold, with a share for the rest."""
    factors = start = types = 0
    for position, before in enumerate(previous.data):
        if before < start:
            types += 1
        elif types / (position - start + 1) <= MTLD_THRESHOLD:
            factors, start, types = factors + 1, position + 1, 0
    rest = len(previous) - start
    return factors + ((1 - types / rest) / (1 - MTLD_THRESHOLD) if rest else 0.0)


def _mtld(text: _Text) -> float:
    directions = (text.previous, backwards(text.previous))
    _need(text.pairs, "no word is repeated")
    return sum(text.tokens / _factors(previous) for previous in directions) / 2


def _mattr(text: _Text) -> float:
    previous, positions = text.previous_for_window(), np.arange(text.tokens)
    windows = text.tokens - text.window + 1
    # A token adds a type to each window that holds it but not its previous occurrence.
    first = np.maximum(previous + 1, positions - text.window + 1)
    covered = np.minimum(positions, windows - 1) - first + 1
    return float(np.maximum(covered, 0).sum() / (windows * text.window))


def _msttr(text: _Text) -> float:
    previous = text.previous_for_window()[: text.tokens // text.window * text.window]
    return float(np.mean(previous < np.arange(len(previous)) // text.window * text.window))


INDICES: dict[str, Callable[[_Text], float]] = {
    "ttr": lambda text: text.types / text.tokens,
    "guiraud_r": lambda text: text.types / math.sqrt(text.tokens),
    "herdan_c": lambda text: math.log(text.types) / text.log_tokens,
    "maas_a2": _maas,
    "brunet_w": lambda text: math.pow(text.tokens, text.types**-BRUNET_EXPONENT),
    "honore_h": _honore,
    "sichel_s": lambda text: text.spectrum[2] / text.types,
    "baayen_p": lambda text: text.spectrum.hapaxes / text.tokens,
    "yule_k": lambda text: 1e4 * text.pairs / text.tokens**2,
    "simpson_d": lambda text: text.pairs / (text.tokens * (text.tokens - 1)),
    "entropy": _entropy,
    "hdd": _hdd,
    "vocd_d": _vocd,
    "mtld": _mtld,
    "mattr": _mattr,
    "msttr": _msttr,
}
LENGTH_DEPENDENT = (
    "ttr", "guiraud_r", "herdan_c", "maas_a2", "brunet_w", "honore_h", "sichel_s", "baayen_p",
    "entropy",
)  # fmt: skip


def richness_indices(
    spectrum: Spectrum, ids: Ints | None, window: int = DEFAULT_WINDOW
) -> IndexValues:
    """Every index, None where it is undefined, and the reason for each of those."""
    text = _Text(spectrum, ids, window)
    values: dict[str, float | None] = {}
    reasons = {}
    for name, index in INDICES.items():
        try:
            values[name] = index(text)
        except _UndefinedError as error:
            values[name], reasons[name] = None, str(error)
    return values, reasons
