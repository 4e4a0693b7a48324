"""Spelling messages for the command, where `lang="fr"` is --lang fr."""

import re

from vocabgrowth.messages import Function, Option, respelt

OTHER_FLAGS = {"client": "scheduler", "fixed_taus": "fixed-tau"}
COMMANDS = {
    "vg.attribute": "attribute",
    "vg.authorship": "authorship",
    "vg.concordance": "concordance",
    "vg.count": "count -o words.csv",
    "vg.fetch": "corpora fetch",
    "vg.forecast": "forecast",
    "vg.inspect": "inspect",
    "vg.tokens": "tokens",
    "vg.works": "works",
    "Attribution.plot_along": "attribute --plot-along FILE",
    "Profile.word_counts": "count --hapaxes",
}


def flag(keyword: str) -> str:
    return f"--{OTHER_FLAGS.get(keyword, keyword.replace('_', '-'))}"


def for_command(text: str) -> str:
    return respelt(text, "command", as_typed)


def as_typed(advised: Option | Function) -> str:
    if isinstance(advised, Option):
        name = flag(advised.name)
        return " ".join(f"{name} {_quoted(value)}" for value in advised.values) or name
    if advised.name not in COMMANDS:
        return str(advised)
    argument = f" {_quoted(advised.argument)}" if advised.argument else ""
    return f"'vocabgrowth {COMMANDS[advised.name]}{argument}'"


def _quoted(value: str) -> str:
    """Double quotation marks suit every shell, Windows' too."""
    return value if re.fullmatch(r"[\w./:+-]+", value) else f'"{value}"'
