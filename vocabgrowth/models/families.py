"""The table of families for the rare types."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints
from vocabgrowth.errors import InputError, choose
from vocabgrowth.models import mixture, optimiser
from vocabgrowth.models.law import Law


@dataclass(frozen=True)
class Family:
    """`estimate` maps counts and each column's τ to a law, and to whether each fit is sound."""

    name: str
    min_tau: int
    estimate: Callable[[Floats, Ints], tuple[Law, Bools]]
    parameters: Callable[[Law], dict[str, float]]
    has_spread: bool = False
    caps_q: bool = True


def _law(counts: Floats, tau: Ints, solution: optimiser.Solution) -> Law:
    inside = np.arange(len(counts))[:, None] < tau
    weights = optimiser.relative_weights(solution.rate, solution.overdispersion, len(counts))
    hapaxes = counts.sum(0, where=inside) / weights.sum(0, where=inside)
    return Law(hapaxes[None], solution.rate[None], solution.overdispersion[None])


def _poisson(counts: Floats, tau: Ints) -> tuple[Law, Bools]:
    solution = optimiser.fit_poisson(counts, tau)
    return _law(counts, tau, solution), solution.converged


def _negbin(counts: Floats, tau: Ints) -> tuple[Law, Bools]:
    solution = optimiser.fit_negbin(counts, tau, extended=False)
    # At u = 1 the cap on q would claim that nothing is unseen.
    return _law(counts, tau, solution), solution.converged & (solution.overdispersion < 1 - 1e-12)


def _extended_negbin(counts: Floats, tau: Ints) -> tuple[Law, Bools]:
    solution = optimiser.fit_negbin(counts, tau, extended=True)
    return _law(counts, tau, solution), solution.converged


def _shape_and_p(law: Law) -> dict[str, float]:
    rate, overdispersion = law.rate.item(), law.overdispersion.item()
    if overdispersion == 0:
        return {"r": math.inf, "p": 1.0, "theta": rate}
    return {"r": rate / overdispersion - 1, "p": 1 - overdispersion}


def poisson_mixture(components: int) -> Family:
    if not 1 <= components <= mixture.MAX_COMPONENTS:
        raise InputError(
            f"A mixture takes from 1 to {mixture.MAX_COMPONENTS} components, not {components}."
        )
    return Family(
        "poisson-mixture",
        2 * components,
        lambda counts, tau: mixture.estimate(counts, tau, components),
        mixture.parameters,
    )


FAMILIES = {
    family.name: family
    for family in (
        Family("poisson", 2, _poisson, lambda law: {"theta": law.rate.item()}),
        Family("negbin", 3, _negbin, _shape_and_p, has_spread=True),
        Family("extended-negbin", 3, _extended_negbin, _shape_and_p, has_spread=True, caps_q=False),
        poisson_mixture(1),
    )
}


def family_named(name: str) -> Family:
    return choose(FAMILIES, name, "family")
