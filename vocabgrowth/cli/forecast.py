from pathlib import Path
from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, save_figure, show
from vocabgrowth.output.tables import to_text
from vocabgrowth.settings import DEFAULT_SEED

SHOWN_CLASSES = 5


def forecast(
    sources: shared.SourceArguments,
    to: shared.To = None,
    gamma: shared.Gamma = None,
    more: Annotated[int | None, Option(help="Or: this many tokens more than the text has.")] = None,
    next_work: Annotated[
        bool, Option("--next-work", help="Or: one more work of the median length.")
    ] = False,
    vocabulary: Annotated[
        int | None, Option(help="Or: the length that reaches this many types.")
    ] = None,
    method: shared.Method = "auto",
    tau: shared.Tau = None,
    level: shared.Level = 0.95,
    seed: shared.Seed = DEFAULT_SEED,
    details: Annotated[
        bool, Option("--details", help="Print the fit, and the table of τ.")
    ] = False,
    plot: shared.Plot = None,
    plot_tau: Annotated[Path | None, Option(help="Write a figure of the choice of τ.")] = None,
    plot_fit: Annotated[Path | None, Option(help="Write a figure of the fitted spectrum.")] = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """How many distinct words would a text of another length hold?"""
    check_outputs(sources, figures=[plot, plot_tau, plot_fit], files=[csv])
    result = vg.forecast(
        sources, to, gamma=gamma, more=more, next_work=next_work, vocabulary=vocabulary,
        method=method, tau=tau, level=level, seed=seed, **options,
    )  # fmt: skip
    if result.fit:
        save_figure(result.fit, plot_tau)
        save_figure(result.fit.goodness(), plot_fit)
    elif plot_tau or plot_fit:
        raise vg.InputError(
            "--plot-tau and --plot-fit need a truncation model: use the method auto or paper, "
            "with a target beyond the text's length."
        )
    show(result, as_json, csv, plot, _details(result) if details else "")


def _details(result: "vg.Forecast") -> str:
    classes = [
        {
            "times_seen": times,
            "now": result.profile.spectrum()[times],
            "expected": result.types_seen(times),
        }
        for times in range(1, SHOWN_CLASSES + 1)
    ]
    fit = [result.fit, result.fit.goodness()] if result.fit else []
    return "\n\n".join([to_text(classes), *map(str, fit)])
