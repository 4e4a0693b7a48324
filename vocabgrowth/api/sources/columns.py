"""Finding what the columns of a DataFrame hold."""

import os
import re
from collections.abc import Sequence
from typing import Any

from vocabgrowth.api.sources import counts
from vocabgrowth.counting import catalogue
from vocabgrowth.errors import InputError
from vocabgrowth.reading.files.folders import TEXT_NAMES
from vocabgrowth.reading.tabular.columns import CLEAR_COUNT_NAMES, COUNT_NAMES, WORD_NAMES, words_in
from vocabgrowth.reading.tabular.records import MIN_PROSE_WORDS, SAMPLE_RECORDS
from vocabgrowth.settings import Settings

TITLE_NAMES = ("title", "name", "doc_id", "document", "filename", "file")
# A dozen headings are enough to recognise a table by, and more than a word list has.
MAX_LISTED = 12
_PATH = re.compile(r"[^\n]{1,255}(?:\.[a-z]\w{1,5}|[/\\])|[^\s/\\]*[/\\]\S{1,255}")


def holds_strings(values: Any) -> bool:
    return all(isinstance(value, str) for value in values)


def names_in(values: Any) -> list[str] | None:
    """The names of the rows, if each has one of its own."""
    is_naming = values is not None and holds_strings(values) and values.is_unique
    return list(values) if is_naming and all(values) else None


def are_paths(values: Sequence[Any]) -> bool:
    """A column of file names must never be counted as if it were the text."""
    if not values or not all(isinstance(value, str | os.PathLike) for value in values):
        return False
    names = [os.fspath(value) for value in values]
    if all(name in catalogue.entries() or os.path.lexists(name) for name in names):
        return True
    return sum(bool(_PATH.fullmatch(name)) for name in names) > len(names) / 2


class Columns:
    """Finds a DataFrame's columns by their headings, or by what they hold."""

    def __init__(self, frame: Any, name: str) -> None:
        self.frame, self.name = frame, name
        self.headings = [str(label).strip().casefold() for label in frame.columns]
        self.all = [values for _, values in frame.items()]
        self.numeric = [values for values in self.all if values.dtype.kind in "iuf"]
        self.textual = [values for values in self.all if values.dtype.kind == "O"]

    def named(self, headings: Sequence[str]) -> Any:
        found = next((heading for heading in headings if heading in self.headings), None)
        return None if found is None else self.all[self.headings.index(found)]

    def chosen(self, option: str | None) -> Any:
        """The column that an option gives by name, or by number from 1."""
        if option is None:
            return None
        if (values := self.named([option.strip().casefold()])) is not None:
            return values
        if option.isdecimal() and 1 <= int(option) <= len(self.all):
            return self.all[int(option) - 1]
        raise InputError(
            "{name} has no column {option!r}. {choices}",
            code="no-such-part",
            name=self.name,
            option=option,
            choices=self._choices(),
        )

    def of_text(self, settings: Settings) -> Any:
        """The column of texts, or None for a word list."""
        if (values := self.chosen(settings["text_column"])) is not None:
            return values
        if settings["count_column"]:
            return None
        found = self.named(TEXT_NAMES)
        if found is None or found.dtype.kind != "O":
            found = self._only_one_of_prose()
        elif _words_per_cell(found) < MIN_PROSE_WORDS and self._of_counts() is not None:
            return None  # "text, count" with one word in each row is a list, whatever its heading
        if found is None:
            return None
        if are_paths(found.dropna().tolist()):
            raise InputError(
                "{name} has file names in its column {column!r}. To read those files, give that "
                "column alone; to count the names themselves, use `text_column=`.",
                code="ambiguous",
                name=self.name,
                column=found.name,
            )
        return found

    def _only_one_of_prose(self) -> Any:
        """For a table with no heading like "text". None if it has counts and no prose."""
        has_counts = self._of_counts() is not None
        if has_counts and self.named(WORD_NAMES) is not None:
            return None
        titles = self.named(TITLE_NAMES)  # which may be long, but are never the text
        others = [values for values in self.textual if values is not titles]
        prose = [values for values in others if _words_per_cell(values) >= MIN_PROSE_WORDS]
        if has_counts and not prose:
            return None
        # Beside counts, a column of phrases could be a list of them.
        if len(prose) == 1 and self.named(CLEAR_COUNT_NAMES) is None:
            return prose[0]
        if len(self.all) == len(others) == 1:
            return others[0]
        raise self._unclear()

    def word_counts(self, settings: Settings) -> Any:
        numbers = self.chosen(settings["count_column"])
        numbers = self._of_counts() if numbers is None else numbers
        words = self.chosen(settings["word_column"])
        words = self.named(WORD_NAMES) if words is None else words
        if words is None:
            index = [self.frame.index] if holds_strings(self.frame.index) else []
            if len(index + self.textual) != 1:
                raise self._unclear()
            (words,) = index + self.textual
        return counts.from_pairs(zip(words, numbers, strict=True), self.name)

    def _of_counts(self) -> Any:
        if len(self.all) > MAX_LISTED:
            return None  # in a column for each word, "count" and "n" are just words
        named = self.named(COUNT_NAMES)
        if named is not None:
            return named
        # A column of another name may hold years or ids, unless each row is a different word.
        words = self.textual[0] if self.textual else self.frame.index
        is_list = len(self.all) <= 2 and len(self.numeric) == 1 and names_in(words)
        return self.numeric[0] if is_list and not any(" " in word for word in words) else None

    def _unclear(self) -> InputError:
        return InputError(
            "{name} is ambiguous. For texts, name their column with `text_column=`; for a word "
            "list, use `word_column=` and `count_column=`; for a matrix with a row for each text, "
            "give the pair (frame, frame.columns). {choices}",
            code="ambiguous",
            name=self.name,
            choices=self._choices(),
        )

    def _choices(self) -> str:
        more = ", …" if len(self.headings) > MAX_LISTED else ""
        return f"Its columns are: {', '.join(map(str, self.frame.columns[:MAX_LISTED]))}{more}."


def _words_per_cell(values: Any) -> float:
    sample = [str(cell) for cell in list(values.dropna())[:SAMPLE_RECORDS]]
    return sum(words_in(cell) for cell in sample) / max(len(sample), 1)
