"""The public functions for studies, which hold every token in memory."""

from dataclasses import replace
from typing import Any, Unpack

from vocabgrowth.api.keywords import checked
from vocabgrowth.api.sources import frames
from vocabgrowth.api.sources.convert import convert, convert_groups, is_named_groups
from vocabgrowth.api.sources.kinds import DataFrame, Sources
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.sources import name_of
from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.forecasting.approach import Approach
from vocabgrowth.forecasting.target import Amount, targets_of
from vocabgrowth.reports.page import Report, make_report
from vocabgrowth.settings import DEFAULT_SEED, Options
from vocabgrowth.stylometry.authorship import Authorship, judge_authorship
from vocabgrowth.stylometry.comparison import Comparison, compare_groups
from vocabgrowth.stylometry.groups import Group, Metadata, group, regroup
from vocabgrowth.stylometry.index_table import Indices, measure_indices
from vocabgrowth.stylometry.study import Study, joined


def _counter(options: Options) -> TextCounter:
    counter = TextCounter.from_options(**options)
    if counter.client is not None:
        raise InputError("A study needs every token on this machine. Leave `client=` out.")
    return counter


def _read_groups(
    source: Any, by: str | None, metadata: PathLike | DataFrame | None, options: Options
) -> tuple[Study, list[Group], str]:
    """The study, its works in groups, and a name for the whole."""
    counter = _counter(options)
    table: PathLike | Metadata | None
    table = Metadata(frames.as_rows(metadata)) if isinstance(metadata, DataFrame) else metadata
    is_frame = isinstance(source, DataFrame)
    if by and table is None and is_frame and (by_column := frames.split_by(source, by)):
        source, by = by_column, None
    if not is_named_groups(source):
        sources = convert(source, counter.settings)
        study = Study.read(counter, sources, split_saved=len(sources) == 1)
        return study, group(study.texts[0], by, table), name_of(sources)
    named = convert_groups(source, counter.settings)
    study = Study.read(counter, *(sources for _, sources in named))
    groups = [(name, works) for (name, _), works in zip(named, study.texts, strict=True)]
    first, others = named[0][0], len(named) - 1
    return study, regroup(groups, by, table), f"{first} and {others:,} more" if others else first


@checked
def indices(source: Sources, **options: Unpack[Options]) -> Indices:
    """The fifteen indices of vocabulary richness, such as MTLD and Yule's K, for one text.

    Parameters
    ----------
    source : path, Text, Profile or other source
        Any source of `count`. Several are taken end to end; `compare` gives the indices of each.
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Indices
        A mapping from the name of each index to its value, or to None where it is undefined.

    References
    ----------
    Tweedie and Baayen (1998); McCarthy and Jarvis (2010). docs/stylometry.md has the formulas.

    Examples
    --------
    >>> round(vg.indices("tartuffe")["yule_k"], 2)
    81.6
    >>> vg.indices(vg.Text("to be or not to be"))["ttr"] == 4 / 6
    True
    """
    counter = _counter(options)
    sources = convert(source, counter.settings)
    return measure_indices(Study.read(counter, sources), name_of(sources))


@checked
def compare(
    source: Sources,
    *,
    by: str | None = None,
    metadata: PathLike | DataFrame | None = None,
    length: int | None = None,
    coverage: float | None = None,
    in_order: bool = False,
    level: float = 0.95,
    seed: int = DEFAULT_SEED,
    **options: Unpack[Options],
) -> Comparison:
    """Compare texts at equal length and coverage, and give their richness indices.

    Parameters
    ----------
    source : path, Text, mapping or other source
        Any source of `count`, of which each document is a text. A mapping from names to sources
        gives a group for each name.
    by : str, optional
        How to group texts into authors: "folder", "author" for names like Author_Title.txt, or a
        column of `metadata`, or of the source if that is a DataFrame.
    metadata : path or DataFrame, optional
        A table with the names of the texts, in a column or the index, and a column "author".
    length : int, optional
        The common length. Otherwise the shortest text's.
    coverage : float, optional
        The common coverage. Otherwise the highest that all reach.
    in_order : bool
        Treat the texts as one author's successive works, and follow the new words in each.
    level : float
        The level of the intervals, between 0 and 1.
    seed : int
        The seed of the bootstrap that selects τ.
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Comparison
        Each text's vocabulary at equal size, and the differences, with intervals.

    References
    ----------
    Chao and Jost (2012), for equal coverage. docs/stylometry.md describes the intervals.

    Examples
    --------
    >>> result = vg.compare({"Molière": "moliere", "Shakespeare": "shakespeare"})
    >>> [(text.name, text.works) for text in result.texts]
    [('Molière', 32), ('Shakespeare', 37)]
    """
    study, groups, _ = _read_groups(source, by, metadata, options)
    return compare_groups(
        study, groups, length=length, coverage=coverage, in_order=in_order, level=level, seed=seed
    )


@checked
def authorship(questioned: Sources, *, canon: Sources, **options: Unpack[Options]) -> Authorship:
    """Test whether the rare words of each questioned text fit an author's known works.

    Parameters
    ----------
    questioned : path, Text, mapping or other source
        The texts to test, with their words. A mapping gives one text for each of its names.
    canon : path, Text or other source
        The works of one author: six or more, if the test is to be calibrated on works.
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Authorship
        A p-value and a verdict for each text. Genre moves them too, so they prove nothing.

    References
    ----------
    Thisted and Efron (1987), Did Shakespeare write a newly-discovered poem? Biometrika 74.

    Examples
    --------
    With made-up words, drawn by Zipf's law:

    >>> from numpy.random import default_rng
    >>> def work(seed, exponent):
    ...     return vg.Text(tokens=map(str, default_rng(seed).zipf(exponent, 3000)))
    >>> known = [work(seed, 1.4) for seed in range(12)]
    >>> vg.authorship(work(99, 1.25), canon=known).texts[0].verdict
    'unusual for'
    """
    counter = _counter(options)
    works = convert(canon, counter.settings, "known work")
    tested: Any = questioned
    if is_named_groups(tested):
        named = convert_groups(tested, counter.settings)
        study = Study.read(counter, works, *(sources for _, sources in named), needs_words=True)
        known, *groups = study.texts
        texts = [joined(name, members) for (name, _), members in zip(named, groups, strict=True)]
        study = replace(study, texts=[known, texts])
    else:
        study = Study.read(counter, works, convert(tested, counter.settings), needs_words=True)
    return judge_authorship(study, name_of(works))


@checked
def report(
    source: Sources,
    path: PathLike | None = None,
    *,
    to: Amount | None = None,
    gamma: float | None = None,
    continues: str | None = None,
    by: str | None = None,
    metadata: PathLike | DataFrame | None = None,
    title: str | None = None,
    method: str = "auto",
    level: float = 0.95,
    seed: int = DEFAULT_SEED,
    **options: Unpack[Options],
) -> Report:
    """All the analyses as one HTML page that works offline.

    Parameters
    ----------
    source : path, Text, mapping or other source
        One text or several, as for `compare`.
    path : path, optional
        Where to write the page.
    to : int or str, optional
        The length to forecast for. The default is twice the text's.
    gamma : float, optional
        Or that length as a multiple of the text's.
    continues : str, optional
        What the unseen text is, as in `forecast`.
    by : str, optional
        How to group texts into authors: "folder", "author" for names like Author_Title.txt, or a
        column of `metadata`, or of the source if that is a DataFrame.
    metadata : path or DataFrame, optional
        A table with the names of the texts, in a column or the index, and a column "author".
    title : str, optional
        The page's title.
    method : str
        As in `forecast`.
    level : float
        The level of the intervals, between 0 and 1.
    seed : int
        The seed of the bootstrap that selects τ.
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Report
        The page, and its answer in a sentence.

    References
    ----------
    docs/stylometry.md says what the page holds. It ends with a methods paragraph to cite from.

    Examples
    --------
    >>> print(vg.report("tartuffe").answer)
    tartuffe has 2,817 distinct words in 18,083 tokens; at 36,166 tokens, expect ...
    """
    target, *more_targets = targets_of(to=to, gamma=gamma)
    if more_targets:
        raise InputError("A report takes one target. For a table of several, use `vg.forecast`.")
    approach = Approach(method=method, continues=continues, level=level, seed=seed)
    study, groups, name = _read_groups(source, by, metadata, options)
    is_grouped = bool(by) or metadata is not None or is_named_groups(source)
    page = make_report(
        study, groups, name, is_grouped=is_grouped, title=title, target=target, approach=approach
    )
    if path is not None:
        page.save(path)
    return page
