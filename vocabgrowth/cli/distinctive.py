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
            help=(
                "The works to compare them with. Put this option last. The default is the works "
                "that --where leaves out."
            ),
        ),
    ] = None,
    block: Annotated[
        int | None,
        Option(
            metavar="TOKENS",
            help="The length of a block. The default is 2,000, or less if there is little text.",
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
            help="Put only these works in the first group, as in author=Hardy. Can be repeated.",
        ),
    ] = None,
    against_where: Annotated[
        list[str] | None,
        Option(
            metavar="FIELD=VALUE", help="Put only these works in the second group. Can be repeated."
        ),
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
