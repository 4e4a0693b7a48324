"""The record of how counts were made, which travels with every result."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from vocabgrowth.display.files import Protected
from vocabgrowth.errors import InputError, nearest
from vocabgrowth.fields import TITLE, YEAR, Stated, field_of, stated_value
from vocabgrowth.messages import Message, Option, Phrase
from vocabgrowth.profiles import differences, editions
from vocabgrowth.roles import ROLES, role_named
from vocabgrowth.settings import listed
from vocabgrowth.version import VERSION

IN_MEMORY = " in memory"
# Among what was `found` in an input.
STOP_BEFORE_START = "(the stop, before the start)"
_OPTION_PHRASES = {
    "numbers": "numbers kept",
    "fold": "accents removed, and v and j merged with u and i",
    "speakers": "speaker labels kept",
    "stage_directions": "stage directions kept",
    "character": "only the speeches of {}",
    "spacy_model": "spaCy pipeline {}",
    "keep": "kept on request: {}",
    "drop": "dropped on request: {}",
    "start_at": "starting at “{}”",
    "stop_at": "stopping before “{}”",
    "split": "split into works at the main headings",
    "split_at": "split into works at {}",
    "include": "of folders, only {}",
    "exclude": "of folders, not {}",
    "where": "only the works with {}",
}
PROSE, DRAMA, OTHER = "prose", "drama", "other"
GENRES = (PROSE, DRAMA, OTHER)
# Their speeches have speakers, but they are no plays.
TRANSCRIPT_FORMATS = ("chat", "subtitles")
HEADED_FORMATS = ("tei", "xml")


@dataclass(frozen=True)
class Input:
    """A file, an archive's member or a text in memory. `sha256` is of its uncompressed bytes.

    `left_out` says in words what was, and `words_left_out` has the number for each role. That and
    `tokens` are None in a profile of format version 1. `found` has the titles and phrases of the
    options that were found in it. `made_with` has the options and the versions that decided what a
    word is, so that inputs which were counted apart can be told to differ. `fields` has what it
    says of its documents, such as their titles. `genre` is what it was read as, and None for tokens
    and counts that were made elsewhere. The `first_words` and `last_words` that were counted are
    running text, so they are not saved. `version` is the release that counted it, and is None for
    one before 1.0.0.
    """

    name: str
    format: str
    sha256: str
    encoding: str | None = None
    language: str | None = None
    language_from: str | None = None
    unit: str = ""
    left_out: tuple[str, ...] = ()
    words_left_out: tuple[tuple[str, int], ...] | None = ()
    tokens: int | None = None
    found: tuple[str, ...] = ()
    made_with: tuple[tuple[str, str], ...] = ()
    fields: Stated = field(default_factory=dict, compare=False, repr=False)
    genre: str | None = None
    first_words: str = field(default="", compare=False)
    last_words: str = field(default="", compare=False)
    version: str | None = field(default=VERSION, compare=False)

    @property
    def is_in_memory(self) -> bool:
        return self.format.endswith(IN_MEMORY)

    @property
    def years(self) -> dict[str, int]:
        """Those that a TEI header gives to its documents."""
        dated = self.fields.items() if self.format.startswith(HEADED_FORMATS) else ()
        return {
            name: int(own[YEAR]) for name, own in dated if own.get(YEAR, "").strip("-").isdigit()
        }


@dataclass(frozen=True)
class Provenance:
    settings: Mapping[str, Any] = field(default_factory=dict)
    inputs: tuple[Input, ...] = ()
    credit: str = ""
    # What no output may replace. It is of this machine, and is not saved.
    files: frozenset[Protected] = field(default=frozenset(), compare=False, repr=False)
    # Whether the counts are of only a prefix of those files. This is not saved either.
    is_cut_short: bool = field(default=False, compare=False, repr=False)

    @property
    def words_left_out(self) -> dict[str, int] | None:
        """For each role, unless some input was counted before that was recorded."""
        total: Counter[str] = Counter()
        for record in self.inputs:
            if record.words_left_out is None:
                return None
            total.update(dict(record.words_left_out))
        return dict(total)

    def title_of(self, document: str) -> str:
        """The one that its file gives it, or ""."""
        stated = (record.fields.get(document, {}) for record in self.inputs)
        return next(filter(None, (stated_value(TITLE, own) for own in stated)), "")

    def choices(self) -> list[str]:
        """The options that chose what to count, in words."""
        return [
            phrase.format(written_out(self.settings[option]))
            for option, phrase in _OPTION_PHRASES.items()
            if option in self.settings
        ]

    def describe(self) -> str:
        """How the words were counted and what was left out, for people."""
        inputs = self.inputs
        if not inputs:
            return f"The words were counted elsewhere. {self._describe_version()}"
        formats = _listed(f"{i.format} ({i.encoding})" if i.encoding else i.format for i in inputs)
        parts = [_listed(i.unit for i in inputs if i.unit)]
        parts += self.choices()
        if languages := _listed(f"{i.language} ({i.language_from})" for i in inputs if i.language):
            parts.append(f"language {languages}")
        kind = "source" if any(i.is_in_memory for i in inputs) else "file"
        files = f"{len(inputs):,} {kind}s" if len(inputs) > 1 else f"1 {kind}"
        by_role = self.words_left_out or {}
        tallied = {ROLES[role].phrase for role in by_role}
        others = (part for i in inputs for part in i.left_out if part not in tallied)
        left_out = _listed([*tally_phrases(by_role), *others]) or "nothing"
        return (
            f"Counted from {files} of {formats}: {'; '.join(filter(None, parts))}. "
            f"Left out: {left_out}. {self._describe_version()} {self.credit}"
        ).strip()

    def _describe_version(self) -> str:
        others = _listed(i.version for i in self.inputs if i.version and i.version != VERSION)
        counted = f" (the counts are from {others})" if others else ""
        return f"Version: vocabgrowth {VERSION}{counted}."

    def _not_found(self, option: str) -> list[str]:
        if not any(record.genre or record.words_left_out for record in self.inputs):
            return []  # only lists and tokens, which have had a warning
        found = {typed for record in self.inputs for typed in record.found}
        return [typed for typed in listed(self.settings.get(option)) if typed not in found]

    def check_found(self) -> None:
        """A title that no input has is likely to be mistyped, and must not pass in silence."""
        for option in ("keep", "drop", "split_at"):
            for typed in self._not_found(option):
                if option == "split_at" or not role_named(typed):
                    raise _no_such_section(option, typed)
        for phrase in self._not_found("stop_at"):
            is_early = any(STOP_BEFORE_START in record.found for record in self.inputs)
            raise InputError(
                "There is no heading or phrase {phrase!r} to stop at{where}. See the headings with "
                "`vg.inspect`.",
                where=", because it comes before the start" if is_early else "",
                code="no-such-part",
                phrase=phrase,
            )

    def bounds(self, most: int | None = None) -> list[str]:
        """The first and last words counted in each input, by which a wrong bound can be seen."""
        shown = [record for record in self.inputs if record.first_words]
        lines = [
            f"{record.name if len(self.inputs) > 1 else 'The count'} begins "
            f"“{record.first_words} …” and ends “… {record.last_words}”."
            for record in shown[:most]
        ]
        more = len(shown) - len(lines)
        rest = Phrase("For the other {more:,} files, see `vg.inspect`.", more=more)
        return [*lines, rest] if more else lines

    def _files(self) -> list[editions.FileLength]:
        counted = (record for record in self.inputs if record.tokens != 0)
        return [editions.FileLength(i.name, i.tokens or 0, i.language) for i in counted]

    def other_formats(self) -> set[str]:
        """The files that `mismatches` reports as copies of a book in a better format."""
        return {other.name for _, other in editions.copies_by_format(self._files())}

    def mismatches(self) -> list[Message]:
        """Warnings that the inputs do not suit each other, or the options."""
        files = self._files()
        warnings = editions.several_formats(files)
        # These tokenisers ignore the language, and whoever uses them often compares languages.
        is_literal = self.settings.get("tokenizer") in ("letters", "whitespace")
        is_literal |= not any(record.genre for record in self.inputs)  # only lists and tokens
        warnings += editions.several_languages(files, only_translations=is_literal)
        counted = (record for record in self.inputs if record.tokens != 0)
        warnings += differences.differences(
            [differences.CountingRecord(i.name, i.unit, dict(i.made_with)) for i in counted]
        )
        warnings += [
            Message(
                "Nothing with the role {typed!r} was found to {option}. If there is such a part, "
                "find its title with `vg.inspect`, and give that title instead.",
                code="role-not-found",
                typed=typed,
                option=option,
            )
            for option in ("keep", "drop")
            for typed in self._not_found(option)
        ]
        return warnings

    def to_dict(self) -> dict[str, Any]:
        may_quote_text = ("fields", "first_words", "last_words")
        inputs = [
            {key: value for key, value in vars(i).items() if key not in may_quote_text}
            | {"words_left_out": None if i.words_left_out is None else dict(i.words_left_out)}
            | {"made_with": dict(i.made_with), "years": i.years}
            for i in self.inputs
        ]
        return {
            "settings": dict(self.settings),
            "inputs": inputs,
            "credit": self.credit,
            "words_left_out": self.words_left_out,
            "description": self.describe(),
        }

    def to_saved(self, *, words: bool) -> dict[str, Any]:
        """With the fields of each input. The other columns of a table may quote its texts."""
        saved = self.to_dict()
        for record, own in zip(self.inputs, saved["inputs"], strict=True):
            own["fields"] = {
                name: {heading: v for heading, v in stated.items() if words or field_of(heading)}
                for name, stated in record.fields.items()
            }
        return saved

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Provenance":
        return cls(dict(data["settings"]), tuple(map(_input, data["inputs"])), str(data["credit"]))

    @classmethod
    def joined(cls, parts: Iterable["Provenance"]) -> "Provenance":
        parts = list(parts)
        return cls(
            {key: value for part in parts for key, value in part.settings.items()},
            tuple(dict.fromkeys(i for part in parts for i in part.inputs)),
            " ".join(dict.fromkeys(part.credit for part in parts if part.credit)),
            frozenset().union(*(part.files for part in parts)),
            any(part.is_cut_short for part in parts),
        )


def _listed(items: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(items))


def written_out(value: object) -> str:
    return ", ".join(f"“{each}”" for each in value) if isinstance(value, list) else str(value)


def tally_phrases(by_role: Mapping[str, int]) -> list[str]:
    """The largest first, as in "speaker labels (1,204 words)", "headings (96)"."""
    phrases: list[str] = []
    for role, words in Counter(by_role).most_common():
        unit = "" if phrases else " words" if words > 1 else " word"
        phrases.append(f"{ROLES[role].phrase} ({words:,}{unit})")
    return phrases


def _input(saved: Mapping[str, Any]) -> Input:
    by_role = saved["words_left_out"]
    if by_role is not None and not by_role.keys() <= ROLES.keys():
        raise ValueError("it names an unknown role")
    if saved["genre"] not in (*GENRES, None):
        raise ValueError("it names an unknown genre")
    pairs = None if by_role is None else tuple((role, int(n)) for role, n in by_role.items())
    lists = {name: tuple(saved[name]) for name in ("left_out", "found")}
    made_with = tuple((str(key), str(value)) for key, value in saved["made_with"].items())
    fields = {
        str(name): {str(heading): str(value) for heading, value in stated.items()}
        for name, stated in saved["fields"].items()
    }
    parsed = {"words_left_out": pairs, "made_with": made_with, "fields": fields}
    version = None if saved["version"] is None else str(saved["version"])
    values: dict[str, Any] = {**saved, "version": version, **lists, **parsed}
    values.pop("years", None)  # which only repeats some of the fields
    return Input(**values)


def _no_such_section(option: str, typed: str) -> InputError:
    meant = None if option == "split_at" else nearest(typed, ROLES)
    return InputError(
        "No section has the {kinds} {title!r}. {question}See them with `vg.inspect`. A title is "
        "matched by its first words, or by a pattern such as {pattern}.",
        code="no-such-part",
        kinds="title" if option == "split_at" else "role or title",
        title=typed,
        question=f"Did you mean {meant!r}? " if meant else "",
        pattern=Option(option, f"*{typed.strip('*')}*"),
    )
