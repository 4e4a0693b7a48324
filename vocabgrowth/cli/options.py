"""The arguments and options that several commands share."""

import functools
import inspect
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from itertools import islice
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from vocabgrowth.cli import completion
from vocabgrowth.cli.console import progress_bar
from vocabgrowth.display.flags import flag
from vocabgrowth.process import cores
from vocabgrowth.settings import Declared, declared

# Enough files to tell whether a folder is large, and few enough to cost nothing.
MAX_SIZED = 500

SourceArguments = Annotated[
    list[str],
    Argument(
        metavar="SOURCE...",
        help="Files, folders, saved profiles, a name from 'corpora list', or - for standard input.",
    ),
]
Json = Annotated[bool, Option("--json", help="Print the result as JSON.")]
Csv = Annotated[
    Path | None, Option(metavar="FILE", help="Write the table to this CSV file, or - to print it.")
]
Plot = Annotated[
    Path | None, Option(metavar="FILE", help="Write the figure to this PNG, SVG or PDF file.")
]
Level = Annotated[
    float, Option(metavar="SHARE", help="The level of the intervals, between 0 and 1.")
]
Seed = Annotated[
    int,
    Option(
        metavar="N",
        help=(
            "The seed of the random numbers that are used to select τ. The same seed gives the "
            "same result."
        ),
    ),
]
Tau = Annotated[
    int | None,
    Option(
        metavar="N",
        help=(
            "Fit the model to the words that occur up to τ times. By default, τ is selected from "
            "the data."
        ),
    ),
]
TO_HELP = "The length to forecast for, in tokens: 100000, 100,000, 100k or 1M."
GAMMA_HELP = "Forecast for this multiple (γ) of the text's length. The default is 2."
Continues = Annotated[
    str | None,
    Option(
        metavar="same-work|other-works",
        autocompletion=completion.VALUES["continues"],
        help=(
            "Whether the unseen text is more of the same work, or other works. The default is "
            "same-work for one document, and other-works for several."
        ),
    ),
]
Genre = Annotated[
    str | None,
    Option(
        metavar="prose|drama|other",
        autocompletion=completion.VALUES["genre"],
        help="The forecast leans towards what is typical of this genre in the text's language, and "
        "'other' assumes nothing. The default is drama for a play, and otherwise prose.",
    ),
]
By = Annotated[
    str | None,
    Option(
        metavar="NAME",
        help=(
            "Group texts by 'author' or another field of 'vocabgrowth works', by 'folder', or by "
            "a play's 'speaker'. With 'work', every work stands alone."
        ),
    ),
]
Metadata = Annotated[
    Path | None,
    Option(
        metavar="FILE",
        help="A CSV, Excel or ODS table of the files, with their authors, titles, years or genres.",
    ),
]
Where = Annotated[
    list[str] | None,
    Option(
        metavar="FIELD=VALUE",
        help=(
            'Use only the works that meet this condition, as in genre=comedy or "year>1700". Can '
            "be repeated."
        ),
    ),
]
METHOD_HELP = (
    "auto, paper, good-toulmin, smoothed-good-toulmin, heaps, chao, zipf-mandelbrot or "
    "finite-zipf-mandelbrot."
)
Method = Annotated[
    str, Option(metavar="NAME", help=METHOD_HELP, autocompletion=completion.VALUES["method"])
]


@functools.cache
def _parameter(option: Declared) -> inspect.Parameter:
    section, text, value, _ = option.help
    kind: Any = str | None
    if option.type in (bool, int | None):
        kind = option.type
    elif option.is_repeatable:
        kind, text = list[str] | None, f"{text} Can be repeated."
    info = Option(
        flag(option.name),
        help=text,
        metavar=value or None,
        rich_help_panel=section,
        autocompletion=completion.VALUES.get(option.name),
    )
    return inspect.Parameter(
        option.name,
        inspect.Parameter.KEYWORD_ONLY,
        default=option.default,
        annotation=Annotated[kind, info],
    )


def reads_sources(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options of reading and counting, in place of its **options."""
    *own, _ = inspect.signature(command).parameters.values()
    shared = [_parameter(option) for option in declared() if option.help.section]

    @functools.wraps(command)
    def with_progress(**arguments: Any) -> None:
        with progress_bar("Counting") as progress, _early_workers(arguments):
            command(progress=progress, **arguments)

    with_progress.__dict__["__signature__"] = inspect.Signature([*own, *shared])
    with_progress.__annotations__ = {p.name: p.annotation for p in [*own, *shared]}
    return with_progress


def _early_workers(arguments: dict[str, Any]) -> AbstractContextManager[None]:
    """A worker needs as long to start as the rest of the command does, so they start together."""
    from vocabgrowth.counting import workers

    named = (arguments.get(name) or () for name in ("sources", "candidates", "canon", "against"))
    size = 0
    with suppress(OSError, ValueError):
        paths = (Path(source) for sources in named for source in sources)
        files = (file for path in paths for file in (path, *islice(path.glob("**/*"), MAX_SIZED)))
        size = sum(file.stat().st_size for file in islice(files, MAX_SIZED))
    is_large = size >= workers.WORTH_WORKERS_BYTES and not arguments["client"]
    jobs = min(arguments["jobs"] or workers.default_jobs(size), cores()) if is_large else 1
    needed = ("vocabgrowth.counting.path", "vocabgrowth.reading.structure.rules")
    return workers.starting_early(jobs - 1, *needed)
