"""All that this version offers to programs, as lines. Running this file adds them to the record."""

import inspect
import json
import re
import tempfile
from contextlib import chdir
from pathlib import Path

from samples import ROOT, tei, work_of
from typer.main import get_command
from typer.testing import CliRunner

import vocabgrowth as vg
from vocabgrowth.cli.app import app
from vocabgrowth.forecasting.methods import METHODS

RECORD = ROOT / "tests" / "data" / "interface.txt"
COMMANDS = (
    "forecast tartuffe",
    "forecast tartuffe --gamma 2 --gamma 3",
    "backtest tartuffe --steps 2",
    "richness tartuffe --tau 4",
    "inspect play.xml --hapaxes",
    "count play.xml --hapaxes",
    "tokens play.xml",
    "works known",
    "compare known --by author",
    "compare known --in-order",
    "compare corneille --in-order",
    "attribute play.xml --candidates known",
    "authorship play.xml --canon known --new-words",
    "distances known",
    "distinctive known --where author=Ada",
    "concordance known --word be",
    "report play.xml -o report.html",
)
WITHOUT_TABLE = ("count", "tokens", "report")
# The keys of these depend on the texts or the options.
KEYED_BY_DATA = ("settings", "missing", "words_left_out", "made_with", "years", "fields")
KEYED_BY_NAME = ("careers", "taken_for")


def write_texts():
    Path("known").mkdir()
    for seed in range(12):
        name = f"{['Ada', 'Bea', 'Cy'][seed // 4]}_Tale_{1900 + seed}.txt"
        Path("known", name).write_text(" ".join(work_of(seed // 4, seed, 2500)))
    speech = " ".join(work_of(0, 99, 2500))
    Path("play.xml").write_text(tei(f"<sp><speaker>Ada</speaker><l>{speech}</l></sp>"))


def signatures():
    for name in vg.__all__:
        yield f"name {name}"
        if inspect.isfunction(public := getattr(vg, name)) or name in ("Text", "Spectrum"):
            for place, parameter in enumerate(inspect.signature(public).parameters.values()):
                yield f"keyword {name} {parameter.name}"
                if parameter.kind != parameter.KEYWORD_ONLY:
                    yield f"argument {name} {place} {parameter.name}"


def attributes():
    """Those that the manual's table of classes names, and that exist."""
    table = (ROOT / "docs/reference/library.md").read_text("utf-8")
    for name, description in re.findall(r"(?m)^\| `(\w+)` \| (.*)", table):
        kind = getattr(vg, name)
        members = {
            *dir(kind),
            *(key for base in kind.__mro__ for key in inspect.get_annotations(base)),
        }
        named = re.findall(r"\w+", " ".join(re.findall(r"`([^`]*)`", description)))
        shared = ["warnings", "version", "to_frame", "to_dict", "plot"]
        yield from (f"attribute {name} {each}" for each in members & {*named, *shared})


def flags(command, name):
    for parameter in command.params:
        yield from (f"flag {name} {flag}" for flag in parameter.opts if flag.startswith("-"))
    for own_name, subcommand in getattr(command, "commands", {}).items():
        yield f"command {name} {own_name}"
        yield from flags(subcommand, own_name)


def codes():
    """test_messages.py checks that this page lists exactly the codes that are used."""
    page = (ROOT / "docs/reference/messages.md").read_text("utf-8")
    first_cells = " ".join(re.findall(r"(?m)^\| (`[^|]*)\|", page))
    return (f"code {code}" for code in re.findall(r"`([^`]+)`", first_cells))


def paths_in(value, path=""):
    if isinstance(value, list):
        for item in value:
            yield from paths_in(item, path)
    elif isinstance(value, dict) and not path.endswith(KEYED_BY_DATA):
        for key, item in value.items():
            longer = f"{path}.{'NAME' if path.endswith(KEYED_BY_NAME) else key}"
            yield longer
            yield from paths_in(item, longer)


def outputs():
    for line in COMMANDS:
        name = line.split()[0]
        table = "" if name in WITHOUT_TABLE else "--csv table.csv"
        done = CliRunner().invoke(app, f"{line} {table} --json", catch_exceptions=False)
        yield from (f"json {name} {path}" for path in paths_in(json.loads(done.stdout)))
        if table:
            headings = Path("table.csv").read_text("utf-8-sig").splitlines()[0].split(",")
            yield from (f"csv [{line}] {place} {each}" for place, each in enumerate(headings))


def lasting_numbers():
    for method in METHODS.keys() - {"auto"}:
        yield f"forecast {method} {vg.forecast('tartuffe', method=method).expected:.0f}"
    for tokenizer in ("letters", "whitespace"):
        tokens = vg.tokens(vg.Text("L'âme, well-known in 1884"), tokenizer=tokenizer)
        yield f"tokenizer {tokenizer} {' '.join(tokens)}"


def default_numbers():
    """These may change, but only together with the version."""
    ferry = vg.count(ROOT / "docs/examples/ferry.txt")
    forecast = vg.forecast("tartuffe", gamma=10, continues="other-works")
    (difference,) = vg.compare(["moliere", "racine"]).differences
    trend = vg.compare("corneille", in_order=True).trend
    (text,) = vg.attribute("play.xml", candidates="known").texts
    found = {
        "count": f"{ferry.tokens} {ferry.types}",
        "forecast": f"{forecast.lower:.0f} {forecast.expected:.0f} {forecast.upper:.0f}",
        "compare": f"{difference.lower:.0f} {difference.upper:.0f}",
        "trend": f"{trend.lower:.1f} {trend.upper:.1f}",
        "attribute": f"{text.lead:.2f} {text.lead_needed:.2f}",
    }
    return (f"default {vg.__version__} {name} {numbers}" for name, numbers in found.items())


def offered():
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        write_texts()
        return {
            *signatures(), *attributes(), *flags(get_command(app), "vocabgrowth"), *codes(),
            *outputs(), *lasting_numbers(), *default_numbers(),
        }  # fmt: skip


def recorded():
    return set(RECORD.read_text("utf-8").splitlines())


if __name__ == "__main__":
    RECORD.write_text("".join(f"{line}\n" for line in sorted(recorded() | offered())), "utf-8")
