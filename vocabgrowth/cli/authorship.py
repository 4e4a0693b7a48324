from typing import Annotated, Any

from typer import Argument, Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, show


def authorship(
    questioned: Annotated[list[str], Argument(metavar="QUESTIONED...", help="The texts to test.")],
    canon: Annotated[
        list[str],
        Option(
            metavar="SOURCE", help="The author's known works. Give a folder, or repeat the option."
        ),
    ],
    new_words: Annotated[
        bool, Option("--new-words", help="List the words that the known works never use.")
    ] = False,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    plot: shared.Plot = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """Do the rare words of a text fit this author?"""
    check_outputs([*questioned, *canon, metadata], options, figures=[plot], files=[csv])
    result = vg.authorship(questioned, canon=canon, metadata=metadata, where=where, **options)
    lists = [f"New to the canon in {t.title}: {' '.join(t.new_words)}" for t in result.texts]
    show(result, as_json, csv, plot, "\n\n".join(lists) if new_words else "")
