"""The warning about parts that were counted, and may not be the author's."""

from collections.abc import Sequence
from typing import NamedTuple

from vocabgrowth.errors import shortened
from vocabgrowth.messages import Message, one_or_list, varying

# A forecast's new types go with the hapaxes, and its interval is far wider than this.
MAX_HAPAX_SHARE = 0.02
MAX_SHARE_OF_REST = 0.005
# A file with more, as a collection may be, has its largest named.
MAX_NAMED, MAX_TITLES = 4, 3
_NOUNS = {"front": "front matter", "back": "back matter"}


class Doubt(NamedTuple):
    """The counted sections with one doubtful role, in a chunk of `among` tokens."""

    role: str
    titles: tuple[str, ...]
    words: int
    hapax_share: float
    among: int


def doubt_warnings(name: str, doubts: Sequence[Doubt], tokens: int) -> list[Message]:
    """`tokens` is the length of the file, which may be measured a work or block at a time."""
    weighty = [doubt for doubt in doubts if doubt.hapax_share > MAX_HAPAX_SHARE]
    if not weighty:
        return []
    # Beside long notes a preface is small, but not beside the work that is left without them.
    rest = tokens - sum(doubt.words for doubt in weighty)
    weighty = [d for d in doubts if d in weighty or d.words > MAX_SHARE_OF_REST * rest]
    largest = sorted(weighty, key=lambda doubt: -doubt.words)[:MAX_NAMED]
    parts = [_described(doubt, tokens) for doubt in weighty if doubt in largest]
    parts += [f"{len(weighty) - MAX_NAMED:,} more"] if len(weighty) > MAX_NAMED else []
    roles = list(dict.fromkeys(doubt.role for doubt in weighty))
    return [
        Message(
            "{name} has parts that were counted but may not be the author's: {parts}. Leave them "
            "out with {drop}{otherwise}.",
            code="doubtful-parts",
            name=name,
            parts="; ".join(parts),
            drop=one_or_list("drop", roles),
            otherwise=varying(", or confirm that they count with `keep=`", page=""),
        )
    ]


def _described(doubt: Doubt, tokens: int) -> str:
    title = ",".join(f" “{shortened(each)}”" for each in doubt.titles[:MAX_TITLES])
    others = " and more" if len(doubt.titles) > MAX_TITLES else ""
    share = f"{doubt.hapax_share:.0%} of the hapaxes"
    if doubt.among < tokens:
        share += f" of the {doubt.among:,} words around it"
    size = f"{doubt.words:,} words" + (
        "" if doubt.words == doubt.among < tokens else f" and {share}"
    )
    return f"the {_NOUNS.get(doubt.role, doubt.role)}{title}{others}, with {size}"
