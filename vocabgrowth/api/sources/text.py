"""A text that is in memory, and not in a file."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass

from vocabgrowth.display.escaping import for_console
from vocabgrowth.errors import ArgumentError, described, shortened


@dataclass(frozen=True, init=False, repr=False)
class Text:
    """A string of running text, or its tokens, as a source. A bare string would be a path.

    Parameters
    ----------
    text : str, optional
        Read as a file that held it would be: TEI and HTML lose their markup, a play its speaker
        labels, and a Project Gutenberg book its licence. It is never taken for a table.
    tokens : iterable of str, optional
        In place of `text`. They count as they stand, capitals and punctuation included, unless
        you ask for lemmas or drop stop words.
    name : str, optional
        What results call it.

    References
    ----------
    docs/how-to/python.md lists the other sources that can be given from memory.

    Examples
    --------
    >>> vg.count(vg.Text("The otter and the heron.")).word_counts()
    {'the': 2, 'and': 1, 'heron': 1, 'otter': 1}
    >>> vg.count(vg.Text(tokens=["The", "otter", "and", "the", "heron", "."])).types
    6
    """

    text: str | None
    tokens: tuple[str, ...] | None
    name: str | None

    def __init__(
        self,
        text: str | None = None,
        *,
        tokens: Iterable[str] | None = None,
        name: str | None = None,
    ) -> None:
        if (text is None) == (tokens is None):
            raise ArgumentError(
                "vg.Text takes either a string of text or `tokens=`.", code="bad-source"
            )
        if text is not None and not isinstance(text, str):
            raise ArgumentError(
                "vg.Text takes a string, not {given}. Give tokens as vg.Text(tokens=…), and a path "
                "or an open file as it is, without vg.Text.",
                code="bad-source",
                given=described(text),
            )
        object.__setattr__(self, "text", text)
        object.__setattr__(self, "tokens", None if tokens is None else _kept(tokens))
        object.__setattr__(self, "name", None if name is None else str(name))

    def __repr__(self) -> str:
        start = self.text if self.tokens is None else " ".join(self.tokens[:60])
        label = "" if self.name is None else f" {self.name}"
        return for_console(f"<Text{label}: {shortened(start or '')}>")


def _kept(tokens: Iterable[str]) -> tuple[str, ...]:
    """A generator could be counted only once. Equal tokens share a string, to save memory."""
    is_flat = getattr(tokens, "ndim", 1) == 1
    if isinstance(tokens, str | bytes) or not isinstance(tokens, Iterable) or not is_flat:
        raise ArgumentError(
            '`tokens=` takes a list of strings, not {given}. Give running text as vg.Text("…").',
            code="bad-source",
            given=described(tokens),
        )
    return tuple(map(_token, tokens))


def _token(token: object) -> str:
    spelling = getattr(token, "text", token)  # as spaCy's tokens have it
    if not isinstance(spelling, str):
        raise ArgumentError(
            "Each of `tokens=` must be a string, and one is {given}. Join sentences into one list, "
            "and leave missing values out.",
            code="bad-source",
            given=described(token),
        )
    return sys.intern(str(spelling))
