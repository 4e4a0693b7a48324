"""What the page asks, checked field by field. No field of it is ever taken as a path."""

from collections.abc import Collection
from typing import Any, NamedTuple, TypeVar, get_type_hints

from vocabgrowth.errors import InputError

Record = TypeVar("Record", bound=tuple[Any, ...])

VIEWS = ("outline", "hapaxes", "forecast", "backtest", "compare", "career", "attribute", "report")
EXAMPLES = ("tartuffe", "moliere", "corneille", "racine", "shakespeare")


class BadRequestError(InputError):
    pass


class Switch(NamedTuple):
    """For the section with this `number`, or, if that is None, for all that has this `role`."""

    document: str = ""
    number: int | None = None
    role: str = ""
    counted: bool = True


class Entry(NamedTuple):
    """An uploaded file, or a built-in example."""

    name: str = ""
    is_example: bool = False
    author: str = ""
    year: str = ""
    is_questioned: bool = False
    switches: tuple[Switch, ...] = ()


class Question(NamedTuple):
    view: str = ""
    texts: tuple[Entry, ...] = ()
    lang: str = ""
    lemmas: bool = False
    to: str = ""
    continues: str = ""
    genre: str = ""
    method: str = "auto"
    by: str = ""
    length: str = ""
    title: str = ""

    @staticmethod
    def parse(data: Any, uploaded: Collection[str]) -> "Question":
        question = _record(Question, data)
        if question.view not in VIEWS or not question.texts:
            raise BadRequestError("The request has no view, or no text.")
        for text in question.texts:
            if text.name not in (EXAMPLES if text.is_example else uploaded):
                raise _not_uploaded(text.name)
        return question


def names_in(data: Any, uploaded: Collection[str]) -> list[str]:
    if not isinstance(data, list):
        raise BadRequestError("The request is not a list of names.")
    for name in data:
        if not isinstance(name, str) or name not in uploaded:
            raise _not_uploaded(name)
    return data


def _not_uploaded(name: object) -> BadRequestError:
    return BadRequestError(f"{name!r} is not among the texts that were added. Reload the page.")


def _record(kind: type[Record], data: Any) -> Record:
    if not isinstance(data, dict):
        raise BadRequestError("The request is not a question.")
    lists = {"texts": Entry, "switches": Switch}
    fields = {}
    for name, wanted in get_type_hints(kind).items():
        if name not in data:
            continue
        value = data[name]
        if not isinstance(value, list if name in lists else wanted):
            raise BadRequestError(f"The request's {name} has the wrong type.")
        fields[name] = tuple(_record(lists[name], v) for v in value) if name in lists else value
    return kind(**fields)
