from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, show
from vocabgrowth.settings import DEFAULT_CUTOFF, DEFAULT_PENALTY, DEFAULT_SEED


def richness(
    sources: shared.SourceArguments,
    tau: shared.Tau = None,
    cutoff: Annotated[
        int,
        Option(
            metavar="N",
            help="For the classical estimators, a word is rare if it occurs up to this many times.",
        ),
    ] = DEFAULT_CUTOFF,
    penalty: Annotated[
        float,
        Option(
            metavar="FACTOR",
            help=(
                "The weight of the variance in the rule that selects τ. A higher weight tends to "
                "give a larger τ."
            ),
        ),
    ] = DEFAULT_PENALTY,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    level: shared.Level = 0.95,
    seed: shared.Seed = DEFAULT_SEED,
    plot: shared.Plot = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """How many types are there in all, seen and unseen?"""
    check_outputs([*sources, metadata], options, figures=[plot], files=[csv])
    result = vg.richness(
        sources,
        tau=tau,
        cutoff=cutoff,
        penalty=penalty,
        level=level,
        seed=seed,
        metadata=metadata,
        where=where,
        **options,
    )
    show(result, as_json, csv, plot)
