"""Results to standard output and files; warnings and progress to standard error."""

import shutil
import sys
import textwrap
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vocabgrowth.display import tables
from vocabgrowth.display.escaping import escaped
from vocabgrowth.display.files import (
    FIGURE_FORMATS,
    Protected,
    check_destination,
    expand_home,
    identity_of,
    in_use,
    real_path,
    write_text,
)
from vocabgrowth.display.flags import for_command
from vocabgrowth.display.text_tables import to_text
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message, shared_keys

if TYPE_CHECKING:
    from vocabgrowth.display.charts import Chart
    from vocabgrowth.display.result import Result

STANDARD_OUTPUT = Path("-")
# A bar for anything shorter would only flicker.
PATIENCE_SECONDS = 1.0


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {escaped(for_command(warning))}", file=sys.stderr)


def check_outputs(
    sources: Sequence[str | Path | None],
    options: Mapping[str, Any],
    *,
    figures: Sequence[Path | None] = (),
    files: Sequence[Path | None] = (),
) -> None:
    """Refuse a bad destination before any work is done, so that no run ends half-written."""
    for figure in filter(None, figures):
        if figure.suffix[1:].lower() not in FIGURE_FORMATS:
            raise InputError(
                "Cannot write {path}: end a figure's name in .png, .svg or .pdf.",
                code="bad-option",
                path=figure,
            )
    outputs = [expand_home(path) for path in (*figures, *files) if path and path != STANDARD_OUTPUT]
    protected = _protected([*sources, options["stop_words"]]) if outputs else []
    for number, path in enumerate(outputs):
        check_destination(path, protected)
        if real_path(path) in map(real_path, outputs[:number]):
            raise in_use(path)


def _protected(sources: Sequence[str | Path | None]) -> list[Protected]:
    from vocabgrowth.reading.files.finding import local_files

    piped = identity_of(sys.stdin) if "-" in sources else None
    files = [file for source in sources if source for file in local_files(source)]
    return [*files, piped] if piped else [*files]


def save_chart(chart: Callable[[], "Chart"], path: Path | None) -> None:
    if path:
        from vocabgrowth.display import figures

        warn(figures.save(chart(), path))


def show(
    result: "Result",
    as_json: bool,
    csv: Path | None,
    plot: Path | None,
    more: str = "",
    more_keys: Mapping[str, Any] | None = None,
    rows: Sequence[tables.Row] | None = None,
) -> None:
    """`more` is printed below the table, and `rows` take its place in a CSV file."""
    if as_json and csv == STANDARD_OUTPUT:
        raise InputError(
            "Only one of --json and '--csv -' can be printed. Give --csv a file name.",
            code="bad-option",
        )
    save_chart(result.chart, plot)
    if csv and csv != STANDARD_OUTPUT:
        write_text(csv, tables.to_csv(result.table() if rows is None else rows))
    warn(result.warnings)
    if csv == STANDARD_OUTPUT:
        print_data(tables.to_csv(result.table() if rows is None else rows).lstrip("\ufeff"))
    elif as_json:
        print_json({**result.to_dict(), **(more_keys or {})}, result.warnings)
    else:
        printed = map(to_text, [result.short_table(), *result.more_tables()])
        parts = [_wrapped(for_command(result.summary())), *printed, more]
        print(escaped("\n\n".join(filter(None, parts))))


def print_data(text: str) -> None:
    """A pipe or a file gets it as it is, and a terminal nothing that it would obey."""
    sys.stdout.write(escaped(text) if sys.stdout.isatty() else text)


def print_json(keys: Mapping[str, Any], warnings: Sequence[Message]) -> None:
    respelt = {"warnings": list(map(for_command, warnings))}
    print(tables.to_json({**keys, **shared_keys(warnings), **respelt}))


def _wrapped(text: str) -> str:
    """A terminal would break a long line anywhere, even in a number. A pipe gets whole lines."""
    if not sys.stdout.isatty():
        return text
    width = shutil.get_terminal_size().columns
    wrapper = textwrap.TextWrapper(width, break_long_words=False, break_on_hyphens=False)
    return "\n".join(map(wrapper.fill, text.splitlines()))


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """A bar that appears only on a terminal, and only once the work has proved long."""
    started = time.monotonic()
    bar: Any = None

    def update(done: int, total: int) -> None:
        nonlocal bar
        if bar is None and done < total and time.monotonic() - started > PATIENCE_SECONDS:
            from rich.console import Console
            from rich.progress import Progress

            bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            bar.add_task(label, total=total)
            bar.start()
        if bar is not None:
            bar.update(bar.task_ids[0], completed=done)
            if done >= total:
                bar.stop()

    try:
        yield update if sys.stderr.isatty() else None
    finally:
        if bar is not None:
            bar.stop()
