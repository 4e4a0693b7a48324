"""Counting sources into a Profile, in a stream."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any, Unpack, cast

from vocabgrowth.counting import workers
from vocabgrowth.counting.chunks import plan
from vocabgrowth.counting.events import Chunk, End, Event, Note, outline
from vocabgrowth.counting.ledger import Ledger, Place, tallied
from vocabgrowth.counting.sources import One, Readable, Run, files_of, name_of, readables, resolve
from vocabgrowth.display.files import PathLike, Protected, expand_home
from vocabgrowth.errors import InputError, shortened
from vocabgrowth.messages import Message, in_python
from vocabgrowth.profiles import tally
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.tally import Tally
from vocabgrowth.reading.files import local_files
from vocabgrowth.reading.formats import format_named
from vocabgrowth.reading.selection.choice import check_choice
from vocabgrowth.reading.stop_words import read_stop_words
from vocabgrowth.settings import Options, Settings, complete
from vocabgrowth.words import stop_words
from vocabgrowth.words.own_functions import OwnLemmatizer
from vocabgrowth.words.pipeline import check_settings

# Tallies wait until they outweigh the vocabulary so far, since each merge hashes all of that.
MIN_WAITING_WORDS = 500_000
# A tally takes memory even if it has few words, so each weighs this many more.
TALLY_OVERHEAD_WORDS = 100
# Each takes memory too, however few tokens it has.
MAX_WAITING_EVENTS = 5_000


@dataclass(frozen=True)
class TextCounter:
    """How to count, and where. `progress` is told the bytes done and the bytes in all."""

    settings: Settings
    jobs: int | None = None
    client: Any = None
    progress: Callable[[int, int], object] | None = None
    warnings: tuple[Message, ...] = ()  # about the options themselves
    files: frozenset[Protected] = frozenset()  # that the options name

    @classmethod
    def from_options(cls, **options: Unpack[Options]) -> "TextCounter":
        settings, jobs, client = complete(options), options.get("jobs"), options.get("client")
        check_settings(settings)
        check_choice(settings)
        workers.check_jobs(jobs, client, settings)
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

    def opening_note(self, runs: list[Run]) -> Note:
        return Note(warnings=self.warnings, files=self.files | files_of(runs))

    def profile(self, sources: Sequence[One]) -> Profile:
        with resolve(sources, self.settings) as runs:
            ledger = Ledger(name_of(sources), self.settings)
            ledger.enter(self.opening_note(runs))
            profile = ledger.finish(_merged(self._tallies(runs, ledger), ledger, self.jobs))
        profile.provenance.check_found()
        return profile

    def events(self, sources: Sequence[One], *, needs_words: bool) -> Iterator[Event]:
        """The tokens themselves, in order, for what needs more than their counts."""
        with resolve(sources, self.settings, needs_words=needs_words) as runs:
            advance = self._advance(runs)
            yield self.opening_note(runs)
            for run in runs:
                if isinstance(run, list):
                    yield from self._events(run, advance)
                else:
                    yield End(run.name, counts=run)

    def tokens(self, sources: Sequence[One], ledger: Ledger) -> Iterator[list[str]]:
        for event in self.events(sources, needs_words=True):
            if isinstance(event, End) and event.counts:
                raise InputError(
                    "{name} holds counts, not running text, so it has no tokens to print. Use "
                    "`vg.count` for its words.",
                    code="counts-only",
                    name=event.name,
                )
            ledger.enter(outline(event))
            if isinstance(event, Chunk):
                words = event.tokens.words.to_pylist()
                yield [words[index] for index in event.tokens.ids.tolist()]
        ledger.check_not_empty()
        ledger.provenance().check_found()

    def _tallies(self, runs: list[Run], ledger: Ledger) -> Iterator[Tally]:
        advance = self._advance(runs)
        for run in runs:
            if not isinstance(run, list):
                yield from filter(None, [ledger.add_counts(run)])
            elif self.client is None:
                yield from tallies_of(self._events(run, advance), ledger)
            else:
                from vocabgrowth.counting.cluster import connect, count_on_cluster

                tasks = plan(run, self.settings, on_cluster=True)
                with connect(self.client) as client:
                    yield from count_on_cluster(tasks, ledger, client, advance)

    def _events(self, parts: list[Readable], advance: Callable[[int], None]) -> Iterator[Event]:
        jobs = self.jobs or workers.jobs_worth_starting(parts, self.settings)
        return workers.run_tasks(plan(parts, self.settings), self.settings, jobs, advance)

    def _advance(self, runs: list[Run]) -> Callable[[int], None]:
        total, done = sum(part.size for part in readables(runs)), 0

        def advance(step: int) -> None:
            nonlocal done
            done += step
            if self.progress:
                self.progress(done, total)

        return advance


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


def tallies_of(events: Iterable[Event], ledger: Ledger) -> Iterator[Tally]:
    """The first chunks wait, since cutting them finely is wasted if the text turns out long."""
    waiting: list[tuple[Event, Place | Tally | None]] = []
    for event in events:
        waiting.append((event, ledger.enter(outline(event))))
        if ledger.tokens > tally.MAX_FINE_TOKENS or len(waiting) > MAX_WAITING_EVENTS:
            yield from (each for pair in waiting for each in tallied(*pair, ledger.grid))
            waiting = []
    yield from (each for pair in waiting for each in tallied(*pair, ledger.grid))


def _merged(tallies: Iterable[Tally], ledger: Ledger, jobs: int | None) -> list[Tally]:
    """With several jobs a merge runs beside the reading, or the workers would wait for it."""
    merging: list[Future[Tally]] = []
    held: list[Tally] = []
    waiting, threshold = 0, MIN_WAITING_WORDS
    with ThreadPoolExecutor(1) as merger:
        for each in tallies:
            held.append(each)
            waiting += len(each.words) + TALLY_OVERHEAD_WORDS
            if waiting > threshold:
                earlier = [future.result() for future in merging]
                threshold = max(MIN_WAITING_WORDS, 2 * sum(len(part.words) for part in earlier))
                merging = [merger.submit(tally.merge, earlier + held, ledger.grid)]
                held, waiting = [], 0
                if jobs == 1:
                    wait(merging)
    return [future.result() for future in merging] + held
