"""Plain text."""

import re
from collections.abc import Iterator
from itertools import islice

from vocabgrowth.messages import Message
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Block, Findings, Reading
from vocabgrowth.reading.structure.running_text import from_stream

SAMPLE_LINES = 100
_NUMBER = re.compile(r"(?<!\w)\d+(?!\w)")
_DATA_NAME = re.compile(r"(?i)\.([ct]sv|jsonl?|tfl|spc|conllu|vrt)(\.\w+)?$")


def read(source: Source) -> Reading:
    findings = Findings()
    return _blocks(source, findings), findings


def _blocks(source: Source, findings: Findings) -> Iterator[Block]:
    for number, block in enumerate(from_stream(source, findings, source.pieces())):
        if number == 0 and not source.settings["format"] and _resembles_data(source.name, block):
            findings.warnings.append(
                Message(
                    "{name} resembles a table or list, but of no known layout, so it was read as "
                    'running text. If that is wrong, use `format="table"`, wordlist or json.',
                    code="resembles-table",
                    name=source.name,
                )
            )
        yield block


def _resembles_data(name: str, block: Block) -> bool:
    # Most lines are short and hold a number. Five would be no more than a short list.
    body = (passage.text[:10_000] for passage in block.passages[:1000] if passage.role == "body")
    every_line = (line for text in islice(body, SAMPLE_LINES) for line in text.split("\n"))
    lines = list(islice(filter(str.strip, every_line), SAMPLE_LINES))
    numeric = sum(len(line.split(None, 6)) <= 6 and bool(_NUMBER.search(line)) for line in lines)
    return bool(_DATA_NAME.search(name)) or numeric > max(5, 0.6 * len(lines))
