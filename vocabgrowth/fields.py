"""The fields that describe a work, the headings that tables give them, and the genres of plays."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, TypeAlias

from vocabgrowth.errors import shortened

TITLE, AUTHOR, YEAR, GENRE = "title", "author", "year", "genre"
MAIN_FIELDS = (TITLE, AUTHOR, YEAR, GENRE)
# What stands between the authors of a joint work.
BETWEEN_AUTHORS = "; "

# For each document of a file, what the file itself says of it, under the file's own headings.
Stated: TypeAlias = dict[str, dict[str, str]]

# Conditions on the fields, such as "genre=comedy".
Where: TypeAlias = str | Iterable[str] | Mapping[str, Any]

# As `plain` spells them. Of several in one table, the earliest here is taken.
_HEADINGS = {
    TITLE: "title, titre, titel, titolo, titulo, tytuł, cim, nazev, название, work title, "
    "book title, play title, dc title",
    AUTHOR: "author, authors, author name, first author, au name, auteur, autor, "
    "autore, autorin, verfasser, writer, playwright, poet, szerzo, forfattare, forfatter, автор, "
    "creator, dc creator",
    YEAR: "year, date, year normalized, written, published, publication year, first edition, "
    "annee, jahr, anno, ano, jaar, reference year, first published, publication, printed, "
    "composed, premiere, rok, ar, ev, vuosi, год, datum, fecha, data, дата",
    GENRE: "genre, normalized genre, gattung, genere, genero, gatunek, mufaj, жанр, subgenre",
}
_USUAL = {field: headings.replace(" ", "").split(",") for field, headings in _HEADINGS.items()}
_OF_A_DATE = re.compile(r"\b(?:\w*(?:year|jahr|datum|jaar)|(?:pub)?date|yr|annee|anno|ano|fecha)\b")
_NOT_OF_THE_WORK = re.compile(
    r"birth|born|death|died|geburt|tod|sterbe|naissance|mort|author|access|download|modifi|digit"
    r"|scan|added|release|retriev|update|school"
)
_PLAYS = re.compile(
    r"\b(?:\w*(?:[ck]omm?(?:e|o|oe)d[iy]|trag(?:e|o|oe)d[iy]|комеди|трагеди)\w*"
    r"|\w*(?:drama|dramas|drame|drames|dramma|dramat|dramen|драма)"
    r"|\w*(?:lust|trauer|schau|sing|skade|treur|blij)(?:spiel|spel)|vigjatek|szinmu|plays?|farces?"
    r"|farsa|posse|klucht|masque|vaudeville|theatre|theater|teatro|entremes|sainete)\b"
)
_NOT_PLAYS = re.compile(r"novel|\broman\b|fiction|poem|essay|review|critic|histor\w+ of")


def plain(text: str) -> str:
    """Its words in lower case, without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"[\u0300-\u036f]", "", letters)))


@lru_cache(1000)
def heading_key(heading: str) -> str:
    """The same for pub_year, pubYear and "Pub. Year"."""
    return plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))


def headings_for(field: str, headings: Iterable[str]) -> list[str]:
    """Those that may stand for one of the main fields, the likeliest first."""
    ranks = {heading: _rank(field, heading) for heading in headings}
    return sorted((heading for heading in ranks if ranks[heading]), key=ranks.__getitem__)


@lru_cache(4000)
def _rank(field: str, heading: str) -> int:
    """1 for the likeliest heading of the field, and 0 for none of them."""
    key, usual = heading_key(heading), _USUAL[field]
    if (letters := key.replace(" ", "")) in usual:
        return usual.index(letters) + 1
    is_date = field == YEAR and _OF_A_DATE.search(key) and not _NOT_OF_THE_WORK.search(key)
    return len(usual) + 1 if is_date else 0


def field_of(heading: str) -> str | None:
    """The main field that a heading may stand for."""
    return next((field for field in MAIN_FIELDS if headings_for(field, [heading])), None)


def stated_value(field: str, stated: Mapping[str, str]) -> str:
    return next((stated[heading] for heading in headings_for(field, stated)), "")


def as_title(title: str) -> str:
    """For an answer or a figure. An old title page can run to a hundred words."""
    return shortened(title)


def year_in_words(year: float) -> str:
    """So that it cannot be misread, by a person or from a table."""
    return f"{-year:g} BC" if year < 0 else f"AD {year:g}" if year < 100 else f"{year:g}"


@lru_cache(1000)
def is_drama(genre: str) -> bool:
    return bool(_PLAYS.search(plain(genre))) and not _NOT_PLAYS.search(plain(genre))
