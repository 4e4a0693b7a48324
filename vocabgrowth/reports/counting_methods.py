"""How the words were counted, in sentences that can go into a paper as they stand."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.roles import ALL, ROLES, role_named
from vocabgrowth.settings import DEFAULT_SEED, listed
from vocabgrowth.version import VERSION

# A paper would give a longer list in an appendix.
MAX_NAMED_SECTIONS = 4
_TOKENISERS = {
    "words": "The texts were split into words at spaces and punctuation, by the rules of their "
    "language, and put in lower case",
    "letters": "Every unbroken run of letters counted as a word, in lower case",
    "whitespace": "Whatever stood between two spaces counted as a word",
    "characters": "Every character counted as a word",
}
_CHOICES = {
    "numbers": "Numbers were counted.",
    "fold": "Accents were removed, and v and j were merged with u and i.",
    "speakers": "Speaker labels were counted.",
    "stage_directions": "Stage directions were counted.",
    "character": "Only the speeches of {} were counted.",
    "spacy_model": "We used the spaCy pipeline {}.",
    "start_at": "The count began at “{}”.",
    "stop_at": "The count stopped before “{}”.",
    "split": "Each file was split into works at its main headings.",
    "split_at": "Each file was split into works at the heading “{}”.",
    "where": "We used only the works with {}.",
}


def counting_sentences(provenance: Provenance, seed: int) -> list[str]:
    inputs, settings = provenance.inputs, provenance.settings
    sizes = [record.tokens for record in inputs]
    texts = f"{len(inputs):,} texts" if len(inputs) > 1 else "one text"
    size = f" ({sum(filter(None, sizes)):,} tokens)" if sizes and None not in sizes else ""
    seeded = "" if seed == DEFAULT_SEED else f", with the random seed {seed}"
    sentences = [f"We analysed {texts}{size} with vocabgrowth {VERSION}{seeded}."]
    sentences += map(_about_words, dict.fromkeys(record.unit for record in inputs if record.unit))
    sentences += [
        sentence.format(in_a_row(value) if isinstance(value, list) else value)
        for option, sentence in _CHOICES.items()
        if (value := settings.get(option))
    ]
    # "Parts of the text itself" would say less than the sentence about the user's choices does.
    by_role = [ROLES[role].phrase for role in provenance.words_left_out or {}]
    phrases = [*by_role, *(part for record in inputs for part in record.left_out)]
    if left_out := in_a_row(each for each in phrases if each != ROLES["body"].phrase):
        sentences.append(f"We left out {left_out}.")
    sentences += _about_sections(settings)
    return [*sentences, provenance.credit] if provenance.credit else sentences


def in_a_row(items: Iterable[str]) -> str:
    *others, last = list(dict.fromkeys(items)) or [""]
    # "Prefaces and dedications" is one item, so the last gets a comma of its own.
    return f"{', '.join(others)}{',' if len(others) > 1 else ''} and {last}" if others else last


def _about_words(unit: str) -> str:
    """From "tokeniser words, lemmas from simplemma", or "rows as they stand"."""
    first, *more = unit.split(", ")
    name = first.removeprefix("tokeniser ")
    how = f"The texts were split into words by {name}"
    how = f"The words were taken from the source ({first})" if name == first else how
    reduced = [each for each in more if each.startswith(("lemmas", "stems"))]
    details = "".join(f" ({each})" for each in more if each not in reduced)
    return " ".join(
        [f"{_TOKENISERS.get(name, how)}{details}.", *(f"We counted {r}." for r in reduced)]
    )


def _about_sections(settings: Mapping[str, Any]) -> Iterator[str]:
    for option, verb in (("keep", "count"), ("drop", "leave out")):
        parts = list(map(_as_part, listed(settings.get(option))))
        if len(parts) > MAX_NAMED_SECTIONS:
            yield f"We chose to {verb} {len(parts):,} named parts, such as {in_a_row(parts[:2])}."
        elif parts:
            yield f"We chose to {verb} {in_a_row(parts)}."


def _as_part(typed: str) -> str:
    """A role or a title, which may be that of one file, as in "ferry.txt: PREFACE"."""
    file, _, part = typed.partition(": ")
    if "." in file and part:
        return f"the {ROLES[part].phrase if part in ROLES else f'section “{part}”'} of {file}"
    role = role_named(typed)
    return "all else" if role == ALL else ROLES[role].phrase if role else f"the section “{typed}”"
