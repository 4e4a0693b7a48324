from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, show


def inspect(
    sources: shared.SourceArguments,
    hapaxes: Annotated[
        bool,
        Option(
            "--hapaxes",
            help="Show the words seen once in their context, and mark those that look like noise. "
            "The CSV file then holds these.",
        ),
    ] = False,
    plot: shared.Plot = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """Which parts of these files count, and which do not?"""
    check_outputs(sources, options, figures=[plot], files=[csv])
    result = vg.inspect(sources, hapaxes=hapaxes, **options)
    show(
        result,
        as_json,
        csv,
        plot,
        result.outlines(),
        rows=result.hapax_table() if hapaxes else None,
    )
