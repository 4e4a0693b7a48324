"""Counts in the formats that other programs read."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from vocabgrowth.display.files import write_text
from vocabgrowth.display.tables import to_csv
from vocabgrowth.errors import InputError
from vocabgrowth.profiles.profile import Profile


def _tabbed(header: str, rows: Iterable[Iterable[object]]) -> str:
    return header + "\n" + "".join("\t".join(map(str, row)) + "\n" for row in rows)


def _spc(profile: Profile) -> str:
    return _tabbed("m\tVm", profile.spectrum().items())


def _tfl(profile: Profile) -> str:
    if profile.words is None:
        return _tabbed("k\tf", enumerate(sorted(profile.counts().tolist(), reverse=True), 1))
    ranked = enumerate(profile.word_counts().items(), 1)
    return _tabbed("k\tf\ttype", ((k, f, " ".join(word.split())) for k, (word, f) in ranked))


def _vgc(profile: Profile) -> str:
    if not profile.ordered:
        raise InputError(
            "{name} has no word order, so it has no growth curve. Count the text itself.",
            code="counts-only",
            name=profile.name,
        )
    return _tabbed("N\tV\tV1", (row.values() for row in profile.table()))


def _word_list(delimiter: str) -> Callable[[Profile], str]:
    return lambda profile: to_csv(
        [{"word": word, "count": count} for word, count in profile.word_counts().items()], delimiter
    )


WRITERS = {
    ".spc": _spc,
    ".tfl": _tfl,
    ".vgc": _vgc,
    ".csv": _word_list(","),
    ".tsv": _word_list("\t"),
    ".txt": _word_list("\t"),
}


def export(profile: Profile, path: Path, *, words: bool = True) -> None:
    """Write the format that the extension names. Any other extension gets a saved profile."""
    if writer := WRITERS.get(path.suffix.lower()):
        write_text(path, writer(profile if words else replace(profile, vocabulary=None)))
    else:
        profile.save(path, words=words)
