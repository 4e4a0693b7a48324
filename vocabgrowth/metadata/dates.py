"""Dates as scholars write them: c. 1595, 431 BC, 1590–92, Mar-1857, 3 mars 1857.

The libraries for dates (dateutil, dateparser, edtf, undate) either read no eras, or guess where a
cell is unclear: they take −431 for AD 431, or 12/3/64 for 2064. So only the names of the months
come from a library, ICU.
"""

import calendar
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from functools import cache
from typing import NamedTuple

from vocabgrowth.fields import heading_key, plain
from vocabgrowth.words.language_table import listed_languages

# A larger number is a count, or a spreadsheet's number for a day.
LAST_YEAR = 2200
# In 1595–6 or 1901–02, the second number may be a year that is at most this much later.
MAX_SHORT_RANGE = 9


def _abbreviations(listed: str) -> re.Pattern[str]:
    """Whole words, as `plain` spells them, and also without the spaces between them."""
    return re.compile(r"\b(?:{})\b".format(listed.replace(", ", "|").replace(" ", " ?")))


_BEFORE_CHRIST = _abbreviations(
    "b c e, b c, before christ, a de c, a c n, a c, a chr, av j c, avant j c, av c, v chr, "
    "vor chr, v u z, p n e, f kr, pr n l, pr kr, i e, kr e, i hr, до н э, до н е, π χ, "
    "公元前, 紀元前"
)
_AFTER_CHRIST = _abbreviations(
    "a d, c e, d de c, d c, ap j c, apr j c, apres j c, n chr, p chr, n e, n l, d hr, н э, μ χ"
)
# These leave a year as it is. Beside a year under 1000, any other word may name an era.
_HARMLESS = set(
    "c ca circa cca approx about around vers env um hacia ok ок before after by early mid late s "
    "to bis a and between from г 年".split()
)
_TIME_OF_DAY = re.compile(r"[t ]+\d{1,2}:\d\d.*")
_DASHES = re.compile(r"[\u2010-\u2015\u2212]")
_MINUS = re.compile(r"(?:[\[(~ ]|(?:circa|ca?)[. ])*- ?\d")
_RANGE = re.compile(r"[^,;(]*(?:[-/]|\b(?:to|bis|à|a|and)\b)[^,;(]*")
_SPREADSHEET_YEAR = re.compile(r"([12])[,.'’ ](\d{3})|(-?\d+)[.,]0+")
_COMPACT = re.compile(r"(1\d{3}|20\d\d)([01]\d)([0-3]\d)")
_YEAR_LAST = re.compile(r"(\d\d?)[-/. ]+(\d\d?)[-/. ]+\d{4}")
_YEAR_FIRST = re.compile(r"(\d{4})[-/](\d\d?)")


class UnclearDateError(ValueError):
    """Its argument completes "The cell …"."""


class Date(NamedTuple):
    """A year before Christ is negative. `is_vague` if its month could be read in two ways."""

    year: int
    month: int | None = None
    day: int | None = None
    is_vague: bool = False

    @property
    def time(self) -> float:
        """In years, for ordering. A date without a month stands at the start of its year."""
        return self.year + ((self.month or 1) - 1 + ((self.day or 1) - 1) / 31) / 12


class DateColumn:
    """The other cells of a column show how to read one that would be unclear alone."""

    def __init__(self, heading: str, cells: Iterable[str]) -> None:
        tidy = list(map(_tidy, set(cells)))
        self._all_before_christ = bool(_BEFORE_CHRIST.search(heading_key(heading)))
        self._is_ancient = self._all_before_christ or any(
            _BEFORE_CHRIST.search(_words(cell)) or _MINUS.match(cell) for cell in tidy
        )
        self._is_modern = any(re.match(r"[12]\d{3}", cell) for cell in tidy)
        pairs = [found.groups() for cell in tidy if (found := _YEAR_LAST.search(cell))]
        day_first, month_first = (any(int(pair[at]) > 12 for pair in pairs) for at in (0, 1))
        self._is_day_first = None if day_first == month_first else day_first
        endings = (found.groups() for cell in tidy if (found := _YEAR_FIRST.fullmatch(cell)))
        self._has_months = any(
            1 <= int(end) <= 12 and not _may_end_range(int(year), end) for year, end in endings
        )

    def read(self, cell: str) -> Date | None:
        """None for a cell without a figure, such as "unknown". A range gives its first year."""
        text = _tidy(cell)
        numbers = list(re.finditer(r"\d+", text))
        if not numbers:
            return None
        years = [number for number in numbers if len(number[0]) > 2]
        year, words = int((years or numbers)[0][0]), _words(text)
        if year > LAST_YEAR or any(len(each[0]) > 4 for each in years):
            raise UnclearDateError("is no year")
        sign = self._sign(text, year, words)
        other_words = set(_AFTER_CHRIST.sub("", _BEFORE_CHRIST.sub("", words)).split()) - _HARMLESS
        months = {month for word in other_words for month in _months_named(word)}
        if year < 1000 and not (years and months) and other_words:
            raise UnclearDateError("has no year that we can be sure of")
        if not years and not (sign and len(numbers) <= 2):
            raise UnclearDateError("does not say which century it is in")
        if not sign and self._is_modern and re.match(r"\W*\d{3}[-?]", text):
            raise UnclearDateError("may be a year or a decade")
        year *= sign or 1
        if len(years) > 2 or (len(years) == 2 and not _is_range(text, years[0], years[1], sign)):
            raise UnclearDateError("holds several years")
        if len(years) != 1:
            return Date(year)
        small = [number[0] for number in numbers if number is not years[0]]
        if months or other_words - {"月", "日"}:
            day = int(small[0]) if len(small) == 1 else None
            return _checked(year, min(months), day) if len(months) == 1 else Date(year)
        return self._in_figures(year, small, numbers[0] is years[0], text)

    def _sign(self, text: str, year: int, words: str) -> int:
        """0 if nothing tells the era."""
        before, has_minus = _BEFORE_CHRIST.search(words), bool(_MINUS.match(text))
        # In 1857 A.C. the letters may stand for "after Christ", and in -1857 the dash for "until".
        is_unsure = before[0] in ("a c", "ac", "i e") if before else has_minus and self._is_modern
        if is_unsure and year >= 1000:
            raise UnclearDateError("may be before or after Christ")
        if before or has_minus:
            return -1
        if _AFTER_CHRIST.search(words):
            return 1
        return -1 if self._all_before_christ else int(self._is_ancient)

    def _in_figures(self, year: int, small: list[str], is_year_first: bool, text: str) -> Date:
        if len(small) == 2:
            first, second = map(int, small)
            if is_year_first:
                return _checked(year, first, second)
            if max(first, second) > 12 or first == second:
                return _checked(year, min(first, second), max(first, second))
            # No country puts the month first and then a full stop.
            if self._is_day_first or re.search(r"\d\. ?\d", text):
                return _checked(year, second, first)
            is_vague = self._is_day_first is None
            return Date(year, is_vague=True) if is_vague else _checked(year, first, second)
        if len(small) != 1 or not 1 <= int(small[0]) <= 12 or year < 0:
            return Date(year)
        if is_year_first and _may_end_range(year, small[0]) and not self._has_months:
            return Date(year, is_vague=True)
        return Date(year, int(small[0]))


def _tidy(cell: str) -> str:
    text = _DASHES.sub("-", unicodedata.normalize("NFKC", cell)).casefold().strip()
    text = _TIME_OF_DAY.sub("", text)
    if found := _SPREADSHEET_YEAR.fullmatch(text):
        return "".join(filter(None, found.groups()))
    return "-".join(found.groups()) if (found := _COMPACT.fullmatch(text)) else text


def _words(text: str) -> str:
    return plain(re.sub(r"\d+", " ", text))


def _may_end_range(year: int, ending: str) -> bool:
    return bool(0 < (int(ending) - year) % 10 ** len(ending) <= MAX_SHORT_RANGE)


def _is_range(text: str, first: re.Match[str], last: re.Match[str], sign: int) -> bool:
    is_forwards = sign < 0 or int(first[0]) <= int(last[0])
    return is_forwards and bool(_RANGE.fullmatch(text, first.end(), last.start()))


def _checked(year: int, month: int, day: int | None) -> Date:
    """Catalogues write 00 for a month or day that is not known."""
    leap_year = 2000  # older calendars had other leap years than ours
    if month > 12 or (month and (day or 0) > calendar.monthrange(leap_year, month)[1]):
        raise UnclearDateError("is no day of the calendar")
    return Date(year, month or None, (month and day) or None)


def _months_named(word: str) -> set[int]:
    """Two for a word such as listopad, which is October in Croatian and November in Polish."""
    return _month_names().get(word, set())


@cache
def _month_names() -> dict[str, set[int]]:
    from icu4py.messageformat import MessageFormat

    names: dict[str, set[int]] = defaultdict(set)
    for language in listed_languages():
        spelling = MessageFormat("{d,date,MMMM} {d,date,LLLL} {d,date,MMM}", language)
        for month in range(1, 13):
            for word in plain(spelling.format({"d": datetime(2000, month, 15)})).split():
                names[word].add(month)
    # The Catalan and Spanish "de" stands before every month.
    return {word: months for word, months in names.items() if len(word) > 2 and word.isalpha()}
