from pathlib import Path
from typing import Annotated, Any

from typer import Option

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import check_outputs, print_json, warn
from vocabgrowth.display.escaping import escaped
from vocabgrowth.settings import DEFAULT_SEED


def report(
    sources: shared.SourceArguments,
    output: Annotated[
        Path, Option("--output", "-o", metavar="FILE", help="The HTML file to write.")
    ],
    to: Annotated[str | None, Option(metavar="TOKENS", help=shared.TO_HELP)] = None,
    gamma: Annotated[float | None, Option(metavar="MULTIPLE", help=shared.GAMMA_HELP)] = None,
    continues: shared.Continues = None,
    genre: shared.Genre = None,
    by: shared.By = None,
    metadata: shared.Metadata = None,
    where: shared.Where = None,
    in_order: Annotated[
        bool,
        Option(
            "--in-order", help="Follow the works in the order given, even if they have no years."
        ),
    ] = False,
    questioned: Annotated[
        list[str] | None, Option(metavar="SOURCE", help="A text to attribute. Can be repeated.")
    ] = None,
    title: Annotated[str | None, Option(metavar="TEXT", help="The page's title.")] = None,
    method: shared.Method = "auto",
    level: shared.Level = 0.95,
    seed: shared.Seed = DEFAULT_SEED,
    as_json: shared.Json = False,
    **options: Any,
) -> None:
    """Write every analysis to one HTML file, which works offline."""
    check_outputs([*sources, *(questioned or ()), metadata], options, files=[output])
    page = vg.report(
        sources, to=to, gamma=gamma, continues=continues, genre=genre, by=by, metadata=metadata,
        where=where, in_order=in_order, questioned=questioned or None, title=title, method=method,
        level=level, seed=seed, **options,
    )  # fmt: skip
    page.save(output)
    warn(page.warnings)
    keys = {
        "answer": page.answer,
        "continues": page.continues,
        "genre": page.genre,
        "output": str(output),
    }
    if as_json:
        print_json(keys, page.warnings)
    else:
        print(escaped(f"{page.answer}\nThe report is in {output}."))
