from typing import Annotated

import typer

import vocabgrowth as vg
from vocabgrowth.cli import options as shared
from vocabgrowth.cli.completion import catalogue_names
from vocabgrowth.cli.help import Command, CommandGroup
from vocabgrowth.display.tables import to_json
from vocabgrowth.display.text_tables import to_text

app = typer.Typer(help="The catalogue of named texts.", no_args_is_help=True, cls=CommandGroup)


@app.command("list", cls=Command)
def list_corpora(as_json: shared.Json = False) -> None:
    """List the names that work as sources, with their editions."""
    from vocabgrowth.counting.catalogue import entries

    rows, credits = [], {}
    for name, entry in entries().items():
        profile, credits[name] = entry.profile(), entry.credit
        sizes = {"tokens": profile.tokens, "types": profile.types, "fetched": entry.is_fetched}
        rows.append({"name": name, "title": entry.title, **sizes})
    if as_json:
        print(to_json({"corpora": [row | {"credit": credits[str(row["name"])]} for row in rows]}))
    else:
        print(to_text(rows), "", *(f"{name}: {text}" for name, text in credits.items()), sep="\n")


@app.command(cls=Command)
def fetch(
    names: Annotated[
        list[str],
        typer.Argument(
            metavar="NAME...", help="Names from 'corpora list'.", autocompletion=catalogue_names
        ),
    ],
    mirror: Annotated[
        str | None,
        typer.Option(metavar="URL", help="Download from this copy of the corpus's repository."),
    ] = None,
) -> None:
    """Download the texts themselves, to count them in other ways. Prints the folder of each."""
    from vocabgrowth.counting.catalogue import fetchable

    for entry in [fetchable(name) for name in names]:
        print(vg.fetch(entry.name, mirror=mirror))
