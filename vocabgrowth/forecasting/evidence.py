"""What `auto` reads from a text: the fitted law, and how the rare words lie along it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.errors import FitError
from vocabgrowth.models.fit import TAU_MAX, Fit, fit_spectrum
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import Spectrum

# Few enough for a burst to fall in one part, and enough to leave τ a choice.
PARTS = 8
# Words that are in nearly every part pile up at PARTS, and must stay beyond τ.
PARTS_TAU_MAX = 6
# Two standard errors. With the paper's 1, noise passes for bias and the rule stops early.
PENALTY = 4.0
COMMONEST_WORDS = 10
# Real text has far more words confined to one part than chance gives. Where chance gives at least
# 30, an excess of under a quarter is within its noise.
MIN_BY_CHANCE, BURST_RATIO = 30, 1.25
# Nineteen in twenty real texts bend at least this far below a power law.
NATURAL_BEND = 0.2
# Below this naturalness a text without bursts is taken for random draws. Real text has about 1.
SIMULATED = 0.75


class Traits(NamedTuple):
    """A value for each text. `unevenness` is 0 where the order of the words is not used."""

    tokens: Floats
    types: Floats
    works: Floats  # the number of documents, with unequal ones counting as fewer
    naturalness: Floats  # 1 for real text, falling to 0 for a pure power law
    commonest_share: Floats  # the share of the tokens that the commonest words make up
    unevenness: Floats  # the relative variance of the parts' rates of rare words, beyond chance

    @classmethod
    def stack(cls, texts: Sequence["Traits"]) -> "Traits":
        return cls(*np.hstack(texts))


class Evidence(NamedTuple):
    basis: str
    fit: Fit
    traits: Traits


def gather(profile: Profile, tau: int | None, seed: int) -> Evidence:
    """From parts where the order of the words allows it, and otherwise from the spectrum."""
    if profile.ordered and (tau is None or tau <= PARTS_TAU_MAX):
        with suppress(FitError):
            in_parts = by_parts(profile, tau, seed)
            if not _is_shuffled(profile.spectrum(), in_parts.fit.spectrum):
                return in_parts
            # Counting in parts would give independent draws from a power law a bend of its own.
            plain = by_spectrum(profile, tau, seed)
            return plain if plain.traits.naturalness < SIMULATED else in_parts
    return by_spectrum(profile, tau, seed)


def by_parts(profile: Profile, tau: int | None, seed: int) -> Evidence:
    """Fit the number of parts that each word occurs in, so that a burst counts once."""
    parts = profile.equal_parts(PARTS)
    if len(parts) < PARTS:
        raise FitError(
            "{name} has too few segments to be cut into {parts} parts.",
            code="too-short",
            name=profile.name,
            parts=PARTS,
        )
    present = profile.presence(parts)
    in_parts = present.sum(axis=0)
    spectrum = Spectrum.from_counts(in_parts, name=f"{profile.name} (counted in parts)")
    fit = _fit(spectrum, tau, seed, tau_max=PARTS_TAU_MAX)
    lengths = np.diff(profile.edges[[stop - 1 for _, stop in parts]], prepend=0)
    own_words = present[:, in_parts == 1].sum(axis=1, dtype=np.int64)
    return Evidence("parts", fit, _traits(profile, unevenness=_unevenness(own_words, lengths)))


def by_spectrum(profile: Profile, tau: int | None, seed: int) -> Evidence:
    fit = _fit(profile.spectrum(), tau, seed, tau_max=TAU_MAX)
    return Evidence("spectrum", fit, _traits(profile, naturalness=_naturalness(fit)))


def _fit(spectrum: Spectrum, tau: int | None, seed: int, tau_max: int) -> Fit:
    return fit_spectrum(
        spectrum,
        "extended-negbin",
        tau=tau,
        tau_max=tau_max,
        penalty=PENALTY,
        seed=seed,
        aim_at_forecast=True,
    )


def _traits(profile: Profile, *, naturalness: float = 1.0, unevenness: float = 0.0) -> Traits:
    shares = np.array([document.tokens for document in profile.documents]) / profile.tokens
    works = 1 / (shares @ shares)
    commonest_share = _commonest_tokens(profile.spectrum()) / profile.tokens
    values = [profile.tokens, profile.types, works, naturalness, commonest_share, unevenness]
    return Traits(*np.array(values, float)[:, None])


def _commonest_tokens(spectrum: Spectrum) -> int:
    tokens, wanted = 0, COMMONEST_WORDS
    for count, types in sorted(spectrum.items(), reverse=True)[:COMMONEST_WORDS]:
        tokens += count * min(types, wanted)
        wanted -= min(types, wanted)
    return tokens


def _is_shuffled(by_tokens: Spectrum, in_parts: Spectrum) -> bool:
    """Whether repeated words keep to one part no more often than chance has it."""
    by_chance = sum(by_tokens[count] * PARTS ** (1.0 - count) for count in (2, 3, 4))
    confined = in_parts.hapaxes - by_tokens.hapaxes
    return by_chance >= MIN_BY_CHANCE and confined < BURST_RATIO * by_chance


def _naturalness(fit: Fit) -> float:
    """Under a pure power law the rate equals the share of repeated types. Real text has more."""
    hapaxes, rate = fit.law.hapaxes.item(), fit.law.rate.item()
    bend = rate / max(1 - hapaxes / fit.spectrum.types, 0.01) - 1
    benefit_of_doubt = 3 / hapaxes**0.5  # about three standard errors of a count of that size
    return float(np.clip((bend + benefit_of_doubt) / NATURAL_BEND, 0, 1))


def _unevenness(own_words: Ints, lengths: Ints) -> float:
    rates = own_words / lengths
    by_chance = (PARTS - 1) / own_words.sum()
    return float(max(rates.var() / rates.mean() ** 2 - by_chance, 0))
