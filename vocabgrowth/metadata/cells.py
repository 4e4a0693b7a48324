"""From cells under their headings to the values of a work."""

import re
from collections.abc import Iterable, Mapping

from vocabgrowth.fields import AUTHOR, MAIN_FIELDS, YEAR, field_of, heading_key, headings_for
from vocabgrowth.messages import Message
from vocabgrowth.metadata.dates import Date, DateColumn, UnclearDateError
from vocabgrowth.metadata.description import Value

_MISSING = {"NA", "N/A", "n/a", "#N/A", "<NA>", "nan", "NaN", "NaT", "NULL", "null", "-", "–", "?"}
# The table of works has these beside the fields, and may be given back.
_OF_OUR_TABLE = re.compile(r"name|tokens|(?:title|author|year|genre) from")
_MONTHS, _DAYS = ("month", "mois", "monat", "mes", "mese"), ("day", "jour", "tag", "dia", "giorno")
_SURNAMES = ("surname", "last name", "lastname", "author surname", "author last name")
_FORENAMES = ("forename", "first name", "firstname", "author forename", "author first name")
_ERA = re.compile(r"(?i)b\W*c\W*e?\W*|a\W*d\W*|c\W*e\W*")


class Cells:
    """The rows of one table, or the headers of some files. Each column is read as a whole."""

    def __init__(self, rows: Iterable[Mapping[str, str]], origin: str) -> None:
        self._origin = origin
        columns: dict[str, set[str]] = {}
        for row in rows:
            for heading, cell in _filled(row).items():
                columns.setdefault(heading, set()).add(cell)
        self._headings = {field: headings_for(field, columns) for field in MAIN_FIELDS}
        self._dates = {name: DateColumn(name, columns[name]) for name in self._headings[YEAR]}

    def values(self, row: Mapping[str, str], table: str, work: str) -> dict[str, Value]:
        """Each under the key of its heading, and the main fields also under their own names."""
        own = {name: self._value(name, cell, table, work) for name, cell in _filled(row).items()}
        values = {heading_key(heading): value for heading, value in own.items()}
        # A year such as "unknown" is none.
        values.pop(YEAR, None)
        own = {name: v for name, v in own.items() if v.date or v.fault or name not in self._dates}
        for field, headings in self._headings.items():
            if found := [own[heading] for heading in headings if heading in own]:
                values[field] = _most_exact(found) if field == YEAR else found[0]
        return values

    def _value(self, heading: str, cell: str, table: str, work: str) -> Value:
        value = Value(cell, self._origin, heading)
        if heading not in self._dates:
            return value
        try:
            return value._replace(date=self._dates[heading].read(cell))
        except UnclearDateError as error:
            fault = Message(
                "{name} gives {cell!r} as the {column} of {work}, which {doubt}. Write it as a "
                "year or a day, such as 1664, 431 BC or 1857-03-21.",
                code="unclear-date",
                name=table,
                cell=cell,
                column=heading,
                work=work,
                doubt=str(error),
            )
            return value._replace(fault=fault)


def _most_exact(dates: list[Value]) -> Value:
    """A column of years may stand beside one with the days of those years."""
    first = dates[0].date or Date(0)
    exact = (v for v in dates if v.date and v.date.year == first.year and v.date.month)
    return next(exact, dates[0])


def _filled(row: Mapping[str, str]) -> dict[str, str]:
    """A date or a name that is spread over several columns is put together."""
    cells = {
        heading: cell
        for heading, cell in row.items()
        if cell and cell not in _MISSING and not _OF_OUR_TABLE.fullmatch(heading_key(heading))
    }
    keyed = {heading_key(heading): cell for heading, cell in cells.items()}
    month, day, surname, forename = (
        next((keyed[key] for key in keys if key in keyed), "")
        for keys in (_MONTHS, _DAYS, _SURNAMES, _FORENAMES)
    )
    for heading in headings_for(YEAR, cells)[:1]:
        if (year := cells[heading]).isdigit() and _ERA.fullmatch(keyed.get("era", "")):
            cells[heading] = f"{year} {keyed['era']}"
        elif year.isdigit() and month:
            in_figures = f"{year}-{month}-{day or 0}"
            cells[heading] = in_figures if month.isdigit() else f"{day} {month} {year}".strip()
    if surname and AUTHOR not in map(field_of, cells):
        cells[AUTHOR] = f"{forename} {surname}".strip()
    return cells
