"""Reading plays and transcripts so that each speaker's part is a document."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.events import End, Event
from vocabgrowth.counting.opening import Pending, read_part
from vocabgrowth.counting.sources import One, resolve
from vocabgrowth.counting.tokenising import tokenise
from vocabgrowth.errors import InputError
from vocabgrowth.reading.passages import Split
from vocabgrowth.reading.selection.choice import character_key, own_name
from vocabgrowth.reading.selection.selector import Selection, Verdict


def speakers_events(counter: TextCounter, sources: Sequence[One]) -> Iterator[Event]:
    with resolve(sources, counter.settings, needs_words=True) as runs:
        yield counter.opening_note(runs)
        for run in runs:
            if not isinstance(run, list):
                raise _no_speakers(run.name)
            for part in run:
                held: list[Pending] = []
                for item in read_part(part, counter.settings):
                    if isinstance(item, Pending):
                        held.append(item)
                        continue
                    if isinstance(item, End):
                        yield from _parts(item.name, held)
                        held = []
                    yield item


def _no_speakers(name: str) -> InputError:
    return InputError(
        "{name} has no speakers to compare. Give a play or a transcript; `vg.inspect` lists the "
        "speakers that are found in one.",
        code="no-such-part",
        name=name,
    )


def _parts(file: str, held: list[Pending]) -> Iterator[Event]:
    """A speaker's words are those that `character=` would count."""
    names: dict[str, str] = {}
    spoken: dict[str, list[tuple[Selection, Pending]]] = defaultdict(list)
    for item in held:
        if isinstance(item.text, Split):
            raise _no_speakers(file)
        verdicts: dict[str, list[Verdict]] = defaultdict(list)
        unspoken = []
        for verdict in item.text.verdicts:
            speakers = verdict.passage.speakers if verdict.is_counted else ()
            if name := own_name(speakers):
                names.setdefault(character_key(name), name)
            for key in dict.fromkeys(map(character_key, speakers)):
                verdicts[key].append(verdict._replace(is_in_doubt=False))
            unspoken += [] if speakers else [verdict._replace(is_counted=False, is_in_doubt=False)]
        for key, own in verdicts.items():
            spoken[key].append((item.text._replace(verdicts=own), item))
        yield from tokenise(item.text._replace(verdicts=unspoken), None, item.pipeline)
    if not names:
        raise _no_speakers(file)
    for key, name in names.items():
        for number, (selection, item) in enumerate(spoken[key]):
            # A slash would be taken for a folder.
            document = None if number else f"{file}#{name.replace('/', '⁄')}"
            yield from tokenise(selection, document, item.pipeline)
