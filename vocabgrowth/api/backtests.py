"""The public function for backtests."""

from collections.abc import Sequence
from typing import Unpack

from vocabgrowth.api.counts import profile_of_works
from vocabgrowth.api.keywords import checked
from vocabgrowth.api.sources.kinds import DataFrame, Sources
from vocabgrowth.display.files import PathLike
from vocabgrowth.fields import Where
from vocabgrowth.forecasting.backtest import Backtest, make_backtest
from vocabgrowth.forecasting.choices import ForecastChoices
from vocabgrowth.forecasting.methods import METHODS
from vocabgrowth.settings import DEFAULT_SEED, Options


@checked
def backtest(
    source: Sources,
    *,
    continues: str | None = None,
    genre: str | None = None,
    method: str | Sequence[str] = "auto",
    tau: int | None = None,
    fixed_taus: Sequence[int] | None = None,
    steps: int = 20,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    level: float = 0.95,
    seed: int = DEFAULT_SEED,
    **options: Unpack[Options],
) -> Backtest:
    """Forecast the whole text from each of its prefixes, to see how well that works.

    Parameters
    ----------
    source : path, Text, Profile or other source
        Any source of `count` that has its words in order.
    continues : str, optional
        What follows each prefix, as in `forecast`.
    genre : str, optional
        "prose", "drama" or "other", as in `forecast`.
    method : str or list of str
        As in `forecast`. With several, or "all", the first is the main one, and each of the others
        gets a column.
    tau : int, optional
        A fixed truncation point for the main method.
    fixed_taus : list of int, optional
        Further columns, each at a fixed τ. For one method the default is 3, 5, 10 and 20.
    steps : int
        The number of prefixes.
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Use only the works that meet a condition, as in "genre=comedy" or "year<1700".
    level : float
        The level of the intervals, between 0 and 1.
    seed : int
        The seed of the bootstrap that selects τ.
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Backtest
        A row for each prefix, with its forecast, interval and error.

    References
    ----------
    Koladjo, Ohannessian and Gassiat (2017), A truncation model for estimating Species Richness,
    arXiv:1705.07509, Figure 2.

    Examples
    --------
    >>> half, whole = vg.backtest("tartuffe", method="paper", steps=2).rows
    >>> half["seen_tokens"], abs(half["error"]) < 0.02
    (9024, True)
    """
    named = [method] if isinstance(method, str) else list(method) or ["auto"]
    main, *others = dict.fromkeys(
        m for name in named for m in (METHODS if name == "all" else [name])
    )
    choices = ForecastChoices(
        method=main, tau=tau, continues=continues, genre=genre, lang=options.get("lang"),
        level=level, seed=seed,
    )  # fmt: skip
    return make_backtest(
        profile_of_works(source, options, metadata, where), choices, others, fixed_taus, steps
    )
