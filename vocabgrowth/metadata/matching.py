"""Which works a cell of a table names: by a path, a file's name, a title, or their folder."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from vocabgrowth.fields import TITLE, plain, stated_value
from vocabgrowth.metadata.description import Clues
from vocabgrowth.metadata.folders import folder_of
from vocabgrowth.reading.files.finding import short_name
from vocabgrowth.words.spelling import nfc

# From the least exact way of naming a work to the most exact.
HOLDER, LOOSELY, BY_STEM, EXACTLY = range(4)
_OWN_NAMES = ("id", "name", "file", "filename")


class MatchQuality(NamedTuple):
    """The better of two is the greater. `parts` counts the folders and the name that agree."""

    is_direct: bool
    parts: int
    way: int


class Matches(NamedTuple):
    """For each work, the rows that name it best, and how well."""

    rows: list[list[int]]
    fits: list[MatchQuality | None]

    @property
    def named(self) -> int:
        return sum(fit is not None for fit in self.fits)

    @property
    def direct(self) -> int:
        return sum(fit.is_direct for fit in self.fits if fit)

    @property
    def exactness(self) -> int:
        return sum(fit.parts + fit.way for fit in self.fits if fit)

    def is_shared(self, work: int) -> bool:
        return not (self.fits[work] or MatchQuality(False, 0, HOLDER)).is_direct


class Matcher:
    def __init__(self, works: Sequence[Clues]) -> None:
        self._size = len(works)
        self._works: dict[tuple[int, str], dict[int, None]] = defaultdict(dict)
        for number, work in enumerate(works):
            for key in _keys(work):
                self._works[key][number] = None

    def match(self, cells: Sequence[str]) -> Matches:
        found = [(row, *best) for row, cell in enumerate(cells) if (best := self._best(cell))]
        # Where zola/a.txt fits with its folder, hugo/b.txt does not name zola/b.txt. Where no
        # folder fits, the files have been moved since the table was made.
        if any(fit.parts > 1 for _, fit, _ in found):
            found = [each for each in found if each[1].parts > 1 or not _has_folder(cells[each[0]])]
        matches = Matches([[] for _ in range(self._size)], [None] * self._size)
        for row, fit, works in sorted(found, key=lambda each: each[1], reverse=True):
            for work in works:
                if matches.fits[work] in (None, fit):
                    matches.fits[work] = fit
                    matches.rows[work].append(row)
        return matches

    def _best(self, cell: str) -> tuple[MatchQuality, dict[int, None]] | None:
        if not (parts := _parts(cell)):
            return None
        bare = [*parts[:-1], short_name(parts[-1])]
        ways = [
            (way, tail, len(parts) - start)
            for start in range(len(parts))
            for way, own in ((EXACTLY, parts), (BY_STEM, parts), (BY_STEM, bare))
            for tail in ["/".join(own[start:])]
        ]
        ways += [(LOOSELY, _loose(each), 1) for each in (cell, bare[-1])]
        ways += [(HOLDER, tail, tail.count("/") + 1) for tail in _tails(parts)]
        for way, key, agreeing in ways:
            if key and (way, key) in self._works:
                return MatchQuality(way != HOLDER, agreeing, way), self._works[way, key]
        return None


def _parts(name: str) -> list[str]:
    parts = re.split(r"[/\\]", " ".join(nfc(name).casefold().split()))
    return [part for part in parts if part not in ("", ".", "..")]


def _has_folder(cell: str) -> bool:
    return len(_parts(cell)) > 1


def _tails(parts: Sequence[str]) -> list[str]:
    return ["/".join(parts[start:]) for start in range(len(parts))]


def _loose(name: str) -> str:
    """The same for bleak_house and "Bleak House", and for 007 and a spreadsheet's 7."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", plain(name)).replace(" ", "")


def _keys(work: Clues) -> Iterator[tuple[int, str]]:
    folders = [] if work.is_in_memory else _parts("/".join(folder_of(work.file)))
    file = _parts(work.file)[-1:]
    within = work.path.removeprefix(work.file) if work.path.startswith(f"{work.file}#") else ""
    is_part = work.path != work.file
    own = (
        _parts(work.path) if is_part and not within else [*folders, *_parts("".join(file) + within)]
    )
    stem = [*own[:-1], *(own[-1:] if within else map(short_name, own[-1:]))]
    yield from ((EXACTLY, tail) for tail in _tails(own))
    yield from ((BY_STEM, tail) for tail in (*_tails(stem), "/".join(_parts(work.name))))
    stated = [value for key, value in work.stated.items() if key.lower() in _OWN_NAMES]
    for name in (work.name, *stem[-1:], stated_value(TITLE, work.stated), *stated):
        yield LOOSELY, _loose(name)
    holders = [folders[:end] for end in range(1, len(folders) + 1)]
    holders += [[*folders, *file], [*folders, *map(short_name, file)]] if is_part else []
    yield from ((HOLDER, tail) for holder in holders for tail in _tails(holder))
