"""What a passage of a file can be, and whether it counts unless the user says otherwise."""

from enum import Enum
from typing import NamedTuple


class DefaultTreatment(Enum):
    WORK = "counted"
    DOUBTFUL = "counted, with a warning if it matters: it may or may not be the author's"
    APPARATUS = "left out: it is surely not the work"


class Role(NamedTuple):
    phrase: str  # what the result calls it when it is left out
    standing: DefaultTreatment


_WORK, _DOUBTFUL, _APPARATUS = DefaultTreatment

ROLES = {
    "body": Role("parts of the text itself", _WORK),
    "heading": Role("headings", _WORK),
    "description": Role("subtitles' descriptions of sounds and speakers", _WORK),
    "preface": Role("prefaces and dedications", _DOUBTFUL),
    "introduction": Role("introductions", _DOUBTFUL),
    "notes": Role("closing notes", _DOUBTFUL),
    "appendix": Role("appendices", _DOUBTFUL),
    "front": Role("front matter", _DOUBTFUL),
    "back": Role("back matter", _DOUBTFUL),
    "boilerplate": Role("Project Gutenberg's header and licence", _APPARATUS),
    "metadata": Role("the header", _APPARATUS),
    "credit": Role("credits and transcribers' notes", _APPARATUS),
    "imprint": Role("title pages and imprints", _APPARATUS),
    "contents": Role("contents and navigation", _APPARATUS),
    "index": Role("indexes", _APPARATUS),
    "errata": Role("errata", _APPARATUS),
    "advertisement": Role("advertisements", _APPARATUS),
    "cast": Role("lists of characters", _APPARATUS),
    "speaker": Role("speaker labels", _APPARATUS),
    "direction": Role("stage directions", _APPARATUS),
    "footnote": Role("footnotes", _APPARATUS),
    "comment": Role("comments", _APPARATUS),
    "editorial": Role("the editor's translation, commentary and citations", _APPARATUS),
    "figure": Role("figures and formulas", _APPARATUS),
    "running-head": Role("running heads and page numbers", _APPARATUS),
    "deletion": Role("deleted text", _APPARATUS),
    "variant": Role("variant readings", _APPARATUS),
    "annotation": Role("annotations", _APPARATUS),
    "mark": Role("note marks and verse numbers", _APPARATUS),
    "hidden": Role("hidden text", _APPARATUS),
    "code": Role("code", _APPARATUS),
    "aside": Role("pages outside the reading order", _APPARATUS),
}
APPARATUS = frozenset(name for name, role in ROLES.items() if role.standing is _APPARATUS)
DOUBTFUL = frozenset(name for name, role in ROLES.items() if role.standing is _DOUBTFUL)
# Stands for every role, in `keep=` and `drop=`.
ALL = "all"
_OTHER_NAMES = {
    "everything": ALL, "indexes": "index", "indices": "index", "appendices": "appendix",
    "note": "notes", "licence": "boilerplate", "license": "boilerplate", "toc": "contents",
    "stage-direction": "direction", "speaker-label": "speaker", "front-matter": "front",
    "back-matter": "back", "header": "metadata", "title-page": "imprint",
}  # fmt: skip


def role_named(typed: str) -> str | None:
    """The role, or ALL, that the user means by a word in the singular or the plural."""
    name = "-".join(typed.lower().replace("_", " ").split())
    for spelling in (name, name.removesuffix("s")):
        if spelling in ROLES or spelling == ALL:
            return spelling
        if spelling in _OTHER_NAMES:
            return _OTHER_NAMES[spelling]
    return None


def roles_by_name(names: dict[str, str]) -> dict[str, str]:
    """From each role and a format's names for it, between spaces, to each name's role."""
    return {name: role for role, spellings in names.items() for name in spellings.split()}
