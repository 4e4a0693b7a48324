"""How well a fitted law matches the spectrum that it was fitted to."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.display.files import without_folders
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.messages import Message
from vocabgrowth.models.law import Law
from vocabgrowth.profiles.spectrum import Spectrum

# The usual least expected count at which Pearson's statistic follows χ².
MIN_EXPECTED = 5.0


@dataclass(frozen=True, repr=False)
class Goodness(Result):
    """Pearson's test over the counts 1..τ. It has no p-value if the fit uses every freedom."""

    name: str
    observed: tuple[int, ...]
    expected: tuple[float, ...]
    chi_square: float
    degrees_of_freedom: int
    warnings: tuple[Message, ...] = ()

    @property
    def p_value(self) -> float | None:
        if self.degrees_of_freedom < 1:
            return None
        from scipy.special import chdtrc

        return float(chdtrc(self.degrees_of_freedom, self.chi_square))

    def summary(self) -> str:
        if self.p_value is None:
            return "The fit has as many parameters as counts, so its goodness cannot be tested."
        return (
            f"Goodness of fit up to τ = {len(self.observed)}: χ² = {self.chi_square:.1f} on "
            f"{self.degrees_of_freedom} degrees of freedom, p = {self.p_value:.2g}."
        )

    def table(self) -> Sequence[Row]:
        pairs = enumerate(zip(self.observed, self.expected, strict=True), 1)
        return [{"count": x, "observed": seen, "expected": fitted} for x, (seen, fitted) in pairs]

    def chart(self) -> Chart:
        counts = range(1, len(self.observed) + 1)
        series = [
            Series("Observed", "bars", counts, self.observed),
            Series("Fitted", "main", counts, self.expected),
        ]
        return Chart(
            f"Fit to the rare words of {without_folders(self.name)}",
            "Count of the word",
            "Types",
            series,
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "chi_square": self.chi_square,
            "degrees_of_freedom": self.degrees_of_freedom,
            "p_value": self.p_value,
            "rows": self.table(),
        }


def goodness_of_fit(spectrum: Spectrum, law: Law, tau: int, parameters: int) -> Goodness:
    observed, expected = spectrum.head(tau), law.spectrum(tau)[:, 0]
    # Sparse classes at the end are pooled, or they would dominate the statistic.
    last = max((x for x in range(tau) if expected[x:].sum() >= MIN_EXPECTED), default=0)
    cells = [*zip(observed[:last], expected[:last], strict=True)]
    cells.append((observed[last:].sum(), expected[last:].sum()))
    return Goodness(
        spectrum.name,
        tuple(int(value) for value in observed),
        tuple(expected.tolist()),
        float(sum((seen - fitted) ** 2 / fitted for seen, fitted in cells)),
        max(len(cells) - parameters, 0),
    )
