"""What the worker does for each request: plain values in, and JSON or a file's bytes out."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import vocabgrowth as vg
from vocabgrowth.display import figures, tables
from vocabgrowth.display.charts import Chart
from vocabgrowth.display.files import FIGURE_FORMATS
from vocabgrowth.errors import InputError
from vocabgrowth.page import admission
from vocabgrowth.page.additions import Addition
from vocabgrowth.page.answers import MAX_ROWS, Answer, Panel, Question
from vocabgrowth.page.calls import REPORT_FILE, Call
from vocabgrowth.page.desk import State
from vocabgrowth.page.library import Library
from vocabgrowth.page.readings import readings
from vocabgrowth.page.remedies import folded
from vocabgrowth.page.uploads import Batch
from vocabgrowth.page.views import VIEWS
from vocabgrowth.page.wording import for_page


class Tasks:
    def __init__(self, progress: Callable[[int, int], object]) -> None:
        self._library = Library(progress)

    def admit(self, state: State, batch: Batch, as_table: bool) -> Addition:
        return admission.admit(state, batch, self._library, as_table=as_table)

    def admit_built_in(self, names: Sequence[str]) -> Addition:
        return admission.admit_built_in(names, self._library)

    def fetch(self, names: Sequence[str]) -> None:
        for name in names:
            vg.fetch(name)
        self._library.forget_results()

    def _answer(self, state: State, view: str, call: Call, query: str) -> Answer:
        self._library.use(state)
        return VIEWS[view](Question(view, call, query, self._library))

    def show(
        self, state: State, view: str, call: Call, query: str, is_narrow: bool
    ) -> dict[str, Any]:
        answer = self._answer(state, view, call, query)
        lines = for_page(answer.summary).splitlines()
        headline, *notes = (_with_words(line, answer.word_lists) for line in lines)
        width = figures.NARROW_WIDTH if is_narrow else figures.WIDTH
        return {
            "headline": headline,
            "notes": notes,
            "warnings": folded(answer.warnings),
            "panels": [_panel(each, state, width) for each in answer.panels],
            "command": call.command(state.record.name),
            "python": call.python(state.record.name),
            "is_of_study": call.is_of_study,
            "report_file": REPORT_FILE if answer.report else None,
            **answer.more,
        }

    def download(self, state: State, view: str, call: Call, query: str, file: str) -> bytes:
        answer = self._answer(state, view, call, query)
        if file == REPORT_FILE and answer.report:
            return answer.report.encode("utf-8", "replace")
        name, _, extension = file.rpartition(".")
        for panel in (each for each in answer.panels if each.name == name):
            if panel.all_rows and extension == "csv":
                return tables.to_csv(panel.all_rows()).encode("utf-8", "replace")
            if panel.chart and extension in FIGURE_FORMATS:
                return figures.render(_retitled(panel.chart, state), extension)[0]
        raise InputError("This view has no file called {file!r}.", code="bad-option", file=file)


def _with_words(line: str, word_lists: Sequence[Sequence[str]]) -> list[str | list[str]]:
    """The pieces of a line, where each list of words that it quotes is a list again."""
    quoted = {", ".join(words): list(words) for words in word_lists if words}
    if not quoted:
        return [line]
    pieces = re.split(rf"(?<=: )({'|'.join(map(re.escape, quoted))})(?=\.)", line)
    return [quoted[piece] if number % 2 else piece for number, piece in enumerate(pieces)]


def _retitled(chart: Chart, state: State) -> Chart:
    """The user's title belongs to ours, so it does not pass to a figure of other works."""
    return replace(chart, title=state.record.titles.get(chart.title, chart.title))


def _panel(panel: Panel, state: State, width: float) -> dict[str, Any]:
    headings, cells, textual = tables.formatted(panel.rows[:MAX_ROWS])
    holds = dict.fromkeys(panel.word_columns, "word") | dict.fromkeys(panel.text_columns, "words")
    table = {
        "headings": headings,
        "cells": cells,
        "textual": textual,
        "holds": [holds.get(heading) for heading in headings],
        "unlisted": panel.unlisted + len(panel.rows) - len(cells),
    }
    return {
        "name": panel.name,
        "heading": panel.heading,
        "figure": _figure(panel, panel.chart, state, width) if panel.chart else None,
        "table": table if cells else None,
        "has_csv": panel.all_rows is not None,
    }


def _figure(panel: Panel, chart: Chart, state: State, width: float) -> dict[str, Any]:
    found = readings(chart) if panel.readouts is None else panel.readouts
    shown = _retitled(chart, state)
    screen = figures.for_screen(shown, width, [(each.x, each.y) for each in found])
    return {
        "title": shown.title,
        "usual_title": chart.title,
        "svg": screen.svg.decode(),
        "size": screen.size,
        "readings": [
            {"across": across, "down": down} | each._asdict()
            for each, (across, down) in zip(found, screen.places, strict=True)
        ],
    }
