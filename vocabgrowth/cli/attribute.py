from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, save_chart, show


def attribute(
    questioned: Annotated[
        list[str], Argument(metavar="QUESTIONED...", help="The texts whose author is in question.")
    ],
    candidates: Annotated[
        list[str],
        Option(
            metavar="SOURCE...",
            help="The known works, preferably two or more by each author. Put this option last.",
        ),
    ],
    by: shared.By = None,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    plot: shared.Plot = None,
    plot_along: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            help=(
                "Write a figure of each candidate's likeness along the text, which can show a "
                "second author."
            ),
        ),
    ] = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """Which of these authors wrote it?"""
    sources = [*questioned, *candidates, metadata]
    check_outputs(sources, options, figures=[plot, plot_along], files=[csv])
    result = vg.attribute(
        questioned, candidates=candidates, by=by, metadata=metadata, where=where, **options
    )
    save_chart(result.along_chart, plot_along)
    show(result, as_json, csv, plot)
