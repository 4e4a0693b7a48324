from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, show
from vocabgrowth.settings import DEFAULT_TOP


def distinctive(
    sources: shared.SourceArguments,
    against: Annotated[
        list[str] | None,
        Option(
            metavar="SOURCE...",
            help="The works to compare them with. Give them last. Otherwise they are the works "
            "that --where leaves out.",
        ),
    ] = None,
    block: Annotated[
        int | None,
        Option(
            metavar="TOKENS",
            help="The length of a block. Otherwise 2,000, or less for little text.",
        ),
    ] = None,
    top: Annotated[
        int, Option(metavar="N", help="How many words of each kind --csv and --json give.")
    ] = DEFAULT_TOP,
    metadata: shared.Metadata = None,
    where: Annotated[
        list[str] | None,
        Option(
            metavar="FIELD=VALUE",
            help="Only such works in the first group, as in author=Hardy. Can be repeated.",
        ),
    ] = None,
    against_where: Annotated[
        list[str] | None,
        Option(metavar="FIELD=VALUE", help="The same for the works to compare them with."),
    ] = None,
    plot: shared.Plot = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """Which words set these works apart from others?"""
    check_outputs([*sources, *(against or []), metadata], options, figures=[plot], files=[csv])
    result = vg.distinctive(
        sources, against=against or None, block=block, top=top, metadata=metadata, where=where,
        against_where=against_where, **options,
    )  # fmt: skip
    show(result, as_json, csv, plot)
