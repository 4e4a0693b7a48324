"""Telling when two spellings are one author's name."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from vocabgrowth.fields import BETWEEN_AUTHORS, plain

# A father and a son have nothing else to tell them apart.
_GENERATION = r"(?:père|fils|jr|sr|junior|senior|(?:the )?(?:elder|younger)|der \w+ere)\.?"
_IN_BRACKETS = re.compile(rf"(?i)\s*[(\[](?!{_GENERATION}[)\]])[^()\[\]]*[)\]]")
_LIFE = re.compile(r"[,\s]+(?:(?:b|d|fl|ca?)\. ?)*\d{3,4}\??(?: ?[-–].*|\.)?$")
_NOBODY = re.compile(
    r"anon(?:[iy]m\w*)?|unknown|various|n n|inconnu|unbekannt|onbekend|desconocido|ignoto|аноним"
)
_BIRTH = re.compile(r"\d{3,4}(?=\??\s*[-–])")


def person_key(name: str) -> str:
    """The same whatever the case and spacing, and for "Marsh, Anne" and "Anne Marsh"."""
    surname, _, forenames = unicodedata.normalize("NFKC", name).casefold().partition(",")
    return re.sub(r"[\s_.,\u200b\u2010-\u2015-]", "", forenames + surname)


def people_in(author: str) -> set[str]:
    return set(map(person_key, author.split(BETWEEN_AUTHORS.strip())))


def author_key(author: str) -> str:
    return BETWEEN_AUTHORS.join(sorted(people_in(author)))


def names_nobody(author: str) -> bool:
    return bool(_NOBODY.fullmatch(plain(author)))


def is_part_of(short: str, full: str) -> bool:
    """As "Hardy" is of "Thomas Hardy"."""
    words = set(plain(short).split())
    return bool(words) and words <= set(plain(full).split())


def may_be_one(first: str, second: str) -> bool:
    """Of plain names: if each word of the shorter is a word of the other, or its initial."""
    short, long = sorted((first.split(), second.split()), key=lambda words: len("".join(words)))
    initials = {word[0] for word in long if word not in short}
    return any(len(w) > 1 for w in short) and all(w in long or w in initials for w in short)


def without_notes(names: Sequence[str]) -> list[str]:
    """A header's "Lyall, Edna [pseud.] (1857-1903)." is "Lyall, Edna".

    Namesakes who were born in different years keep that year.
    """
    bare = [BETWEEN_AUTHORS.join(filter(None, map(_bare, name.split(";")))) for name in names]
    born = ["".join(_BIRTH.findall(name)[:1]) for name in names]
    births: dict[str, set[str]] = defaultdict(set)
    for name, year in zip(bare, born, strict=True):
        births[author_key(name)] |= {year} - {""}
    return [
        f"{name} (born {year})" if year and len(births[author_key(name)]) > 1 else name
        for name, year in zip(bare, born, strict=True)
    ]


def _bare(name: str) -> str:
    name = _LIFE.sub("", _IN_BRACKETS.sub("", name).strip(" ,") or name.strip(" ()[]"))
    # The full stop of an initial stays.
    return re.sub(r"(?<=\w{3})\.$", "", name).strip(" ,")


def spelt_alike(names: Sequence[str], key: Callable[[str], str] = author_key) -> list[str]:
    """Each in the commonest spelling of those with its key. A tie goes to one with mixed case."""
    keys = list(map(key, names))
    spellings: dict[str, Counter[str]] = defaultdict(Counter)
    for own_key, name in zip(keys, names, strict=True):
        spellings[own_key][name] += 1
    usual = {
        own_key: max(own, key=lambda s: (own[s], not (s.islower() or s.isupper())))
        for own_key, own in spellings.items()
    }
    return [usual[own_key] for own_key in keys]
