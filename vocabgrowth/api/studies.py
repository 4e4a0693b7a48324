"""The public functions for studies, which hold every token in memory."""

from typing import Unpack

from vocabgrowth.api.grouping import StudyReader, read_groups
from vocabgrowth.api.keywords import checked
from vocabgrowth.api.sources.convert import is_named_groups
from vocabgrowth.api.sources.kinds import DataFrame, Sources
from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR, Where, field_of
from vocabgrowth.forecasting.choices import ForecastChoices
from vocabgrowth.forecasting.target import Amount, targets_of
from vocabgrowth.reports.analyses import ReportPlan
from vocabgrowth.reports.page import Report, make_report
from vocabgrowth.settings import DEFAULT_SEED, DEFAULT_WINDOW, Options
from vocabgrowth.stylometry.chronology.careers import (
    compare_in_order,
    follow_careers,
    several_hands,
)
from vocabgrowth.stylometry.comparison.measuring import ComparisonSettings, compare_groups
from vocabgrowth.stylometry.comparison.result import Comparison
from vocabgrowth.stylometry.index_table import Indices, measure_indices
from vocabgrowth.stylometry.indices import check_window
from vocabgrowth.stylometry.works import Works, list_works


@checked
def works(
    source: Sources,
    *,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    **options: Unpack[Options],
) -> Works:
    """The title, author, year and genre of each work, as every study takes them.

    Parameters
    ----------
    source : path, Text, mapping or other source
        Any source of `count`, of which each document is a work.
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Use only the works that meet a condition, as in "genre=comedy" or "year<1700".
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Works
        A row for each work, with where each value came from. Its `to_frame()` can be corrected and
        given to any study as `metadata`.

    References
    ----------
    docs/how-to/works.md says how each value is decided, and which tables and dates are read.

    Examples
    --------
    >>> texts = {"Marsh_Tides_1851": vg.Text("The tide"), "Marsh_Reeds_1856": vg.Text("A reed")}
    >>> [(work.author, work.year) for work in vg.works(texts).works]
    [('Marsh', 1851), ('Marsh', 1856)]
    """
    return list_works(StudyReader.of(options, metadata, where).read(source)[0])


@checked
def indices(
    source: Sources,
    *,
    window: int = DEFAULT_WINDOW,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    **options: Unpack[Options],
) -> Indices:
    """The sixteen indices of vocabulary richness, such as MTLD and Yule's K, for one text.

    Parameters
    ----------
    source : path, Text, Profile or other source
        Any source of `count`. Several are taken end to end; `compare` gives the indices of each.
    window : int
        The number of tokens in each window of MATTR and MSTTR.
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Use only the works that meet a condition, as in "genre=comedy" or "year<1700".
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Indices
        A mapping from the name of each index to its value, or to None where it is undefined.

    References
    ----------
    Tweedie and Baayen (1998); McCarthy and Jarvis (2010).
    docs/methods/comparison.md has the formulas.

    Examples
    --------
    >>> round(vg.indices("tartuffe")["yule_k"], 2)
    81.6
    >>> vg.indices(vg.Text("to be or not to be"))["ttr"] == 4 / 6
    True
    """
    check_window(window)
    return measure_indices(*StudyReader.of(options, metadata, where).read(source), window)


@checked
def compare(
    source: Sources,
    *,
    by: str | None = None,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    length: int | None = None,
    coverage: float | None = None,
    in_order: bool = False,
    window: int = DEFAULT_WINDOW,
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
        How to group texts: "author" or any other field of `works`, or "folder". "work" keeps each
        apart, and "speaker" compares the characters of a play. The default is "author" if
        `metadata` has authors, and otherwise "work".
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Use only the works that meet a condition, as in "genre=comedy" or "year<1700".
    length : int, optional
        The common length. The default is the length of the shortest text.
    coverage : float, optional
        The common coverage. The default is the highest that all the texts reach.
    in_order : bool
        Order each author's works by date, and give the trend of their vocabulary and the new words
        in each.
    window : int
        The number of tokens in each window of MATTR and MSTTR.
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
    Chao and Jost (2012), for equal coverage.
    docs/methods/comparison.md describes the intervals.

    Examples
    --------
    >>> result = vg.compare({"Molière": "moliere", "Shakespeare": "shakespeare"})
    >>> [(text.name, text.works) for text in result.texts]
    [('Molière', 32), ('Shakespeare', 37)]
    """
    terms = ComparisonSettings(length, coverage, window, level, seed)
    reader = StudyReader.of(options, metadata, where)
    study, groups, *_ = read_groups(source, by, reader, in_order=in_order, length=length)
    if not in_order:
        return compare_groups(study, groups, terms)
    if field_of(by) == AUTHOR if by else not is_named_groups(source):
        return follow_careers(study, terms)
    return compare_in_order(study.with_warnings(several_hands(study.works)), groups, terms)


@checked
def report(
    source: Sources,
    path: PathLike | None = None,
    *,
    to: Amount | None = None,
    gamma: float | None = None,
    continues: str | None = None,
    genre: str | None = None,
    by: str | None = None,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    in_order: bool = False,
    questioned: Sources | None = None,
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
        The length as a multiple of the text's length.
    continues : str, optional
        What the unseen text is, as in `forecast`.
    genre : str, optional
        "prose", "drama" or "other", as in `forecast`.
    by : str, optional
        How to group texts: "author" or any other field of `works`, or "folder". "work" keeps each
        apart, and "speaker" compares the characters of a play. The default is "author" if
        `metadata` has authors, and otherwise "work".
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Use only the works that meet a condition, as in "genre=comedy" or "year<1700".
    in_order : bool
        Give the chronology even without years, taking the works in the order given. Otherwise an
        author gets one with four dated works or more.
    questioned : path, Text, mapping or other source, optional
        Texts to attribute, with the authors of `source` as the candidates.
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
    docs/how-to/report.md says what the page holds. It has a methods paragraph to cite from.

    Examples
    --------
    >>> print(vg.report("tartuffe").answer)
    tartuffe has 2,817 distinct words in 18,083 tokens. At 36,166 tokens, expect ...
    """
    target, *more_targets = targets_of(to=to, gamma=gamma)
    if more_targets:
        raise InputError(
            "A report takes one target. For a table of several, use `vg.forecast`.",
            code="bad-option",
        )
    choices = ForecastChoices(
        method=method, continues=continues, genre=genre, lang=options.get("lang"), level=level,
        seed=seed,
    )  # fmt: skip
    grouped = read_groups(
        source, by, StudyReader.of(options, metadata, where), questioned=questioned
    )
    page = make_report(ReportPlan(*grouped, in_order), title, target, choices)
    if path is not None:
        page.save(path)
    return page
