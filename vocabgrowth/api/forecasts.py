"""The public functions for counting, fitting and forecasting.

A `source` is a path, a folder, a catalogue name, a Profile or a Spectrum, or a list of them.
`**options` are those of `count`.
"""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, overload

from vocabgrowth.counting import catalogue
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.ledger import Ledger
from vocabgrowth.counting.sources import Sources, as_list, name_of
from vocabgrowth.forecasting.approach import Approach
from vocabgrowth.forecasting.backtest import Backtest, make_backtest
from vocabgrowth.forecasting.diagnostics import cut_off, duplicates
from vocabgrowth.forecasting.forecast import Forecast
from vocabgrowth.forecasting.forecaster import make_forecasts
from vocabgrowth.forecasting.forecasts import Forecasts
from vocabgrowth.forecasting.methods import METHODS
from vocabgrowth.forecasting.richness import Richness, estimate_richness
from vocabgrowth.forecasting.target import Amount, Amounts, is_several, targets_of
from vocabgrowth.models.fit import Fit, fit_spectrum
from vocabgrowth.models.selection import RESAMPLES
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.settings import DEFAULT_CUTOFF, DEFAULT_PENALTY, DEFAULT_SEED


def _profile(source: Sources, options: dict[str, Any]) -> Profile:
    return TextCounter.from_options(**options).profile(source)


def count(source: Sources, **options: Any) -> Profile:
    """Count the words of a text at growing prefixes.

    Words: `tokenizer` ("words", "letters", "whitespace", "nltk" or "spacy"), `lang`, `lemmas`,
    `lemmatizer`, `spacy_model`, `numbers`, `drop_stop_words`, `drop_names`.
    Plays: `speakers`, `stage_directions`, `character`.
    Files: `encoding`, `format`, `text_column`, `word_column`, `count_column`, `skip_unreadable`.
    Work: `jobs`, `client` (a Dask client or address), `progress` (called with the bytes done
    and the bytes in all). docs/input.md explains each.
    """
    profile = _profile(source, options)
    found = (*profile.warnings, *duplicates(profile), *cut_off(profile.spectrum()))
    return replace(profile, warnings=tuple(dict.fromkeys(found)))


def tokens(source: Sources, **options: Any) -> Iterator[str]:
    """The tokens that `count` would count, one by one. Doubts are raised as UserWarning."""
    counter, sources = TextCounter.from_options(**options), as_list(source)
    ledger = Ledger(name_of(sources), counter.settings)
    for chunk in counter.tokens(sources, ledger):
        yield from chunk
    for warning in ledger.warnings():
        warnings.warn(warning, stacklevel=2)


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
    **options: Any,
) -> Fit:
    """Fit the truncation model: "poisson", "negbin", "extended-negbin" or "poisson-mixture".

    Without `tau`, the Goldenshluger–Lepski rule selects it, up to `tau_max`, or, without that,
    up to the first count that holds too many types for the family. The paper's own rule is
    `penalty=1, tau_max=20`. `components` fixes the size of a mixture.
    """
    spectrum = source if isinstance(source, Spectrum) else _profile(source, options).spectrum()
    return fit_spectrum(
        spectrum, family, tau=tau, tau_max=tau_max, penalty=penalty, components=components,
        resamples=resamples, seed=seed,
    )  # fmt: skip


@overload
def forecast(
    source: Sources,
    to: Amount | None = None,
    *,
    gamma: float | None = None,
    more: Amount | None = None,
    vocabulary: Amount | None = None,
    **options: Any,
) -> Forecast: ...


@overload
def forecast(
    source: Sources,
    to: Amounts | None = None,
    *,
    gamma: Amounts | None = None,
    more: Amounts | None = None,
    vocabulary: Amounts | None = None,
    **options: Any,
) -> Forecast | Forecasts: ...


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
    **options: Any,
) -> Forecast | Forecasts:
    """The distinct words in a text of another length, with a prediction interval.

    Give one kind of target: `to` tokens, `gamma` times the text, `more` tokens than it has, a
    `next_work` as long as its median document, or the length that reaches `vocabulary` types.
    Without one, the target is twice the length. "100,000" and "1M" are understood, and a list
    of targets gives a table, `Forecasts`.

    `continues` says what the unseen text is: more of the "same-work", or "other-works". The
    default is "other-works" for several documents or `next_work`, and otherwise "same-work".
    """
    targets = targets_of(to=to, gamma=gamma, more=more, vocabulary=vocabulary, next_work=next_work)
    approach = Approach(method=method, tau=tau, continues=continues, level=level, seed=seed)
    forecasts = make_forecasts(_profile(source, options), targets, approach)
    return forecasts if any(map(is_several, (to, gamma, more, vocabulary))) else forecasts[0]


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
    **options: Any,
) -> Backtest:
    """Forecast the whole text from each of `steps` prefixes.

    With several methods, or "all", the first is the main one and the others get a column each.
    `continues` says what follows each prefix, as in `forecast`.
    """
    named = [method] if isinstance(method, str) else list(method) or ["auto"]
    main, *others = dict.fromkeys(
        m for name in named for m in (METHODS if name == "all" else [name])
    )
    approach = Approach(method=main, tau=tau, continues=continues, level=level, seed=seed)
    return make_backtest(_profile(source, options), approach, others, fixed_taus, steps)


def richness(
    source: Sources,
    *,
    tau: int | None = None,
    cutoff: int = DEFAULT_CUTOFF,
    penalty: float = DEFAULT_PENALTY,
    level: float = 0.95,
    seed: int = DEFAULT_SEED,
    **options: Any,
) -> Richness:
    """Every estimate of the total number of types. `cutoff` is for the classical estimators."""
    return estimate_richness(_profile(source, options), tau, cutoff, penalty, level, seed)


def fetch(name: str, *, mirror: str | None = None) -> Path:
    """Download a text of the catalogue into the user's cache, and return its folder."""
    return catalogue.fetch(name, mirror)
