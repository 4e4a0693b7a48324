"""Running text with a tag on each word, as in the/at jury/nn or The_DT jury_NN."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading, Word, tagged_word
from vocabgrowth.reading.tabular.grids import NEARLY_ALL
from vocabgrowth.reading.tabular.tagged import batches

SEPARATORS = "/_|#"
SAMPLE_TOKENS, MIN_TOKENS = 500, 3
_TAG = re.compile(r"[A-Z][\w$+*:.|=-]{0,30}|[a-z][a-z\d$*]{0,5}(?:[-+:.][\w$*]+)*|[^\w\s]+\S*")
_BROWN_TAGS = {"nn", "nns", "np", "vb", "vbd", "vbz", "jj", "rb", "pps"}
# Around chunks and between stories, in the Penn Treebank; and the tags of sentences.
_LAYOUT = re.compile(r"[\[\]]|=+|</?\w[^<>]*>")
_MARKUP = re.compile(r"</?[A-Za-z][^<>]*>(?![/_])")


class _Shape(NamedTuple):
    """The columns count from the word, which may itself hold the separator."""

    separator: str
    columns: int
    tag: int
    lemma: int | None


def _tokens(line: str) -> list[str]:
    return [token for token in _MARKUP.sub(" ", line).split() if not _LAYOUT.fullmatch(token)]


def _shape(source: Source) -> _Shape | None:
    opening = source.head[: 20 * SAMPLE_TOKENS]
    separator = max(SEPARATORS, key=opening.count)
    if opening.count(separator) < len(opening) / 40:
        return None
    tokens = _tokens(opening)[:SAMPLE_TOKENS]
    rows = [cells for token in tokens if all(cells := token.split(separator)) and len(cells) > 1]
    if len(rows) < max(MIN_TOKENS, NEARLY_ALL * len(tokens)):
        return None
    columns = Counter(map(len, rows)).most_common(1)[0][0]
    rows = [row for row in rows if len(row) == columns]
    alike = [sum(r[c][:2].lower() == r[0][:2].lower() for r in rows) for c in range(columns)]
    lemma = next((c for c in range(1, columns) if alike[c] > len(rows) / 2 and columns > 2), None)
    for column in (c for c in range(1, columns) if c != lemma):
        tags = [row[column] for row in rows]
        # Tags recur, as the second halves of pairs of words do not.
        recur = len(set(tags)) <= 0.6 * len(tags) or all(tag == tag.upper() for tag in tags)
        recur |= len(_BROWN_TAGS.intersection(tags)) > 1
        is_named = any(tag[0].isalpha() for tag in tags)
        if (
            recur
            and is_named
            and sum(bool(_TAG.fullmatch(tag)) for tag in tags) > NEARLY_ALL * len(tags)
        ):
            return _Shape(separator, columns, column, lemma)
    return None


def recognise(source: Source) -> bool:
    return _shape(source) is not None


def read(source: Source) -> Reading:
    findings = Findings()
    shape = _shape(source) or _Shape(max(SEPARATORS, key=source.head.count), 2, 1, None)
    findings.leave_out("tags")

    def words() -> Iterator[Word]:
        for line in source.lines():
            for token in _tokens(line):
                cells = token.rsplit(shape.separator, shape.columns - 1) + [""] * shape.columns
                lemma = cells[shape.lemma] if shape.lemma else ""
                if cells[shape.tag] != "-NONE-":
                    yield tagged_word(cells[0].replace("\\/", "/"), lemma, cells[shape.tag])

    return batches(words(), has_lemmas=shape.lemma is not None), findings
