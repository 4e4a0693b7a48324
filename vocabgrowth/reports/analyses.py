"""Running every analysis that a study's texts allow."""

from dataclasses import dataclass, replace
from typing import TypeAlias

from vocabgrowth.errors import FitError, InputError
from vocabgrowth.fields import AUTHOR
from vocabgrowth.forecasting.choices import ForecastChoices
from vocabgrowth.forecasting.extrapolation import make_forecasts
from vocabgrowth.forecasting.result import Forecast
from vocabgrowth.forecasting.target import Target
from vocabgrowth.messages import Message, unique
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.reading.files.finding import short_name
from vocabgrowth.settings import COMMONEST_WORDS, DEFAULT_MEASURE
from vocabgrowth.stylometry.attribution.judging import attribute_texts
from vocabgrowth.stylometry.attribution.result import Attribution
from vocabgrowth.stylometry.chronology.careers import authors_apart, compare_in_order, several_hands
from vocabgrowth.stylometry.chronology.trend import MIN_WORKS
from vocabgrowth.stylometry.chronology.years import in_order_of_years
from vocabgrowth.stylometry.comparison.measuring import ComparisonSettings, compare_groups
from vocabgrowth.stylometry.comparison.result import Comparison
from vocabgrowth.stylometry.distances import measuring
from vocabgrowth.stylometry.distances.result import Distances
from vocabgrowth.stylometry.groups import Group, each_alone, gathered
from vocabgrowth.stylometry.study import Study, Work, profile_of, title_of_whole
from vocabgrowth.stylometry.zeta import MIN_BLOCK_TOKENS, AgainstTheRest, against_the_rest

# Up to this many texts get a forecast each. More are taken as one body of work.
MAX_SEPARATE = 6
# A tree of more works, or a table of more groups, would fill the report.
MAX_IN_TREE, MAX_DISTINCTIVE_GROUPS = 200, 50
DISTINCTIVE_WORDS = 8

# The study of all the texts, the questioned ones, and the candidates' works.
Dispute: TypeAlias = tuple[Study, list[Work], list[Group]]


@dataclass(frozen=True)
class ReportPlan:
    """The `groups` are authors if it `is_grouped`, and otherwise single texts."""

    study: Study
    groups: list[Group]
    name: str
    is_grouped: bool
    dispute: Dispute | None
    in_order: bool


@dataclass(frozen=True)
class Analyses:
    """`careers` has each author's name, or "" if the texts have no authors."""

    comparison: Comparison
    careers: list[tuple[str, Comparison]]
    distances: Distances | None
    distinctive: AgainstTheRest | None
    attribution: Attribution | None
    forecasts: list[Forecast]
    choices: ForecastChoices
    warnings: tuple[Message, ...]

    @property
    def provenance(self) -> Provenance:
        return (self.attribution or self.comparison).provenance

    @property
    def is_of_several(self) -> bool:
        return len(self.comparison.texts) > 1


def analyse(plan: ReportPlan, target: Target, choices: ForecastChoices) -> Analyses:
    terms = ComparisonSettings(level=choices.level, seed=choices.seed)
    comparison = compare_groups(plan.study, plan.groups, terms)
    omissions: list[Message] = []
    careers, attribution = _careers(plan, terms, omissions), _attribution(plan, omissions)
    forecasts = _forecasts(plan, target, choices, omissions)
    results = [comparison, *(career for _, career in careers), attribution, *forecasts]
    warnings = [warning for result in results if result for warning in result.warnings]
    distances, distinctive = _distances(plan, omissions), _distinctive(plan, omissions)
    return Analyses(
        comparison=comparison,
        careers=careers,
        distances=distances,
        distinctive=distinctive,
        attribution=attribution,
        forecasts=forecasts,
        choices=choices,
        warnings=unique([*warnings, *omissions]),
    )


def _works(plan: ReportPlan) -> list[Work]:
    return [work for _, members in plan.groups for work in members]


def _distances(plan: ReportPlan, omissions: list[Message]) -> Distances | None:
    """The questioned texts stand in the tree too."""
    study, works = plan.study, _works(plan)
    if plan.dispute:
        study, questioned, _ = plan.dispute
        works = [*study.works, *questioned]
    if len(works) < measuring.MIN_WORKS or len({work.numbering for work in works}) > 1:
        return None
    if len(works) > MAX_IN_TREE:
        omissions.append(_too_many("tree", "works", MAX_IN_TREE))
        return None
    study = replace(study, texts=[works])
    return measuring.measure_distances(study, DEFAULT_MEASURE, COMMONEST_WORDS, None)


def _distinctive(plan: ReportPlan, omissions: list[Message]) -> AgainstTheRest | None:
    """Of the report's groups, or else of the authors if all are known, or else of each work."""
    groups, works = plan.groups, _works(plan)
    if not plan.is_grouped:
        authors = [work.about.text(AUTHOR) for work in works]
        has_authors = all(authors) and 1 < len(set(authors)) < len(works)
        groups = gathered(authors, works) if has_authors else [(w.title, [w]) for w in works]
    groups = [g for g in groups if sum(len(work.ids) for work in g[1]) >= MIN_BLOCK_TOKENS]
    if len(groups) < 2 or any(work.numbering or not work.ordered for work in works):
        return None
    if len(groups) > MAX_DISTINCTIVE_GROUPS:
        omissions.append(_too_many("distinctive words", "groups", MAX_DISTINCTIVE_GROUPS))
        return None
    return against_the_rest(groups, plan.study.words, DISTINCTIVE_WORDS)


def _too_many(section: str, things: str, limit: int) -> Message:
    return Message(
        "No {section}: the report gives that for at most {limit} {things}.",
        code="no-room",
        section=section,
        limit=limit,
        things=things,
    )


def _forecasts(
    plan: ReportPlan, target: Target, choices: ForecastChoices, omissions: list[Message]
) -> list[Forecast]:
    subjects, works = plan.groups, _works(plan)
    can_be_joined = len({work.numbering for work in works}) == 1
    if len(subjects) > MAX_SEPARATE and not plan.is_grouped and can_be_joined:
        subjects = [(f"{short_name(plan.name)}, taken together", works)]
    forecasts: list[Forecast] = []
    for subject, members in subjects:
        try:
            title = "" if plan.is_grouped else title_of_whole(members)
            forecasts += make_forecasts(profile_of(subject, members, title), [target], choices)
        except FitError as error:
            if len(plan.groups) == 1:
                raise
            omissions.append(
                Message("No forecast: {cause}", code="no-forecast", cause=error.message)
            )
    return forecasts


def _careers(
    plan: ReportPlan, terms: ComparisonSettings, omissions: list[Message]
) -> list[tuple[str, Comparison]]:
    """Of each author whose works all have years, or of all if they are said to be in order."""
    careers = []
    for author, works in plan.groups if plan.is_grouped else _authors(plan, omissions):
        if len(works) < MIN_WORKS or len({work.numbering for work in works}) > 1:
            continue
        singly = each_alone(works)
        dated = in_order_of_years(singly)
        if dated.years or plan.in_order:
            careers.append((author, compare_in_order(plan.study, singly, terms)))
            omissions += several_hands(works)
        elif dated.warnings:
            whose = f"the works of {author}" if author else "the texts"
            omissions.append(
                Message(
                    "No chronology: {whose} do not all have years of their own. Give them in a "
                    "column 'year' of `metadata=`.",
                    code="no-chronology",
                    whose=whose,
                )
            )
    if plan.in_order and not careers:
        omissions.append(
            Message(
                "No chronology: it needs {limit} works by one author.",
                code="no-chronology",
                limit=MIN_WORKS,
            )
        )
    return careers


def _authors(plan: ReportPlan, omissions: list[Message]) -> list[Group]:
    """Of texts that were not grouped."""
    try:
        return authors_apart(_works(plan)) or [("", _works(plan))]
    except InputError as error:
        omissions.append(
            Message("No chronology: {cause}", code="no-chronology", cause=error.message)
        )
        return []


def _attribution(plan: ReportPlan, omissions: list[Message]) -> Attribution | None:
    if plan.dispute is None:
        return None
    try:
        return attribute_texts(*plan.dispute)
    except InputError as error:
        omissions.append(
            Message("No attribution: {cause}", code="no-attribution", cause=error.message)
        )
        return None
