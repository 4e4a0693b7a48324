"""What the worker does for each request: plain values in, and JSON or a file's bytes out."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from vocabgrowth.display import figures, tables
from vocabgrowth.display.charts import Chart
from vocabgrowth.display.files import FIGURE_FORMATS
from vocabgrowth.errors import InputError
from vocabgrowth.page import admission
from vocabgrowth.page.calls import REPORT_FILE, TABLE_FILE
from vocabgrowth.page.library import Library
from vocabgrowth.page.questions import Question
from vocabgrowth.page.readings import readings
from vocabgrowth.page.views import MAX_ROWS, VIEWS, Answer, Panel
from vocabgrowth.page.wording import for_page

# So that going back to a view, or downloading from it, needs no new work.
KEPT_ANSWERS = 16


class Tasks:
    def __init__(self, progress: Callable[[int, int], object]) -> None:
        self._progress = progress
        self.forget()

    def forget(self) -> None:
        """A file that is removed may come back with other content under the same name."""
        self._library = library = Library(self._progress)
        self._answer: Callable[[Question], Answer] = lru_cache(KEPT_ANSWERS)(
            lambda question: VIEWS[question.view](question, library)
        )

    def admit(self, names: Sequence[str]) -> dict[str, Any]:
        return admission.admit(names, self._library)

    def show(self, question: Question, is_narrow: bool) -> dict[str, Any]:
        answer = self._answer(question)
        headline, *notes = for_page(answer.summary).splitlines()
        width = figures.NARROW_WIDTH if is_narrow else figures.WIDTH
        return {
            "headline": headline,
            "notes": notes,
            "warnings": list(map(for_page, answer.warnings)),
            "panels": [
                _panel(each, width) for each in answer.panels if each.chart or each.all_rows
            ],
            "command": answer.call.command(),
            "python": answer.call.python(),
            "table_file": TABLE_FILE if answer.call.table else None,
            "report_file": REPORT_FILE if answer.report else None,
            **answer.more,
        }

    def download(self, question: Question, file: str) -> bytes:
        answer = self._answer(question)
        if file == REPORT_FILE and answer.report:
            return answer.report.encode("utf-8", "replace")
        if file == TABLE_FILE:
            return tables.to_csv(answer.call.table).encode()
        name, _, extension = file.rpartition(".")
        for panel in (each for each in answer.panels if each.name == name):
            if extension == "csv":
                return tables.to_csv(panel.all_rows).encode("utf-8", "replace")
            if panel.chart and extension in FIGURE_FORMATS:
                return figures.render(panel.chart, extension)[0]
        raise InputError("This view has no file called {file!r}.", code="bad-option", file=file)


def _panel(panel: Panel, width: float) -> dict[str, Any]:
    headings, cells, textual = tables.formatted(panel.rows[:MAX_ROWS])
    table = {"headings": headings, "cells": cells, "textual": textual}
    return {
        "name": panel.name,
        "heading": panel.heading,
        "figure": _figure(panel.chart, width) if panel.chart else None,
        "table": table | {"unlisted": len(panel.rows) - len(cells)} if cells else None,
        "has_csv": bool(panel.all_rows),
    }


def _figure(chart: Chart, width: float) -> dict[str, Any]:
    found = readings(chart)
    screen = figures.for_screen(chart, width, [(each.x, each.y) for each in found])
    return {
        "title": chart.title,
        "svg": screen.svg.decode(),
        "size": screen.size,
        "readings": [
            {"across": across, "down": down, "text": each.text, "is_rival": each.is_rival}
            for each, (across, down) in zip(found, screen.places, strict=True)
        ],
    }
