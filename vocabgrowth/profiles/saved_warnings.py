"""Warnings as a saved profile holds them, so that they keep their codes and can be respelt."""

from collections.abc import Mapping
from typing import Any

from vocabgrowth.messages import Function, Message, Option, Phrase, PhrasePart, Varying


def saved(warning: Message) -> dict[str, Any]:
    return {"code": warning.code, "values": warning.values, "parts": _saved_parts(warning)}


def _saved_parts(phrase: Phrase) -> list[Any]:
    return [_saved_part(part) for part in phrase.parts if part]


def _saved_part(part: PhrasePart) -> Any:
    if isinstance(part, Option):
        return {"option": part.name, "value": part.value}
    if isinstance(part, Function):
        return {"function": part.name, "argument": part.argument}
    if isinstance(part, Varying):
        places = {"usual": part.usual, **part.elsewhere}
        return {place: _saved_parts(words) for place, words in places.items()}
    return part


def restored(warning: Mapping[str, Any]) -> Message:
    message = Message.of(map(_restored_part, warning["parts"]))
    message.code, message.values = str(warning["code"]), dict(warning["values"])
    return message


def _restored_part(part: Any) -> PhrasePart:
    if isinstance(part, str):
        return part
    if "option" in part:
        return Option(str(part["option"]), part["value"])
    if "function" in part:
        return Function(str(part["function"]), str(part["argument"] or "") or None)
    places = {place: Phrase.of(map(_restored_part, words)) for place, words in part.items()}
    return Varying(places.pop("usual"), places)


def from_sentence(sentence: str) -> dict[str, Any]:
    """Up to format version 4, a warning was only its words, with any option in backticks."""
    template = sentence.replace("{", "{{").replace("}", "}}")
    return saved(Message(template, code="from-older-profile"))
