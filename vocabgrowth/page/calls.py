"""One call of the library, as it is written for a terminal and in Python."""

import json
import os
import re
import shlex
from collections.abc import Mapping
from typing import Any, NamedTuple

from vocabgrowth.display.flags import flag
from vocabgrowth.saved_study.record import EXTENSION

REPORT_FILE = "report.html"


class Call(NamedTuple):
    """`source` and the `other_sources` choose from the study, as in "author=Hardy" or "" for all.

    Unless the call `is_of_study`, the source is a name in the catalogue.
    """

    function: str
    source: str = ""
    keywords: Mapping[str, Any] = {}
    other_sources: Mapping[str, str] = {}
    is_of_study: bool = True

    def _written(self, selector: str, study: str) -> str:
        if not self.is_of_study:
            return selector
        return f"{study}{EXTENSION}{'#' if selector else ''}{selector}"

    def _arguments(self, study: str) -> dict[str, Any]:
        others = {name: self._written(each, study) for name, each in self.other_sources.items()}
        return {**self.keywords, **others}

    def command(self, study: str) -> str:
        words = ["vocabgrowth", self.function, self._written(self.source, study)]
        words += {"report": ["-o", REPORT_FILE], "count": ["-o", "words.csv"]}.get(
            self.function, []
        )
        for name, value in self._arguments(study).items():
            words += [flag(name)] if value is True else [flag(name), str(value)]
        return " ".join(map(_quoted, words))

    def python(self, study: str) -> str:
        arguments = [_literal(self._written(self.source, study))]
        arguments += [f"{name}={_literal(value)}" for name, value in self._arguments(study).items()]
        last = f'result.save("{REPORT_FILE}")' if self.function == "report" else "print(result)"
        call = f"result = vg.{self.function}({', '.join(arguments)})"
        return f"import vocabgrowth as vg\n\n{call}\n{last}"


def _quoted(word: str) -> str:
    """For the shell of this machine, which is the user's own."""
    if os.name != "nt":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w./-]+", word) else '"{}"'.format(word.replace('"', '""'))


def _literal(value: object) -> str:
    return "True" if value is True else json.dumps(value, ensure_ascii=False)
