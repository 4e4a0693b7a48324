"""The title, author, year and genre that a TEI header gives."""

import re
from collections.abc import Iterator

from vocabgrowth.fields import AUTHOR, BETWEEN_AUTHORS, GENRE, TITLE, YEAR
from vocabgrowth.reading.documents.markup import Element, local_name

_TITLE_STATEMENT = "{*}teiHeader/{*}fileDesc/{*}titleStmt/"
_SOURCE = "{*}teiHeader/{*}fileDesc/{*}sourceDesc//"
# Where a header dates the work or its source. The publication statement dates the file instead.
_DATES = (
    "{*}teiHeader/{*}profileDesc/{*}creation//{*}date",
    "{*}teiHeader/{*}profileDesc/{*}creation",
    "{*}teiHeader//{*}origDate",
    _SOURCE + "{*}date",
    _SOURCE + "{*}event",
    "{*}standOff//{*}event",
)
_GENRES = (
    "{*}teiHeader//{*}term[@type='genreTitle']",
    "{*}teiHeader//{*}term[@type='genre']",
    "{*}teiHeader//{*}keywords[@scheme='genre']/{*}term",
    "{*}teiHeader//{*}keywords[@scheme='http://theatre-classique.fr']/{*}term",
    "{*}teiHeader//{*}genre",
    "{*}teiHeader//{*}classCode[@scheme='http://www.deutschestextarchiv.de/doku/klassifikation#dtasub']",
)
_OF_THE_WORK = (None, "written", "premiere", "print")
_YEAR_FIRST = re.compile(r"-?\d{3,4}(?!\d)")
_YEAR = re.compile(r"(?<!\d)(?:1\d|20)\d\d(?!\d)")
# The guidelines advise such an ending, to tell the file from its source.
_OF_THE_FILE = re.compile(
    r"(?i)\s*(?:[:(\[]|\s[-–]\s|[.,]\s)[^:(\[.,]*"
    r"(?:eltec|electronic|machine.readable|digital edition)[^:]*$"
)
_NO_PART_OF_A_NAME = {"idno", "note", "ref", "ptr", "affiliation", "email", "date", "roleName"}
_GIVEN_NAMES_FIRST = {"forename": 0, "nameLink": 1, "surname": 2, "genName": 3}


def fields_of(document: Element) -> dict[str, str]:
    year, genres = _year_of(document), (e for place in _GENRES for e in document.iterfind(place))
    found = {
        TITLE: _title(document),
        AUTHOR: _authors(document),
        YEAR: "" if year is None else str(year),
        GENRE: next(map(_text, genres), ""),
    }
    return {field: value for field, value in found.items() if value}


def _text(element: Element) -> str:
    return " ".join("".join(_pieces(element)).split())


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        name = child.tag.rpartition("}")[2] if isinstance(child.tag, str) else "note"
        yield from (" ",) if name in _NO_PART_OF_A_NAME or name == "lb" else _pieces(child)
        yield child.tail or ""


def _title(document: Element) -> str:
    is_bosak = local_name(document.tag) == "play"
    titles = document.findall("TITLE" if is_bosak else _TITLE_STATEMENT + "{*}title")
    main = [title for title in titles if title.get("type") == "main"] or titles
    title = _text(main[0]) if main else ""
    while ending := _OF_THE_FILE.search(title):
        title = title[: ending.start()]
    return title


def _authors(document: Element) -> str:
    authors = document.findall(_TITLE_STATEMENT + "{*}author")
    authors = authors or document.findall(_SOURCE + "{*}author")[:1]
    return BETWEEN_AUTHORS.join(dict.fromkeys(filter(None, map(_person, authors))))


def _person(author: Element) -> str:
    """Of several names for one person, the header gives the usual one first."""
    name = next(author.iterchildren("{*}persName", "{*}name"), author)
    parts = [each for each in name.iterchildren("*") if _part(each) in _GIVEN_NAMES_FIRST]
    loose = "".join([name.text or "", *(each.tail or "" for each in name)])
    if not parts or any(map(str.isalpha, loose)):
        return _text(name)
    parts.sort(key=lambda part: _GIVEN_NAMES_FIRST[_part(part)])
    return " ".join(filter(None, map(_text, parts)))


def _part(element: Element) -> str:
    return str(element.tag.rpartition("}")[2])


def _year_of(document: Element) -> int | None:
    """The earliest, which is the nearest to its writing."""
    found = (element for place in _DATES for element in document.iterfind(place))
    years = (_year(element) for element in found if _dates_the_work(element))
    return min((year for year in years if year is not None), default=None)


def _dates_the_work(element: Element) -> bool:
    if element.tag.endswith("event"):
        return element.get("type") in _OF_THE_WORK
    return bool(element.getparent().get("type") != "digitalSource")


def _year(element: Element) -> int | None:
    for name in ("when", "notAfter", "to", "from", "notBefore", "value"):
        if found := _YEAR_FIRST.match(element.get(name, "")):
            return int(found[0])
    written = _YEAR.search(element.text or "")
    return int(written[0]) if written else None
