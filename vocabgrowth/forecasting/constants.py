"""The few constants that were fitted on real text. scripts/calibrate.py writes their file."""

import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

FILE = Path(__file__).with_name("constants.json")


class Adjustment(NamedTuple):
    """See `auto.adjust`."""

    scale: float
    short_tokens: float
    typical_rate: float


class Spread(NamedTuple):
    """The parts of the squared scale of log(actual new types / forecast new types)."""

    drift: float
    short_step: float
    between_works: float


class Constants(NamedTuple):
    adjustment: Adjustment
    spread: Spread


@cache
def shipped(basis: str) -> Constants:
    """For the basis "parts", where word order is known, or "spectrum"."""
    values = json.loads(FILE.read_text("utf-8"))[basis]
    return Constants(Adjustment(**values["adjustment"]), Spread(**values["spread"]))
