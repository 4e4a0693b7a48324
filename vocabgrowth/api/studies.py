"""The public functions for studies of several texts. Sources and options are as for `count`."""

from typing import Any

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.sources import Sources, as_list, name_of
from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.forecasting.approach import Approach
from vocabgrowth.forecasting.target import Amount, targets_of
from vocabgrowth.reports.page import Report, make_report
from vocabgrowth.settings import DEFAULT_SEED
from vocabgrowth.stylometry.authorship import Authorship, judge_authorship
from vocabgrowth.stylometry.comparison import Comparison, compare_groups
from vocabgrowth.stylometry.groups import group
from vocabgrowth.stylometry.study import Study


def _counter(options: dict[str, Any]) -> TextCounter:
    counter = TextCounter.from_options(**options)
    if counter.client is not None:
        raise InputError("A study needs every token on this machine. Leave the scheduler out.")
    return counter


def compare(
    source: Sources,
    *,
    by: str | None = None,
    metadata: PathLike | None = None,
    length: int | None = None,
    coverage: float | None = None,
    in_order: bool = False,
    level: float = 0.95,
    seed: int = DEFAULT_SEED,
    **options: Any,
) -> Comparison:
    """Compare texts at equal length and coverage, and give their richness indices.

    `by` groups them into authors: "folder", "author" for names like Author_Title.txt, or a
    column of the table `metadata`. `in_order` treats them as one author's successive works.
    """
    sources = as_list(source)
    study = Study.read(_counter(options), sources, split_saved=len(sources) == 1)
    groups = group(study.texts[0], by, metadata)
    return compare_groups(
        study, groups, length=length, coverage=coverage, in_order=in_order, level=level, seed=seed
    )


def authorship(questioned: Sources, *, canon: Sources, **options: Any) -> Authorship:
    """Test whether the rare words of each questioned text fit the canon."""
    works = as_list(canon)
    study = Study.read(_counter(options), works, questioned, needs_words=True)
    return judge_authorship(study, name_of(works))


def report(
    source: Sources,
    path: PathLike | None = None,
    *,
    to: Amount | None = None,
    gamma: float | None = None,
    continues: str | None = None,
    by: str | None = None,
    metadata: PathLike | None = None,
    title: str | None = None,
    method: str = "auto",
    level: float = 0.95,
    seed: int = DEFAULT_SEED,
    **options: Any,
) -> Report:
    """All the analyses as one offline HTML page, written to `path` if that is given.

    The forecast is for twice the length, unless `to` or `gamma` says otherwise.
    `continues` is as in `forecast`.
    """
    target, *more_targets = targets_of(to=to, gamma=gamma)
    if more_targets:
        raise InputError("A report takes one target. For a table of several, use 'forecast'.")
    approach = Approach(method=method, continues=continues, level=level, seed=seed)
    sources = as_list(source)
    study = Study.read(_counter(options), sources, split_saved=len(sources) == 1)
    groups = group(study.texts[0], by, metadata)
    page = make_report(
        study, groups, name_of(sources), is_grouped=bool(by or metadata), title=title,
        target=target, approach=approach,
    )  # fmt: skip
    if path is not None:
        page.save(path)
    return page
