"""The errors that are the input's fault. The command prints them and exits with status 2.

A message names an option as the library spells it, in backticks: `lang=`, `format="text"`,
`vg.fetch`. `display/flags.py` respells those for the command, and drops a line that opens
"In Python".
"""

from collections.abc import Iterable, Mapping
from typing import TypeVar

Entry = TypeVar("Entry")

# About a line, with room for the rest of the sentence.
MAX_QUOTED = 60


class InputError(ValueError):
    """Bad input or options. The message names the source, the cause and the remedy.

    Parameters
    ----------
    message : str
        What `str(error)` gives.

    References
    ----------
    docs/input.md says what can be read, and within which limits.

    Examples
    --------
    >>> try:
    ...     vg.count("tartuffe", tokenizer="leters")
    ... except vg.InputError as error:
    ...     print(error)
    There is no tokenizer called 'leters'. Choose one of: words, ... Did you mean 'letters'?
    """


class FitError(InputError):
    """The counts were read, but cannot support the estimate that was asked for.

    Parameters
    ----------
    message : str
        What `str(error)` gives.

    References
    ----------
    docs/reference.md lists the counts that give an error, and those that give a warning.

    Examples
    --------
    >>> try:
    ...     vg.forecast(vg.Text("to be or not to be"))
    ... except vg.FitError as error:
    ...     print(error)
    the text is too short to fit: it has 6 tokens, ...
    """


class ArgumentError(InputError, TypeError):
    """An unknown keyword, or a value of the wrong type, for which Python raises TypeError."""


def nearest(name: str, names: Iterable[str]) -> str | None:
    """The name that was probably meant."""
    from difflib import get_close_matches

    return next(iter(get_close_matches(name.lower(), list(names), 1)), None)


def choose(table: Mapping[str, Entry], name: str, kind: str) -> Entry:
    """Look up a name that the user typed."""
    if name not in table:
        meant = nearest(name, table)
        question = f" Did you mean {meant!r}?" if meant else ""
        raise InputError(
            f"There is no {kind} called {name!r}. Choose one of: {', '.join(table)}.{question}"
        )
    return table[name]


def shortened(text: str) -> str:
    """The start of what may be a whole book, on one line."""
    line = " ".join(text[: 2 * MAX_QUOTED].split())
    return line if len(text) <= MAX_QUOTED else f"{line[:MAX_QUOTED]}…"


def described(value: object) -> str:
    """A value of the wrong type, for a message."""
    if value is None or isinstance(value, str | bytes | int | float):
        return shortened(repr(value))
    return f"an object of type {type(value).__name__}"


def missing_extra(purpose: str, extra: str, packages: str) -> InputError:
    return InputError(
        f"{purpose} needs the optional extra '{extra}', which is not installed.\n"
        f"Install it with: python -m pip install {packages}"
    )


def check_level(level: float) -> None:
    if not 0 < level < 1:
        raise InputError(f"`level=` must lie between 0 and 1, not {level:g}. For 95%, give 0.95.")


def as_keyword(option: str, values: list[str]) -> str:
    """The option as a message advises it, with one value or a list."""
    listed = ", ".join(f'"{value}"' for value in values)
    return f"`{option}={listed}`" if len(values) == 1 else f"`{option}=[{listed}]`"
