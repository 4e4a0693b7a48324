from pathlib import Path
from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import completion
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, save_chart, show
from vocabgrowth.settings import COMMONEST_WORDS, DEFAULT_MEASURE


def distances(
    sources: shared.SourceArguments,
    measure: Annotated[
        str,
        Option(
            metavar="cosine|burrows|eder",
            help="The kind of Delta.",
            autocompletion=completion.VALUES["measure"],
        ),
    ] = DEFAULT_MEASURE,
    words: Annotated[
        int, Option(metavar="N", help="How many of the commonest words to use.")
    ] = COMMONEST_WORDS,
    by: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="Colour the works by this field of 'vocabgrowth works', or by 'folder'. The "
            "default is the author.",
        ),
    ] = None,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    plot: Annotated[
        Path | None, Option(metavar="FILE", help="Write the tree to this PNG, SVG or PDF file.")
    ] = None,
    plot_map: Annotated[
        Path | None, Option(metavar="FILE", help="Plot the works as points on a map.")
    ] = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """Which works are alike? --csv gives the Delta between every two."""
    check_outputs([*sources, metadata], options, figures=[plot, plot_map], files=[csv])
    result = vg.distances(
        sources, measure=measure, words=words, by=by, metadata=metadata, where=where, **options
    )
    save_chart(result.map_chart, plot_map)
    show(result, as_json, csv, plot)
