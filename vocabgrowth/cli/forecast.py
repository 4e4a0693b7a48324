from pathlib import Path
from typing import Annotated, Any, TypeVar

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, save_chart, show
from vocabgrowth.display.text_tables import to_text
from vocabgrowth.settings import DEFAULT_SEED

# The rarest classes, which every family describes.
SHOWN_CLASSES = 5
Value = TypeVar("Value")


def forecast(
    sources: shared.SourceArguments,
    to: Annotated[
        list[str] | None,
        Option(metavar="TOKENS", help=f"{shared.TO_HELP} Repeat any target for a table."),
    ] = None,
    gamma: Annotated[list[float] | None, Option(metavar="MULTIPLE", help=shared.GAMMA_HELP)] = None,
    more: Annotated[
        list[str] | None,
        Option(metavar="TOKENS", help="Forecast for this many tokens more than the text has."),
    ] = None,
    next_work: Annotated[
        bool, Option("--next-work", help="Forecast for one more work, of the median length.")
    ] = False,
    vocabulary: Annotated[
        list[str] | None,
        Option(metavar="TYPES", help="Find the length at which the text reaches this many types."),
    ] = None,
    continues: shared.Continues = None,
    genre: shared.Genre = None,
    method: shared.Method = "auto",
    tau: shared.Tau = None,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    level: shared.Level = 0.95,
    seed: shared.Seed = DEFAULT_SEED,
    details: Annotated[
        bool, Option("--details", help="Print the steps from the fit to the forecast, and τ.")
    ] = False,
    plot: shared.Plot = None,
    plot_tau: Annotated[
        Path | None, Option(metavar="FILE", help="Write a figure of the choice of τ.")
    ] = None,
    plot_fit: Annotated[
        Path | None, Option(metavar="FILE", help="Write a figure of the fitted spectrum.")
    ] = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """How many distinct words would a text of another length hold?"""
    check_outputs([*sources, metadata], options, figures=[plot, plot_tau, plot_fit], files=[csv])
    result = vg.forecast(
        sources, _given(to), gamma=_given(gamma), more=_given(more), next_work=next_work,
        vocabulary=_given(vocabulary), continues=continues, genre=genre, method=method, tau=tau,
        level=level, seed=seed, metadata=metadata, where=where, **options,
    )  # fmt: skip
    furthest = result.furthest if isinstance(result, vg.Forecasts) else result
    if furthest.fit:
        save_chart(furthest.fit.chart, plot_tau)
        save_chart(furthest.fit.goodness().chart, plot_fit)
    elif plot_tau or plot_fit:
        raise vg.InputError(
            "--plot-tau and --plot-fit need a truncation model: use the method auto or paper, with "
            "a target beyond the text's length.",
            code="bad-option",
        )
    show(result, as_json, csv, plot, _details(furthest) if details else "")


def _given(targets: list[Value] | None) -> Value | list[Value] | None:
    """An option that was given once asks for one forecast, and not for a table of one row."""
    return targets[0] if targets and len(targets) == 1 else targets or None


def _details(result: "vg.Forecast") -> str:
    classes = [
        {
            "times_seen": times,
            "now": result.profile.spectrum()[times],
            "expected": result.types_seen(times),
        }
        for times in range(1, SHOWN_CLASSES + 1)
    ]
    steps = [
        {f"from the fit to the forecast at {result.to:,}": s["meaning"], "expected": s["expected"]}
        for s in result.steps
    ]
    tables = [to_text(rows) for rows in (steps, classes) if rows]
    fit = [result.fit, result.fit.goodness()] if result.fit else []
    return "\n\n".join([*tables, *map(str, fit)])
