from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import completion
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, show
from vocabgrowth.settings import DEFAULT_SEED


def backtest(
    sources: shared.SourceArguments,
    continues: shared.Continues = None,
    genre: shared.Genre = None,
    method: Annotated[
        list[str] | None,
        Option(
            metavar="NAME",
            help=f"{shared.METHOD_HELP} Repeat it, or give 'all', to compare. The default is auto.",
            autocompletion=completion.VALUES["method"],
        ),
    ] = None,
    tau: shared.Tau = None,
    fixed_tau: Annotated[
        list[int] | None,
        Option(
            metavar="N",
            help=(
                "Also show the forecasts at this fixed τ. Can be repeated. The default is 3, 5, 10 "
                "and 20."
            ),
        ),
    ] = None,
    steps: Annotated[
        int, Option(metavar="N", help="How many beginnings of the text to forecast from.")
    ] = 20,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    level: shared.Level = 0.95,
    seed: shared.Seed = DEFAULT_SEED,
    plot: shared.Plot = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """How well does the beginning of a text forecast the whole?"""
    check_outputs([*sources, metadata], options, figures=[plot], files=[csv])
    result = vg.backtest(
        sources, continues=continues, genre=genre, method=method or "auto", tau=tau,
        fixed_taus=fixed_tau or None, steps=steps, level=level, seed=seed, metadata=metadata,
        where=where, **options,
    )  # fmt: skip
    show(result, as_json, csv, plot)
