"""Making one warning of those that say the same of many files."""

import re
from collections import defaultdict
from collections.abc import Mapping

# Two warnings are read sooner than a summary of them.
MIN_ALIKE = 3
MAX_NAMED = 10
# About a screenful.
MAX_WARNINGS = 50

# A warning's kind is told by its opening, up to the details.
_DETAILS = re.compile(r"(?s)[:.] .*| \(.*")
_MEMBER = re.compile(r"^ \(.*?\)")  # of an EPUB, say
_FIGURE = re.compile(r"\b\d[\d,.]*\b")
_OPTION = re.compile(r"`drop=([^`]*)`")


def merged(warnings: Mapping[str, str | None]) -> list[str]:
    """`warnings` has, for each, the file that it is about, or None."""
    groups: dict[object, list[str]] = defaultdict(list)
    for warning, name in warnings.items():
        groups[_kind(warning, name) if name and name in warning else (warning,)].append(warning)
    found = []
    for first, *others in groups.values():
        names = list(dict.fromkeys(str(warnings[each]) for each in (first, *others)))[1:]
        if len(names) + 1 < MIN_ALIKE:
            found += [first, *others]
            continue
        rest = f" and {len(names) - MAX_NAMED:,} more" if len(names) > MAX_NAMED else ""
        found.append(
            f"{first} Much the same goes for {len(names):,} other files: "
            f"{', '.join(names[:MAX_NAMED])}{rest}."
        )
    if len(found) > MAX_WARNINGS:
        found[MAX_WARNINGS:] = [f"There are {len(found) - MAX_WARNINGS:,} more warnings."]
    return found


def _kind(warning: str, name: str) -> tuple[str, ...]:
    """Those that advise dropping different parts stay apart, so that the advice is right."""
    before, _, after = warning.partition(name)
    after = _MEMBER.sub("", after)
    return before, _FIGURE.sub("0", _DETAILS.sub("", after)), *_OPTION.findall(after)
