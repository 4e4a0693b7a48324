"""For each view of the page, what to show of the library's result."""

from collections.abc import Callable
from dataclasses import replace

import vocabgrowth as vg
from vocabgrowth.page import demonstration, text_views
from vocabgrowth.page.answers import Answer, Panel, Question
from vocabgrowth.page.readings import Readout
from vocabgrowth.stylometry.attribution.result import RECORDS_CAPTION
from vocabgrowth.stylometry.distances.clustering import on_a_map
from vocabgrowth.stylometry.distinctive import WORDS_IN_ANSWER
from vocabgrowth.stylometry.index_names import INDEX_NAMES
from vocabgrowth.stylometry.indices import LENGTH_DEPENDENT


def _forecast(question: Question) -> Answer:
    result: vg.Forecast = question.result()
    panel = Panel("forecast", chart=result.chart(), all_rows=result.table)
    more = {"target": {"tokens": result.tokens, "to": result.to}}
    decided = {"decided": {"continues": result.continues, "genre": result.genre}}
    return Answer(result.summary(), result.warnings, [panel], more | decided)


def _backtest(question: Question) -> Answer:
    result: vg.Backtest = question.result()
    chart = result.chart()
    if not question.choice("taus"):
        chart = replace(chart, series=[each for each in chart.series if each.role != "rival"])
    panel = Panel("backtest", "", chart, result.short_table(), result.table)
    return Answer(result.summary(), result.warnings, [panel], {"decided": {"genre": result.genre}})


def _compare(question: Question) -> Answer:
    result: vg.Comparison = question.result()
    indices = [
        {"name": text.title}
        | {INDEX_NAMES[k].name: v for k, v in text.indices.items() if k not in LENGTH_DEPENDENT}
        for text in result.texts
    ]
    panels = [
        Panel("comparison", "", result.chart(), result.short_table(), result.table),
        Panel("curves", "At every length", result.curves),
    ]
    if pairs := result.differences_table():
        heading = "Differences (if an interval includes 0, that difference could be chance)"
        panels.append(Panel("differences", heading, None, pairs, result.differences_table))
    heading = "Indices that hardly depend on the length"
    panels.append(Panel("indices", heading, None, indices, result.table))
    return Answer(result.summary(), result.warnings, panels)


def _career(question: Question) -> Answer:
    result: vg.Comparison = question.result()
    panels = [Panel("career", "", result.chart(), result.short_table(), result.table)]
    if not result.careers:
        panels.append(Panel("new-words", "The new words in each work", result.new_words_chart()))
    return Answer(result.summary(), result.warnings, panels)


def _tree(question: Question) -> Answer:
    result: vg.Distances = question.result()
    points, _ = on_a_map(result.matrix)
    works = [
        Readout(x, y, f"{title} ({group})" if group else title)
        for (x, y), title, group in zip(points.tolist(), result.titles, result.groups, strict=True)
    ]
    panels = [
        Panel("tree", chart=result.chart(), readouts=()),
        Panel("map", "The map", result.map_chart(), readouts=works),
        Panel("distances", "The nearest work to each", None, result.short_table(), result.table),
    ]
    return Answer(result.summary(), result.warnings, panels)


def _distinctive(question: Question) -> Answer:
    result: vg.Distinctive = question.result()
    (avoided,) = result.more_tables()
    chart = result.chart()
    ours, theirs = chart.series
    words = [
        Readout(own, row, f"{word}: in {own:.0%} of the blocks, against {other:.0%}.", word=word)
        for row, (word, own, other) in enumerate(zip(chart.y_names, ours.x, theirs.x, strict=True))
        if own is not None
    ]
    panels = [
        Panel("distinctive", chart=chart, all_rows=result.table, readouts=words),
        Panel(
            "preferred", "Preferred words", rows=result.short_table(), word_columns=["preferred"]
        ),
        Panel("avoided", "Avoided words", rows=avoided, word_columns=["avoided"]),
    ]
    quoted = [
        [each.word for each in own[:WORDS_IN_ANSWER]] for own in (result.words, result.avoided)
    ]
    return Answer(result.summary(), result.warnings, panels, word_lists=quoted)


def _attribute(question: Question) -> Answer:
    result: vg.Attribution = question.result()
    panels = [
        Panel("attribution", "", result.chart(), result.short_table(), result.table),
        Panel("records", RECORDS_CAPTION, None, result.records_table(), result.records_table),
    ]
    text, *others = result.texts
    if not others and len(text.along) > 1:
        panels.append(Panel("along", "Its parts, in case it has two authors", result.along_chart()))
    quoted = [text.words_for, text.words_against]
    return Answer(result.summary(), result.warnings, panels, word_lists=quoted)


def _report(question: Question) -> Answer:
    result: vg.Report = question.result()
    more = {"methods": result.methods, "references": result.references}
    return Answer(result.answer, result.warnings, more=more, report=result.html)


VIEWS: dict[str, Callable[[Question], Answer]] = {
    "start": demonstration.start,
    "experiment": demonstration.experiment,
    "works": text_views.works,
    "outline": text_views.outline,
    "words": text_views.words,
    "hapaxes": text_views.hapaxes,
    "concordance": text_views.concordance,
    "forecast": _forecast,
    "backtest": _backtest,
    "compare": _compare,
    "career": _career,
    "tree": _tree,
    "distinctive": _distinctive,
    "attribute": _attribute,
    "report": _report,
}
