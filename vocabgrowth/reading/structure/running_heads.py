"""Page numbers and running heads."""

import re
from collections import Counter
from collections.abc import Iterator

from vocabgrowth.reading.source import Source

# Two pages may open alike by chance.
MIN_REPEATS = 3


def without_running_heads(pages: list[list[str]], source: Source) -> Iterator[str]:
    """Drop first and last lines that are page numbers, or recur from page to page."""

    def shape(line: str) -> str:
        return re.sub(r"[\d\W]+", "", line)

    edges = Counter(text for page in pages for text in {shape(page[0]), shape(page[-1])})
    for page in pages:
        for number, line in enumerate(page):
            # Left and right pages have different heads, and chapter openings none.
            recurs = edges[shape(line)] >= max(MIN_REPEATS, len(pages) / 4) or not shape(line)
            if number in (0, len(page) - 1) and len(page) > 1 and recurs:
                source.leave_out("running heads and page numbers")
            else:
                yield line
