"""The built-in texts that the page offers, and where each example begins."""

from collections.abc import Mapping
from typing import NamedTuple


class Example(NamedTuple):
    label: str
    texts: tuple[str, ...]
    view: str
    choices: Mapping[str, str] = {}


EXAMPLES = {
    "tartuffe": Example("Molière's Tartuffe", ("tartuffe",), "forecast"),
    "french": Example(
        "Molière, Corneille and Racine (76 plays)", ("moliere", "corneille", "racine"), "compare"
    ),
    "shakespeare": Example("Shakespeare (37 plays)", ("shakespeare",), "forecast"),
    "federalist": Example(
        "The Federalist (82 essays, 12 of them disputed)",
        ("federalist", "federalist-disputed"),
        "attribute",
        {"questioned": "federalist-disputed/Disputed/Disputed_49.txt"},
    ),
}
# These are built in as counts without their words, so they cannot be joined to another text.
PLAYWRIGHTS = {
    "tartuffe": "Molière",
    "moliere": "Molière",
    "corneille": "Corneille",
    "racine": "Racine",
    "shakespeare": "Shakespeare",
}
