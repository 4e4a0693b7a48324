"""The few constants that were fitted on real text. scripts/calibrate.py writes their file."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

FILE = Path(__file__).with_name("constants.json")


class Adjustment(NamedTuple):
    """See `auto.adjust`."""

    pull: float  # the weight of the typical rate against the text's own
    typical_rate: float
    ageing: float  # how the typical rate rises with the vocabulary seen
    norm: float  # how it falls with the richness of the language and genre
    own_richness: float  # how it falls with the text's own richness, where no norm is used
    reversion: float  # how it rises for a text that is a little richer than its norm
    drift: float  # how the shape rises with the length of the forecast
    other_works: float  # the log of the gain in new types from other works
    other_reversion: float  # how that gain falls after a work that is richer than its norm
    other_length: float  # how the rate for other works falls with the length seen
    hidden_bursts: float = 1.0  # multiplies the hapaxes of a spectrum, which cannot show bursts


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
