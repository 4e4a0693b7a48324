"""The path from files to counts. docs/development.md draws it."""

from collections.abc import Iterator, Sequence

from vocabgrowth.counting import workers
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import FoundSources, Readable, SingleSource, find
from vocabgrowth.counting.leaving_out import DocumentFilter
from vocabgrowth.counting.ledger import Event, Ledger
from vocabgrowth.counting.selecting import Selected, decode, held_back, select
from vocabgrowth.counting.study_texts import StudyFile, own_settings
from vocabgrowth.counting.tallying import Tallies
from vocabgrowth.counting.tasks import Task, is_ready, jobs_for, plan, progress_of
from vocabgrowth.counting.tokenising import tokenise
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.reading.files.finding import File
from vocabgrowth.reading.files.unpacking import skipped
from vocabgrowth.reading.formats import read
from vocabgrowth.reading.selection.selector import Selection
from vocabgrowth.settings import Settings, chosen

# So that a switch can be tried, and put back, without a wait.
KEPT_READINGS = 2


def count(sources: Sequence[SingleSource], counter: TextCounter) -> Profile:
    """The seven stages in their order. The cores share the four in the middle, a file at a time."""
    with find(sources, counter) as found:  # find
        ledger = Ledger(found)
        tallies = Tallies(ledger, counter.jobs)
        for _, events in run_all([found], counter):  # decode, read, select and tokenise: see below
            tallies.tally(events)  # tally
        return ledger.profile(tallies.merge())  # merge


def selections_of(part: Readable, settings: Settings) -> Iterator[Selected]:
    for source in decode(part, own_settings(part, settings)):  # decode
        if isinstance(source, Message):
            yield source
            continue
        try:
            reading = read(source)  # read
            selections = held_back(select(source, reading))  # select
        except InputError as error:
            selections = iter([skipped(source.name, error, source.settings)])
        yield from selections


def run(task: Task, settings: Settings) -> tuple[Task, list[Event]]:
    """What a worker does. It gives back the task, emptied, with what came of it."""
    events: list[Event] = []
    for step in task.steps:
        if callable(step):
            events += step()
            continue
        for item in selections_of(step, settings) if isinstance(step, File) else [step]:
            done = tokenise(item, settings) if isinstance(item, Selection) else item  # tokenise
            events.append(done)
    return task._replace(steps=[]), events


def run_all(
    groups: Sequence[FoundSources], counter: TextCounter
) -> Iterator[tuple[Task, list[Event]]]:
    """Several groups of sources share the workers, so that none waits for the one before."""
    advance = progress_of(groups, counter)
    filters = [DocumentFilter(found.left_out) for found in groups]
    is_recalled = any(_readings_of(part) is not None for each in groups for part in each.parts)
    for task, events in _recalled(groups, counter) if is_recalled else _read(groups, counter):
        yield task, filters[task.group].kept(events)
        advance(task.bytes_done)
    yield from ((Task([], n, 0), each.rest()) for n, each in enumerate(filters) if each.rest())


def _read(
    groups: Sequence[FoundSources], counter: TextCounter
) -> Iterator[tuple[Task, list[Event]]]:
    calls = ((task, counter.settings) for task in plan(groups, selections_of))
    return workers.in_order(run, calls, jobs_for(groups, counter), is_ready)


def _readings_of(part: object) -> dict[str, list[Event]] | None:
    return part.readings if isinstance(part, StudyFile) else None


def _recalled(
    groups: Sequence[FoundSources], counter: TextCounter
) -> Iterator[tuple[Task, list[Event]]]:
    """For the page, which reads a text again only if its settings have changed."""
    for number, found in enumerate(groups):
        for part in found.parts:
            readings = {} if (kept := _readings_of(part)) is None else kept
            key = repr(chosen(own_settings(part, found.settings)))
            if key not in readings:
                done = _read([found._replace(parts=[part])], counter)
                readings[key] = [event for _, events in done for event in events]
            for old in [each for each in readings if each != key][: 1 - KEPT_READINGS]:
                del readings[old]
            yield Task([], number, 0 if isinstance(part, Profile) else part.size), readings[key]
