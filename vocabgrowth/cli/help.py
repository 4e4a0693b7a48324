"""The layout of --help. Typer's own shows Python's types, and changes from version to version."""

from collections.abc import Iterable
from typing import Any

from typer.core import TyperCommand, TyperGroup

# Longer flags get their help on the next line, so that it keeps most of the width.
FLAG_COLUMNS = 24


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """An option whose value is written SOURCE... takes all that follow it, as a shell gives."""
        greedy = {o for p in self.params if str(p.metavar).endswith("...") for o in p.opts}
        spelt_out: list[str] = []
        option = None
        for argument in args:
            if argument.startswith("-") and argument != "-":
                option = name if (name := argument.partition("=")[0]) in greedy else None
            elif option and spelt_out[-1] != option:
                spelt_out.append(option)
            spelt_out.append(argument)
        return super().parse_args(ctx, spelt_out)

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        needed = [parameter for parameter in self.params if parameter.required]
        return ["[OPTIONS]", *(_written(parameter, short=False) for parameter in needed)]

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write_help(self, ctx, formatter)


class CommandGroup(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        commands = [(name, command.help or "") for name, command in self.commands.items()]
        _write_help(self, ctx, formatter, commands)


def _write_help(
    command: Any, ctx: Any, formatter: Any, commands: Iterable[tuple[str, str]] = ()
) -> None:
    formatter.write_usage(ctx.command_path, " ".join(command.collect_usage_pieces(ctx)))
    formatter.write_paragraph()
    formatter.write_text(command.help or "")
    sections = {"Commands": list(commands), "Arguments": [], "Options": []}
    for parameter in command.get_params(ctx):
        usual = "Options" if parameter.param_type_name == "option" else "Arguments"
        section = getattr(parameter, "rich_help_panel", None) or usual
        sections.setdefault(section, []).append((_written(parameter), _explained(parameter)))
    for section, rows in sections.items():
        if rows:
            with formatter.section(section):
                formatter.write_dl(rows, col_max=FLAG_COLUMNS)


def _written(parameter: Any, *, short: bool = True) -> str:
    """As the user would type it."""
    if parameter.param_type_name != "option":
        return str(parameter.metavar)
    flags = sorted(parameter.opts, key=len)
    return f"{', '.join(flags) if short else flags[-1]} {parameter.metavar or ''}".strip()


def _explained(parameter: Any) -> str:
    default = parameter.default
    is_shown = isinstance(default, str | int | float) and not isinstance(default, bool)
    return f"{parameter.help} The default is {default}." if is_shown else str(parameter.help)
