"""The patterns of `include=` and `exclude=`: what one matches, and which to suggest."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import PurePosixPath

from vocabgrowth.messages import Option, Phrase, Varying, one_or_list, varying

# More than this is no quicker to type than to move the files.
MAX_SUGGESTED = 3
# Trying a pattern takes a look at every file, so only the commonest are tried.
MAX_TRIED = 40


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold().replace("\\", "/")


def matches(path: str, pattern: str) -> bool:
    """Whether the pattern fits the end of the path, or of a folder that it is in."""
    pattern = _folded(pattern).removeprefix("./").removeprefix("**/").rstrip("/")
    path = f"/{_folded(path)}/"
    is_literally_there = f"/{pattern}/" in path
    return is_literally_there or fnmatchcase(path, f"*/{pattern}/*")


def advice(wanted: Sequence[str], unwanted: Sequence[str]) -> Option | None:
    """The option that would read the first files and not the others."""
    names = [*wanted, *unwanted]
    if not wanted or not unwanted:
        return None
    folder = _common_folder(names)
    wanted, unwanted = ([name.removeprefix(folder) for name in each] for each in (wanted, unwanted))
    for pattern in _candidates(wanted):
        is_whole = all(matches(name, pattern) for name in wanted)
        if is_whole and not any(matches(name, pattern) for name in unwanted):
            return Option("include", pattern)
    patterns, left = [], list(unwanted)
    for pattern in [*_candidates(unwanted), *unwanted[:MAX_SUGGESTED]]:
        is_useful = any(matches(name, pattern) for name in left)
        if is_useful and not any(matches(name, pattern) for name in wanted):
            patterns.append(pattern)
            left = [name for name in left if not matches(name, pattern)]
    if left or not 0 < len(patterns) <= MAX_SUGGESTED:
        return None
    return one_or_list("exclude", patterns)


def clause_for(option: Option | None, template: str) -> Varying:
    """The template with that option, or nothing. The page has a button to remove a text instead."""
    return varying(Phrase(template, option=option) if option else "", page="")


def _common_folder(names: Sequence[str]) -> str:
    folder = names[0][: names[0].rfind("/") + 1]
    while not all(name.startswith(folder) for name in names):
        folder = folder[: folder.rfind("/", 0, -1) + 1]
    return folder


def _candidates(names: Sequence[str]) -> list[str]:
    return [
        p for p, _ in Counter(p for name in names for p in _patterns(name)).most_common(MAX_TRIED)
    ]


def _patterns(name: str) -> Iterator[str]:
    """From the simplest: the extension, a folder, the end of the name, a word in it."""
    path = PurePosixPath(name)
    if path.suffix:
        yield f"*{path.suffix}"
    yield from (f"{folder}/" for folder in path.parts[:-1])
    words = re.findall(r"[-_. ][^\W_]+", path.stem)
    if words and path.stem.endswith(words[-1]):
        yield f"*{words[-1]}{path.suffix}"
    yield from (f"*{word.rstrip('0123456789')}*" for word in words if word[1].isalpha())
