"""Exact results for tokens drawn from a text at random, without replacement."""

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.profiles.spectrum import Spectrum

# A type whose chance of being missed is below e^−45 is taken to be in every sample.
NEGLIGIBLE = 45


def _log_absence(total: int, drawn: int, largest: int) -> Floats:
    """log P(a type with x tokens is missed), for x = 0..largest.

    A running sum stays exact at sizes where differences of log-gamma lose every digit.
    """
    left = np.maximum(total - np.arange(largest, dtype=float), 0.5)
    return np.append(0.0, np.cumsum(np.log1p(-np.minimum(drawn / left, 1 - 1e-16))))


def _missable(spectrum: Spectrum, drawn: int) -> tuple[Ints, Ints]:
    counts, types = spectrum.arrays()
    keep = counts <= NEGLIGIBLE * spectrum.tokens / max(drawn, 1)
    return counts[keep], types[keep]


def expected_types(spectrum: Spectrum, drawn: int) -> float:
    if drawn in (0, spectrum.tokens):
        return float(spectrum.types if drawn else 0)
    counts, types = _missable(spectrum, drawn)
    absent = np.exp(_log_absence(spectrum.tokens, drawn, int(counts.max(initial=0)))[counts])
    return float(spectrum.types - types @ absent)


def types_deviation(spectrum: Spectrum, drawn: int) -> float:
    """The standard deviation of the number of types (Heck, van Belle and Simberloff)."""
    if drawn <= 1 or drawn == spectrum.tokens:
        return 0.0
    counts, types = _missable(spectrum, drawn)
    logs = _log_absence(spectrum.tokens, drawn, 2 * int(counts.max(initial=0)))
    absent = np.exp(logs[counts])
    variance = types @ (absent - np.exp(logs[2 * counts]))
    for count, weight in zip(counts, types * absent, strict=True):
        dependence = np.expm1(np.minimum(logs[counts + count] - logs[counts] - logs[count], 0))
        variance += weight * ((types * absent) @ dependence)
    return float(np.sqrt(max(variance, 0.0)))


def types_seen(spectrum: Spectrum, drawn: int, times: int) -> float:
    """The expected number of types that are drawn exactly `times` times."""
    total = spectrum.tokens
    if drawn == total or times > drawn:
        return float(spectrum[times] if times <= drawn else 0)
    counts, types = spectrum.arrays()
    # A commoner type has a negligible chance of being drawn so seldom.
    keep = (counts >= times) & (counts <= (NEGLIGIBLE + 3 * times) * total / drawn)
    counts, steps = counts[keep], np.arange(times)
    # The hypergeometric chance: some `times` of its tokens are drawn, and the others missed.
    ways = np.log((counts[:, None] - steps) / (steps + 1) * (drawn - steps) / (total - steps))
    missed = _log_absence(total - times, drawn - times, int(counts.max(initial=0)))[counts - times]
    return float(types[keep] @ np.exp(ways.sum(axis=1) + missed))


def coverage(spectrum: Spectrum, drawn: int) -> float:
    """The chance that the next token is a type already seen (Chao and Jost)."""
    total = spectrum.tokens
    if drawn < total:
        counts, types = _missable(spectrum, drawn)
        logs = _log_absence(total - 1, drawn, int(counts.max(initial=0)))
        return float(1 - (types * counts / total) @ np.exp(logs[counts - 1]))
    ones, twos = spectrum[1], spectrum[2]
    if not twos:
        ones, twos = max(ones - 1, 0), 1
    return 1 - spectrum[1] / total * (total - 1) * ones / ((total - 1) * ones + 2 * twos)
