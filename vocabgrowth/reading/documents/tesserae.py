"""The texts of the Tesserae project, where each line opens with its citation."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.passages import Block, Passage
from vocabgrowth.reading.source import Source, cut_blocks

# Such as <verg. aen. 1.1>. A tag of XML has no full stop, or else an equals sign.
_CITATION = re.compile(r"(?m)^[ \t\xa0\"]*<(?=[^<>=\n]*[.\d])([^<>=/\s]+[^\S\n][^<>=\n]+)>")
MIN_CITED_SHARE = 0.8


def looks_like_tesserae(source: Source) -> bool:
    lines = source.first_lines
    return "<" in source.head and sum(
        bool(_CITATION.match(line)) for line in lines
    ) > MIN_CITED_SHARE * len(lines)


def read_tesserae(source: Source) -> Iterator[Block]:
    for text in cut_blocks(source.pieces(), source.name):
        citations = Passage("\n".join(_CITATION.findall(text)), "mark")
        yield Block([Passage(_CITATION.sub("", text)), citations])
