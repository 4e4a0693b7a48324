"""Dividing the sources into tasks for the workers, and choosing how many workers to start."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias, cast

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import FoundSources, Readable
from vocabgrowth.counting.ledger import Event
from vocabgrowth.counting.selecting import Selected
from vocabgrowth.counting.study_texts import StudyFile
from vocabgrowth.counting.workers import default_jobs
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.reading import blocks
from vocabgrowth.reading.files.finding import File
from vocabgrowth.reading.selection.selector import Selection
from vocabgrowth.settings import Settings, tokenizer_name
from vocabgrowth.words.tokenizers import FRONT_ENDS

# Files up to this size are read by a worker. Larger ones would fill its memory and leave the other
# workers idle, so they are read in ranges, or else read here and handed out in blocks.
WORKER_FILE_BYTES = 16_000_000
# A task of this size takes far longer than sending it does.
BATCH_BYTES, CLUSTER_BATCH_BYTES = 500_000, 2_000_000
# Opening a file costs at least as much as counting this many bytes.
FILE_OVERHEAD_BYTES = 4096
# Text shrinks 3 to 10 times when compressed.
COMPRESSED_SUFFIXES, TYPICAL_EXPANSION = (".gz", ".bz2", ".xz", ".zst", ".zip", ".tgz"), 5
# Markup and front ends take about this many times longer for each byte than plain text.
SLOW_FORMATS, SLOW_FACTOR = (".xml", ".html", ".htm", ".pdf", ".epub", ".docx", ".odt"), 4

# A file to read, text that has been read, a range of a file to count, or what is already done.
Step: TypeAlias = File | Selection | Callable[[], list[Event]] | Event
ReadFunction: TypeAlias = Callable[[Readable, Settings], Iterable[Selected]]


class Task(NamedTuple):
    steps: list[Step]
    group: int  # the number of the Found that it is from
    bytes_done: int  # of the files on disk, for the progress bar


def plan(
    groups: Sequence[FoundSources], read_here: ReadFunction, *, on_cluster: bool = False
) -> Iterator[Task]:
    for number, found in enumerate(groups):
        batch: list[Step] = []
        load = done = 0
        for part in found.parts:
            if isinstance(part, Profile):
                # Alone, so that it need not travel to a worker and back.
                yield from (Task(batch, number, done), Task([part], number, 0))
                batch, load, done = [], 0, 0
                continue
            for step, size, share in _steps(part, found.settings, read_here, on_cluster):
                batch += [] if step is None else [step]
                load, done = load + size, done + share
                if load >= (CLUSTER_BATCH_BYTES if on_cluster else BATCH_BYTES):
                    yield Task(batch, number, done)
                    batch, load, done = [], 0, 0
        yield Task(batch, number, done)


def _steps(
    part: Readable, settings: Settings, read_here: ReadFunction, on_cluster: bool
) -> Iterator[tuple[Step | None, int, int]]:
    """Each step with the work that it holds, and its share of the part's bytes."""
    if isinstance(part, File) and _weight(part) <= WORKER_FILE_BYTES and not part.is_temporary:
        yield part, _weight(part) + FILE_OVERHEAD_BYTES, part.size
        return
    from vocabgrowth.counting.ranges import in_ranges

    # Within a study's zip file, each range would unpack all that comes before it.
    has_ranges = not isinstance(part, StudyFile) and isinstance(part, File)
    ranges = in_ranges(cast(File, part), settings, on_cluster=on_cluster) if has_ranges else None
    left = part.size
    for step in ranges or read_here(part, settings):
        size = step.size if isinstance(step, Selection) else 0
        size = blocks.BLOCK_CHARACTERS if callable(step) else size
        share = min(left, size * part.size // max(_weight(part), 1))
        left -= share
        # A range is a task by itself.
        yield step, max(size, CLUSTER_BATCH_BYTES) if callable(step) else size, share
    yield None, 0, left


def is_ready(task: Task, *_: object) -> bool:
    """Whether it holds no work."""
    return not any(callable(step) or isinstance(step, File | Selection) for step in task.steps)


def _readables(groups: Sequence[FoundSources]) -> list[Readable]:
    return [part for found in groups for part in found.parts if not isinstance(part, Profile)]


def _weight(part: Readable) -> int:
    return part.size * (TYPICAL_EXPANSION if part.name.endswith(COMPRESSED_SUFFIXES) else 1)


def jobs_for(groups: Sequence[FoundSources], counter: TextCounter) -> int:
    # The user's functions may hold state, or what cannot be sent to another process.
    if counter.jobs or any(map(callable, counter.settings.values())):
        return counter.jobs or 1
    is_slow = tokenizer_name(counter.settings) in FRONT_ENDS
    load = sum(
        _weight(part) * (SLOW_FACTOR if is_slow or part.name.endswith(SLOW_FORMATS) else 1)
        for part in _readables(groups)
    )
    return default_jobs(load)


def progress_of(groups: Sequence[FoundSources], counter: TextCounter) -> Callable[[int], None]:
    """A function that is told how many more bytes are done."""
    total, done = sum(part.size for part in _readables(groups)), 0

    def advance(step: int) -> None:
        nonlocal done
        done += step
        if counter.progress and step:
            counter.progress(done, total)

    return advance
