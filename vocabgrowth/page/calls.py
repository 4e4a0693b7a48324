"""One call of the library. It is run, and also written as a command and as Python."""

import json
import os
import re
import shlex
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import vocabgrowth as vg
from vocabgrowth.display.flags import flag
from vocabgrowth.display.tables import Row, to_frame

# The name under which the page offers the table of authors and years.
TABLE_FILE = "authors-and-years.csv"
REPORT_FILE = "report.html"


class Call(NamedTuple):
    """`table` is the metadata, if there is any."""

    function: str
    sources: Sequence[str]
    keywords: Mapping[str, Any]
    table: Sequence[Row] = ()

    def run(self, **more: Any) -> Any:
        metadata = {"metadata": to_frame(self.table)} if self.table else {}
        return getattr(vg, self.function)(list(self.sources), **self.keywords, **metadata, **more)

    def _written_keywords(self) -> dict[str, Any]:
        return {**({"metadata": TABLE_FILE} if self.table else {}), **self.keywords}

    def command(self) -> str:
        words = ["vocabgrowth", self.function, *map(_as_argument, self.sources)]
        for name, value in self._written_keywords().items():
            if value is True:
                words.append(flag(name))
            elif name == "candidates":
                words += [flag(name), *map(_as_argument, value)]
            else:
                for each in value if isinstance(value, list) else [value]:
                    words += [flag(name), str(each)]
        words += ["-o", REPORT_FILE] if self.function == "report" else []
        return " ".join(map(_quoted, words))

    def python(self) -> str:
        sources = self.sources[0] if len(self.sources) == 1 else list(self.sources)
        arguments = [_literal(sources)]
        arguments += [f"{k}={_literal(value)}" for k, value in self._written_keywords().items()]
        last = f'result.save("{REPORT_FILE}")' if self.function == "report" else "print(result)"
        call = f"result = vg.{self.function}({', '.join(arguments)})"
        return f"import vocabgrowth as vg\n\n{call}\n{last}"


def _as_argument(name: str) -> str:
    return f"./{name}" if name.startswith("-") else name


def _quoted(word: str) -> str:
    """For the shell of this machine, which is the user's own."""
    if os.name != "nt":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w./-]+", word) else '"{}"'.format(word.replace('"', '""'))


def _literal(value: object) -> str:
    return "True" if value is True else json.dumps(value, ensure_ascii=False)
