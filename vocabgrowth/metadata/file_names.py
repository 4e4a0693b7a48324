"""What the names of files say: Author_Title, as stylo has it, and a year."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from vocabgrowth.metadata.people import person_key

# The share of the names that must have the pattern, and of those that must share their author
# with another. A hyphen also joins the words of a title, so it takes more.
MIN_FITTING, MIN_SHARED, MIN_SHARED_WITH_HYPHEN = 0.8, 1 / 3, 2 / 3

_ARTICLES = set("the a an les l der die das ein eine el los las il lo gli un une una het".split())
_PARTICLES = set("de la le van von du di da del st saint mc mac o d".split())
_PART_WORDS = (
    "part|pt|chapter|chap|ch|vol|volume|book|act|section|canto|teil|kapitel|band|partie|chapitre"
    "|tome|livre|parte|capitolo|capitulo"
)
PART = re.compile(rf"(?i)(?:{_PART_WORDS})(?:[-_. ]*\d+|[-_. ]+[ivxlc]+)(?![^\W_]).*")
_NO_NAME = re.compile(rf"(?i){_PART_WORDS}|pg|text|doc|file|sample|un(?:known|titled)")
_WIDE_DASH = re.compile(r"[ _]+[-–—]+[ _]+|__+|--")
_LEADING_NUMBER = re.compile(r"\d+[-_. ]+")
_YEAR = re.compile(r"(?<![^\W_])(?:1\d|20)\d\d(?![^\W_])")
# Project Gutenberg numbers its books so.
_ONLY_A_NUMBER = re.compile(r"\d+(?:-\w+)?")


class Split(NamedTuple):
    author: str
    title: str


def authors_and_titles(stems: Sequence[str]) -> list[Split | None]:
    """Only if the names together show the pattern. Alone, animal_farm has no author."""
    stems = [_LEADING_NUMBER.sub("", s, 1) if _LEADING_NUMBER.match(s) else s for s in stems]
    by_dash = _by_wide_dash(stems)
    if _share(by_dash) >= MIN_FITTING:
        return by_dash
    for mark, least in (("_", MIN_SHARED), ("-", MIN_SHARED_WITH_HYPHEN)):
        splits = _by_two_words(stems, mark) or [_by_first_word(stem, mark) for stem in stems]
        splits = [wide or split for wide, split in zip(by_dash, splits, strict=True)]
        if _share(splits) >= MIN_FITTING and _shared(splits) >= least and _has_titles(splits):
            return _without_strays(splits)
    return [None] * len(stems)


def before_underscore(stem: str) -> str:
    """The author, where the user has said that names are like Author_Title."""
    author, mark, _ = stem.partition("_")
    return author if mark else ""


def year_in(stem: str) -> int | None:
    years = [] if _ONLY_A_NUMBER.fullmatch(stem) else _YEAR.findall(stem)
    # Of two, as in Orwell_1984_1949, the last is the likelier.
    return int(years[-1]) if years else None


def is_part(stem: str) -> bool:
    """As part1 and Emma_vol2 are."""
    return any(PART.match(stem, word.start()) for word in re.finditer(r"[^\W\d_]+", stem))


def as_words(title: str, year: int | None) -> str:
    """A title from a file's name, without the year at its end."""
    return " ".join(re.sub(rf"(?<=.)[-_ ]\(?{year}\)?$", "", title).replace("_", " ").split())


def _by_wide_dash(stems: Sequence[str]) -> list[Split | None]:
    """As in "Anne Marsh - Tides". Calibre puts the author last, so we take the side that recurs."""
    pairs = [[side.replace("_", " ") for side in _WIDE_DASH.split(stem, 1)] for stem in stems]
    forwards, backwards = (
        [_split(*pair[::step]) if len(pair) == 2 else None for pair in pairs] for step in (1, -1)
    )
    if any(split and PART.fullmatch(split.title) for split in forwards):
        return [None] * len(stems)
    return backwards if _shared(backwards) > _shared(forwards) else forwards


def _by_first_word(stem: str, mark: str) -> Split | None:
    author, _, title = stem.partition(mark)
    if author.casefold() in _PARTICLES and mark in title:
        surname, _, title = title.partition(mark)
        author = f"{author} {surname}"
    return None if author.casefold() in _ARTICLES | _PARTICLES else _split(author, title)


def _by_two_words(stems: Sequence[str], mark: str) -> list[Split | None]:
    """As in anne_marsh_tides. Every such name must recur, or it could be the start of a title."""
    words = [stem.split(mark, 2) for stem in stems]
    if not all(len(own) == 3 and own[1].isalpha() and _is_title(own[2]) for own in words):
        return []
    if any({own[0].casefold(), own[1].casefold()} & _ARTICLES for own in words):
        return []
    splits = [_split(f"{first} {second}", title) for first, second, title in words]
    return splits if _shared(splits) == 1 else []


def _split(author: str, title: str) -> Split | None:
    is_name = any(map(str.isalpha, author)) and not _NO_NAME.fullmatch(author)
    return Split(author, title) if title and is_name else None


def _is_title(title: str) -> bool:
    return any(map(str.isalpha, title)) and not PART.fullmatch(title)


def _authors(splits: Sequence[Split | None]) -> Counter[str]:
    return Counter(person_key(split.author) for split in splits if split)


def _share(splits: Sequence[Split | None]) -> float:
    return _authors(splits).total() / max(len(splits), 1)


def _shared(splits: Sequence[Split | None]) -> float:
    return sum(files for files in _authors(splits).values() if files > 1) / max(len(splits), 1)


def _has_titles(splits: Sequence[Split | None]) -> bool:
    """Hamilton_1 and Jay_2 have authors, but essay_1 and essay_2, or Emma_part1, have none."""
    titles = [split.title for split in splits if split]
    if all(PART.fullmatch(title) for title in titles):
        return False
    return len(_authors(splits)) > 1 or any(map(_is_title, titles))


def _without_strays(splits: list[Split | None]) -> list[Split | None]:
    """Among Hardy_Tess and Hardy_Jude, hardy_wessex is Hardy's, but animal_farm is nobody's."""
    capitalised = [split for split in splits if split and not split.author.islower()]
    if 2 * len(capitalised) <= len(splits):
        return splits
    files = _authors(splits)
    return [
        split if split and (not split.author.islower() or files[person_key(split.author)] > 1)
        else None
        for split in splits
    ]  # fmt: skip
