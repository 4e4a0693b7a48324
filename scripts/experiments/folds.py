"""Forecasting each case with constants that were not fitted on its like."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from experiments.calibration import calibrate
from experiments.evidence_table import Table
from experiments.outcomes import Outcomes
from vocabgrowth.errors import InputError
from vocabgrowth.forecasting.constants import Constants, shipped
from vocabgrowth.forecasting.interval import Band
from vocabgrowth.words.language_table import listed_language

FoldsOf = Callable[[Table], list[str]]


def by_author(table: Table) -> list[str]:
    """A corpus, or a translation into one language, counts as an author of its own."""
    return list(table["author"])


def by_language(table: Table) -> list[str]:
    """Languages with the same figures, as Danish and Norwegian, are one. So are all unlisted."""
    listed = map(listed_language, table["language_of_whole"])
    return [str(language.prose if language else None) for language in listed]


def _all_together(table: Table) -> list[str]:
    return ["all"] * len(table)


FOLDS: dict[str, FoldsOf] = {"author": by_author, "language": by_language}


@dataclass(frozen=True)
class Forecaster:
    """`auto` on one basis, with the constants to use for each fold."""

    basis: str
    folds_of: FoldsOf
    constants: Mapping[str, Constants]

    @classmethod
    def as_shipped(cls, basis: str) -> "Forecaster":
        return cls(basis, _all_together, {"all": shipped(basis)})

    @classmethod
    def held_out(cls, table: Table, basis: str, folds_of: FoldsOf) -> "Forecaster":
        folds = np.array(folds_of(table))
        if len(set(folds)) < 2:
            raise InputError(
                "All the cases are in one fold, so none can be held out. To score the released "
                "constants, add --shipped."
            )
        fitted = {fold: calibrate(table[folds != fold], basis) for fold in dict.fromkeys(folds)}
        return cls(basis, folds_of, fitted)

    def band(self, table: Table, level: float) -> Band:
        folds, band = np.array(self.folds_of(table)), np.zeros((3, len(table)))
        for fold in dict.fromkeys(folds):
            outcomes = Outcomes.of(table[folds == fold], self.basis)
            band[:, folds == fold] = outcomes.band(self.constants[fold], level)
        return Band(*band)
