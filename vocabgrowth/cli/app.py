"""The `vocabgrowth` command."""

import gc
import io
import signal
import sys
from typing import Annotated

import typer

import vocabgrowth as vg
from vocabgrowth.cli import (
    attribute,
    authorship,
    backtest,
    compare,
    concordance,
    corpora,
    count,
    distances,
    distinctive,
    forecast,
    inspect,
    report,
    richness,
    serve,
    tokens,
    works,
)  # fmt: skip
from vocabgrowth.cli.failures import reporting_failures
from vocabgrowth.cli.help import Command, CommandGroup
from vocabgrowth.cli.options import reads_sources
from vocabgrowth.process import tune_process

app = typer.Typer(
    help="Forecast an author's vocabulary from part of the text.\n\n"
    "Try: vocabgrowth serve, or vocabgrowth backtest tartuffe",
    no_args_is_help=True,
    cls=CommandGroup,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    forecast.forecast, backtest.backtest, inspect.inspect, count.count, tokens.tokens,
    richness.richness, works.works, compare.compare, attribute.attribute, authorship.authorship,
    distances.distances, distinctive.distinctive, concordance.concordance, report.report,
):  # fmt: skip
    app.command(command.__name__, cls=Command)(reads_sources(command))
app.command(cls=Command)(serve.serve)
app.add_typer(corpora.app, name="corpora")


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"vocabgrowth {vg.__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Users' words can be in any script, whatever the system's code page.
            stream.reconfigure(encoding="utf-8", errors="replace")
    # Being told to stop is handled like Ctrl-C: workers end and temporary files go.
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        # Under nohup, a closed terminal is to be ignored.
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    # Typer would build every command, with its thirty options, in order to run one.
    asked = [each for each in app.registered_commands if [each.name] == sys.argv[1:2]]
    app.registered_commands = asked or app.registered_commands
    try:
        with reporting_failures():
            # On Windows, Typer would expand every argument as a pattern, even a quoted one.
            app(prog_name="vocabgrowth", windows_expand_args=False)
    finally:
        gc.freeze()  # every file is closed by now, so the last search for garbage can be skipped
