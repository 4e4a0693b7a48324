"""The few constants that were fitted on real text. scripts/calibrate.py writes their file."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

FILE = Path(__file__).with_name("constants.json")


class Adjustment(NamedTuple):
    """See `auto.adjust`."""

    scale: float  # multiplies the types with a count of 1
    pull: float  # the weight of the typical law against the text's own
    typical_rate: float
    ageing: float  # how the typical rate rises with the length of the text
    drift: float  # how the shape rises with the length of the forecast
    other_works: float  # the log of the gain in new types from other works
    opening: float = 0.0  # the further gain for each unit of `Traits.opening`
    wandering: float = 0.0  # the fall in the rate for each unit of `Traits.wandering`


class Constants(NamedTuple):
    """`below` and `above` weigh the causes of error in `interval.causes`, on either side."""

    adjustment: Adjustment
    below: Mapping[str, float]
    above: Mapping[str, float]


@cache
def shipped(basis: str) -> Constants:
    """For the basis "parts", where word order is known, or "spectrum"."""
    values = json.loads(FILE.read_text("utf-8"))[basis]
    return Constants(Adjustment(**values["adjustment"]), values["below"], values["above"])
