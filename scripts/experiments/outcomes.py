"""The table of evidence as the arrays that `auto` takes, so that all cases are forecast at once."""

from dataclasses import dataclass

import numpy as np

from experiments.evidence_table import Table
from vocabgrowth.arrays import Bools, Floats
from vocabgrowth.forecasting import auto, interval
from vocabgrowth.forecasting.assumptions import Assumptions
from vocabgrowth.forecasting.constants import Adjustment, Constants
from vocabgrowth.forecasting.evidence import Traits
from vocabgrowth.forecasting.interval import Band
from vocabgrowth.forecasting.norms import Norms, RelativeRichness, richness_of
from vocabgrowth.models.law import Law

BASES = ("parts", "spectrum")


@dataclass(frozen=True)
class Outcomes:
    """What each case's seen text showed, and what came of it."""

    law: Law
    traits: Traits
    richness: RelativeRichness
    is_other: Bools
    gammas: Floats
    truth: Floats

    @classmethod
    def of(cls, table: Table, basis: str) -> "Outcomes":
        def column(name: str) -> Floats:
            return np.array(table[name], float)

        law = Law(*(column(f"{basis}_{n}")[None] for n in ("hapaxes", "rate", "overdispersion")))
        has_order, zeros = basis == "parts", np.zeros(len(table))
        traits = Traits(
            tokens=column("tokens"),
            types=column("types"),
            works=column("works") if has_order else zeros + 1,
            naturalness=zeros + 1 if has_order else column("spectrum_naturalness"),
            commonest_share=column("commonest_share"),
            unevenness=column("unevenness") if has_order else zeros,
        )
        assumed = [Assumptions(*row) for row in table[list(Assumptions._fields)].to_numpy()]
        richness = richness_of(traits, Norms.stack([each.norm for each in assumed]))
        is_other = np.array([each.is_of_other_works for each in assumed])
        gammas = column("total_tokens") / traits.tokens
        return cls(law, traits, richness, is_other, gammas, column("total_types"))

    def new_types(self, adjustment: Adjustment) -> Floats:
        law = auto.adjust(self.law, self.traits, self.richness, self.is_other, adjustment)
        return law.new_types(self.gammas)

    def causes(self) -> dict[str, Floats]:
        return interval.causes(self.law, self.traits, self.richness, self.is_other, self.gammas)

    def band(self, constants: Constants, level: float) -> Band:
        return interval.auto_band(
            self.law, self.traits, self.richness, self.is_other, self.gammas, constants, level
        )
