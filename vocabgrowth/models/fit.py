"""The truncation model fitted to a spectrum."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

import numpy as np

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.files import without_folders
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row, format_cell
from vocabgrowth.errors import FitError, InputError, as_number, as_whole_number, check_level
from vocabgrowth.messages import Message, shared_keys
from vocabgrowth.models.checks import check_rare_types
from vocabgrowth.models.families import Family, family_named, poisson_mixture
from vocabgrowth.models.goodness import Goodness, goodness_of_fit
from vocabgrowth.models.information import Model, log_normal_interval, normal_quantile
from vocabgrowth.models.law import Law
from vocabgrowth.models.mixture import MAX_COMPONENTS
from vocabgrowth.models.selection import RESAMPLES, Candidates, RiskRow, fit_candidates, select
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.settings import DEFAULT_PENALTY, DEFAULT_SEED

# The paper names no largest τ. This is twice the largest true one in its simulations.
TAU_MAX = 20
# The classes beyond this are all but empty in any text, and each τ costs a bootstrap.
TAU_LIMIT = 200
# The paper's simulations have rare counts up to 9, which also leaves room for four components.
COMPONENTS_TAU = 9
# Risks that span more than this factor leave their minimum invisible on a linear axis.
LOG_AXIS_RATIO = 30


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Fit(Result):
    """What `fit` returns: the truncation model at one τ. Its table and plot show how τ was chosen.

    Attributes
    ----------
    family : str
        The family of laws for the rare types.
    tau : int
        The truncation point.
    q : float
        The share of all types that are rare.
    parameters, standard_errors : dict
        The law's parameters, and their errors and that of q. The errors are None on a boundary.
    richness : float
        N, the number of types seen and unseen. It may be infinite.
    selection : tuple
        For each candidate τ, the estimate, its variance, its bias proxy and their sum.
    provenance : Provenance
        How the words were counted, and what was left out.
    warnings : tuple of str
        Doubts about the text, its reading or the result.

    References
    ----------
    Koladjo, Ohannessian and Gassiat (2017), arXiv:1705.07509.
    docs/methods/formulas.md says which function computes each of its equations.

    Examples
    --------
    >>> fit = vg.fit("tartuffe", "negbin", tau=9)
    >>> fit.richness, round(fit.expected_types(4))
    (inf, 5197)
    """

    spectrum: Spectrum
    tau: int
    criterion: str
    selection: tuple[RiskRow, ...]
    penalty: float
    seed: int
    warnings: tuple[Message, ...]
    _family: Family
    _candidates: Candidates
    provenance: Provenance = field(default_factory=Provenance)

    @property
    def family(self) -> str:
        return self._family.name

    @property
    def law(self) -> Law:
        return self._candidates.law_at(self._index)

    @property
    def _index(self) -> int:
        return [row.tau for row in self.selection].index(self.tau)

    @property
    def parameters(self) -> dict[str, float]:
        return self._family.parameters(self.law)

    @property
    def richness(self) -> float:
        """N, the number of types seen and unseen. Infinite where the data do not bound it."""
        return float(self.spectrum.types + self.law.unseen().item())

    @property
    def q(self) -> float:
        """The share of all types that are rare. It tends to 1 as N becomes unbounded."""
        return self.law.rare_share(self.spectrum.types)

    @property
    def model(self) -> Model | None:
        """q and θ with their scores and information, unless the fit is on a boundary."""
        return Model.of(self.law, self._family, self.spectrum.types, self.tau)

    @property
    def standard_errors(self) -> dict[str, float] | None:
        """For q and each parameter, from the efficient information; None on a boundary."""
        model = self.model
        return model.standard_errors(self.spectrum.types) if model else None

    def expected_types(self, gamma: float) -> float:
        """E^γ[D], for γ ≥ 1."""
        if not 1 <= as_number(gamma, "gamma") < math.inf:
            raise InputError(
                "A fit can only forecast longer texts, with γ ≥ 1, not {gamma:g}. For a shorter "
                "length, use `vg.forecast`.",
                code="bad-option",
                gamma=gamma,
            )
        return float(self.spectrum.types + self.law.new_types(gamma).item())

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """An interval for N, from the information, the variation of D and the choice of τ."""
        check_level(level)
        types, model = self.spectrum.types, self.model
        if model is None:
            return float(types), math.inf
        variance = model.richness_variance(types)
        variance += self._selection_allowance(variance)
        lower, upper = log_normal_interval(types, self.richness - types, variance, level)
        # N − D is c / r, so an interval for r that reaches 0 leaves N without an upper limit.
        shape_error = (self.standard_errors or {}).get("r")
        if shape_error and self.parameters["r"] <= normal_quantile(level) * shape_error:
            upper = math.inf
        return lower, upper

    def _selection_allowance(self, variance: float) -> float:
        """The squared distance to the fits at smaller τ, beyond what their own noise explains."""
        types, allowance = self.spectrum.types, 0.0
        for index, row in enumerate(self.selection[: self._index]):
            law = self._candidates.law_at(index)
            if row.richness and (model := Model.of(law, self._family, types, row.tau)):
                # Had the data been a little different, the τ just below would have been chosen.
                is_next = row.tau == self.tau - 1
                noise = 0.0 if is_next else 2 * max(model.richness_variance(types) - variance, 0)
                allowance = max(allowance, (row.richness - self.richness) ** 2 - noise)
        return allowance

    def bootstrap_interval(self, level: float = 0.95) -> tuple[float, float]:
        """The paper's percentile interval. It holds D fixed, and misses too often."""
        check_level(level)
        resampled = self._candidates.richness()[self._index, 1:]
        lower, upper = np.quantile(resampled, [(1 - level) / 2, (1 + level) / 2], method="nearest")
        return float(lower), float(upper)

    def abundant_distribution(self, largest: int | None = None) -> dict[int, float]:
        """The pseudo-estimator of F for τ < x ≤ `largest`. It may be negative."""
        largest = None if largest is None else as_whole_number(largest, "largest")
        abundant = self.spectrum.types - self.spectrum.head(self.tau).sum()
        if self.q >= 1 - 1e-12 or not abundant:
            raise FitError(
                "The fit to {name} has no abundant types (q = 1), so F is undefined.",
                code="cannot-fit",
                name=self.spectrum.name,
            )
        size = largest or max(self.spectrum)
        excess = self.spectrum.head(size) - self.law.spectrum(size)[:, 0]
        mass = excess[self.tau :] / ((1 - self.q) * self.richness)
        return dict(enumerate(mass.tolist(), self.tau + 1))

    def goodness(self) -> Goodness:
        """The observed against the fitted spectrum, with Pearson's test."""
        found = goodness_of_fit(self.spectrum, self.law, self.tau, self._family.min_tau)
        return replace(found, warnings=self.warnings)

    def summary(self) -> str:
        values = ", ".join(f"{name} = {value:.4g}" for name, value in self.parameters.items())
        counted = f"\n{self.provenance.describe()}" if self.provenance.inputs else ""
        return (
            f"{self.family} fit to {self.spectrum.name} at τ = {self.tau}: {values}, "
            f"q = {self.q:.4g}, N = {format_cell('', self.richness)}.{counted}"
        )

    def table(self) -> Sequence[Row]:
        return [row._asdict() for row in self.selection]

    def chart(self) -> Chart:
        rows, chosen = self.selection, self.selection[self._index]
        taus = [row.tau for row in rows]
        risks = [row.risk for row in rows if row.risk]
        is_wide = max(risks, default=0) > LOG_AXIS_RATIO * min(risks, default=0)
        # A logarithmic axis has no place for a bias proxy of 0.
        biases = [(row.bias_proxy or None) if is_wide else row.bias_proxy for row in rows]
        return Chart(
            f"Choice of τ for {without_folders(self.spectrum.name)}",
            "Truncation point τ",
            f"Squared error of the {self.criterion}",
            [
                Series("Risk: variance + bias proxy", "main", taus, [row.risk for row in rows]),
                Series("Variance", "rival", taus, [row.variance for row in rows]),
                Series("Bias proxy", "rival", taus, biases),
                Series(f"Selected: τ = {self.tau}", "mark", [self.tau], [chosen.risk]),
            ],
            log_y=is_wide,
        )

    def to_dict(self) -> dict[str, Any]:
        names = ("family", "tau", "q", "parameters", "richness", "criterion", "penalty", "seed")
        return {name: getattr(self, name) for name in names} | {
            "standard_errors": self.standard_errors,
            "selection": self.table(),
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def fit_spectrum(
    spectrum: Spectrum,
    family: str = "negbin",
    *,
    tau: int | None = None,
    tau_max: int | None = None,
    penalty: float = DEFAULT_PENALTY,
    components: int | None = None,
    resamples: int = RESAMPLES,
    seed: int = DEFAULT_SEED,
    aim_at_forecast: bool = False,
) -> Fit:
    chosen = family_named(family)
    check_rare_types(spectrum)
    if not (0 <= penalty < math.inf and resamples >= 2):
        raise InputError(
            "`penalty=` must be 0 or more and `resamples=` 2 or more, not {penalty:g} and "
            "{resamples}.",
            code="bad-option",
            penalty=penalty,
            resamples=resamples,
        )
    if family == "poisson-mixture":
        if components is None:
            components = _select_components(
                spectrum, tau or min(tau_max or TAU_MAX, COMPONENTS_TAU)
            )
        chosen = poisson_mixture(components)
    elif components is not None:
        raise InputError(
            "Only the family poisson-mixture has components; {family} has none.",
            code="bad-option",
            family=family,
        )
    taus = _candidate_taus(spectrum, chosen, tau, TAU_MAX if tau_max is None else tau_max)
    candidates = fit_candidates(spectrum, chosen, taus, resamples=resamples, seed=seed)
    if not candidates.usable.any():
        where = f"τ = {tau}" if tau else f"any τ up to {taus[-1]}"
        raise FitError(
            "The family {family} cannot identify its parameters from {name} at {where}: too few "
            "words are repeated, or the counts do not fall off (u = 1).\n"
            "Give a longer text, or try another τ or family.",
            code="cannot-fit",
            family=family,
            name=spectrum.name,
            where=where,
        )
    return choose_tau(spectrum, chosen, candidates, penalty, tau_max, seed, aim_at_forecast)


def choose_tau(
    spectrum: Spectrum,
    family: Family,
    candidates: Candidates,
    penalty: float,
    tau_max: int | None,
    seed: int,
    aim_at_forecast: bool = False,
) -> Fit:
    ceiling = candidates.last_before_excess if tau_max is None else int(candidates.taus[-1])
    criterion = (
        candidates.forecast_criterion() if aim_at_forecast else candidates.paper_criterion(ceiling)
    )
    rows = select(candidates, criterion, penalty, ceiling)
    best = next(row for row in rows if row.selected)
    warnings = []
    if best.richness == math.inf:
        warnings.append(
            Message(
                "The total vocabulary of {name} is unbounded under this fit: it lies on the "
                "boundary (r ≤ 0, or θ = 0), as is usual for text. Forecasts for a given length "
                "are not affected.",
                code="unbounded",
                name=spectrum.name,
            )
        )
    return Fit(
        spectrum=spectrum,
        tau=best.tau,
        criterion=criterion.name,
        selection=rows,
        penalty=penalty,
        seed=seed,
        warnings=tuple(warnings),
        _family=family,
        _candidates=candidates,
    )


def _candidate_taus(spectrum: Spectrum, family: Family, tau: int | None, tau_max: int) -> range:
    largest = tau_max if tau is None else tau
    if not isinstance(largest, Integral) or not family.min_tau <= largest <= TAU_LIMIT:
        raise InputError(
            "The family {family} cannot identify its parameters from {name} with τ = {largest}. "
            "Give `tau=` from {min_tau} to {limit}, or leave it out.",
            code="cannot-fit",
            family=family.name,
            name=spectrum.name,
            largest=largest,
            min_tau=family.min_tau,
            limit=TAU_LIMIT,
        )
    if tau is not None:
        return range(tau, tau + 1)
    return range(family.min_tau, max(min(tau_max, max(spectrum)), family.min_tau) + 1)


def _select_components(spectrum: Spectrum, tau: int) -> int:
    """The number of Poissons with the least BIC on the counts up to τ."""
    head = spectrum.head(min(max(int(tau), 2), TAU_LIMIT))
    scores = {1: math.inf}
    for components in range(1, min(len(head) // 2, MAX_COMPONENTS) + 1):
        law, sound = poisson_mixture(components).estimate(head[:, None], np.array([len(head)]))
        if sound.item():
            likelihood = float(head @ np.log(law.spectrum(len(head))[:, 0] + 1e-300))
            scores[components] = (2 * components - 1) * math.log(head.sum()) - 2 * likelihood
    return min(scores, key=scores.__getitem__)
