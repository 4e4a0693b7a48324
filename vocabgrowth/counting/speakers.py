"""Reading plays and transcripts so that each speaker's part is a document."""

from collections import defaultdict
from collections.abc import Iterator

from vocabgrowth.counting.finding import FoundSources
from vocabgrowth.counting.ledger import Event
from vocabgrowth.counting.path import selections_of
from vocabgrowth.counting.tokenising import tokenise
from vocabgrowth.errors import InputError
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import Input
from vocabgrowth.reading.selection.choice import character_key, own_name
from vocabgrowth.reading.selection.selector import Selection, Verdict


def events_by_speaker(found: FoundSources) -> Iterator[Event]:
    if found.left_out:
        raise InputError(
            "{name} is only a part of a file, so its speakers cannot be set apart. Give the play "
            "as a file of its own.",
            code="no-such-part",
            name=found.name,
        )
    for part in found.parts:
        if isinstance(part, Profile):
            raise _no_speakers(part.name)
        held: list[Selection] = []
        for item in selections_of(part, found.settings):
            if isinstance(item, Selection):
                held.append(item)
                continue
            if isinstance(item, Input | Profile):
                yield from (tokenise(each, found.settings) for each in _regrouped(item.name, held))
                held = []
            yield item


def _no_speakers(name: str) -> InputError:
    return InputError(
        "{name} has no speakers to compare. Give a play or a transcript; `vg.inspect` lists the "
        "speakers that are found in a file.",
        code="no-such-part",
        name=name,
    )


def _regrouped(file: str, selections: list[Selection]) -> Iterator[Selection]:
    """A speaker's words are those that `character=` would count."""
    names: dict[str, str] = {}
    spoken: dict[str, list[Selection]] = defaultdict(list)
    for selection in selections:
        verdicts: dict[str, list[Verdict]] = defaultdict(list)
        unspoken = []
        for verdict in selection.verdicts:
            speakers = verdict.passage.speakers if verdict.is_counted else ()
            if name := own_name(speakers):
                names.setdefault(character_key(name), name)
            for key in dict.fromkeys(map(character_key, speakers)):
                verdicts[key].append(verdict._replace(is_in_doubt=False))
            unspoken += [] if speakers else [verdict._replace(is_counted=False, is_in_doubt=False)]
        for key, own in verdicts.items():
            spoken[key].append(selection._replace(verdicts=own))
        yield selection._replace(verdicts=unspoken, document=None, tokens=())
    if not names:
        raise _no_speakers(file)
    for key, name in names.items():
        for number, selection in enumerate(spoken[key]):
            # A slash would be taken for a folder.
            document = None if number else f"{file}#{name.replace('/', '⁄')}"
            yield selection._replace(document=document)
