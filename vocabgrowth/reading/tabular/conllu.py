"""CoNLL-U, and CoNLL-U Plus, whose first line names its columns."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading, Word, tagged_word
from vocabgrowth.reading.tabular.grids import NEARLY_ALL
from vocabgrowth.reading.tabular.tagged import batches

_ID = re.compile(r"\d+([-.]\d+)?")
_COLUMNS = re.compile(r"(?m)^#\s*global\.columns\s*=(.*)")
_USUAL_COLUMNS = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC".split()


def recognise(source: Source) -> bool:
    if _COLUMNS.search("\n".join(source.first_lines[:3])):
        return True
    rows = [line.rstrip().split("\t") for line in source.first_lines if not line.startswith("#")]
    sound = [row for row in rows if len(row) >= len(_USUAL_COLUMNS) and _ID.fullmatch(row[0])]
    # In a table of counts, the place of the tag has a number.
    is_tagged = all(not row[3].isdigit() and re.fullmatch(r"\d+|_", row[6]) for row in sound)
    return len(sound) > NEARLY_ALL * len(rows) and is_tagged


def read(source: Source) -> Reading:
    findings = Findings()
    declared = _COLUMNS.search(source.head)
    columns = declared[1].split() if declared else _USUAL_COLUMNS
    if "FORM" not in columns:
        raise source.error(
            "has no FORM among its columns, so it holds no words. Give a file that has that "
            "column.",
            code="damaged",
        )

    def cells(line: str) -> dict[str, str]:
        return dict(zip(columns, line.rstrip("\n").split("\t"), strict=False))

    def words() -> Iterator[Word]:
        for number, line in enumerate(source.lines(), 1):
            if not line.strip():
                continue
            row = cells(line)
            if line.startswith("#") and (columns[0] == "ID" or "\t" not in line):
                findings.leave_out("comment lines")
            elif (
                len(row) < min(len(columns), 4)
                or "FORM" not in row
                or not _ID.fullmatch(row.get("ID", "1"))
            ):
                raise source.error(
                    "has no CoNLL-U row on line {number}. Correct that line.",
                    code="damaged",
                    number=number,
                )
            elif row.get("ID", "1").isdigit():
                tag = row.get("UPOS", "").strip("_") or row.get("XPOS", "")
                yield tagged_word(row["FORM"], row.get("LEMMA", ""), tag)
            else:
                findings.leave_out("multiword ranges and empty nodes")

    has_lemmas = any(cells(line).get("LEMMA", "_") != "_" for line in source.first_lines)
    return batches(words(), has_lemmas=has_lemmas), findings
