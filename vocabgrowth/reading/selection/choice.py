"""Whether a passage counts, by its role, its section and its speaker."""

import re
from fnmatch import fnmatchcase
from itertools import product
from typing import cast

from vocabgrowth.errors import InputError
from vocabgrowth.messages import Option
from vocabgrowth.reading.passages import Passage, Section
from vocabgrowth.reading.structure.shapes import plain
from vocabgrowth.roles import ALL, APPARATUS, DOUBTFUL, ROLES, role_named
from vocabgrowth.settings import Settings, listed

_WILDCARD = re.compile(r"([*?])")


def has_title(title: str, typed: str) -> bool:
    """The whole title or its first words, whatever the capitals, or else a pattern with *."""
    words, wanted = plain(title), plain(typed)
    if "*" in typed:
        # A space beside a wildcard ends a word, so "Chapter I *" does not fit Chapter II.
        pieces = _WILDCARD.split(f" {typed} ")
        pattern = "".join(each if each in "*?" else plain(f"x{each}x")[1:-1] for each in pieces)
        pattern = re.sub(r"^ (?=\*)|(?<=\*) $", "", pattern)
        return bool(words) and fnmatchcase(f" {words} ", pattern)
    return bool(wanted) and (words == wanted or words.startswith(f"{wanted} "))


def numbered(document: str, number: int) -> str:
    """The name of just one section, even if it has no title or shares it."""
    return f"{document}#{number}"


def in_document(document: str, part: str) -> str:
    """The name of a role, or of a section as `SectionNames` gives it, in just one document."""
    return f"{document}: {part}"


class SectionNames:
    """For the sections of one document, in order. Unlike a number, a name can go into a paper."""

    def __init__(self) -> None:
        self._numbers: dict[str, list[int]] = {}

    def of(self, title: str, role: str, number: int) -> str:
        """Its title, or "Preface (2)" for the second with that title, or "front (1)" for none."""
        name = title or role
        alike = self._numbers.setdefault(name, [])
        if number not in alike:
            alike.append(number)
        place = alike.index(number) + 1
        return f"{name} ({place})" if place > 1 or name in ROLES else name


def _meaning(typed: str) -> str:
    """In "a.txt: preface" and "a.txt: PREFACE", the capitals tell a role from a title."""
    return typed if ": " in typed else role_named(typed) or plain(typed)


def keep_or_drop(settings: Settings) -> dict[str, bool]:
    """Each role or title that the user named, and whether it is to count."""
    kept = listed(settings["keep"])
    kept += ["speaker"] if settings["speakers"] else []
    kept += ["direction"] if settings["stage_directions"] else []
    meanings = set(map(_meaning, kept))
    for typed in listed(settings["drop"]):
        if _meaning(typed) in meanings:
            raise InputError(
                "{typed!r} cannot be both kept and dropped. Leave one option out.",
                code="bad-option",
                typed=typed,
            )
    return dict.fromkeys(kept, True) | dict.fromkeys(listed(settings["drop"]), False)


def check_choice(settings: Settings) -> None:
    keep_or_drop(settings)
    for name in ("keep", "drop", "start_at", "stop_at", "split_at", "include", "exclude"):
        if not all(map(str.strip, listed(cast(str | None, settings.get(name))))):
            raise InputError(
                "{option} was given an empty value. Give one, or leave it out.",
                code="bad-option",
                option=Option(name),
            )


def character_key(name: str) -> str:
    return plain(name).replace(" ", "")


def own_name(speakers: tuple[str, ...]) -> str | None:
    """The name of a speech's one speaker, without a direction after it. None for a chorus."""
    if not speakers or any(mark in speakers[0] for mark in "/&"):
        return None
    return speakers[0].split(",")[0].removeprefix("#")


class Choice:
    """A title comes before a role, an inner title before an outer, and all of them before ALL.

    A section can also be named by its `document` and its number or name, which comes before its
    title. So can a role.
    """

    def __init__(self, settings: Settings, document: str) -> None:
        self._file = document
        self._keep_or_drop, self._character = keep_or_drop(settings), settings["character"]
        self._its_verdict = (True, False)
        self._is_character: dict[tuple[str, ...], bool] = {}
        self._titles_found: dict[str, None] = {}
        self._roles_found = {ALL}
        self._own_roles: dict[str, str] = {}  # those named for one document, as they were typed
        self.begin(document)

    @property
    def has_found_character(self) -> bool:
        return any(self._is_character.values())

    @property
    def found(self) -> list[str]:
        """Those of the user's roles and titles that have been met with."""
        return [
            typed
            for typed in self._keep_or_drop
            if typed in self._titles_found
            or self._own_roles.get(typed, role_named(typed)) in self._roles_found
        ]

    def begin(self, document: str) -> None:
        self.document, self._names = document, SectionNames()
        self._section: Section | None = None
        # The number and the name of the last section with these titles.
        self._places: dict[tuple[str, ...], tuple[str, str]] = {}
        named = {role_named(typed): is_kept for typed, is_kept in self._keep_or_drop.items()}
        for holder, role in product((self._file, document), ROLES if self._keep_or_drop else ()):
            if (typed := in_document(holder, role)) in self._keep_or_drop:
                named[role], self._own_roles[typed] = self._keep_or_drop[typed], role
        self._roles = {role: is_kept for role, is_kept in named.items() if role}

    def counts(self, passage: Passage) -> bool:
        return self.counts_section(passage.section) and self.counts_within_section(passage)

    def counts_within_section(self, passage: Passage) -> bool:
        self._roles_found.add(passage.role)
        if self._character and not self._is_spoken_by(self._character, passage.speakers):
            return False
        role = passage.role
        if role == passage.section.role:
            return True
        is_usual = not (passage.set_aside or role in APPARATUS)
        return self._roles.get(role, self._roles.get(ALL) or is_usual)

    def counts_section(self, section: Section) -> bool:
        return self._verdict(section)[0]

    def is_in_doubt(self, section: Section) -> bool:
        """Whether it may not be the author's, and the user has not said what to do with it."""
        if section.role not in DOUBTFUL or section.is_authors or self._verdict(section)[1]:
            return False
        # Its patterns are slow to compile, and most files have no such part.
        from vocabgrowth.reading.structure.titles import is_authors_own

        return not any(map(is_authors_own, (*section.within[-1:], section.title)))

    def _is_spoken_by(self, character: str, speakers: tuple[str, ...]) -> bool:
        if speakers not in self._is_character:
            self._is_character[speakers] = character_key(character) in map(character_key, speakers)
        return self._is_character[speakers]

    def _verdict(self, section: Section) -> tuple[bool, bool]:
        """Whether it counts, and whether the user said so."""
        if section is not self._section:
            self._section, self._its_verdict = section, self._judge(section)
        return self._its_verdict

    def _judge(self, section: Section) -> tuple[bool, bool]:
        self._roles_found.add(section.role)
        if not self._keep_or_drop:
            return not (section.set_aside or section.role in APPARATUS), False
        titles = (*section.within, section.title)
        name = self._names.of(section.title, section.role, section.number)
        self._places[titles] = (
            numbered(self.document, section.number),
            in_document(self.document, name),
        )
        own, *outer = [self._choice_for(titles[:depth]) for depth in range(len(titles), 0, -1)]
        around = next((wish for wish in outer if wish is not None), None)
        by_role = self._roles.get(section.role)
        if own is not None:
            return own, True
        if around is False or by_role is False:
            return bool(around and section.role == "body"), True
        if around:
            # To keep a play by its title is not to keep its list of characters.
            return bool(by_role or self._roles.get(ALL) or section.role not in APPARATUS), True
        wish = self._roles.get(ALL) if by_role is None else by_role
        is_usual = not (section.set_aside or section.role in APPARATUS)
        return (is_usual, False) if wish is None else (wish, True)

    def _choice_for(self, titles: tuple[str, ...]) -> bool | None:
        """For the last of the titles. Of several that fit, the longest is the most exact."""
        fitting = [typed for typed in self._keep_or_drop if self._fits(titles[-1], typed)]
        self._titles_found |= dict.fromkeys(fitting)
        for place in self._places.get(titles, ()):
            if place in self._keep_or_drop:
                self._titles_found[place] = None
                return self._keep_or_drop[place]
        return self._keep_or_drop[max(fitting, key=len)] if fitting else None

    def _fits(self, title: str, typed: str) -> bool:
        # "notes" means the role, or a section of just that name, but not "Notes from Home".
        if role := role_named(typed):
            return role != ALL and plain(title) == plain(typed)
        return has_title(title, typed)
