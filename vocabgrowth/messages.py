"""Sentences for people, which programs read by their codes and values, and never by their words.

A sentence is made from a template, as by `str.format`. The template names an option or a function
as the library spells it, in backticks: `lang=`, `format="text"`, `vg.inspect`. The command, the
page and the report each have a function that spells those in its own terms. Nothing that is put
into a template, such as the name of a file, is ever respelt.
"""

import ast
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from string import Formatter
from typing import Any, NamedTuple, Self, TypeAlias

from vocabgrowth.version import VERSION

_NAMED = re.compile(r"`(\w+\.\w+)`|`(\w+)=([^`]*)`")


class Option(NamedTuple):
    """An option that a sentence advises, with the value or the list of values to give it."""

    name: str
    value: Any = None

    def __str__(self) -> str:
        if self.value is None or self.value is True:
            return f"`{self.name}={self.value or ''}`"
        return f"`{self.name}={json.dumps(self.value, ensure_ascii=False)}`"

    @property
    def values(self) -> list[str]:
        """A switch has none."""
        given = self.value if isinstance(self.value, list) else [self.value]
        return [str(each) for each in given if each is not None and each is not True]


class Function(NamedTuple):
    """A function that a sentence advises, such as vg.inspect."""

    name: str
    argument: str | None = None

    def __str__(self) -> str:
        return f'`{self.name}("{self.argument}")`' if self.argument else f"`{self.name}`"


class Varying(NamedTuple):
    """Words that are not the same everywhere. `elsewhere` has those of each place that differs."""

    usual: "Phrase"
    elsewhere: Mapping[str, "Phrase"]

    def __str__(self) -> str:
        return self.usual


PhrasePart: TypeAlias = str | Option | Function | Varying


class Phrase(str):
    """Words that may name options. As a string, it has the library's spelling.

    An f-string or a method of str gives a plain string, which can no longer be respelt.
    """

    parts: tuple[PhrasePart, ...]

    def __new__(cls, template: str, /, **values: object) -> Self:
        return cls.of(_filled(template, values))

    @classmethod
    def of(cls, parts: Iterable[PhrasePart]) -> Self:
        flat = [each for part in parts for each in getattr(part, "parts", [part])]
        phrase = str.__new__(cls, "".join(map(str, flat)))
        phrase.parts = tuple(flat)
        return phrase

    def __reduce__(self) -> tuple[Any, ...]:
        return self.of, (self.parts,), vars(self)

    @property
    def options(self) -> list[Option]:
        """Those that it names in the library."""
        nested = (p.usual.options if isinstance(p, Varying) else [p] for p in self.parts)
        return [each for parts in nested for each in parts if isinstance(each, Option)]


class Message(Phrase):
    """A warning, or what an error says. docs/reference/messages.md lists every `code`."""

    code: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, *, code: str, **values: object) -> Self:
        message = cls.of(_filled(template, values))
        message.code = code
        advice = Option | Function | Varying
        message.values = {k: _plain(v) for k, v in values.items() if not isinstance(v, advice)}
        return message

    def followed_by(self, words: str, **values: object) -> "Message":
        longer = Message.of([self, words])
        longer.code, longer.values = self.code, self.values | values
        return longer


def _filled(template: str, values: Mapping[str, object]) -> Iterator[PhrasePart]:
    formatter = Formatter()
    for literal, field, layout, conversion in formatter.parse(template):
        yield from _with_names(literal)
        if field is None:
            continue
        value = values[field]
        if isinstance(value, Phrase | Option | Function | Varying):
            yield value
        elif isinstance(value, list):
            yield ", ".join(map(str, value))
        else:
            yield format(formatter.convert_field(value, conversion), layout or "")


def _with_names(literal: str) -> Iterator[PhrasePart]:
    done = 0
    for found in _NAMED.finditer(literal):
        function, option, written = found.groups()
        try:
            value = ast.literal_eval(written) if written else None
        except (SyntaxError, ValueError):
            continue
        yield literal[done : found.start()]
        yield Function(function) if function else Option(option, value)
        done = found.end()
    yield literal[done:]


def _plain(value: Any) -> Any:
    """As JSON can hold it."""
    value = value.item() if hasattr(value, "dtype") else value
    if isinstance(value, list):
        return list(map(_plain, value))
    return value if value is None or isinstance(value, int | float) else str(value)


def varying(usual: str, **elsewhere: str) -> Varying:
    """Each is a Phrase, or a template without fields. The places are command, page and report."""

    def phrase(words: str) -> Phrase:
        return words if isinstance(words, Phrase) else Phrase(words)

    return Varying(phrase(usual), {place: phrase(words) for place, words in elsewhere.items()})


def in_python(advice: str) -> Varying:
    """A further line that only the library shows."""
    return varying(f"\nIn Python, {advice}", command="", page="", report="")


def one_or_list(name: str, values: list[str]) -> Option:
    return Option(name, values[0] if len(values) == 1 else values)


def join(separator: str, parts: Iterable[PhrasePart]) -> Phrase:
    """As `separator.join`, without the empty parts, and so that the whole can still be respelt."""
    return Phrase.of([each for part in parts if part for each in (separator, part)][1:])


def first_few(names: Sequence[str], most: int = 1, separator: str = ", ") -> str:
    """As in "a.txt, b.txt and 3 more"."""
    return separator.join(names[:most]) + and_more(len(names) - most)


def and_more(count: int) -> str:
    """What follows the names that are shown, if `count` others are not."""
    return f" and {count:,} more" if count > 0 else ""


def respelt(text: str, place: str, spell: Callable[[Option | Function], str]) -> str:
    """The text as a place shows it. A plain string stays as it is."""

    def words(part: PhrasePart) -> str:
        if isinstance(part, Varying):
            return respelt(part.elsewhere.get(place, part.usual), place, spell)
        return part if isinstance(part, str) else spell(part)

    return "".join(map(words, text.parts)) if isinstance(text, Phrase) else text


def unique(warnings: Iterable[Message]) -> tuple[Message, ...]:
    """Of two with the same words the later is kept, since an older profile's has no real code."""
    return tuple({str(warning): warning for warning in warnings}.values())


def shared_keys(warnings: Iterable[Message]) -> dict[str, Any]:
    """The keys that the JSON of every result has."""
    listed = list(warnings)
    return {
        "warnings": list(map(str, listed)),
        "warning_codes": [each.code for each in listed],
        "version": VERSION,
    }
