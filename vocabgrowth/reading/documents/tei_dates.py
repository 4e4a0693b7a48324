"""The year of a work, from its TEI header."""

import re

from vocabgrowth.reading.documents.markup import Element

# Where a header dates the work or its source. The publication statement dates the file instead.
_PLACES = (
    "{*}teiHeader/{*}profileDesc/{*}creation//{*}date",
    "{*}teiHeader/{*}profileDesc/{*}creation",
    "{*}teiHeader//{*}origDate",
    "{*}teiHeader/{*}fileDesc/{*}sourceDesc//{*}date",
    "{*}teiHeader/{*}fileDesc/{*}sourceDesc//{*}event",
    "{*}standOff//{*}event",
)
_OF_THE_WORK = (None, "written", "premiere", "print")
_YEAR_FIRST = re.compile(r"-?\d{3,4}(?!\d)")
_YEAR = re.compile(r"(?<!\d)(?:1\d|20)\d\d(?!\d)")


def year_of(document: Element) -> int | None:
    """The earliest, which is the nearest to its writing."""
    found = (element for place in _PLACES for element in document.iterfind(place))
    dated = (e for e in found if not e.tag.endswith("event") or e.get("type") in _OF_THE_WORK)
    return min((year for year in map(_year, dated) if year is not None), default=None)


def _year(element: Element) -> int | None:
    for name in ("when", "notAfter", "to", "from", "notBefore", "value"):
        if found := _YEAR_FIRST.match(element.get(name, "")):
            return int(found[0])
    written = _YEAR.search(element.text or "")
    return int(written[0]) if written else None
