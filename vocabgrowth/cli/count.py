from pathlib import Path
from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, show


def count(
    sources: shared.SourceArguments,
    output: Annotated[
        Path | None,
        Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Save a profile (.vgp), a word list (.csv, .tsv, .tfl), a spectrum (.spc) or a "
            "growth curve (.vgc).",
        ),
    ] = None,
    no_words: Annotated[
        bool, Option("--no-words", help="Save the counts without the words.")
    ] = False,
    hapaxes: Annotated[bool, Option("--hapaxes", help="List the words that occur once.")] = False,
    plot: shared.Plot = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """What was counted? Saves a profile, a spectrum or a word list."""
    from vocabgrowth.profiles.export import export

    check_outputs(sources, options, figures=[plot], files=[output, csv])
    profile = vg.count(sources, **options)
    once = [word for word, times in profile.word_counts().items() if times == 1] if hapaxes else []
    if output:
        export(profile, output, words=not no_words)
    keys = {"hapax_words": once} if hapaxes else {}
    show(profile, as_json, csv, plot, "\n".join(once), keys)
