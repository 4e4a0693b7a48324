"""Showing users' text where some of its characters would be obeyed, or could not be shown."""

import re
import sys

# Controls; marks that reverse the direction of what follows; and what is no character in XML.
_UNSHOWN = "\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff"
_IN_TEXT, _IN_LINE = re.compile(f"[{_UNSHOWN}]"), re.compile(f"[{_UNSHOWN}\t\n]")
# Our own signs, for a console that lacks them.
_SPELT_OUT = {
    "γ": "gamma", "τ": "tau", "χ": "chi", "θ": "theta", "²": "^2", "≥": ">=", "≤": "<=", "−": "-",
    "–": "-", "…": "...", "“": '"', "”": '"', "·": ".", "×": "x",
}  # fmt: skip


def _written_out(found: re.Match[str]) -> str:
    return found[0].encode("unicode_escape").decode()


def escaped(text: str) -> str:
    """Each such character as Python would write it, such as \\x1b. Line ends and tabs stay."""
    return _IN_TEXT.sub(_written_out, text)


def on_one_line(text: str) -> str:
    return _IN_LINE.sub(_written_out, text)


def for_console(text: str) -> str:
    """Text that `print` can write, though standard output has an old code page such as cp1252."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"

    def shown(found: re.Match[str]) -> str:
        own = found[0].encode(encoding, "backslashreplace").decode(encoding)
        return own if own == found[0] else _SPELT_OUT.get(found[0], own)

    return re.sub(r"[^\x00-\x7f]", shown, escaped(text))
