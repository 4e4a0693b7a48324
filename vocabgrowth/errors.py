"""The errors that are the input's fault. The command prints them and exits with status 2."""

from collections.abc import Mapping
from typing import TypeVar

Entry = TypeVar("Entry")


class InputError(ValueError):
    """Bad input or options. The message names the file, the cause and the remedy."""


class FitError(InputError):
    """The counts were read, but cannot support the estimate that was asked for."""


def choose(table: Mapping[str, Entry], name: str, kind: str) -> Entry:
    """Look up a name that the user typed."""
    if name not in table:
        raise InputError(f"There is no {kind} called {name!r}. Choose one of: {', '.join(table)}.")
    return table[name]


def missing_extra(purpose: str, extra: str, packages: str) -> InputError:
    return InputError(
        f"{purpose} needs the optional extra '{extra}', which is not installed.\n"
        f"Install it with: python -m pip install {packages}"
    )


def check_level(level: float) -> None:
    if not 0 < level < 1:
        raise InputError(f"The level must lie between 0 and 1, not {level:g}. For 95%, give 0.95.")
