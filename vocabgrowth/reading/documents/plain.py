"""Plain text."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.passages import RunningText
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.structure.running_text import running_text

_NUMBER = re.compile(r"(?<!\w)\d+(?!\w)")
_DATA_NAME = re.compile(r"(?i)\.([ct]sv|jsonl?|tfl|spc|conllu|vrt)(\.\w+)?$")


def read_plain(source: Source) -> Iterator[RunningText]:
    if not source.settings["format"] and _resembles_data(source):
        source.warnings.append(
            f"{source.name} resembles a table or list, but of no known layout, so all of it was "
            'read as running text. If that is wrong, use `format="table"`, wordlist or json.'
        )
    return running_text(source, source.pieces())


def _resembles_data(source: Source) -> bool:
    # Most lines are short and hold a number. Five would be no more than a table of contents.
    lines = source.first_lines[:100]
    numeric = sum(len(line.split()) <= 6 and bool(_NUMBER.search(line)) for line in lines)
    return bool(_DATA_NAME.search(source.name)) or numeric > max(5, 0.6 * len(lines))
