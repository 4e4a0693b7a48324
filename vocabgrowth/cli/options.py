"""The arguments and options that several commands share."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from vocabgrowth.cli.console import progress_bar

SourceArguments = Annotated[
    list[str],
    Argument(
        metavar="SOURCE...",
        help="Files, folders, saved profiles, a name from 'corpora list', or - for standard input.",
    ),
]
Json = Annotated[bool, Option("--json", help="Print the result as JSON.")]
Csv = Annotated[Path | None, Option(help="Write the table to this CSV file, or - to print it.")]
Plot = Annotated[Path | None, Option(help="Write the figure to this PNG, SVG or PDF file.")]
Level = Annotated[float, Option(help="The level of the intervals, between 0 and 1.")]
Seed = Annotated[int, Option(help="The seed of the bootstrap that selects τ.")]
Tau = Annotated[int | None, Option(help="Fix the truncation point τ instead of selecting it.")]
TO_HELP = "The length to forecast for, in tokens: 100000, 100,000, 100k or 1M."
GAMMA_HELP = "Or: that length as a multiple γ of the text's. The default is 2."
Continues = Annotated[
    str | None,
    Option(
        metavar="same-work|other-works",
        help="What the unseen text is. The default is same-work for one document, and other-works "
        "for several.",
    ),
]
By = Annotated[
    str | None,
    Option(
        help="Group texts by 'folder', by 'author' (Author_Title.txt), or by a metadata column."
    ),
]
Metadata = Annotated[Path | None, Option(help="A CSV file of file names and their authors.")]
METHOD_HELP = (
    "auto, paper, good-toulmin, smoothed-good-toulmin, heaps, chao, zipf-mandelbrot or "
    "finite-zipf-mandelbrot."
)
Method = Annotated[str, Option(help=METHOD_HELP)]

_READING: dict[str, dict[str, tuple[Any, str]]] = {
    "Words": {
        "tokenizer": (str, "words (the default), letters, whitespace, nltk or spacy."),
        "lang": (str, "The language, such as fr. Otherwise the file's own, or detected."),
        "lemmas": (bool, "Count lemmas: those of a tagged file, or else simplemma's."),
        "lemmatizer": (str, "Count lemmas from simplemma, spacy or the file, or snowball's stems."),
        "spacy_model": (str, "Tokenise, and lemmatise, with this installed spaCy pipeline."),
        "numbers": (bool, "Count numbers too."),
        "drop_stop_words": (bool, "Leave out the language's commonest words."),
        "drop_names": (bool, "Leave out proper names."),
    },
    "Plays": {
        "speakers": (bool, "Count speaker labels too."),
        "stage_directions": (bool, "Count stage directions too."),
        "character": (str, "Count only this character's speeches."),
    },
    "Files": {
        "encoding": (str, "The encoding, such as cp1252. Otherwise detected."),
        "format": (str, "The format, such as text, tei, table or wordlist. Otherwise detected."),
        "text_column": (str, "The column or JSON key that holds the text."),
        "word_column": (str, "The column of a word list that holds the words."),
        "count_column": (str, "The column of a word list that holds the counts."),
        "skip_unreadable": (bool, "Warn of unreadable files instead of stopping."),
    },
    "Speed": {
        "jobs": (int, "The number of processes. Otherwise every core, where that pays."),
        "scheduler": (str, "Count on the Dask cluster whose scheduler has this address."),
    },
}


def _parameter(name: str, kind: Any, text: str, panel: str) -> inspect.Parameter:
    option = Option(f"--{name.replace('_', '-')}", help=text, rich_help_panel=panel)
    return inspect.Parameter(
        name,
        inspect.Parameter.KEYWORD_ONLY,
        default=False if kind is bool else None,
        annotation=Annotated[kind if kind is bool else kind | None, option],
    )


def reads_sources(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options of reading and counting, in place of its **options."""
    *own, _ = inspect.signature(command).parameters.values()
    shared = [
        _parameter(name, kind, text, panel)
        for panel, entries in _READING.items()
        for name, (kind, text) in entries.items()
    ]

    @functools.wraps(command)
    def with_progress(*, scheduler: str | None, **arguments: Any) -> None:
        with progress_bar("Counting") as progress:
            command(client=scheduler, progress=progress, **arguments)

    with_progress.__dict__["__signature__"] = inspect.Signature([*own, *shared])
    with_progress.__annotations__ = {p.name: p.annotation for p in [*own, *shared]}
    return with_progress
