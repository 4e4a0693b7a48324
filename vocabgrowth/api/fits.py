"""The public functions for the model itself, and for the total vocabulary."""

from dataclasses import replace
from typing import Unpack

from vocabgrowth.api.counts import profile_of, profile_of_works, with_doubts
from vocabgrowth.api.keywords import checked
from vocabgrowth.api.sources.kinds import DataFrame, Sources
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.ready_made import unapplied
from vocabgrowth.display.files import PathLike
from vocabgrowth.fields import Where
from vocabgrowth.forecasting.richness import Richness, estimate_richness
from vocabgrowth.models.fit import Fit, fit_spectrum
from vocabgrowth.models.selection import RESAMPLES
from vocabgrowth.profiles.provenance import Provenance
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
        The size of a mixture. The default is the size with the lowest BIC.
    resamples : int
        The size of the bootstrap.
    seed : int
        The seed of the bootstrap.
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
    provenance = Provenance()
    if isinstance(source, Spectrum):
        # It may have more types than a profile can hold.
        spectrum, doubts = source, unapplied(source, TextCounter.from_options(**options).settings)
    else:
        profile = with_doubts(profile_of(source, options))
        spectrum, doubts, provenance = profile.spectrum(), profile.warnings, profile.provenance
    fitted = fit_spectrum(
        spectrum, family, tau=tau, tau_max=tau_max, penalty=penalty, components=components,
        resamples=resamples, seed=seed,
    )  # fmt: skip
    return replace(fitted, warnings=(*doubts, *fitted.warnings), provenance=provenance)


@checked
def richness(
    source: Sources,
    *,
    tau: int | None = None,
    cutoff: int = DEFAULT_CUTOFF,
    penalty: float = DEFAULT_PENALTY,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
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
    Richness
        The estimates, and whether the data bound the total at all. For text they seldom do.

    References
    ----------
    Chao (1984), Chao and Lee (1992), and the others of docs/methods/references.md.

    Examples
    --------
    >>> vg.richness("tartuffe", tau=4).bounded
    False
    """
    return estimate_richness(
        profile_of_works(source, options, metadata, where), tau, cutoff, penalty, level, seed
    )
