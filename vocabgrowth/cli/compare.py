from pathlib import Path
from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, save_chart, show
from vocabgrowth.display.text_tables import to_text
from vocabgrowth.settings import DEFAULT_SEED, DEFAULT_WINDOW

# Every pair of five texts. More would push the answer off the screen.
MAX_PRINTED_PAIRS = 10


def compare(
    sources: shared.SourceArguments,
    by: shared.By = None,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    length: Annotated[
        int | None,
        Option(
            metavar="TOKENS",
            help="Compare the texts at this length. The default is the length of the shortest.",
        ),
    ] = None,
    coverage: Annotated[
        float | None,
        Option(
            metavar="SHARE",
            help=(
                "Also compare the texts at this coverage. The default is the highest that all of "
                "them reach."
            ),
        ),
    ] = None,
    in_order: Annotated[
        bool, Option("--in-order", help="Follow each author's vocabulary from year to year.")
    ] = False,
    window: Annotated[
        int,
        Option(metavar="TOKENS", help="The length of the window for the indices MATTR and MSTTR."),
    ] = DEFAULT_WINDOW,
    level: shared.Level = 0.95,
    seed: shared.Seed = DEFAULT_SEED,
    plot: shared.Plot = None,
    plot_curves: Annotated[
        Path | None, Option(metavar="FILE", help="Plot the growth curves, with their bands.")
    ] = None,
    plot_new_words: Annotated[
        Path | None, Option(metavar="FILE", help="With --in-order, plot each work's new words.")
    ] = None,
    csv: shared.Csv = None,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """Whose vocabulary is richer, at equal size? --csv and --json give every index."""
    check_outputs(
        [*sources, metadata], options, figures=[plot, plot_curves, plot_new_words], files=[csv]
    )
    result = vg.compare(
        sources, by=by, metadata=metadata, where=where, length=length, coverage=coverage,
        in_order=in_order, window=window, level=level, seed=seed, **options,
    )  # fmt: skip
    save_chart(result.new_words_chart, plot_new_words)
    save_chart(lambda: result.curves, plot_curves)
    pairs = result.differences_table()
    is_brief = 1 < len(pairs) <= MAX_PRINTED_PAIRS and not in_order
    show(result, as_json, csv, plot, to_text(pairs) if is_brief else "")
