from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, show
from vocabgrowth.settings import DEFAULT_CONTEXT


def concordance(
    sources: shared.SourceArguments,
    word: Annotated[
        str, Option("--word", metavar="WORD", help="The word, or a phrase in quotation marks.")
    ],
    context: Annotated[
        int,
        Option(
            metavar="TOKENS", help="How many tokens of context --csv and --json give on each side."
        ),
    ] = DEFAULT_CONTEXT,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    plot: shared.Plot = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """Where does a word occur? --csv gives every line."""
    check_outputs([*sources, metadata], options, figures=[plot], files=[csv])
    result = vg.concordance(
        sources, word=word, context=context, metadata=metadata, where=where, **options
    )
    show(result, as_json, csv, plot)
