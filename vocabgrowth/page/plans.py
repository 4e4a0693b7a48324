"""For each view, its controls and the call that answers it."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR
from vocabgrowth.forecasting.amounts import parse_amount
from vocabgrowth.page.calls import Call
from vocabgrowth.page.controls import ALL_TICKED, Control, Form
from vocabgrowth.saved_study.record import StudyRecord
from vocabgrowth.settings import COMMONEST_WORDS, DEFAULT_MEASURE

# Or else the advice on what the view still needs.
Planned: TypeAlias = Call | str

_CONTINUES = [
    ("", "Decide for me"),
    ("same-work", "The same work"),
    ("other-works", "Other works"),
]
_GENRES = [("", "Decide for me"), ("prose", "Prose"), ("drama", "Drama"), ("other", "Other")]
_METHODS = [("", "The most accurate"), ("paper", "The paper's")]
_MEASURES = [
    (DEFAULT_MEASURE, "Cosine Delta"),
    ("burrows", "Burrows's Delta"),
    ("eder", "Eder's Delta"),
]
_WITHOUT_STUDY = {
    "start": Call("count", "tartuffe", is_of_study=False),
    "experiment": Call("backtest", "tartuffe", {"method": "paper"}, is_of_study=False),
}


class ViewPlan(NamedTuple):
    controls: list[Control]
    call: Call | None
    advice: str = ""


def plan_of(view: str, record: StudyRecord, query: str) -> ViewPlan:
    if view in _WITHOUT_STUDY:
        return ViewPlan([], _WITHOUT_STUDY[view])
    form = Form(record, query)
    if not form.works:
        return ViewPlan([], None, "No work is ticked." if record.texts else "Add some texts first.")
    try:
        planned = _PLANS[view](form)
    except InputError as error:
        planned = str(error)
    if isinstance(planned, str):
        return ViewPlan(form.controls, None, planned)
    return ViewPlan(form.controls, planned)


def _given(**keywords: Any) -> dict[str, Any]:
    return {name: value for name, value in keywords.items() if value}


def _number(typed: str, what: str) -> int | None:
    try:
        return round(parse_amount(typed)) if typed else None
    except (InputError, OverflowError):
        message = "Write {what} as a whole number, such as 5000."
        raise InputError(message, code="bad-option", what=what) from None


def _one_work(form: Form, label: str = "Work") -> str:
    return form.select("work", label, form.each_work())


def _some_works(form: Form, key: str, **more: Any) -> str:
    groups = form.each_group(form.grouping(), least=2)
    return form.select(key, "Works", [*form.all_ticked(), *groups, *form.each_work()], **more)


def _forecast_subject(form: Form) -> str:
    # A target that suits one text may be shorter than the next.
    return _some_works(form, "subject", resets=("to", "continues", "genre"))


def _words(form: Form) -> Planned:
    form.searched("Search for a word, or part of one")
    return Call("count", _some_works(form, "within"))


def _concordance(form: Form) -> Planned:
    word, source = form.searched("Word or phrase").strip(), _some_works(form, "within")
    form.select("concordance", "Show", [("", "The lines"), ("places", "Its places in each work")])
    if not word:
        return "Type a word, or click one in any other view."
    return Call("concordance", source, {"word": word})


def _forecast(form: Form) -> Planned:
    source = _forecast_subject(form)
    keywords = _given(
        to=form.typed("to", "Target, in words"),
        continues=form.select("continues", "What follows", _CONTINUES),
        genre=form.select("genre", "Genre", _GENRES),
    )
    form.typed("slider", "Move the target, up to 100 times the text's length", kind="slider")
    return Call("forecast", source, keywords)


def _backtest(form: Form) -> Planned:
    source = _forecast_subject(form)
    method, genre = (
        form.select("method", "Method", _METHODS),
        form.select("genre", "Genre", _GENRES),
    )
    form.select("taus", "Curves at fixed τ", [("", "Hide"), ("shown", "Show")])
    return Call("backtest", source, _given(method=method, genre=genre))


def _common_length(form: Form) -> int | None:
    return _number(form.typed("length", "Common length", "the shortest"), "the common length")


def _compare(form: Form) -> Planned:
    field = form.grouping()
    kinds = [("work", "Each work"), ("speaker", "The characters of a play")]
    if len(form.record.groups(field)) > 1:
        kinds.insert(0, ("groups", f"The groups by {field}"))
    kind = form.select("compare", "Compare", kinds)
    source = _one_work(form, "Play") if kind == "speaker" else ""
    keywords = _given(by=field if kind == "groups" else kind, length=_common_length(form))
    if kind == "work" and len(form.works) < 2:
        return "A comparison needs two ticked works or more, or the characters of one play."
    return Call("compare", source, keywords)


def _career(form: Form) -> Planned:
    if not (options := [*form.each_group(form.grouping(), least=2), *form.all_ticked()]):
        return "A career needs several ticked works by one author."
    source = form.select("career", "Works", options)
    return Call("compare", source, _given(in_order=True, length=_common_length(form)))


def _tree(form: Form) -> Planned:
    if len(form.works) < 3:
        return "A tree needs three ticked works or more."
    field, measure = form.grouping("Colour by"), form.select("measure", "Distance", _MEASURES)
    words = _number(form.typed("words", "Commonest words", str(COMMONEST_WORDS)), "the words")
    measure = "" if measure == DEFAULT_MEASURE else measure
    return Call("distances", "", _given(by=field, measure=measure, words=words))


def _distinctive(form: Form) -> Planned:
    if len(form.works) < 2:
        return "Distinctive words need two ticked works or more."
    field = form.grouping()
    has_groups = len(form.record.groups(field)) > 1
    # One work's words are mostly its names, so a group of several is the better beginning.
    larger_first = dict([*form.each_group(field, least=2), *form.each_group(field)])
    groups = list(larger_first.items()) if has_groups else []
    first = form.select("first", "The words of", [*groups, *form.each_work()])
    others = [each for each in [*groups, *form.each_work()] if each[0] != first]
    if first in dict(groups):
        others.insert(0, (first.replace("=", "!=", 1), "All the other ticked works"))
    return Call("distinctive", first, {}, {"against": form.select("second", "Against", others)})


def _attribute(form: Form) -> Planned:
    field = form.grouping("Candidates by") or AUTHOR
    if len(form.record.groups(field)) < 2:
        return (
            "Tick the works of at least two candidates, preferably two or more works by each. "
            f"Give each work its {field} in the table of works. Leave the {field} of the "
            "questioned text empty."
        )
    unknown = [work for work in form.works if not work.value(field)]
    several = [(ALL_TICKED, f"All {len(unknown):,} with no {field}")] if len(unknown) > 1 else []
    known = [work for work in form.works if work.value(field)]
    options = [*several, *form.each_work(unknown), *form.each_work(known)]
    source = form.select("questioned", "Questioned text", options)
    return Call("attribute", source, {} if field == AUTHOR else {"by": field}, {"candidates": ""})


def _report(form: Form) -> Planned:
    field = form.grouping()
    keywords = _given(title=form.typed("title", "Title", "Vocabulary of …", "wide"))
    if len(form.works) == 1:
        keywords |= _given(**{k: form.record.choices.get(k) for k in ("to", "continues", "genre")})
    if len(form.record.groups(field)) < 2:
        return Call("report", "", keywords | {"by": "work"})
    has_unknown = not all(work.value(field) for work in form.works)
    return Call("report", "", keywords | {"by": field}, {"questioned": ""} if has_unknown else {})


_PLANS: dict[str, Callable[[Form], Planned]] = {
    "works": lambda _: Call("works"),
    "outline": lambda form: Call("inspect", _one_work(form)),
    "words": _words,
    "hapaxes": lambda form: Call("inspect", _one_work(form), {"hapaxes": True}),
    "concordance": _concordance,
    "forecast": _forecast,
    "backtest": _backtest,
    "compare": _compare,
    "career": _career,
    "tree": _tree,
    "distinctive": _distinctive,
    "attribute": _attribute,
    "report": _report,
}
VIEW_NAMES = (*_WITHOUT_STUDY, *_PLANS)
