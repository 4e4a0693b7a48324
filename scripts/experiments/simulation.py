"""The paper's Monte-Carlo samples, and every estimate on each of them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.counting.workers import in_order
from vocabgrowth.errors import FitError
from vocabgrowth.models.classical import ESTIMATORS
from vocabgrowth.models.families import FAMILIES
from vocabgrowth.models.fit import TAU_MAX, choose_tau
from vocabgrowth.models.selection import RESAMPLES, Criterion, fit_candidates, select
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.settings import DEFAULT_CUTOFF, DEFAULT_PENALTY

ABUNDANT = (10, 40)
# The paper's "p = 0.8" is s / (1 + s); NumPy's p is 1 / (1 + s).
NEGBIN_P = 0.2
COMPARATORS = ("chao", "ace", "chao-bunge", "wang-lindsay", "lanumteang-boehning")
# Each rule's penalty and tau_max.
RULES: dict[str, tuple[float, int | None]] = {
    "paper": (1.0, TAU_MAX),
    "penalty 4, to τ = 20": (4.0, TAU_MAX),
    "penalty 1": (1.0, None),
    "penalty 4": (4.0, None),
    "default": (DEFAULT_PENALTY, None),
    "penalty 25": (25.0, None),
}
BATCH = 50

Samples: TypeAlias = dict[str, Floats]


class Scenario(NamedTuple):
    """One cell of the paper's tables. `parameter` is the Poisson's θ, or the shape r."""

    family: str
    q: float
    richness: int
    parameter: float

    @property
    def is_compared(self) -> bool:
        return self.family == "poisson" and self.richness == 1000

    def draw(self, random: np.random.Generator) -> Spectrum:
        rare = random.binomial(self.richness, self.q)
        if self.family == "poisson":
            counts = random.poisson(self.parameter, rare)
        else:
            counts = random.negative_binomial(self.parameter, NEGBIN_P, rare)
        abundant = random.integers(*ABUNDANT, self.richness - rare, endpoint=True)
        return Spectrum.from_counts(np.append(counts, abundant))


FIGURE_1 = Scenario("poisson", 0.6, 1000, 1.0)


def _estimates(scenario: Scenario, number: int, seed: int) -> dict[str, object]:
    key = [seed, number, scenario.richness, round(10 * scenario.q), round(10 * scenario.parameter)]
    random = np.random.default_rng([*key, scenario.family == "poisson"])
    spectrum, family = scenario.draw(random), FAMILIES[scenario.family]
    taus = range(family.min_tau, TAU_MAX + 1)
    candidates = fit_candidates(
        spectrum, family, taus, resamples=RESAMPLES, seed=int(random.integers(2**32))
    )
    fits = {
        name: choose_tau(spectrum, family, candidates, *rule, seed) for name, rule in RULES.items()
    }
    found: dict[str, object] = {name: fit.richness for name, fit in fits.items()}
    found |= {
        "interval": fits["default"].interval(),
        "bootstrap": fits["paper"].bootstrap_interval(),
    }
    for name in COMPARATORS if scenario.is_compared else ():
        found[name] = np.nan
        with suppress(FitError):
            found[name] = spectrum.types + ESTIMATORS[name].unseen(spectrum.head(DEFAULT_CUTOFF), 0)
    if scenario == FIGURE_1:
        rows = select(candidates, Criterion("N", candidates.richness()), 1.0, TAU_MAX)
        found |= {"by_tau": [row.richness for row in rows], "proxy": [row.risk for row in rows]}
    return found


def _batch(scenario: Scenario, numbers: range, seed: int) -> list[dict[str, object]]:
    return [_estimates(scenario, number, seed) for number in numbers]


def simulate(
    scenarios: Sequence[Scenario],
    samples: int,
    seed: int,
    jobs: int,
    progress: Callable[[int, int], None] | None,
) -> dict[Scenario, Samples]:
    """Each sample has a seed of its own, so the result does not depend on `jobs`."""
    calls = [
        (scenario, range(start, min(start + BATCH, samples)), seed)
        for scenario in scenarios
        for start in range(0, samples, BATCH)
    ]
    rows: dict[Scenario, list[dict[str, object]]] = {scenario: [] for scenario in scenarios}
    for done, (call, batch) in enumerate(zip(calls, in_order(_batch, calls, jobs), strict=True), 1):
        rows[call[0]] += batch
        if progress:
            progress(done, len(calls))
    return {
        scenario: {key: np.array([row[key] for row in found], float) for key in found[0]}
        for scenario, found in rows.items()
    }
