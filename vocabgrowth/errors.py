"""The errors that are the input's fault. The command prints them and exits with status 2."""

import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any, TypeVar

from vocabgrowth.messages import Message, Option

Chosen = TypeVar("Chosen")

# About a line, with room for the rest of the sentence.
MAX_QUOTED = 60


class InputError(ValueError):
    """Bad input or options. The message names the source, the cause and the remedy.

    Parameters
    ----------
    message : str
        What `str(error)` gives. With a `code`, it is a template for the `values`.

    Attributes
    ----------
    code : str
        The kind of error, such as "not-found".
    values : dict
        What the message names, such as the file.

    References
    ----------
    docs/reference/messages.md lists the codes. docs/reference/sources.md says what can be read.

    Examples
    --------
    >>> try:
    ...     vg.count("tartuffe", tokenizer="leters")
    ... except vg.InputError as error:
    ...     print(error)
    There is no tokenizer called 'leters'. Choose one of: words, ... Did you mean 'letters'?
    """

    def __init__(self, message: str = "", /, *, code: str | None = None, **values: object) -> None:
        if code is not None:
            message = Message(message, code=code, **values)
        elif not isinstance(message, Message):
            message = Message("{text}", code="bad-input", text=message)
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return str(self.message)

    @property
    def code(self) -> str:
        return self.message.code

    @property
    def values(self) -> dict[str, Any]:
        return self.message.values


class FitError(InputError):
    """The counts were read, but cannot support the estimate that was asked for.

    Parameters
    ----------
    message : str
        What `str(error)` gives.

    References
    ----------
    docs/reference/messages.md lists the errors and the warnings.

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


def choose(table: Mapping[str, Chosen], name: str, kind: str) -> Chosen:
    """Look up a name that the user typed."""
    if name not in table:
        meant = nearest(name, table)
        question = f" Did you mean {meant!r}?" if meant else ""
        raise InputError(
            "There is no {kind} called {name!r}. Choose one of: {choices}.{question}",
            code="bad-option",
            kind=kind,
            name=name,
            choices=list(table),
            question=question,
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
        "{purpose} needs the optional extra '{extra}', which is not installed.\n"
        "Install it with: python -m pip install {packages}",
        code="missing-package",
        purpose=purpose,
        extra=extra,
        packages=packages,
    )


def as_number(value: Any, name: str) -> float:
    """For the methods of results. The public functions are checked by their annotations."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal) or math.isnan(value):
        raise wrong_type(value, name, "a number")
    return float(value)


def as_whole_number(value: Any, name: str) -> int:
    if not as_number(value, name).is_integer():
        raise wrong_type(value, name, "a whole number")
    return int(value)


def wrong_type(value: object, name: str, wanted: str, advice: str = "") -> ArgumentError:
    return ArgumentError(
        "{option} takes {wanted}, not {given}.{advice}",
        code="bad-option",
        option=Option(name),
        wanted=wanted,
        given=described(value),
        advice=advice,
    )


def check_level(level: float) -> None:
    if not 0 < as_number(level, "level") < 1:
        raise InputError(
            "`level=` must lie between 0 and 1, not {level:g}. For 95%, give 0.95.",
            code="bad-option",
            level=level,
        )
