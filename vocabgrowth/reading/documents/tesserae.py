"""The texts of the Tesserae project, where each line opens with its citation."""

import re

from vocabgrowth.reading.blocks import cut_blocks
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Block, Findings, Passage, Reading

# Such as <verg. aen. 1.1>. A tag of XML has no full stop, or else an equals sign.
_CITATION = re.compile(r"(?m)^[ \t\xa0\"]*<(?=[^<>=\n]*[.\d])([^<>=/\s]+[^\S\n][^<>=\n]+)>")
MIN_CITED_SHARE = 0.8


def recognise(source: Source) -> bool:
    lines = source.first_lines
    return sum(bool(_CITATION.match(line)) for line in lines) > MIN_CITED_SHARE * len(lines)


def read(source: Source) -> Reading:
    return map(_block, cut_blocks(source.pieces(), source.name)), Findings()


def _block(text: str) -> Block:
    citations = Passage("\n".join(_CITATION.findall(text)), "mark")
    return Block([Passage(_CITATION.sub("", text)), citations])
