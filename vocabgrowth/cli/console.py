"""Results to standard output and files; warnings and progress to standard error."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vocabgrowth.display import tables
from vocabgrowth.display.files import check_destination, write_text
from vocabgrowth.errors import InputError

if TYPE_CHECKING:
    from vocabgrowth.display.result import Result

FIGURE_FORMATS = (".png", ".svg", ".pdf")
STANDARD_OUTPUT = Path("-")
PATIENCE_SECONDS = 1.0


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def check_outputs(
    sources: Sequence[str],
    *,
    figures: Sequence[Path | None] = (),
    files: Sequence[Path | None] = (),
) -> None:
    """Refuse a bad destination before any work is done, so that no run ends half-written."""
    for figure in filter(None, figures):
        if figure.suffix.lower() not in FIGURE_FORMATS:
            raise InputError(f"Cannot write {figure}: end a figure's name in .png, .svg or .pdf.")
    taken = {Path(source).resolve() for source in sources if source}
    for path in filter(None, (*figures, *files)):
        check_destination(path)
        is_in_source = path.is_file() and not taken.isdisjoint(path.resolve().parents)
        if path != STANDARD_OUTPUT and (path.resolve() in taken or is_in_source):
            raise InputError(f"Cannot write {path}: this run already uses it. Choose another name.")
        taken.add(path.resolve())


def save_figure(result: "Result", path: Path | None) -> None:
    if path:
        from vocabgrowth.display import figures

        figures.save(result.chart(), path)


def show(
    result: "Result",
    as_json: bool,
    csv: Path | None,
    plot: Path | None,
    more: str = "",
    more_keys: Mapping[str, Any] | None = None,
) -> None:
    if as_json and csv == STANDARD_OUTPUT:
        raise InputError("Only one of --json and '--csv -' can be printed. Give --csv a file name.")
    save_figure(result, plot)
    if csv and csv != STANDARD_OUTPUT:
        write_text(csv, tables.to_csv(result.table()))
    warn(result.warnings)
    if csv == STANDARD_OUTPUT:
        print(tables.to_csv(result.table()).lstrip("\ufeff"), end="")
    else:
        print(
            tables.to_json({**result.to_dict(), **(more_keys or {})})
            if as_json
            else f"{result}\n\n{more}".strip()
        )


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
