"""Warnings and errors as the page shows them: like ones together, and with buttons that mend them.

A button has a "label", and either an "edit" of the study, a "view" to open, a "control" to go to,
or a built-in text to "fetch".
"""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import msgspec

from vocabgrowth.messages import Function, Message, Option, Phrase, Varying
from vocabgrowth.page.edits import Choose, Count, Edit, Switch
from vocabgrowth.page.wording import CONTROLS, for_page
from vocabgrowth.reading.selection.choice import in_document
from vocabgrowth.roles import ROLES
from vocabgrowth.saved_study.record import Counting

Button: TypeAlias = dict[str, Any]

_TO_WORKS = {"label": "Open the table of works", "view": "works"}
# What these warn of is mended in the table of works, though their words do not all say so.
_ABOUT_WORKS = (
    "duplicates", "several-formats", "several-languages", "unclear-date", "undated-works",
    "one-year", "long-career", "late-year", "one-known-work", "short-works", "too-short-to-compare",
    "several-authors", "parts-as-works", "genre-not-covered", "no-such-work", "cannot-group",
)  # fmt: skip


def folded(warnings: Sequence[Message]) -> list[dict[str, Any]]:
    alike: dict[str, list[Message]] = {}
    for warning in warnings:
        alike.setdefault(warning.code, []).append(warning)
    return [
        {"texts": list(map(for_page, own)), "buttons": buttons_for(own)} for own in alike.values()
    ]


def buttons_for(alike: Sequence[Message]) -> list[Button]:
    if alike[0].code == "doubtful-parts":
        return _for_doubtful_parts(alike)
    buttons = [
        b for message in alike for advised in _advice(message) for b in _for(advised, message)
    ]
    buttons += [_TO_WORKS] if alike[0].code in _ABOUT_WORKS else []
    return list({button["label"]: button for button in buttons}.values())


def _button(label: str, edit: Edit) -> Button:
    return {"label": label, "edit": msgspec.to_builtins(edit)}


def _files(message: Message) -> list[str]:
    return [message.values["name"], *message.values.get("others", [])]


def _for_doubtful_parts(alike: Sequence[Message]) -> list[Button]:
    parts = [
        in_document(file, role)
        for message in alike
        for file in _files(message)
        for option in message.options
        for role in option.values
    ]
    files = [file for message in alike for file in _files(message)]
    where = f" in all {len(files):,} texts" if len(files) > 1 else ""
    look = _button("See the outline", Choose({"work": files[0]})) | {"view": "outline"}
    return [
        _button(f"Leave these parts out{where}", Switch(dict.fromkeys(parts, False))),
        _button("They are the author's", Switch(dict.fromkeys(parts, True))),
        look,
    ]


def _advice(phrase: Phrase) -> Iterator[Option | Function]:
    """All that it advises anywhere, since the page may have a button for what it does not name."""
    for part in phrase.parts:
        if isinstance(part, Varying):
            yield from _advice(part.usual)
            yield from _advice(part.elsewhere.get("page", Phrase("")))
        elif not isinstance(part, str):
            yield part


def _for(advised: Option | Function, message: Message) -> list[Button]:
    name = advised.name
    if isinstance(advised, Function) and name == "vg.fetch" and advised.argument:
        return [{"label": "Download the text from the internet", "fetch": advised.argument}]
    if name not in CONTROLS:
        return []
    called, place = CONTROLS[name]
    value = advised.value if isinstance(advised, Option) else None
    if name == "keep" and value in ROLES and message.values.get("name"):
        parts = dict.fromkeys((in_document(file, value) for file in _files(message)), True)
        return [_button(f"Count the {ROLES[value].phrase}", Switch({**parts}))]
    if name in Counting.__struct_fields__ and value is True:
        return [_button(f"Switch on {called}", Count({name: True}))]
    if name == "continues" and value:
        return [_button(f"Assume {value.replace('-', ' ')}", Choose({name: value}))]
    if place == {"view": "works"}:
        return [_TO_WORKS]
    return [{"label": f"Go to {called}", **place}] if place else []
