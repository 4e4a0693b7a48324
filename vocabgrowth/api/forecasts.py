"""The public function for forecasts."""

from typing import Unpack, overload

from vocabgrowth.api.counts import profile_of_works
from vocabgrowth.api.keywords import checked
from vocabgrowth.api.sources.kinds import DataFrame, Sources
from vocabgrowth.display.files import PathLike
from vocabgrowth.fields import Where
from vocabgrowth.forecasting.choices import ForecastChoices
from vocabgrowth.forecasting.extrapolation import make_forecasts
from vocabgrowth.forecasting.result import Forecast
from vocabgrowth.forecasting.result_table import Forecasts
from vocabgrowth.forecasting.target import Amount, Amounts, is_several, targets_of
from vocabgrowth.settings import DEFAULT_SEED, Options


class ForecastOptions(Options, total=False):
    """The keywords that both overloads of `forecast` have, for type checkers and editors."""

    next_work: bool
    continues: str | None
    genre: str | None
    method: str
    tau: int | None
    metadata: PathLike | DataFrame | None
    where: Where | None
    level: float
    seed: int


@overload
def forecast(
    source: Sources,
    to: Amount | None = ...,
    *,
    gamma: float | None = ...,
    more: Amount | None = ...,
    vocabulary: Amount | None = ...,
    **options: Unpack[ForecastOptions],
) -> Forecast: ...


@overload
def forecast(
    source: Sources,
    to: Amounts | None = ...,
    *,
    gamma: Amounts | None = ...,
    more: Amounts | None = ...,
    vocabulary: Amounts | None = ...,
    **options: Unpack[ForecastOptions],
) -> Forecast | Forecasts: ...


@checked
def forecast(
    source: Sources,
    to: Amounts | None = None,
    *,
    gamma: Amounts | None = None,
    more: Amounts | None = None,
    vocabulary: Amounts | None = None,
    next_work: bool = False,
    continues: str | None = None,
    genre: str | None = None,
    method: str = "auto",
    tau: int | None = None,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    level: float = 0.95,
    seed: int = DEFAULT_SEED,
    **options: Unpack[Options],
) -> Forecast | Forecasts:
    """The distinct words in a text of another length, with a prediction interval.

    Give one kind of target, or none for twice the length. A list of targets gives a table.

    Parameters
    ----------
    source : path, Text, Profile or other source
        A file, folder, pattern or catalogue name; a text or counts in memory; or a list of
        those. `count` lists every kind.
    to : int or str, optional
        The length in tokens. "100,000" and "1M" are understood.
    gamma : float, optional
        The length as a multiple of the text's length.
    more : int or str, optional
        Forecast for this many tokens more than the text has.
    vocabulary : int or str, optional
        Find the length at which the text reaches this many types.
    next_work : bool
        Forecast for one more work, as long as the median document.
    continues : str, optional
        What the unseen text is: more of the "same-work", or "other-works". The default is
        "other-works" for several documents or `next_work`, and otherwise "same-work".
    genre : str, optional
        "prose" or "drama" draws the forecast towards what is typical of that genre in the text's
        language. "other" assumes nothing. The default is "drama" for a text that was read as a
        play, "other" for a transcript, and otherwise "prose".
    method : str
        "auto", the most accurate; "paper"; "good-toulmin", "smoothed-good-toulmin", "heaps",
        "chao", "zipf-mandelbrot" or "finite-zipf-mandelbrot".
    tau : int, optional
        A fixed truncation point, for "auto" or "paper".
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
    Forecast or Forecasts
        `expected`, `lower` and `upper` are numbers of types. A list of targets gives `Forecasts`.

    References
    ----------
    Koladjo, Ohannessian and Gassiat (2017), A truncation model for estimating Species Richness,
    arXiv:1705.07509. docs/methods/formulas.md describes "auto".
    docs/methods/accuracy.md gives its errors.

    Examples
    --------
    >>> forecast = vg.forecast("tartuffe", gamma=4, method="paper")
    >>> forecast.to, round(forecast.expected)
    (72332, 5528)
    """
    targets = targets_of(to=to, gamma=gamma, more=more, vocabulary=vocabulary, next_work=next_work)
    choices = ForecastChoices(
        method=method, tau=tau, continues=continues, genre=genre, lang=options.get("lang"),
        level=level, seed=seed,
    )  # fmt: skip
    forecasts = make_forecasts(profile_of_works(source, options, metadata, where), targets, choices)
    return forecasts if any(map(is_several, (to, gamma, more, vocabulary))) else forecasts[0]
