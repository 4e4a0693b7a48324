"""What counting reports of each source, in order: chunks of tokens, notes on them, and its end."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from vocabgrowth.arrays import Ints
from vocabgrowth.display.files import Protected
from vocabgrowth.messages import Message
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import Input
from vocabgrowth.words.splitting import Tokens


class Chunk(NamedTuple):
    """Tokens, with the name of the document that they open, if they open one."""

    tokens: Tokens
    document: str | None
    sketch: Ints | None = None  # of that document's beginning


class Outline(NamedTuple):
    """As much of a chunk as it takes to place it in the whole text."""

    tokens: int
    document: str | None
    sketch: Ints | None = None


class Doubt(NamedTuple):
    """The counted sections with one doubtful role, in a chunk of `among` tokens."""

    role: str
    titles: tuple[str, ...]
    words: int
    hapax_share: float
    among: int


@dataclass(frozen=True)
class Note:
    """What tokenising did, or a warning. `about` names the file, if no End will.

    A file that is read in ranges has its checksum, and perhaps its encoding, told in this way.
    """

    unit: str = ""
    left_out: tuple[str, ...] = ()
    warnings: tuple[Message, ...] = ()
    words_left_out: Mapping[str, int] = field(default_factory=dict)
    doubts: tuple[Doubt, ...] = ()
    about: str | None = None
    versions: Mapping[str, str] = field(default_factory=dict)
    files: frozenset[Protected] = frozenset()
    sha256: str | None = None
    encoding: str | None = None


@dataclass(frozen=True)
class End:
    """Closes a source. One of text has its `input`, and any other its finished `counts`."""

    name: str
    input: Input | None = None
    warnings: tuple[Message, ...] = ()
    counts: Profile | None = None


Event: TypeAlias = Chunk | Note | End


def outline(event: Event) -> Outline | Note | End:
    if not isinstance(event, Chunk):
        return event
    return Outline(len(event.tokens.ids), event.document, event.sketch)
