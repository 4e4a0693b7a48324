"""Warnings that counts which are joined or compared were not made alike."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from vocabgrowth.messages import Message

WORD_RULES = "word rules"
# The options that change which words a text has, with how to say that each was given, or not.
_OPTIONS = {
    "numbers": ("numbers were counted in", "not in"),
    "fold": ("accents were folded in", "not in"),
    "drop_stop_words": ("the language's stop words were dropped from", "not from"),
    "stop_words": ("your own stop words were dropped from", "not from"),
    "drop_names": ("names were dropped from", "not from"),
    "speakers": ("speaker labels were counted in", "not in"),
    "stage_directions": ("stage directions were counted in", "not in"),
}


class CountingRecord(NamedTuple):
    name: str
    unit: str
    made_with: Mapping[str, str]


def made_with(settings: Mapping[str, Any], word_rules: int) -> dict[str, str]:
    """What an input records of `settings`, as a profile saves them."""
    made = {name: str(settings[name]) for name in _OPTIONS if settings.get(name)}
    # These tokenisers keep to their definitions, whatever becomes of the rules.
    tokenizer = str(settings.get("tokenizer"))
    is_literal = tokenizer in ("letters", "whitespace", "None") or tokenizer.endswith("()")
    if not is_literal or any(map(settings.get, ("lemmas", "lemmatizer", "fold"))):
        made[WORD_RULES] = str(word_rules)
    return made


def differences(inputs: Sequence[CountingRecord]) -> list[Message]:
    found = []
    if len(units := _examples([(each.unit, each.name) for each in inputs])) > 1:
        found += [f"{name} by {unit or 'another program'}" for unit, name in units.items()]
    for key in dict.fromkeys(key for each in inputs for key in each.made_with):
        values = _examples([(each.made_with.get(key, ""), each.name) for each in inputs])
        found += _option(key, values) if key in _OPTIONS else _version(key, values)
    if not found:
        return []
    return [
        Message(
            "The texts were not all counted alike: {differences}. That alone makes their "
            "vocabularies differ. Count them all again, with the same options.",
            code="counted-differently",
            differences="; ".join(found),
        )
    ]


def _examples(pairs: list[tuple[str, str]]) -> dict[str, str]:
    """The first input that has each value."""
    examples: dict[str, str] = {}
    for value, name in pairs:
        examples.setdefault(value, name)
    return examples


def _option(key: str, values: dict[str, str]) -> list[str]:
    given, other = _OPTIONS[key]
    names = [name for value, name in values.items() if value]
    if "" in values:
        return [f"{given} {names[0]} but {other} {values['']}"]
    return [f"{names[0]} and {names[1]} had different lists of stop words"] if names[1:] else []


def _version(key: str, values: dict[str, str]) -> list[str]:
    """An input that has no version of something did not use it, which its unit shows."""
    known = [f"version {value} for {name}" for value, name in values.items() if value]
    return [f"{key} differed, with {' and '.join(known)}"] if len(known) > 1 else []
