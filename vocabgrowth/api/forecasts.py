"""The public functions for fitting and forecasting."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Unpack, overload

from vocabgrowth.api.counts import profile_of, with_doubts
from vocabgrowth.api.keywords import checked
from vocabgrowth.api.sources.kinds import Sources
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.ready_made import unapplied
from vocabgrowth.forecasting.approach import Approach
from vocabgrowth.forecasting.backtest import Backtest, make_backtest
from vocabgrowth.forecasting.forecast import Forecast
from vocabgrowth.forecasting.forecaster import make_forecasts
from vocabgrowth.forecasting.forecasts import Forecasts
from vocabgrowth.forecasting.methods import METHODS
from vocabgrowth.forecasting.richness import Richness, estimate_richness
from vocabgrowth.forecasting.target import Amount, Amounts, is_several, targets_of
from vocabgrowth.models.fit import Fit, fit_spectrum
from vocabgrowth.models.selection import RESAMPLES
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.settings import DEFAULT_CUTOFF, DEFAULT_PENALTY, DEFAULT_SEED, Options


@checked
def fit(
    source: Sources,
    family: str = "negbin",
    *,
    tau: int | None = None,
    tau_max: int | None = None,
    penalty: float = DEFAULT_PENALTY,
    components: int | None = None,
    resamples: int = RESAMPLES,
    seed: int = DEFAULT_SEED,
    **options: Unpack[Options],
) -> Fit:
    """Fit the truncation model: a law for the types seen up to τ times, and none for the rest.

    Parameters
    ----------
    source : path, Text, Profile or other source
        A file, folder, pattern or catalogue name; a text or counts in memory; or a list of
        those. `count` lists every kind.
    family : str
        "poisson", "negbin", "extended-negbin" or "poisson-mixture".
    tau : int, optional
        The truncation point. Otherwise the Goldenshluger–Lepski rule selects it.
    tau_max : int, optional
        The largest τ to try. Otherwise the rule stops before the first count that holds too many
        types for the family. The paper's own rule is ``penalty=1, tau_max=20``.
    penalty : float
        The factor on the variance in the bias proxy.
    components : int, optional
        The size of a mixture. Otherwise the one with the least BIC.
    resamples : int
        The size of the bootstrap.
    seed : int
        Its seed.
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Fit
        The parameters, the total N, and the table from which τ was chosen.

    References
    ----------
    Koladjo, Ohannessian and Gassiat (2017), A truncation model for estimating Species Richness,
    arXiv:1705.07509, equations 9 to 16.

    Examples
    --------
    At τ = 2 the Poisson gives Chao's estimate, 245 + 118² / (2 · 74):

    >>> fit = vg.fit(vg.Spectrum({1: 118, 2: 74, 3: 44, 50: 9}), "poisson", tau=2)
    >>> round(fit.richness, 1)
    339.1
    """
    if isinstance(source, Spectrum):
        # It may have more types than a profile can hold.
        spectrum, doubts = source, unapplied(source, TextCounter.from_options(**options).settings)
    else:
        profile = with_doubts(profile_of(source, options))
        spectrum, doubts = profile.spectrum(), profile.warnings
    fitted = fit_spectrum(
        spectrum, family, tau=tau, tau_max=tau_max, penalty=penalty, components=components,
        resamples=resamples, seed=seed,
    )  # fmt: skip
    return replace(fitted, warnings=(*doubts, *fitted.warnings))


class ForecastOptions(Options, total=False):
    """The keywords that both overloads of `forecast` have, for type checkers and editors."""

    next_work: bool
    continues: str | None
    method: str
    tau: int | None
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
    method: str = "auto",
    tau: int | None = None,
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
        Or the length as a multiple of the text's.
    more : int or str, optional
        Or this many tokens more than the text has.
    vocabulary : int or str, optional
        Or the length that reaches this many types.
    next_work : bool
        Or one more work, as long as the median document.
    continues : str, optional
        What the unseen text is: more of the "same-work", or "other-works". The default is
        "other-works" for several documents or `next_work`, and otherwise "same-work".
    method : str
        "auto", the most accurate; "paper"; "good-toulmin", "smoothed-good-toulmin", "heaps",
        "chao", "zipf-mandelbrot" or "finite-zipf-mandelbrot".
    tau : int, optional
        A fixed truncation point, for "auto" or "paper".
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
    arXiv:1705.07509. docs/method.md describes "auto", and docs/accuracy.md its errors.

    Examples
    --------
    >>> forecast = vg.forecast("tartuffe", gamma=4, method="paper")
    >>> forecast.to, round(forecast.expected)
    (72332, 5528)
    """
    targets = targets_of(to=to, gamma=gamma, more=more, vocabulary=vocabulary, next_work=next_work)
    approach = Approach(method=method, tau=tau, continues=continues, level=level, seed=seed)
    forecasts = make_forecasts(profile_of(source, options), targets, approach)
    return forecasts if any(map(is_several, (to, gamma, more, vocabulary))) else forecasts[0]


@checked
def backtest(
    source: Sources,
    *,
    continues: str | None = None,
    method: str | Sequence[str] = "auto",
    tau: int | None = None,
    fixed_taus: Sequence[int] | None = None,
    steps: int = 20,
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
    method : str or list of str
        As in `forecast`. With several, or "all", the first is the main one, and each of the others
        gets a column.
    tau : int, optional
        A fixed truncation point for the main method.
    fixed_taus : list of int, optional
        Further columns, each at a fixed τ. For one method the default is 3, 5, 10 and 20.
    steps : int
        The number of prefixes.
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
    approach = Approach(method=main, tau=tau, continues=continues, level=level, seed=seed)
    return make_backtest(profile_of(source, options), approach, others, fixed_taus, steps)


@checked
def richness(
    source: Sources,
    *,
    tau: int | None = None,
    cutoff: int = DEFAULT_CUTOFF,
    penalty: float = DEFAULT_PENALTY,
    level: float = 0.95,
    seed: int = DEFAULT_SEED,
    **options: Unpack[Options],
) -> Richness:
    """Every estimate of the total number of types, seen and unseen.

    Parameters
    ----------
    source : path, Text, Profile or other source
        A file, folder, pattern or catalogue name; a text or counts in memory; or a list of
        those. `count` lists every kind.
    tau : int, optional
        A fixed truncation point for the four families of `fit`.
    cutoff : int
        The largest count that the classical estimators take as rare.
    penalty : float
        The factor on the variance in the bias proxy, as in `fit`.
    level : float
        The level of the intervals, between 0 and 1.
    seed : int
        The seed of the bootstrap that selects τ.
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Richness
        The estimates, and whether the data bound the total at all. For text they seldom do.

    References
    ----------
    Chao (1984), Chao and Lee (1992), and the others of docs/references.md.

    Examples
    --------
    >>> vg.richness("tartuffe", tau=4).bounded
    False
    """
    return estimate_richness(profile_of(source, options), tau, cutoff, penalty, level, seed)
