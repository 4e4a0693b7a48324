"""The efficient scores and information of the paper's appendix, and the errors that follow."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from vocabgrowth.arrays import Floats
from vocabgrowth.models.families import Family
from vocabgrowth.models.law import Law

# Central differences lose as much to rounding as to curvature at about this step.
STEP = 1e-6
# Below this u, a step would cross the Poisson limit, where r has no finite error.
POISSON_LIMIT = 10 * STEP
# An eigenvalue of the scaled information below this is rounding error.
SINGULAR = 1e-13


@dataclass(frozen=True, eq=False)
class Model:
    """q and θ at an interior point, where N is finite."""

    q: float
    theta: Floats
    tau: int
    family: Family

    @classmethod
    def of(cls, law: Law, family: Family, types: int, tau: int) -> "Model | None":
        if np.isinf(law.unseen()).any() or law.overdispersion.max() >= 1:
            return None
        return cls(law.rare_share(types), family.theta(law), tau, family)

    def unit_law(self, theta: Floats) -> tuple[Law, float]:
        """The law of a single rare type, and R_θ(0)."""
        weights, rate, overdispersion = self.family.components(theta)
        nonzero = np.where(overdispersion == 0, 1e-150, overdispersion)
        zero = weights * np.exp((rate - overdispersion) * np.log1p(-nonzero) / nonzero)
        hapaxes = zero * (rate - overdispersion)
        return Law(hapaxes[:, None], rate[:, None], overdispersion[:, None]), float(zero.sum())

    def pmf(self, theta: Floats) -> Floats:
        """R_θ(0), …, R_θ(τ)."""
        law, zero = self.unit_law(theta)
        return np.append(zero, law.spectrum(self.tau))

    def gradient(self, function: Callable[[Floats], Floats]) -> Floats:
        """Central differences by θ: a row for each parameter."""
        room = 1 - self.family.components(self.theta).overdispersion.max()
        size = STEP * min(1.0, 100 * room)  # the law changes ever faster as u nears 1
        steps = size * np.eye(len(self.theta))
        differences = [function(self.theta + step) - function(self.theta - step) for step in steps]
        return np.array(differences) / (2 * size)

    def cell_probabilities(self) -> Floats:
        """f⁺(1), …, f⁺(τ), and the chance of a count beyond τ."""
        rare = self.q * self.pmf(self.theta)
        return np.asarray(np.append(rare[1:], max(1 - rare.sum(), 1e-10)) / (1 - rare[0]))

    def efficient_scores(self) -> Floats:
        """Equations 25 and 26. Rows: q, then θ. Columns: x = 1, …, τ, then any x beyond τ."""
        pmf = self.pmf(self.theta)
        slopes = np.vstack([pmf, self.q * self.gradient(self.pmf)])
        inside = slopes[:, 1:] / np.maximum(self.q * pmf[1:], 1e-300)
        beyond = -slopes.sum(1) / max(1 - self.q * pmf.sum(), 1e-10)
        return np.asarray(np.column_stack([inside, beyond]) + slopes[:, :1] / (1 - self.q * pmf[0]))

    def information(self) -> Floats:
        """The efficient Fisher information of one observed type: equation 30."""
        scores = self.efficient_scores()
        return np.asarray((scores * self.cell_probabilities()) @ scores.T)

    def covariance(self, types: int) -> Floats | None:
        """The covariance of the estimates of (q, θ), unless the information is singular."""
        information = self.information()
        scale = np.sqrt(np.outer(information.diagonal(), information.diagonal()))
        if not scale.all() or np.linalg.eigvalsh(information / scale)[0] < SINGULAR:
            return None
        return np.asarray(np.linalg.inv(information / scale) / scale / types)

    def standard_errors(self, types: int) -> dict[str, float] | None:
        covariance = self.covariance(types)
        if covariance is None:
            return None
        errors = {"q": math.sqrt(covariance[0, 0])}
        if self._is_at_poisson_limit():
            return errors

        def named(theta: Floats) -> dict[str, float]:
            return self.family.parameters(self.unit_law(theta)[0])

        slopes = self.gradient(lambda theta: np.array(list(named(theta).values())))
        variances = np.einsum("ik,ij,jk->k", slopes, covariance[1:, 1:], slopes)
        return errors | dict(zip(named(self.theta), np.sqrt(variances).tolist(), strict=True))

    def _is_at_poisson_limit(self) -> bool:
        """Whether u is free to vary, and all but 0."""
        slopes = self.gradient(lambda theta: self.family.components(theta).overdispersion)
        is_small = self.family.components(self.theta).overdispersion < POISSON_LIMIT
        return bool((slopes.any(axis=0) & is_small).any())

    def richness_variance(self, types: int) -> float:
        """Var N̂: the error in P(0), by the delta method, plus the binomial variation of D."""
        covariance = self.covariance(types)
        if covariance is None:
            return math.inf
        zero = self.pmf(self.theta)[0]
        slopes = np.append(zero, self.q * self.gradient(self.pmf)[:, 0])
        seen = 1 - self.q * zero
        return float(
            types**2 * (slopes @ covariance @ slopes) / seen**4 + types * (1 - seen) / seen**2
        )


def normal_quantile(level: float) -> float:
    # From the lower tail, since (1 + level) / 2 can round to 1.
    return -NormalDist().inv_cdf((1 - level) / 2)


def log_normal_interval(
    types: float, unseen: float, variance: float, level: float
) -> tuple[float, float]:
    """An interval for N that is log-normal in N − D, and so never falls below D."""
    if unseen <= 0:
        return types, types + normal_quantile(level) * math.sqrt(variance)
    factor = math.exp(normal_quantile(level) * math.sqrt(math.log1p(variance / unseen**2)))
    return types + unseen / factor, types + unseen * factor
