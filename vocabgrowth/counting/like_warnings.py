"""Making one warning of those that say the same of many files."""

from collections import defaultdict
from collections.abc import Mapping

from vocabgrowth.messages import Message, first_few

# Two warnings are read sooner than a summary of them.
MIN_ALIKE = 3
MAX_NAMED = 10
# About a screenful.
MAX_WARNINGS = 50
# Warnings with one code are still not alike if they differ in one of these values.
TELLING_VALUES = ("kind", "encoding", "doubt")


def merged(warnings: Mapping[Message, str | None]) -> list[Message]:
    """`warnings` has, for each, the file that it is about, or None."""
    groups: dict[object, dict[Message, str | None]] = defaultdict(dict)
    for warning, file in warnings.items():
        groups[_kind(warning) if file else warning][warning] = file
    found = [each for group in groups.values() for each in _as_one(group)]
    if (more := len(found) - MAX_WARNINGS) > 0:
        rest = Message("There are {more:,} more warnings.", code="more-warnings", more=more)
        found[MAX_WARNINGS:] = [rest]
    return found


def _kind(warning: Message) -> object:
    """Those that advise different options stay apart, so that the advice is right."""
    return warning.code, *map(str, warning.options), *map(warning.values.get, TELLING_VALUES)


def _as_one(alike: Mapping[Message, str | None]) -> list[Message]:
    _, *others = map(str, dict.fromkeys(alike.values()))
    if len(others) + 1 < MIN_ALIKE:
        return list(alike)
    named = first_few(others, MAX_NAMED)
    words = f" A similar warning applies to {len(others):,} other files: {named}."
    return [next(iter(alike)).followed_by(words, others=others)]
