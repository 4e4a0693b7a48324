"""Counting sources into a Profile, in a stream."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any

from vocabgrowth.counting import workers
from vocabgrowth.counting.chunks import Chunk, Event, outline, plan, weight
from vocabgrowth.counting.ledger import Ledger, tallied
from vocabgrowth.counting.sources import One, Sources, as_list, name_of, resolve
from vocabgrowth.errors import InputError
from vocabgrowth.profiles import tally
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.tally import Tally
from vocabgrowth.reading.files import File
from vocabgrowth.reading.formats import format_named
from vocabgrowth.settings import Settings
from vocabgrowth.words.pipeline import check_settings
from vocabgrowth.words.tokenizers import FRONT_ENDS

# Tallies wait until they outweigh the vocabulary so far, since each merge hashes all of that.
MIN_WAITING_WORDS = 1_000_000
# Markup and front ends take about this many times longer for each byte than plain text.
SLOW_FORMATS, SLOW_FACTOR = (".xml", ".html", ".htm", ".pdf", ".epub", ".docx", ".odt"), 4


@dataclass(frozen=True)
class TextCounter:
    """How to count, and where. `progress` is told the bytes done and the bytes in all."""

    settings: Settings
    jobs: int | None = None
    client: Any = None
    progress: Callable[[int, int], None] | None = None

    @classmethod
    def from_options(
        cls,
        *,
        jobs: int | None = None,
        client: Any = None,
        progress: Callable[[int, int], None] | None = None,
        **options: Any,
    ) -> "TextCounter":
        settings = Settings(**options)
        check_settings(settings)
        if settings.format:
            format_named(settings.format)
        return cls(settings, jobs, client, progress)

    def profile(self, source: Sources) -> Profile:
        sources = as_list(source)
        ledger = Ledger(name_of(sources), self.settings)
        with resolve(sources, self.settings) as parts:
            if self.client is None:
                return ledger.finish(
                    _merged(tallies_of(self._events(parts), ledger), ledger, self.jobs)
                )
            from vocabgrowth.counting.cluster import connect, count_on_cluster

            with connect(self.client) as client:
                tasks = plan(parts, self.settings)
                tallies = count_on_cluster(tasks, ledger, client, self._advance(parts))
                return ledger.finish(_merged(tallies, ledger, self.jobs))

    def events(self, sources: list[One], *, needs_words: bool) -> Iterator[Event]:
        """The tokens themselves, in order, for what needs more than their counts."""
        with resolve(sources, self.settings, needs_words=needs_words) as parts:
            yield from self._events(parts)

    def tokens(self, source: Sources, ledger: Ledger) -> Iterator[list[str]]:
        for event in self.events(as_list(source), needs_words=True):
            if isinstance(event, Profile):
                raise InputError(
                    f"{event.name} holds counts, not running text, so it has no tokens to print. "
                    "Use 'count -o words.csv' for its words."
                )
            ledger.enter(outline(event))
            if isinstance(event, Chunk):
                words = event.tokens.words.to_pylist()
                yield [words[index] for index in event.tokens.ids.tolist()]
        ledger.check_not_empty()

    def _events(self, parts: list[File | Profile]) -> Iterator[Event]:
        is_slow = self.settings.tokenizer_name in FRONT_ENDS
        load = sum(
            weight(part) * (SLOW_FACTOR if is_slow or part.name.endswith(SLOW_FORMATS) else 1)
            for part in parts
            if isinstance(part, File)
        )
        jobs = workers.choose_jobs(self.jobs, load)
        tasks = plan(parts, self.settings)
        return workers.run_tasks(tasks, self.settings, jobs, self._advance(parts))

    def _advance(self, parts: list[File | Profile]) -> Callable[[int], None]:
        total, done = sum(part.size for part in parts if isinstance(part, File)), 0

        def advance(step: int) -> None:
            nonlocal done
            done += step
            if self.progress:
                self.progress(done, total)

        return advance


def tallies_of(events: Iterable[Event], ledger: Ledger) -> Iterator[Tally]:
    for event in events:
        entry = ledger.enter(outline(event))
        yield from tallied(event, entry, ledger.grid)


def _merged(tallies: Iterable[Tally], ledger: Ledger, jobs: int | None) -> list[Tally]:
    """With several jobs a merge runs beside the reading, or the workers would wait for it."""
    merging: list[Future[Tally]] = []
    held: list[Tally] = []
    waiting, threshold = 0, MIN_WAITING_WORDS
    with ThreadPoolExecutor(1) as merger:
        for each in tallies:
            held.append(each)
            waiting += len(each.words) + 100
            if waiting > threshold:
                earlier = [future.result() for future in merging]
                threshold = max(MIN_WAITING_WORDS, 2 * sum(len(part.words) for part in earlier))
                merging = [merger.submit(tally.merge, earlier + held, ledger.grid)]
                held, waiting = [], 0
                if jobs == 1:
                    wait(merging)
    return [future.result() for future in merging] + held
