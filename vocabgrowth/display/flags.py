"""Respelling the library's messages for the command: `lang="fr"` becomes --lang fr."""

import re
from collections.abc import Mapping

from vocabgrowth.settings import declared

OTHER_FLAGS = {"client": "scheduler", "fixed_taus": "fixed-tau"}
# Only these are respelt, so that a name of the user's that holds backticks stays as it is.
KEYWORDS = {option.name for option in declared()} | set(
    "to gamma more vocabulary next_work continues genre method tau fixed_taus steps level seed "
    "cutoff penalty by metadata length coverage in_order window candidates questioned title "
    "mirror".split()
)
COMMANDS = {
    "vg.attribute": "attribute",
    "vg.authorship": "authorship",
    "vg.count": "count -o words.csv",
    "vg.fetch": "corpora fetch",
    "vg.forecast": "forecast",
    "vg.inspect": "inspect",
    "vg.tokens": "tokens",
    "Attribution.plot_along": "attribute --plot-along FILE",
    "Profile.word_counts": "count --hapaxes",
}
# Those keys of --json that hold sentences.
PROSE_KEYS = ("warnings", "answer")

_KEYWORD = re.compile(rf"`({'|'.join(sorted(KEYWORDS))})=([^`\n]*)`")
_CALL = re.compile(rf"`({'|'.join(map(re.escape, COMMANDS))})(\([^`\n]*\))?`")
# A report has its quotation marks escaped.
_VALUE = re.compile(r'"([^"]*)"|&#34;(.*?)&#34;|([^"\[\](),&\s]+)')
_FOR_PYTHON = re.compile(r"\nIn Python, .*")


def flag(keyword: str) -> str:
    return f"--{OTHER_FLAGS.get(keyword, keyword.replace('_', '-'))}"


def with_flags(message: str) -> str:
    return _CALL.sub(_as_command, _KEYWORD.sub(_as_flags, _FOR_PYTHON.sub("", message)))


def json_with_flags(value: object, *, is_prose: bool = False) -> object:
    if isinstance(value, Mapping):
        return {k: json_with_flags(item, is_prose=k in PROSE_KEYS) for k, item in value.items()}
    if isinstance(value, list | tuple):
        return [json_with_flags(item, is_prose=is_prose) for item in value]
    return with_flags(value) if is_prose and isinstance(value, str) else value


def _values(written: str | None) -> list[str]:
    values = ("".join(groups) for groups in _VALUE.findall(written or ""))
    return [_quoted(value) for value in values if value not in ("", "True")]


def _quoted(value: str) -> str:
    """Double quotation marks suit every shell, Windows' too."""
    return value if re.fullmatch(r"[\w./:+-]+", value) else f'"{value}"'


def _as_flags(found: re.Match[str]) -> str:
    name = flag(found[1])
    return " ".join(f"{name} {value}" for value in _values(found[2])) or name


def _as_command(found: re.Match[str]) -> str:
    return f"'{' '.join(['vocabgrowth', COMMANDS[found[1]], *_values(found[2])])}'"
