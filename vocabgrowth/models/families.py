"""The table of families for the rare types."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from vocabgrowth.arrays import Bools, Floats, Ints
from vocabgrowth.errors import InputError, choose
from vocabgrowth.models import mixture, optimiser
from vocabgrowth.models.law import Law


class Components(NamedTuple):
    """R_θ as a mixture of negative binomials or Poissons, in the terms of `Law`."""

    weights: Floats
    rate: Floats
    overdispersion: Floats


@dataclass(frozen=True)
class Family:
    """A family of laws for the rare types. Its functions are not lambdas, so that fits pickle.

    `theta` and `components` lead from a fitted law to the family's free parameters and back. The
    standard errors follow from those two alone.
    """

    name: str
    min_tau: int  # one more than the number of free parameters
    estimate: Callable[[Floats, Ints], tuple[Law, Bools]]  # for each column: its law, and if sound
    theta: Callable[[Law], Floats]
    components: Callable[[Floats], Components]
    parameters: Callable[[Law], dict[str, float]]  # as users see them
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


def _negbin_theta(law: Law) -> Floats:
    """The rate and u, which unlike r and p stay regular at the Poisson limit."""
    return np.append(law.rate, law.overdispersion)


def _negbin_components(theta: Floats) -> Components:
    return Components(np.ones(1), theta[:1], theta[1:])


def _poissons_theta(law: Law) -> Floats:
    """The rates, and then every weight but the last."""
    rate = law.rate[:, 0]
    sizes = law.hapaxes[:, 0] * np.exp(rate) / rate
    return np.append(rate, sizes[:-1] / sizes.sum())


def _poissons_components(theta: Floats) -> Components:
    size = (len(theta) + 1) // 2
    weights = np.append(theta[size:], 1 - theta[size:].sum())
    return Components(weights, theta[:size], np.zeros(size))


def _rate(law: Law) -> dict[str, float]:
    return {"theta": law.rate.item()}


def _shape_and_p(law: Law) -> dict[str, float]:
    rate, overdispersion = law.rate.item(), law.overdispersion.item()
    if overdispersion == 0:
        return {"r": math.inf, "p": 1.0, "theta": rate}
    return {"r": rate / overdispersion - 1, "p": 1 - overdispersion}


def poisson_mixture(components: int) -> Family:
    if not 1 <= components <= mixture.MAX_COMPONENTS:
        raise InputError(
            "`components=` must be from 1 to {limit}, not {components}.",
            code="bad-option",
            limit=mixture.MAX_COMPONENTS,
            components=components,
        )
    return Family(
        "poisson-mixture",
        2 * components,
        partial(mixture.estimate, components=components),
        _poissons_theta,
        _poissons_components,
        mixture.parameters,
    )


POISSON = Family("poisson", 2, _poisson, _poissons_theta, _poissons_components, _rate)
NEGBIN = Family("negbin", 3, _negbin, _negbin_theta, _negbin_components, _shape_and_p)
EXTENDED_NEGBIN = replace(NEGBIN, name="extended-negbin", estimate=_extended_negbin, caps_q=False)
FAMILIES = {
    family.name: family for family in (POISSON, NEGBIN, EXTENDED_NEGBIN, poisson_mixture(1))
}


def family_named(name: str) -> Family:
    return choose(FAMILIES, name, "family")
