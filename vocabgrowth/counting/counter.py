"""The options of a count, checked and completed."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Unpack, cast

from vocabgrowth.display.files import PathLike, Protected, expand_home
from vocabgrowth.errors import InputError, shortened
from vocabgrowth.messages import Message, Option, in_python
from vocabgrowth.reading.files.finding import local_files
from vocabgrowth.reading.formats import format_named
from vocabgrowth.reading.selection.choice import check_choice
from vocabgrowth.settings import Options, Settings, complete
from vocabgrowth.words import stop_words
from vocabgrowth.words.own_functions import OwnLemmatizer
from vocabgrowth.words.pipeline import check_settings
from vocabgrowth.words.stop_words import read_stop_words


@dataclass(frozen=True)
class TextCounter:
    """How to count, and where. `progress` is told the bytes done and the bytes in all."""

    settings: Settings
    jobs: int | None = None
    client: Any = None
    progress: Callable[[int, int], object] | None = None
    warnings: tuple[Message, ...] = ()  # about the options themselves
    files: frozenset[Protected] = frozenset()  # that the options name
    metadata_files: frozenset[Protected] = frozenset()  # which are no texts, wherever they lie

    @classmethod
    def from_options(cls, **options: Unpack[Options]) -> "TextCounter":
        settings, jobs, client = complete(options), options.get("jobs"), options.get("client")
        check_settings(settings)
        check_choice(settings)
        _check_jobs(jobs, client, settings)
        if named := settings["format"]:
            format_named(named)
        warnings: tuple[Message, ...] = ()
        files: frozenset[Protected] = frozenset()
        if isinstance(path := settings["stop_words"], str | os.PathLike):
            _check_exists(path)
            settings["stop_words"], warnings = read_stop_words(path)
            files = frozenset(local_files(path))
        if (listed := settings["stop_words"]) is not None:
            settings["stop_words"] = stop_words.own_list(cast(Iterable[str], listed))
        if callable(function := settings["lemmatizer"]):
            settings["lemmatizer"] = OwnLemmatizer(function)
        return cls(settings, jobs, client, options.get("progress"), warnings, files)


def _check_jobs(jobs: int | None, client: object, settings: Settings) -> None:
    if jobs is not None and jobs < 1:
        raise InputError("`jobs=` must be 1 or more, not {jobs}.", code="bad-option", jobs=jobs)
    if client is None and jobs in (None, 1):
        return
    for name, function in settings.items():
        if not callable(function):
            continue
        from cloudpickle import dumps

        try:
            dumps(function)
        except Exception as error:
            raise InputError(
                "The function given as {option} cannot be sent to another process ({cause}). "
                "Leave `jobs=` and `client=` out.",
                code="bad-option",
                option=Option(name),
                cause=error,
            ) from error


def _check_exists(stop_list: PathLike) -> None:
    """A string is as likely to be a language, or the words themselves, as a mistyped path."""
    if not os.path.lexists(expand_home(stop_list)):
        raise InputError(
            "The file of stop words {name!r} does not exist. Check the path; for the built-in "
            "list, use `drop_stop_words=True`.{advice}",
            code="not-found",
            name=shortened(str(stop_list)),
            advice=in_python('words of your own go in a list: stop_words=["the", "of"].'),
        )
