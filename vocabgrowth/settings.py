"""The options of reading and counting, and the defaults that --help shows.

Each option is declared here, and nowhere else. The keywords of the library, their checks and
their docstrings, and the flags of the command are all made from `Options`.
"""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from os import PathLike
from typing import Annotated, Any, NamedTuple, TypedDict, cast, get_args

DEFAULT_TOKENIZER = "words"
DEFAULT_SEED = 0
# For Delta: within the range that stylometrists use, and few enough for a text of 2,000 words.
COMMONEST_WORDS = 500
# It finds the author more often than Burrows's does (Evert and others 2017).
DEFAULT_MEASURE = "cosine"
# The distinctive words of each kind, and the tokens on each side of a word in a concordance.
DEFAULT_TOP, DEFAULT_CONTEXT = 100, 8
# Of MATTR and MSTTR, as LexicalRichness has it.
DEFAULT_WINDOW = 100
# The cut-off with which the classical estimators match the paper's Table 3.
DEFAULT_CUTOFF = 9
# Chosen by simulation: see docs/methods/reproduction.md. The paper's rule has 1.
DEFAULT_PENALTY = 9.0

WORDS, SECTIONS, PLAYS, FILES, SPEED = "Words", "Sections", "Plays", "Files", "Speed"
# The options that choose among a text's sections, or split it at them.
SECTION_OPTIONS = ("keep", "drop", "start_at", "stop_at", "split", "split_at")


class Help(NamedTuple):
    """`value` names the flag's value, and `in_python` is for the docstrings alone."""

    section: str | None  # of --help; None for an option that the command lacks
    text: str
    value: str = ""
    in_python: str = ""


class Settings(TypedDict, total=False):
    """What decides which words are counted. `complete` gives every key a value."""

    tokenizer: Annotated[
        str | Callable[[str], Iterable[Any]] | None,
        Help(
            WORDS,
            "words (the default), characters, letters, whitespace, nltk or spacy.",
            "NAME",
            "You can also give a function from a text to its tokens, which then count as they "
            "stand.",
        ),
    ]
    lang: Annotated[
        str | None,
        Help(
            WORDS,
            "The language, such as fr. By default it is read from the file, or detected.",
            "CODE",
        ),
    ]
    lemmas: Annotated[
        bool, Help(WORDS, "Count lemmas: those of a tagged file, or else simplemma's.")
    ]
    lemmatizer: Annotated[
        str | Callable[[str], str | None] | None,
        Help(
            WORDS,
            "Choose where lemmas come from: simplemma, spacy or file. With snowball, stems are "
            "counted.",
            "NAME",
            "You can also give a function that returns a word's lemma, or None to keep the word.",
        ),
    ]
    spacy_model: Annotated[
        str | PathLike[str] | None,
        Help(WORDS, "Tokenise, and lemmatise, with this installed spaCy pipeline.", "NAME"),
    ]
    numbers: Annotated[bool, Help(WORDS, "Count numbers too.")]
    fold: Annotated[
        bool, Help(WORDS, "Remove accents and vowel points, and merge u with v and i with j.")
    ]
    drop_stop_words: Annotated[bool, Help(WORDS, "Leave out the language's commonest words.")]
    stop_words: Annotated[
        str | PathLike[str] | Iterable[str] | None,
        Help(
            WORDS, "Leave out the words in this file.", "FILE", "You can also give a list of words."
        ),
    ]
    drop_names: Annotated[bool, Help(WORDS, "Leave out proper names.")]
    keep: Annotated[
        str | Sequence[str] | None,
        Help(
            SECTIONS,
            "Also count this role or section, as 'inspect' names it. With 'all', everything "
            "counts.",
            "WHAT",
            "You can also give a list.",
        ),
    ]
    drop: Annotated[
        str | Sequence[str] | None,
        Help(
            SECTIONS,
            "Leave out this role or section. With 'all', only what you keep by name counts.",
            "WHAT",
            "You can also give a list.",
        ),
    ]
    start_at: Annotated[
        str | None, Help(SECTIONS, "Count each file from this heading or phrase on.", "TEXT")
    ]
    stop_at: Annotated[
        str | None, Help(SECTIONS, "Stop just before this heading or phrase.", "TEXT")
    ]
    split: Annotated[
        bool,
        Help(
            SECTIONS,
            (
                "Split each file into works at its main headings. In a table, each row becomes a "
                "work."
            ),
        ),
    ]
    split_at: Annotated[
        str | Sequence[str] | None,
        Help(
            SECTIONS,
            "Split each file into works at the headings that have this title.",
            "TITLE",
            "You can also give a list.",
        ),
    ]
    speakers: Annotated[bool, Help(PLAYS, "Count speaker labels too.")]
    stage_directions: Annotated[bool, Help(PLAYS, "Count stage directions too.")]
    character: Annotated[str | None, Help(PLAYS, "Count only this character's speeches.", "NAME")]
    encoding: Annotated[
        str | None, Help(FILES, "The encoding, such as cp1252. By default it is detected.", "NAME")
    ]
    format: Annotated[
        str | None,
        Help(
            FILES,
            "The format, such as text, tei, wordlist or matrix. By default it is detected.",
            "NAME",
        ),
    ]
    text_column: Annotated[
        str | None, Help(FILES, "The column or JSON key that holds the text.", "COLUMN")
    ]
    word_column: Annotated[
        str | None, Help(FILES, "The column of a word list that holds the words.", "COLUMN")
    ]
    count_column: Annotated[
        str | None, Help(FILES, "The column of a word list that holds the counts.", "COLUMN")
    ]
    include: Annotated[
        str | Sequence[str] | None,
        Help(
            FILES,
            "In a folder, read only the files that match this pattern, such as '*.xml'.",
            "PATTERN",
            "You can also give a list.",
        ),
    ]
    exclude: Annotated[
        str | Sequence[str] | None,
        Help(
            FILES,
            "In a folder, skip the files and folders that match this pattern.",
            "PATTERN",
            "You can also give a list.",
        ),
    ]
    skip_unreadable: Annotated[
        bool, Help(FILES, "If a file cannot be read, give a warning and go on.")
    ]


class Options(Settings, total=False):
    """The keywords of every function that takes a source. Those added here change no result."""

    jobs: Annotated[
        int | None,
        Help(
            SPEED, "The number of processes. By default, every core is used for a large text.", "N"
        ),
    ]
    client: Annotated[
        Any,
        Help(
            SPEED,
            "Count on the Dask cluster whose scheduler has this address.",
            "ADDRESS",
            "You can also give a Dask client.",
        ),
    ]
    progress: Annotated[
        Callable[[int, int], object] | None,
        Help(
            None, "A function that is called with the number of bytes done, and the number in all."
        ),
    ]


class Declared(NamedTuple):
    name: str
    type: Any
    help: Help

    @property
    def default(self) -> bool | None:
        return False if self.type is bool else None

    @property
    def is_repeatable(self) -> bool:
        return Sequence[str] in get_args(self.type)


@cache
def declared() -> tuple[Declared, ...]:
    return tuple(Declared(name, *get_args(hint)) for name, hint in Options.__annotations__.items())


def complete(options: Settings) -> Settings:
    """The settings among the options, with the defaults for those not given."""
    wanted = (option for option in declared() if option.name in Settings.__annotations__)
    return cast(Settings, {each.name: _value(each, options) for each in wanted})


def _value(option: Declared, options: Settings) -> object:
    value: Any = options.get(option.name, option.default)
    return listed(value) if option.is_repeatable else value


def listed(value: str | Sequence[str] | None) -> list[str]:
    """The values of an option that can be given more than once."""
    return [value] if isinstance(value, str) else list(value or ())


def tokenizer_name(settings: Settings) -> str:
    tokenizer = settings["tokenizer"] or ("spacy" if settings["spacy_model"] else DEFAULT_TOKENIZER)
    return tokenizer if isinstance(tokenizer, str) else function_name(tokenizer)


def function_name(function: Callable[..., Any]) -> str:
    return f"{getattr(function, '__qualname__', type(function).__name__)}()"


def wants_lemmas(settings: Settings) -> bool:
    return settings["lemmas"] or settings["lemmatizer"] is not None


def wants_file_lemmas(settings: Settings) -> bool:
    """Whether the lemmas of a tagged file come before those of a lemmatiser."""
    return wants_lemmas(settings) and settings["lemmatizer"] in (None, "file")


def has_built_in_lemmas(settings: Settings) -> bool:
    return wants_lemmas(settings) and not callable(settings["lemmatizer"])


def changes_types(settings: Settings) -> bool:
    """Whether some words are to be dropped or changed once they have been split off."""
    drops = settings["drop_stop_words"] or bool(settings["stop_words"])
    return drops or wants_lemmas(settings) or settings["fold"]


def looks_words_up(settings: Settings) -> bool:
    """Whether that takes the built-in lists of some language."""
    return has_built_in_lemmas(settings) or settings["drop_stop_words"]


def chosen(settings: Settings) -> dict[str, Any]:
    """The settings that differ from their defaults, as a saved profile records them."""
    return {name: _recorded(value) for name, value in settings.items() if value}


def _recorded(value: object) -> object:
    if callable(value):
        return function_name(value)
    if isinstance(value, frozenset):
        # Not the words themselves, since a profile saved without words must hold none.
        digest = hashlib.sha256("\n".join(sorted(value)).encode("utf-8", "replace")).hexdigest()
        return f"a list of {len(value):,} (SHA-256 {digest[:16]})"
    return str(value) if isinstance(value, PathLike) else value
