"""Speaker labels and stage directions in a play that has no markup."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

import regex

from vocabgrowth.reading.source import Source

_CAPITALS = r"\p{Lu}[\p{Lu}'’-]*\.?(?: \p{Lu}[\p{Lu}'’-]*\.?){0,2}(?: ?\p{Lu}[\p{Lu}'’-]*)"
_TITLE = r"(?!(?:Mrs?|Ms|Dr|St|Mme|Mlle|Hr|Fr|No)\.)\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)?"
_ASIDE = r"(?: ?(?:\([^()]{0,300}\)|\[[^\[\]]{0,300}\]))?"
_LABEL = regex.compile(
    rf"^(?:[ \t]*- (?P<name>\p{{Lu}}[^\n]{{1,30}}?) -(?P<aside>{_ASIDE})[ \t]*$"
    rf"|[ \t]*_?(?P<name>{_CAPITALS})_?(?P<aside>{_ASIDE}|, [^\n]{{1,80}}?)[.:]?_?[ \t]*$"
    rf"|[ \t]*_?(?P<name>{_CAPITALS})_?(?P<aside>{_ASIDE})[.:]_?(?=[ \t—-])"
    rf"|(?:(?<=\n\n)[ \t]*|[ \t]+)_?(?P<name>{_TITLE})(?P<aside>{_ASIDE})[.:]_?(?=\s))",
    regex.MULTILINE,
)
_HEADING = re.compile(
    r"(?m)^[ \t]*(?:ACTE?|Acte?|ATTO|ACTO|AKT|SC[EÈ]N[EA]|Sc[eè]n[ea]|ESCENA)"
    r" +(?:[IVX]+|\d+|(?i:premi[eè]re?|first|second|derni[eè]re))\b.*$"
    r"|^[ \t]*(?:THE )?(?:PROLOGUE|INDUCTION)\.?[ \t]*$"
)
_DIRECTION = re.compile(
    r"(?m)\[[^\[\]]{0,600}\]|^[ \t]*\([^()]{0,600}\)\.?[ \t]*$|\[_?(?:Exit|Exeunt)\b.*$"
)
# About a dozen pages from the middle, where there is neither preface nor cast.
SAMPLE = 24_000
# The least dialogue: two speakers with three turns each. Headings and signatures recur less.
MIN_SPEECHES, MIN_TURNS = 6, 3


def is_same_character(wanted: str, labels: Iterable[str]) -> bool:
    return _plain(wanted) in map(_plain, labels)


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name))).casefold()


def no_such_character(source: Source, speakers: Iterable[str]) -> None:
    names = ", ".join(name for name, _ in Counter(speakers).most_common(15)) or "nobody"
    source.warnings.append(
        f"{source.name} has no speech by {source.settings['character']!r}. Its speakers: {names}."
    )


def looks_like_play(text: str) -> bool:
    """Whether a good part of the paragraphs open with one of a few recurring names."""
    sample = text[max((len(text) - SAMPLE) // 2, 0) :][:SAMPLE]
    lines = sample.count("\n") - sample.count("\n\n")
    if len(sample.split()) < 2 * lines:
        return False
    turns = [
        n for n in Counter(m["name"] for m in _LABEL.finditer(sample)).values() if n >= MIN_TURNS
    ]
    paragraphs = max(len(re.findall(r"\n\n+", sample)), lines / 5)
    # Long speeches run over several paragraphs, so only a quarter need open with a name.
    return len(turns) >= 2 and sum(turns) >= max(MIN_SPEECHES, 0.25 * paragraphs)


def spoken(text: str, source: Source, is_first: bool) -> str:
    settings = source.settings
    found = list(_LABEL.finditer(text))
    turns = Counter(label["name"] for label in found)
    labels = [m for m in found if turns[m["name"]] >= MIN_TURNS or m["name"].isupper()]
    opening = text[: labels[0].start()] if labels else text
    speeches = [] if settings["character"] else [opening]
    act = _HEADING.search(text, 0, len(text) // 5) if is_first else None
    early = Counter(m["name"] for m in labels if act and m.start() < act.start())
    if act and max(early.values(), default=0) <= MIN_TURNS:
        # There is no dialogue before the first act, so all of that is preface and cast.
        labels = [m for m in labels if m.start() >= act.start()]
        speeches = []
        source.leave_out("front matter")
    for label, stop in zip(labels, [*(m.start() for m in labels[1:]), len(text)], strict=False):
        if settings["character"] and not is_same_character(settings["character"], [label["name"]]):
            continue
        is_heading = _HEADING.match(label["name"])
        if settings["speakers"] and not is_heading:
            speeches.append(label["name"])
        if settings["stage_directions"]:
            speeches.append(label["aside"])
        speeches.append(text[label.end() : stop])
    if settings["character"] and not speeches:
        no_such_character(source, (label["name"] for label in labels))
    text = _HEADING.sub("", "\n".join(speeches))
    source.leave_out("headings")
    if not settings["speakers"]:
        source.leave_out("speaker labels")
    if not settings["stage_directions"]:
        source.leave_out("stage directions")
        text = _DIRECTION.sub(" ", text)
    return text
