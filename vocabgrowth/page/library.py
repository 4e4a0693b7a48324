"""Calling the library on the study, without reading a text twice."""

from collections import OrderedDict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import msgspec
from msgspec.structs import replace

import vocabgrowth as vg
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.study_texts import StudyFile, StudyText
from vocabgrowth.page.calls import Call
from vocabgrowth.page.desk import State
from vocabgrowth.saved_study.opened import OpenStudy, StudyPart
from vocabgrowth.saved_study.record import Counting
from vocabgrowth.stylometry.study import Study, Work

# So that going back to a view, or downloading from it, needs no new work. A concordance holds
# every token of its works, so more would take too much memory.
KEPT_RESULTS = 6
# These read a text anew each time, and take no notice of its labels.
_WITHOUT_LABELS = ("inspect", "count")


class Library:
    def __init__(self, progress: Callable[[int, int], object]) -> None:
        self.progress = progress
        self.state = State()
        self._files: dict[Path, StudyFile] = {}
        self._results: OrderedDict[bytes, Any] = OrderedDict()

    def use(self, state: State) -> None:
        self.state = state
        # Undoing may bring a text back, so its tokens go only when its file does.
        self._files = {path: file for path, file in self._files.items() if path.exists()}

    def forget_results(self) -> None:
        self._results.clear()

    def _file(self, name: str, path: Path) -> StudyFile:
        if path not in self._files:
            self._files[path] = StudyFile(name, str(path), path.stat().st_size, readings={})
        return self._files[path]

    def works_in(
        self, name: str, path: Path | None = None, counting: Counting | None = None
    ) -> list[Work]:
        """Of a text that is not yet in the study. Without a `path`, it is built in."""
        file = self._file(name, path) if path else None
        text = StudyText(
            name=name,
            label=name,
            file=file,
            cells={},
            left_out=frozenset(),
            others_switches=frozenset(),
            warnings=(),
        )
        counter = TextCounter.from_options(jobs=1, **(counting or Counting()).options())
        return Study.read(counter, [text]).works

    def run(self, call: Call, *, with_switches: bool = True) -> Any:
        state = self.state if call.is_of_study else State()
        record = replace(state.record, name="", choices={}, titles={})
        if not with_switches:
            record = replace(record, texts=tuple(replace(t, switches={}) for t in record.texts))
        depends_on: object = record
        if call.function in _WITHOUT_LABELS and call.is_of_study:
            works, _ = StudyPart(OpenStudy("", record, {}), call.source).works()
            chosen = {work.name for work in works}
            depends_on = sorted(chosen), OpenStudy("", record, {}).switches(chosen), record.counting
        key = msgspec.json.encode([call, depends_on, list(map(str, state.files.values()))])
        if key not in self._results:
            files = {name: self._file(name, path) for name, path in state.files.items()}
            self._results[key] = self._called(call, OpenStudy("the study", record, files))
        self._results.move_to_end(key)
        if len(self._results) > KEPT_RESULTS:
            self._results.popitem(last=False)
        return self._results[key]

    def _called(self, call: Call, study: OpenStudy) -> Any:
        source = StudyPart(study, call.source) if call.is_of_study else call.source
        others = {name: StudyPart(study, each) for name, each in call.other_sources.items()}
        # More processes would outlive a worker that is cancelled.
        how = {"jobs": 1, "progress": self.progress}
        return getattr(vg, call.function)(source, **others, **call.keywords, **how)
