"""For each view of the page, the call that answers it and what to show of the result."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import vocabgrowth as vg
from vocabgrowth.display.charts import Chart
from vocabgrowth.display.tables import Row
from vocabgrowth.forecasting.amounts import parse_amount
from vocabgrowth.messages import Message
from vocabgrowth.page import switches
from vocabgrowth.page.calls import Call
from vocabgrowth.page.library import Library
from vocabgrowth.page.questions import Entry, Question
from vocabgrowth.stylometry.attribution.result import RECORDS_CAPTION
from vocabgrowth.stylometry.index_names import INDEX_NAMES
from vocabgrowth.stylometry.indices import LENGTH_DEPENDENT

# More rows than this would make the page slow. The CSV file has them all.
MAX_ROWS = 2_000


class Panel(NamedTuple):
    """`name` is that of its files. The CSV has `all_rows`, of which `rows` are the gist."""

    name: str
    heading: str = ""
    chart: Chart | None = None
    rows: Sequence[Row] = ()
    all_rows: Sequence[Row] = ()


class Answer(NamedTuple):
    """The first line of the `summary` is the answer. `more` is for the view's own controls."""

    call: Call
    summary: str
    warnings: Sequence[Message]
    panels: Sequence[Panel] = ()
    more: Mapping[str, Any] = {}
    report: str = ""


def _names(texts: Sequence[Entry]) -> list[str]:
    return [text.name for text in texts]


def _given(**keywords: Any) -> dict[str, Any]:
    return {name: value for name, value in keywords.items() if value and value != "auto"}


def _outline(question: Question, library: Library) -> Answer:
    text, options = question.texts[0], library.options(question)
    result, profile = library.outline(text.name, options), library.profile([text.name], options)
    rows = switches.outline_rows(library.outline(text.name, {}), result, text.switches)
    speakers = [each._asdict() for document in result.documents for each in document.speakers]
    panels = [Panel("outline", all_rows=result.table())]
    panels += [Panel("speakers", "Speakers", None, speakers, speakers)] if speakers else []
    return Answer(
        Call("inspect", [text.name], options),
        profile.summary(),
        profile.warnings,
        panels,
        {
            "sections": rows[:MAX_ROWS],
            "unlisted": max(len(rows) - MAX_ROWS, 0),
            "tokens": profile.tokens,
        },
    )


def _hapaxes(question: Question, library: Library) -> Answer:
    name, options = question.texts[0].name, library.options(question) | {"hapaxes": True}
    result = library.outline(name, options)
    hapaxes = [hapax for document in result.documents for hapax in document.hapaxes]
    rows = [
        {"word": hapax.word, "context": hapax.context, "may be noise": hapax.noise or ""}
        for hapax in sorted(hapaxes, key=lambda hapax: not hapax.noise)
    ]
    noisy = sum(bool(hapax.noise) for hapax in hapaxes)
    summary = (
        f"{len(rows):,} words are seen once, and {noisy:,} of them look like noise.\nA forecast "
        "rests on the rarest words, so misprints and markup among them raise it. Those that look "
        "like noise come first."
    )
    panel = Panel("hapaxes", rows=rows, all_rows=result.hapax_table())
    return Answer(Call("inspect", [name], options), summary, result.warnings, [panel])


def _forecast(question: Question, library: Library) -> Answer:
    names, options = _names(question.texts), library.options(question)
    own = _given(
        to=question.to, continues=question.continues, genre=question.genre, method=question.method
    )
    result = vg.forecast(library.profile(names, options), **own)
    panel = Panel("forecast", chart=result.chart(), all_rows=result.table())
    more = {key: getattr(result, key) for key in ("tokens", "to", "continues", "genre")}
    call = Call("forecast", names, own | options)
    return Answer(call, result.summary(), result.warnings, [panel], more)


def _backtest(question: Question, library: Library) -> Answer:
    names, options = _names(question.texts), library.options(question)
    own = _given(genre=question.genre, method=question.method)
    result = vg.backtest(library.profile(names, options), **own)
    panel = Panel("backtest", "", result.chart(), result.short_table(), result.table())
    call = Call("backtest", names, own | options)
    return Answer(call, result.summary(), result.warnings, [panel], {"genre": result.genre})


def _length(question: Question) -> int | None:
    try:
        return round(parse_amount(question.length)) if question.length else None
    except (vg.InputError, OverflowError):
        raise vg.InputError(
            "Write the common length as a whole number, such as 5000.", code="bad-option"
        ) from None


def _compare(question: Question, library: Library) -> Answer:
    table = library.table(question.texts, "author") if question.by == "author" else []
    own = _given(by="speaker" if question.by == "speaker" else "", length=_length(question))
    call = Call("compare", _names(question.texts), own | library.options(question), table)
    result: vg.Comparison = library.run(call)
    pairs = result.differences_table()
    indices = [
        {"name": text.title}
        | {INDEX_NAMES[k].name: v for k, v in text.indices.items() if k not in LENGTH_DEPENDENT}
        for text in result.texts
    ]
    panels = [
        Panel("comparison", "", result.chart(), result.short_table(), result.table()),
        Panel("curves", "At every length", result.curves),
        Panel(
            "differences",
            "Differences: one whose interval includes 0 could be chance",
            None,
            pairs,
            pairs,
        ),
        Panel("indices", "Indices that hardly depend on the length", None, indices, result.table()),
    ]
    return Answer(call, result.summary(), result.warnings, panels)


def _career(question: Question, library: Library) -> Answer:
    keywords = _given(in_order=True, length=_length(question)) | library.options(question)
    table = library.table(question.texts, "author", "year")
    call = Call("compare", _names(question.texts), keywords, table)
    result: vg.Comparison = library.run(call)
    panels = [Panel("career", "", result.chart(), result.short_table(), result.table())]
    if not result.careers:
        panels.append(Panel("new-words", "The new words in each work", result.new_words_chart()))
    return Answer(call, result.summary(), result.warnings, panels)


def _known_and_questioned(question: Question) -> tuple[list[Entry], list[Entry]]:
    known = [text for text in question.texts if not text.is_questioned]
    if not known:
        raise vg.InputError(
            "There is no known work. Give their authors in the table of texts.", code="cannot-group"
        )
    return known, [text for text in question.texts if text.is_questioned]


def _attribute(question: Question, library: Library) -> Answer:
    known, questioned = _known_and_questioned(question)
    keywords = library.options(question) | {"candidates": _names(known)}
    call = Call("attribute", _names(questioned), keywords, library.table(known, "author"))
    result: vg.Attribution = library.run(call)
    panels = [Panel("attribution", "", result.chart(), result.short_table(), result.table())]
    records = result.records_table()
    panels.append(Panel("records", RECORDS_CAPTION, None, records, records))
    if len(result.texts) == 1 and len(result.texts[0].along) > 1:
        panels.append(Panel("along", "Its parts, in case it has two authors", result.along_chart()))
    return Answer(call, result.summary(), result.warnings, panels)


def _report(question: Question, library: Library) -> Answer:
    known, questioned = _known_and_questioned(question)
    own = _given(
        to=question.to, continues=question.continues, genre=question.genre, method=question.method,
        questioned=_names(questioned), title=question.title,
    )  # fmt: skip
    table = library.table(known, "author", "year")
    call = Call("report", _names(known), own | library.options(question), table)
    result: vg.Report = library.run(call)
    return Answer(call, result.answer, result.warnings, report=result.html)


VIEWS: dict[str, Callable[[Question, Library], Answer]] = {
    "outline": _outline,
    "hapaxes": _hapaxes,
    "forecast": _forecast,
    "backtest": _backtest,
    "compare": _compare,
    "career": _career,
    "attribute": _attribute,
    "report": _report,
}
